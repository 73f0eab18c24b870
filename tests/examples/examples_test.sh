#!/usr/bin/env bash
# `make demo`, and the examples.
source tests/support/tap.sh

source=recorder/examples/harbour/main.c
demo=$scratch/demo

line_of() {
    grep -nF -- "$1" "$source" | cut -d: -f1
}

demo_names_both_mistakes() {
    exits 0 env -u DISPLAY -u WAYLAND_DISPLAY DEMO_DIR="$demo" recorder/examples/demo
    diff <(grep -E ': (error|warning): ' "$scratch/stdout" | sed -E 's/^.*main\.c:([0-9]+):.*\[(.*)\]$/\1 \2/' | sort) - <<END
$(line_of 'NULL, sail)') cache-no-writeback
$(line_of '0, 0, GU_TRUE)') swizzle-mismatch
END
}

demo_draws_three_pictures() {
    [[ $(cksum "$demo"/{as-meant,as-seen,repaired}.png | cut -d' ' -f1 | sort -u | wc -l) == 3 ]]
}

# The demo's last step is the viewer, so it ends well when that window is told to quit.
demo_opens_the_viewer() {
    # shellcheck disable=SC2016 # the inner shell expands these
    DEMO_DIR=$demo xvfb-run --auto-servernum timeout 300 bash -ec '
        recorder/examples/demo &
        window=$(xdotool search --sync --onlyvisible --name harbour.getrace)
        while kill -0 $! 2>/dev/null; do
            xdotool windowfocus "$window" key ctrl+q || true
            sleep 0.2
        done
        wait $!'
}

# lints_clean PROGRAM RIG-OPTION...
lints_clean() {
    local program=$BUILD/psp/recorder/examples/$1 root
    root=$(mktemp -d -p "$scratch")
    mkdir "$root/ms0"
    printf 'frames = 2\noutput = out.getrace\n' >"$root/ms0/gescope.ini"
    "$BUILD/rig" "$program" --root "$root" --ram-kib 4096 "${@:2}"
    exits 0 "$gescope" lint "$root/ms0/out.getrace" --elf "$program"
}

check "the demo names both mistakes by line, and no other" demo_names_both_mistakes
check "the frame differs as meant, as seen and repaired" demo_draws_three_pictures
if command -v xvfb-run >/dev/null && command -v xdotool >/dev/null && [[ -x $BUILD/gescope-view ]]; then
    check "with a display, the demo opens the viewer" demo_opens_the_viewer
else
    skip "with a display, the demo opens the viewer" "it needs the viewer, Xvfb and xdotool"
fi
check "the repaired harbour is clean in an emulator" lints_clean harbour/main.repaired.elf --cache off
check "the gallery is clean on a PSP" lints_clean gallery/main.elf --ge lagging
check "the gallery is clean in an emulator" lints_clean gallery/main.elf --cache off
