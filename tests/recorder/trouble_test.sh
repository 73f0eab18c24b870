#!/usr/bin/env bash
# How a capture starts, where it goes, and what happens when things go wrong.
source tests/support/tap.sh

programs=$BUILD/psp/tests/recorder/programs

# stick [INI_LINE...]: a fresh Memory Stick at $stick, with a gescope.ini if there are lines for it.
stick() {
    root=$(mktemp -d -p "$scratch")
    stick=$root/ms0
    mkdir "$stick"
    (($# == 0)) || printf '%s\r\n' "$@" >"$stick/gescope.ini"
}

# run STATUS PROGRAM FRAMES [RIG_OPTION...]
run() {
    exits "$1" "$BUILD/rig" "$programs/$2.elf" --root "$root" --ram-kib 4096 --stats --arg "${@:3}"
}

told() {
    cat "$scratch/stdout" "$scratch/stderr" | grep -E -- "gescope: .*$1"
}

ran_on() {
    grep -x "flips $(($1 + 1))" "$scratch/stdout"
}

# holds TRACE FIRST_FRAME FRAMES
holds() {
    "$gescope" info "$1" | tee "$scratch/info"
    grep -E "program's frame $2\b" "$scratch/info"
    grep -E "^ *frames +$3$" "$scratch/info"
}

no_ini_writes_nothing() {
    stick
    run 0 direct 5
    [[ -z $(ls "$stick") ]]
}

notepads_file_is_found_beside_the_program() {
    stick
    mkdir -p "$stick/PSP/GAME/My Game"
    printf '\xef\xbb\xbf FIRST_FRAME = 2 \r\nFrames=1\r\nfarmes = 9\r\n' |
        iconv -f utf-8 -t utf-16le >"$stick/PSP/GAME/My Game/gescope.ini.txt"
    run 0 direct 5 --argv0 'ms0:/PSP/GAME/My Game/EBOOT.PBP'
    holds "$stick/PSP/GAME/My Game/gescope.getrace" 2 1
    grep 'gescope.ini.txt:3: unknown setting' "$stick/PSP/GAME/My Game/gescope.log"
}

output_goes_where_it_is_told() {
    local wanted expected
    while IFS='|' read -r wanted expected; do
        stick "output = $wanted" 'frames = 1'
        mkdir "$root/ef0" "$root/host0" "$stick/app"
        mv "$stick/gescope.ini" "$stick/app"
        run 0 direct 1 --cache off --argv0 ms0:/app/EBOOT.PBP
        holds "$root/$expected" 0 1
    done <<'END'
EF0:\new folder\deep\a.b.getrace|ef0/new folder/deep/a.b.getrace
host0:|host0/gescope.getrace
ms0:/v1.0/|ms0/v1.0/gescope.getrace
level1|ms0/app/level1.getrace
/top|ms0/top.getrace
END
}

earlier_traces_are_kept() {
    stick 'output = bug.getrace' 'frames = 1'
    echo precious >"$stick/bug.getrace"
    run 0 direct 1
    cp "$stick/bug-002.getrace" "$root/second"
    run 0 unflipped 1
    grep -x precious "$stick/bug.getrace"
    cmp "$root/second" "$stick/bug-002.getrace"
    holds "$stick/bug-003.getrace" 0 1
}

buttons_start_one_capture_for_each_press() {
    stick
    run 0 direct 60 --press 20-50:0x301
    "$gescope" info "$stick/gescope.getrace" | grep -E "program's frame 2[0-6]\b"
    [[ ! -e $stick/gescope-002.getrace ]]
}

only_the_chosen_buttons_count() {
    stick 'first_frame = none' 'frames = 1' 'buttons = L + triangle'
    run 0 unflipped 40 --press 10-30:0x301
    [[ ! -e $stick/gescope.getrace ]]
    run 0 unflipped 40 --press 10-30:0x1100
    holds "$stick/gescope.getrace" '1[0-9]' 1
}

a_full_stick_keeps_what_was_written() {
    stick 'frames = 20'
    run 0 direct 20 --draw --stick-bytes 1500000
    ran_on 20
    told 'is full.*keeps its first 14[0-9]{2} KiB'
    exits 0 "$gescope" render "$stick/gescope.getrace" -o "$root/first.png"
    grep -E 'cut|end mark' "$scratch/stderr"
}

a_missing_stick_is_reported() {
    stick 'frames = 2'
    run 0 direct 4 --no-stick
    ran_on 4
    told 'cannot create ms0:/gescope.getrace: the Memory Stick or device is missing'
}

a_missing_device_is_reported_in_the_log() {
    stick 'output = ef0:/a.getrace'
    run 0 direct 4
    ran_on 4
    grep 'cannot create ef0:/a.getrace: .*missing' "$stick/gescope.log"
}

little_memory_shrinks_the_buffer() {
    stick 'frames = 2' 'buffer_size = 16M'
    run 0 direct 2
    told 'buffer_size is cut'
    holds "$stick/gescope.getrace" 0 2
}

the_heap_pays_where_the_partition_cannot() {
    stick 'frames = 2'
    run 0 direct 2 --ram-kib 2048
    holds "$stick/gescope.getrace" 0 2
}

a_program_that_stops_drawing_ends_the_capture() {
    stick 'frames = 50'
    run 3 dormant 2
    holds "$stick/gescope.getrace" 0 2 2>"$root/warnings"
    [[ ! -s $root/warnings ]]
    stick
    run 3 dormant 2 --press 20-50:0x301 --screenshot "$root/shown.png"
    "$gescope" render "$stick/gescope.getrace" -o "$root/rebuilt.png"
    cmp "$root/shown.png" "$root/rebuilt.png"
}

text_printed_before_the_sync_is_recorded_in_an_emulator() {
    stick 'frames = 2'
    run 3 dormant 2 --cache off --screenshot "$root/shown.png"
    "$gescope" render "$stick/gescope.getrace" --frame 1 -o "$root/rebuilt.png"
    cmp "$root/shown.png" "$root/rebuilt.png"
}

too_little_memory_lets_the_program_run() {
    stick 'frames = 2'
    run 0 straddle 3 --ram-kib 560
    ran_on 3
    told 'too little memory'
    [[ ! -e $stick/gescope.getrace ]]
}

the_smallest_buffer_gives_the_same_picture() {
    stick 'frames = 2' 'buffer_size = 16K'
    run 0 targets 2 --screenshot "$root/shown.png"
    "$gescope" render "$stick/gescope.getrace" --frame 1 -o "$root/rebuilt.png"
    cmp "$root/shown.png" "$root/rebuilt.png"
}

a_frame_that_never_comes_is_reported() {
    stick 'first_frame = 50'
    run 0 direct 7
    told 'ended after 7 frames, before frame 50'
}

an_exit_closes_the_trace() {
    stick 'frames = all'
    run 0 direct 4
    holds "$stick/gescope.getrace" 0 4 2>"$root/warnings"
    [[ ! -s $root/warnings ]]
}

wild_pointers_do_not_crash_the_program() {
    local cache
    for cache in on off; do
        stick 'frames = 1'
        run 0 wild 0 --cache "$cache"
        holds "$stick/gescope.getrace" 0 1
    done
}

a_hang_in_sync_leaves_a_trace_that_lints() {
    stick 'frames = 1'
    run 3 wild 1
    exits 1 "$gescope" lint "$stick/gescope.getrace" --format json
    grep '"list-broken"' "$scratch/stdout"
}

for test in no_ini_writes_nothing notepads_file_is_found_beside_the_program \
    output_goes_where_it_is_told earlier_traces_are_kept buttons_start_one_capture_for_each_press \
    only_the_chosen_buttons_count a_full_stick_keeps_what_was_written a_missing_stick_is_reported \
    a_missing_device_is_reported_in_the_log little_memory_shrinks_the_buffer \
    too_little_memory_lets_the_program_run the_smallest_buffer_gives_the_same_picture \
    a_frame_that_never_comes_is_reported an_exit_closes_the_trace \
    the_heap_pays_where_the_partition_cannot a_program_that_stops_drawing_ends_the_capture \
    text_printed_before_the_sync_is_recorded_in_an_emulator \
    wild_pointers_do_not_crash_the_program a_hang_in_sync_leaves_a_trace_that_lints; do
    check "${test//_/ }" "$test"
done
