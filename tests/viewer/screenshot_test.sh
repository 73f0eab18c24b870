#!/usr/bin/env bash
# gescope view --screenshot, with no display.
source tests/viewer/examples.sh
unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER XDG_RUNTIME_DIR
png=$scratch/out.png

shoot() {
    "$gescope" view "$@" --screenshot "$png" --text "$scratch/text"
}

size_of() {
    od -An -tu4 --endian=big -j16 -N8 "$1" | xargs
}

goes_to_a_frame_and_a_draw() {
    shoot "$harbour" --frame 1 --draw 23
    [[ $(size_of "$png") == "1280 720" ]]
    has_text top 'Frame 1 / 1'
    has_text top 'Draw 23 / '
    has_text draws crates
}

scales_for_dense_screens() {
    shoot "$gallery" --size 1000x600 --scale 2
    [[ $(size_of "$png") == "2000 1200" ]]
    has_text findings 'No findings|[0-9]+ notes?'
}

opens_each_tab() {
    local tab
    for tab in 'state Register' 'matrices projection' 'texture Palette' 'vertices Decoded' \
        'mesh [0-9]+ primitives' 'commands bezier' 'source .*sceGumDrawBezier' \
        'vram This frame uses' 'timeline Kicks' 'file gescope trace'; do
        shoot "$gallery" --elf "$(program_of gallery)" --draw 10 --panel "${tab%% *}"
        has_text details "${tab#* }"
    done
}

shows_code_without_source_and_asks_for_the_program() {
    shoot "$harbour" --finding 0
    has_text details '.*pass --elf'
    shoot "$harbour" --finding 0 --elf "$BUILD/psp/recorder/examples/harbour/main.stripped.elf"
    has_text details '0x[0-9a-f]{8}  jal'
    shoot "$harbour" --elf "$(program_of gallery)"
    has_text message '.*is not the program that was recorded'
}

matches_the_device() {
    shoot "$gallery" --overlay difference
    has_text target 'The device displayed exactly this picture'
    shoot "$gallery" --overlay difference --rounding psp
    fails has_text target 'The device displayed exactly this picture'
}

warns_of_a_cut_file() {
    head -c -100 "$harbour" >"$scratch/cut.getrace"
    shoot "$scratch/cut.getrace"
    has_text message '.*(cut|ends)'
}

refuses_bad_input() {
    rm -f "$png"
    echo 'not a recording' >"$scratch/words"
    refuses 'missing.getrace: ' view "$scratch/missing.getrace" --screenshot "$png"
    refuses 'words: ' view "$scratch/words" --screenshot "$png"
    refuses 'words: ' view "$harbour" --elf "$scratch/words" --screenshot "$png"
    refuses 'no frame 2: the file has 2 frames' view "$harbour" --frame 2 --screenshot "$png"
    refuses 'no draw 900' view "$harbour" --draw 900 --screenshot "$png"
    refuses 'no finding 90' view "$harbour" --finding 90 --screenshot "$png"
    (cd "$scratch" && zip -q two.zip harbour.getrace gallery.getrace)
    refuses 'gallery.getrace' view "$scratch/two.zip" --screenshot "$png"
    [[ ! -e $png ]]
    shoot "$scratch/two.zip" --member gallery.getrace
    has_text draws exhibits
}

refuses_bad_usage() {
    refuses 'no option --fram' view "$harbour" --fram 1
    refuses 'whole number' view "$harbour" --draw -1
    refuses 'X,Y' view "$harbour" --pixel 3
    refuses 'WxH' view "$harbour" --size 10x10
    refuses 'factor' view "$harbour" --scale nan
    refuses 'needs a FILE' view --screenshot "$png"
    refuses 'harbour.getrace' view "$harbour" --screenshot "$harbour"
    SDL_VIDEODRIVER=dummy refuses 'no display.*--screenshot' view "$harbour"
}

check "goes to a frame and a draw" goes_to_a_frame_and_a_draw
check "scales for dense screens" scales_for_dense_screens
check "opens each tab" opens_each_tab
check "shows code where there is no source" shows_code_without_source_and_asks_for_the_program
check "a correct program matches the device's picture" matches_the_device
check "warns of a cut file" warns_of_a_cut_file
check "refuses bad input, and writes nothing" refuses_bad_input
check "refuses bad usage" refuses_bad_usage
