#!/usr/bin/env bash
# What the commands write: whole or not at all, nowhere else, and with users' text kept as text.
source tests/support/tap.sh

make_input=$(realpath "$BUILD/tests/cli/make_input")
cd "$scratch" || exit
"$make_input" sprites >good.getrace

full_disk() {
    local command
    for command in dump lint info; do
        fails "$gescope" "$command" good.getrace --format json >/dev/full 2>stderr
        grep -q 'standard output: cannot write it: No space left' stderr
    done
    refuses '/dev/full: cannot write it: No space left' render good.getrace -o /dev/full
    refuses 'nowhere/x.png: cannot write it: No such file' render good.getrace -o nowhere/x.png
}
check "a full disk and a missing folder are reported" full_disk

failed_write_keeps_the_old_file() {
    mkdir kept
    echo precious >kept/x.png
    echo precious >kept/x.txt
    ulimit -f 1
    refuses 'x.png: cannot write it: File too large' render good.getrace -o kept/x.png
    refuses 'x.txt: cannot write it: File too large' dump good.getrace --state -o kept/x.txt
    refuses 'no frame 9' dump good.getrace --frame 9 -o kept/x.txt
    [[ $(cat kept/*) == $'precious\nprecious' && $(find kept -type f | wc -l) == 2 ]]
}
check "a failed write leaves the old file and nothing else" failed_write_keeps_the_old_file

input_is_never_overwritten() {
    cp good.getrace copy.getrace
    ln -s copy.getrace link.getrace
    refuses 'is also an input' convert copy.getrace -o ./copy.getrace
    refuses 'is also an input' render copy.getrace -o link.getrace
    refuses 'is also an input' lint copy.getrace -o copy.getrace
    cmp good.getrace copy.getrace
}
check "an input is never overwritten" input_is_never_overwritten

links_are_followed() {
    echo old >behind
    ln -s behind link
    "$gescope" dump good.getrace -o link
    [[ -L link ]]
    "$gescope" dump good.getrace -o /dev/stdout >>behind
    [[ $(grep -cx 'frame 0' behind) == 2 ]]
}
check "output goes through a link, and through /dev/stdout" links_are_followed

closed_pipe() {
    "$make_input" million-sprites >long.getrace
    { "$gescope" dump long.getrace --vertices 2>stderr || true; } | head -n 1 | grep -x 'frame 0'
    [[ ! -s stderr ]]
    trap '' PIPE
    { "$gescope" dump long.getrace --vertices 2>stderr || echo $? >status; } | head -n 1
    [[ $(<status) == 2 ]]
    grep -q 'Broken pipe' stderr
}
check "a closed pipe ends a dump quietly, or with status 2 if SIGPIPE is ignored" closed_pipe

hostile_names() {
    local name=$'a\e[31m<script>\'".getrace' format
    mkdir -p cage/inner
    cd cage/inner
    "$make_input" names >"../$name"
    zip -q names.zip "../$name"
    rm "../$name"
    {
        "$gescope" info names.zip
        "$gescope" dump names.zip
        "$gescope" export names.zip -o files
        "$gescope" dump names.zip --member missing || true
        for format in text json sarif html; do
            "$gescope" lint names.zip --format "$format" -o "lint.$format" || (($? == 1))
        done
    } >shown 2>&1
    grep -q '\\x1b\[2J' shown
    fails grep -q $'\e' shown lint.*
    grep -q 'script' lint.html
    fails grep -qE '(31m|2J)<script' lint.html
    jq -e '.findings | length > 0' lint.json
    "$gescope" dump names.zip --format json | jq -e '.commands[-1].group | contains("<script>")'
    [[ $(ls -A ..) == inner && $(ls files) == $'frame0-2d.obj\nframe0.mtl' ]]
}
check "names from a trace and a zip stay text, and go nowhere" hostile_names

any_path() {
    local folder="my \"PSP\" it's テスト"
    mkdir "$folder"
    cp good.getrace "$folder/é.getrace"
    cp good.getrace ./-x
    "$gescope" render "$folder/é.getrace" -o "$folder/画 像.png"
    "$gescope" render -o - -- -x | cmp - "$folder/画 像.png"
    "$gescope" info "$folder/é.getrace" --format json | jq -e --arg path "$folder/é.getrace" '.files[0].file == $path'
}
check "paths may hold spaces, quotes and any script" any_path
