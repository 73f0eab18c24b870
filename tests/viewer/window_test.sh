#!/usr/bin/env bash
# Drives the real window under Xvfb with xdotool. What it shows is read from --text, and its pixels
# from the X server's own screen. Every step waits for its outcome, so a slow machine only takes
# longer.
source tests/viewer/examples.sh
patience=120 # seconds

if ! command -v Xvfb >/dev/null || ! command -v xdotool >/dev/null; then
    skip "the viewer's window" "Xvfb or xdotool is missing"
    exit
fi

eventually() {
    local deadline=$((SECONDS + patience))
    until "$@"; do
        if ((SECONDS > deadline)); then
            echo "never happened: $*"
            cut -f 1,4 "$scratch/text" | grep -v '^draws' | paste -sd ' '
            return 1
        fi
        sleep 0.05
    done
}

# -r: a key that xdotool is late to release must not repeat. The cursor would hide a pixel.
Xvfb -displayfd 3 -screen 0 1280x720x24 -fbdir "$scratch" -nolisten tcp -noreset -nocursor -r \
    3>"$scratch/display" 2>"$scratch/xvfb.log" &
server=$!
trap 'kill "$server"; wait "$server"; rm -rf "$scratch"' EXIT
eventually grep -q '[0-9]' "$scratch/display" || exit
DISPLAY=:$(<"$scratch/display")
export DISPLAY SDL_VIDEODRIVER=x11

has_window() {
    window=$(xdotool search --onlyvisible --pid "$viewer")
}

# Each check runs in a shell of its own, which takes its viewer with it.
start() {
    rm -f "$scratch/text"
    xdotool mousemove 0 719
    "$gescope" view "$@" --size 1280x720 --scale 1 --text "$scratch/text" &
    viewer=$!
    trap 'kill "$viewer" 2>/dev/null || true' EXIT
    eventually test -s "$scratch/text"
    eventually has_window
    xdotool windowfocus --sync "$window"
}

quit() {
    xdotool key ctrl+q
    eventually has_exited
    wait "$viewer"
}

has_exited() {
    ! kill -0 "$viewer" 2>/dev/null
}

sees() {
    eventually has_text "$@"
}

# text_field REGION PATTERN FIELDS: of the first such text.
text_field() {
    grep -m1 -E "^$1"$'\t[0-9]+\t[0-9]+\t'"($2)" "$scratch/text" | cut -f "$3"
}

click() {
    local x y
    sees "$@"
    read -r x y < <(text_field "$1" "$2" 2,3)
    xdotool mousemove --window "$window" "$x" "$y" click 1
}

# screen_has X Y "R G B". The screen is an XWD file: a header, a colour table, and rows of BGRX.
screen_has() {
    local file=$scratch/Xvfb_screen0 header blue green red
    read -ra header < <(od -An -w80 -tu4 --endian=big -N80 "$file")
    read -r blue green red < <(od -An -tu1 -N3 -j $((header[0] + header[19] * 12 + $2 * header[12] + $1 * 4)) "$file")
    [[ "$red $green $blue" == "$3" ]]
}

# Sets x and y to where a pixel of the target is, by what the readout says of another.
find_pixel() {
    xdotool mousemove --window "$window" 620 240
    sees target '[0-9]+, [0-9]+  RGBA'
    IFS=', ' read -r x y _ < <(text_field target '[0-9]+, [0-9]+  RGBA' 4)
    x=$((620 + $1 - x)) y=$((240 + $2 - y))
}

readout_color() {
    text_field target '[0-9]+, [0-9]+  RGBA' 4 | awk '{ print $4, $5, $6 }'
}

line_of() {
    grep -n -m1 -F "$1" recorder/examples/harbour/main.c | cut -d: -f1
}

from_a_finding_to_its_draw_texture_and_pixel() {
    local draw x y
    draw=$("$gescope" lint "$harbour" --format json |
        jq '.findings[] | select(.rule == "swizzle-mismatch") | .draws[0]' || true)
    start "$harbour" --elf "$(program_of harbour)"
    click findings swizzle-mismatch
    sees top "Draw $draw / "
    sees details "main.c:$(line_of 'GU_TRUE); /* like')"
    sees details '    sceGuTexMode\(GU_PSM_8888, 0, 0, GU_TRUE'
    sees details draw_crates

    click details 'Texture$'
    sees details '0x[0-9a-f]+ \(crate_texels\)'
    sees details '8888, swizzled'
    xdotool key s
    sees details 'Read as linear'

    find_pixel 60 200
    xdotool mousemove --window "$window" "$x" "$y" click 1
    sees history '60, 200'
    sees history "Draw $draw: Triangles"
    sees history 'z [0-9]+ vs [0-9]+, texel'
    eventually screen_has "$x" "$y" "$(readout_color)"
    quit
}

flips_between_meant_and_seen_by_keyboard() {
    local x y meant
    start "$harbour"
    sees findings cache-no-writeback
    xdotool key n 4
    sees details '3 of 3 stale'
    find_pixel 300 100
    xdotool mousemove --window "$window" "$x" "$y" click 1
    sees history '300, 100'
    meant=$(readout_color)
    eventually screen_has "$x" "$y" "$meant"
    xdotool key m
    sees target 'as the GE saw it'
    [[ $(readout_color) != "$meant" ]]
    eventually screen_has "$x" "$y" "$(readout_color)"

    xdotool key Left ctrl+c
    sees status 'Copied 299, 100'
    xdotool key slash ctrl+v
    sees draws '299, 100  RGBA'
    xdotool key Escape question
    sees dialog 'Read with the other swizzle setting'
    quit
}

offers_the_members_of_a_zip() {
    (cd "$scratch" && zip -q two.zip harbour.getrace gallery.getrace)
    start "$scratch/two.zip" --draw 3
    click dialog gallery.getrace
    sees draws exhibits
    sees top 'Draw 3 / '
    [[ $(xdotool getwindowname "$window") == 'gallery.getrace - gescope' ]]
    quit
}

explains_a_bad_file_and_reloads_it() {
    echo 'not a recording' >"$scratch/live.getrace"
    start "$scratch/live.getrace"
    sees message 'That file cannot be shown'
    cp "$gallery" "$scratch/live.getrace"
    sees draws exhibits
    cp "$harbour" "$scratch/live.getrace"
    sees findings swizzle-mismatch
    quit
}

processor_ticks() {
    awk '{ print $14 + $15 }' "/proc/$viewer/stat"
}

# A loop that polled or painted would use the processor in every such second.
rests_for_a_second() {
    local ticks painted
    ticks=$(processor_ticks) painted=$(stat -c %z "$scratch/text")
    sleep 1
    [[ $(processor_ticks) == "$ticks" && $(stat -c %z "$scratch/text") == "$painted" ]]
}

resizes_and_then_rests() {
    start "$harbour"
    sees findings cache-no-writeback
    xdotool windowsize "$window" 1000 600
    sees target 'Wire$'
    eventually rests_for_a_second
    quit
}

check "from a finding to its draw, texture and pixel history" from_a_finding_to_its_draw_texture_and_pixel
check "flips between meant and seen, copies, and lists its keys" flips_between_meant_and_seen_by_keyboard
check "offers the members of a zip" offers_the_members_of_a_zip
check "explains a bad file, and reloads it when it changes" explains_a_bad_file_and_reloads_it
check "resizes, and then uses no processor time" resizes_and_then_rests
