#!/usr/bin/env bash
# Bad input, bad usage and hostile input: a message that names the file and the cause, and status 2.
source tests/support/tap.sh

make_input=$(realpath "$BUILD/tests/cli/make_input")
cd "$scratch" || exit
"$make_input" sprites >good.getrace
"$gescope" convert good.getrace -o good.ppdmp

# all_refuse FILE PATTERN: every command that reads a recording refuses it, and writes nothing.
all_refuse() {
    local message="^gescope: $1: .*$2"
    refuses "$message" info "$1"
    refuses "$message" lint "$1"
    refuses "$message" dump "$1"
    refuses "$message" diff good.getrace "$1"
    refuses "$message" render "$1" -o out.png
    refuses "$message" export "$1" -o out
    refuses "$message" convert "$1" -o out.ppdmp
    [[ -z $(find . -name 'out*' -o -name '.gescope-*') ]]
}

# patched FILE OFFSET BYTE: the file with one byte changed.
patched() {
    head -c "$2" "$1" && printf '%b' "$3" && tail -c +$(($2 + 2)) "$1"
}

: >empty
echo 'hello, this is not a trace' >foreign
mkdir folder
mkfifo pipe
head -c 20 good.getrace >cut.getrace
head -c 60 good.ppdmp >cut.ppdmp
patched good.getrace 12 '\x63' >newer.getrace
patched good.ppdmp 8 '\x07' >newer.ppdmp
zip -q none.zip foreign
zip -q two.zip good.getrace foreign good.ppdmp
zip -q -P secret locked.zip good.getrace
head -c 200 two.zip >cut.zip
truncate -s 5G huge.getrace
"$make_input" 4-gib >4-gib.ppdmp

check "a missing file" all_refuse missing 'No such file'
check "an empty file" all_refuse empty 'is empty'
check "a foreign file" all_refuse foreign 'is not a .getrace, a .ppdmp or a zip'
check "a folder" all_refuse folder 'is a folder'
check "a pipe that nobody writes" all_refuse pipe 'is a pipe'
check "a program in place of a trace" all_refuse "$make_input" 'is a program, not a trace'
check "a trace cut before its first chunk" all_refuse cut.getrace 'cut short'
check "a cut dump" all_refuse cut.ppdmp 'cut short'
check "a cut zip" all_refuse cut.zip 'cut short'
check "a newer trace" all_refuse newer.getrace 'newer than this gescope reads'
check "a newer dump" all_refuse newer.ppdmp 'newer than this gescope reads'
check "a zip with no recording" all_refuse none.zip 'holds no .getrace'
check "a zip with a password" all_refuse locked.zip 'password'
check "a file past the size limit" all_refuse huge.getrace 'too large'

cut_trace_gives_its_whole_frames() {
    head -c -60 good.getrace >tail.getrace
    exits 0 "$gescope" render tail.getrace --frame 1 -o cut.png
    grep -q 'tail.getrace: warning: the trace is cut short' stderr
    "$gescope" render good.getrace --frame 1 -o whole.png
    cmp cut.png whole.png
}
check "a cut trace gives its whole frames, with a warning" cut_trace_gives_its_whole_frames

zip_members() {
    "$gescope" info two.zip --format json | jq -e '[.files[].format] == ["getrace", "ppdmp"]'
    refuses "pick one with --member: 'good.getrace', 'good.ppdmp'" dump two.zip
    refuses "no recording 'foreign'" dump two.zip --member foreign
    refuses 'is not a zip' dump good.getrace --member x
    "$gescope" diff two.zip two.zip --member good.getrace --other-member good.ppdmp --frame 0
}
check "members of a zip are found by content and picked by name" zip_members

usage() {
    exits 2 "$gescope"
    refuses "no command 'paint'" paint
    refuses 'has no option --fast' render good.getrace --fast
    refuses '-o is missing' render good.getrace
    refuses 'takes a whole number' dump good.getrace --frame -1
    refuses 'takes a whole number' dump good.getrace --frame 99999999999999999999
    refuses 'takes ge\|cpu' render good.getrace -o x.png --memory gpu
    refuses 'needs a value' dump good.getrace --draw
    refuses 'no frame 3: the file has 3 frames' render good.getrace -o x.png --frame 3
    refuses 'no draw 1: frame 2 has 1 draw,' dump good.getrace --frame 2 --draw 1
    refuses 'no picture from the device' render good.getrace -o x.png --device
    refuses 'must end in .ppdmp or .getrace' convert good.getrace -o x.png
    "$gescope" help render | grep -- --repeat
}
check "bad usage" usage

# Sanitizers reserve terabytes of addresses, so they run without the cap on memory.
capped() {
    [[ -n ${SANITIZE:-} ]] || ulimit -v $((600 * 1024)) -t 20
    "$@"
}

zip_bomb() {
    { cat good.getrace && head -c 600M /dev/zero; } | zip -q -1 bomb.zip -
    capped all_refuse bomb.zip 'unpacks to 600 MiB, and the limit'
}

endless_loop() {
    "$make_input" loop >loop.getrace
    exits 1 "$gescope" lint loop.getrace
    grep -q 'list-broken' stdout
    "$gescope" dump loop.getrace | grep 'loops for ever'
    "$gescope" render loop.getrace -o loop.png
}

# over_limit NAME PATTERN
over_limit() {
    "$make_input" "$1" >"$1.getrace"
    refuses "^gescope: $1.getrace: .*$2" render "$1.getrace" -o out.png
    refuses "^gescope: $1.getrace: .*$2" lint "$1.getrace"
    [[ ! -e out.png ]]
}

check "a header that claims 4 GiB" capped all_refuse 4-gib.ppdmp 'claims to unpack to 4095 MiB'
check "a zip bomb" zip_bomb
check "a list that loops for ever" capped endless_loop
check "a tree of calls with a trillion commands" capped over_limit call-tree 'commands, which is the limit'
check "a million full-screen sprites" capped over_limit million-sprites 'limit'
check "a hundred thousand fills of all RAM" capped over_limit fills 'MiB of events, which is the limit'
