# shellcheck shell=bash
# What the viewer's test scripts share: recordings of our own examples, made on the rig.
source tests/support/tap.sh

harbour=$scratch/harbour.getrace
gallery=$scratch/gallery.getrace

program_of() {
    echo "$BUILD/psp/recorder/examples/$1/main.elf"
}

# record EXAMPLE FRAMES OUT
record() {
    local root
    root=$(mktemp -d -p "$scratch")
    mkdir "$root/ms0"
    printf 'first_frame = 0\nframes = %s\noutput = out.getrace\n' "$2" >"$root/ms0/gescope.ini"
    "$BUILD/rig" "$(program_of "$1")" --root "$root" --draw >"$root/console"
    mv "$root/ms0/out.getrace" "$3"
}

# has_text REGION PATTERN: whether $scratch/text, which --text writes, has such a text there.
has_text() {
    grep -qsE "^$1"$'\t[0-9]+\t[0-9]+\t'"($2)" "$scratch/text"
}

if [[ ! -x $BUILD/gescope-view ]]; then
    skip "the viewer" "it was not built, for want of SDL2"
    exit
fi
record harbour 2 "$harbour"
record gallery 1 "$gallery"
