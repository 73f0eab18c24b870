# shellcheck shell=bash disable=SC2154 # tap.sh sets $scratch
# What every way of installing must give.

# works_installed PREFIX [MAN-SUFFIX]
# from a folder outside the checkout, the command injects, lints and renders.
works_installed() {
    local command=$1/bin/gescope rig program work
    rig=$(realpath "$BUILD/rig")
    program=$(realpath "$BUILD/psp/recorder/examples/harbour/main.plain.pbp")
    work=$(mktemp -d -p "$scratch")
    mkdir "$work/ms0"
    (
        cd "$work" || exit
        "$command" inject "$program" -o ms0/EBOOT.PBP --first-frame 0 --frames 1
        "$rig" ms0/EBOOT.PBP --root .
        exits 1 "$command" lint ms0/*.getrace --elf "$program"
        grep -F '[cache-no-writeback]' "$scratch/stdout"
        grep -F '[swizzle-mismatch]' "$scratch/stdout"
        "$command" render ms0/*.getrace -o frame.png
        [[ $(head -c 4 frame.png) == $'\x89PNG' ]]
    )
    [[ -s $1/lib/gescope/libgescope.a && -s $1/share/man/man1/gescope.1${2:-} ]]
}
