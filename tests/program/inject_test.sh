#!/usr/bin/env bash
# gescope inject: injected programs give the findings that linked ones give, and unsuitable ones
# are refused with the reason.
# shellcheck source=tests/support/tap.sh
source tests/support/tap.sh

psp=$BUILD/psp
harbour=$psp/recorder/examples/harbour/main
scene=$psp/tests/program/scene
trace=$scratch/root/ms0/gescope.getrace

# record PROGRAM CACHE [INI]: runs it on the rig, and leaves $trace.
record() {
    rm -rf "$scratch/root"
    mkdir -p "$scratch/root/ms0"
    [[ -z ${3:-} ]] || printf '%b' "$3" >"$scratch/root/ms0/gescope.ini"
    "$BUILD/rig" "$1" --root "$scratch/root" --cache "$2" --ge lagging --ram-kib 4096 "${@:4}"
}

# findings ELF: the errors and warnings of $trace that injection must not change, one a line.
findings() {
    "$gescope" lint "$trace" --elf "$1" --format json >"$scratch/lint.json" || (($? == 1))
    jq -r '.findings[] | select(.severity != "note" and (.rule | test("^(cache|sync|swizzle)-")))
        | "\(.rule) \(.severity) \(.source.file):\(.source.line) frame \(.frame) draws \(.draws)"' \
        "$scratch/lint.json" | sort
}

# same_as_linked PROGRAM CACHE RULE...: the linked program breaks just those rules.
same_as_linked() {
    local program=$1 cache=$2 form original
    record "$program.elf" "$cache" 'first_frame = 0\nframes = 2\n'
    findings "$program.elf" >"$scratch/linked"
    [[ $(cut -d' ' -f1 "$scratch/linked" | xargs) == "${*:3}" ]]

    for form in elf prx pbp stripped.elf stripped.prx stripped.pbp; do
        echo "form: $form"
        original=$program.plain.reloc
        [[ $form != *elf ]] || original=$program.plain.elf
        "$gescope" inject "$program.plain.$form" -o "$scratch/injected" --frames 2
        record "$scratch/injected" "$cache"
        findings "$original" >"$scratch/found"
        # Without hooks on sceGu, the call that set a flag is unknown, and the draw is blamed.
        [[ $form != stripped.* ]] || sed -i -E 's/^(swizzle\S+ \S+) \S+:\S+/\1/' "$scratch"/{linked,found}
        if [[ $form == stripped.* && $cache == off ]]; then
            # The uncached bit is lost, so there may be more findings, and each admits it.
            [[ -z $(comm -23 "$scratch/linked" "$scratch/found") ]]
            jq -e 'all(.findings[] | select(.rule == "cache-no-writeback");
                tostring | test("uncached"))' "$scratch/lint.json"
        else
            diff "$scratch/linked" "$scratch/found"
        fi
    done
}

for cache in on off; do
    check "the harbour's mistakes are found as by linking, cache $cache" \
        same_as_linked "$harbour" $cache cache-no-writeback swizzle-mismatch
    check "the repaired harbour is clean as by linking, cache $cache" \
        same_as_linked "$harbour.repaired" $cache
    check "a sync mistake is found as by linking, cache $cache" \
        same_as_linked "$scene" $cache cache-no-writeback sync-in-flight-write
done

draws_the_same() {
    "$gescope" inject "$harbour.repaired.plain.stripped.pbp" -o "$scratch/injected" --frames 2
    record "$harbour.repaired.plain.stripped.pbp" on '' --screenshot "$scratch/before.png"
    record "$scratch/injected" on '' --screenshot "$scratch/after.png"
    [[ -s $trace ]]
    cmp "$scratch/before.png" "$scratch/after.png"
}
check "a captured program draws what it drew before" draws_the_same

# captured FIRST COUNT
captured() {
    "$gescope" info "$trace" >"$scratch/info"
    grep -qE "frames +$2\$" "$scratch/info"
    grep -qE "program's (frame $1\\b|start)" "$scratch/info"
}

settings() {
    "$gescope" inject "$scene.plain.prx" -o "$scratch/injected"
    record "$scratch/injected" on
    [[ ! -e $trace ]]
    record "$scratch/injected" on 'first_frame = 2\nframes = 1\n'
    captured 2 1
    record "$scratch/injected" on 'buttons = start\nframes = 1\n' --press 0-100:8
    [[ -s $trace ]]
    "$gescope" inject "$scene.plain.prx" -o "$scratch/injected" --first-frame 1 --frames 2
    record "$scratch/injected" on 'first_frame = 2\nframes = 1\n'
    captured 1 2
}
check "gescope.ini and the buttons start a capture, and the flags override the file" settings

either_binary() {
    "$gescope" inject "$scene.plain.prx" -o "$scratch/injected" --frames 2
    record "$scratch/injected" on
    findings "$scene.plain.reloc" >"$scratch/original"
    grep -q 'scene.c:[0-9]' "$scratch/original"
    findings "$scratch/injected" | diff "$scratch/original" -
    "$gescope" lint "$trace" --elf "$harbour.plain.reloc" >"$scratch/wrong" 2>&1 || true
    grep -qE 'not the (program|binary|one)' "$scratch/wrong"
}
check "--elf takes the original or the injected copy, and notices another program" either_binary

input_is_spared() {
    cp "$scene.plain.pbp" "$scratch/EBOOT.PBP"
    "$gescope" inject "$scratch/EBOOT.PBP" -o "$scratch/copy.pbp"
    ln -sf EBOOT.PBP "$scratch/link.pbp"
    refuses 'also an input' inject "$scratch/EBOOT.PBP" -o "$scratch/link.pbp"
    cmp "$scene.plain.pbp" "$scratch/EBOOT.PBP"
}
check "the input is left as it was" input_is_spared

# poke FILE OFFSET BYTES
poke() {
    printf '%b' "$3" | dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}

word_at() {
    echo $(($(od -An -tu4 -j"$2" -N4 "$1")))
}

# refused PATTERN [FILE]
refused() {
    refuses "$1" inject "${2:-$scratch/bad}" -o "$scratch/refused"
    [[ ! -e $scratch/refused ]]
}

unsuitable() {
    local bad=$scratch/bad module_info
    "$gescope" inject "$scene.plain.stripped.pbp" -o "$bad"
    refused 'bad: .*already injected'
    refused 'recorder linked in' "$scene.elf"
    refused 'ELF that a PRX is made from' "$scene.plain.reloc"
    refused 'not for the PSP' "$gescope"
    refused 'not an ELF' tests/program/scene.c
    refused 'object file' "$scene.o"
    refused 'missing' "$scratch/missing"
    : >"$bad"
    refused 'empty'
    head -c 3000 "$scene.plain.prx" >"$bad"
    refused 'malformed: .*cut short'
    head -c 3000 "$scene.plain.pbp" >"$bad"
    refused 'malformed: the PBP is cut short'
    gzip -c "$scene.plain.prx" >"$bad"
    refused 'is packed'

    cp "$scene.plain.pbp" "$bad"
    poke "$bad" "$(word_at "$bad" 32)" '~PSP\0\0\1'
    refused 'is encrypted'
    poke "$bad" $(($(word_at "$bad" 32) + 0x150)) '\x1f\x8b'
    refused 'is packed'

    cp "$scene.plain.prx" "$bad"
    module_info=$(word_at "$bad" $(($(word_at "$bad" 28) + 12)))
    poke "$bad" $((module_info + 44)) '\0\0\0\0\0\0\0\0'
    refused 'nothing to record'
    poke "$bad" $((module_info + 48)) '\4'
    refused 'malformed: its import table'
    poke "$bad" "$module_info" '\0\x10'
    refused 'kernel-mode'
}
check "an unsuitable program is refused with the reason" unsuitable

bad_usage() {
    refuses 'output|-o' inject "$scene.plain.prx"
    refuses 'frames' inject "$scene.plain.prx" -o "$scratch/refused" --frames 0
    refuses 'first-frame' inject "$scene.plain.prx" -o "$scratch/refused" --first-frame 3000000000
}
check "bad options are refused" bad_usage
