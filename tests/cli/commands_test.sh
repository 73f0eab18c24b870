#!/usr/bin/env bash
# info, dump, diff, export, convert and render, on a made-up trace and on the example.
source tests/support/tap.sh

harbour=$(realpath "$BUILD/psp/recorder/examples/harbour/main.elf")
"$BUILD/tests/cli/make_input" sprites >"$scratch/sprites.getrace"
mkdir -p "$scratch/psp/ms0"
printf 'first_frame = 0\nframes = 4\noutput = ms0:/h.getrace\n' >"$scratch/psp/ms0/gescope.ini"
"$BUILD/rig" "$harbour" --root "$scratch/psp" --draw --ge lagging >/dev/null
cd "$scratch" || exit
mv psp/ms0/h.getrace harbour.getrace

# same_picture ARGUMENTS... -- ARGUMENTS...: two renders give the same file.
same_picture() {
    local first=()
    while [[ $1 != -- ]]; do
        first+=("$1")
        shift
    done
    shift
    "$gescope" render "${first[@]}" -o first.png
    "$gescope" render "$@" -o second.png
    cmp first.png second.png
}

info() {
    "$gescope" info sprites.getrace --format json |
        jq -e '.files[0].frames | map([.draws, .commands, .vertices]) == [[1, 12, 2], [1, 12, 2], [1, 12, 2]]'
    "$gescope" info harbour.getrace | grep 'has a data cache'
}
check "info counts each frame and says what the trace can prove" info

dump_marks_changes() {
    "$gescope" dump sprites.getrace --frame 2 --draw 0 >listing
    grep -E '\* dither_enable +on' listing
    grep -E '   dither_row0 ' listing
    grep -E '   scissor_max +x 479, y 271' listing
    grep -E '1  color 0xff00ff00  position +100 +50' listing
    fails grep fog_color listing
    "$gescope" dump sprites.getrace --format json |
        jq -e '.commands | map(.changed) == [[], [], ["dither_enable"]]'
    [[ $("$gescope" dump sprites.getrace | grep -c scissor_max) == 1 ]]
    "$gescope" dump sprites.getrace --command 8 --format json | jq -e '.commands | map(.name) == ["fog_color"]'
}
check "dump marks what changed, and leaves out what has no effect" dump_marks_changes

dump_names_the_source() {
    "$gescope" dump harbour.getrace --elf "$harbour" --frame 0 >listing
    grep -E 'harbour/[a-z]+\.c:[0-9]+: sceGum?DrawArray\(GU_' listing
    refuses 'is not the binary' dump harbour.getrace --elf "${harbour%.elf}.repaired.elf"
}
check "dump names the line behind each draw" dump_names_the_source

differences() {
    exits 0 "$gescope" diff harbour.getrace harbour.getrace
    exits 1 "$gescope" diff sprites.getrace sprites.getrace --frame 0 --other-frame 1
    grep 'the color of vertex 0' stdout
    exits 1 "$gescope" diff sprites.getrace sprites.getrace --frame 1 --other-frame 2 --format json
    jq -e '.difference | .kind == "register" and .what == "dither_enable" and .sides[1].frame == 2' stdout
    exits 1 "$gescope" diff harbour.getrace harbour.getrace --other-memory ge --format json
    jq -e '.difference.kind == "vertices" and .equal_draws > 0' stdout
    "$gescope" convert sprites.getrace --frames 2 -o short.getrace
    exits 1 "$gescope" diff sprites.getrace short.getrace
    grep 'the file has ended' stdout
    refuses 'no frame 7' diff sprites.getrace sprites.getrace --other-frame 7
}
check "diff finds the first vertex, register or draw that differs" differences

exported() {
    "$gescope" export harbour.getrace -o files
    local texture count=0
    while read -r _ texture; do
        [[ $(head -c 4 "files/$texture" | tail -c 3) == PNG ]]
        count=$((count + 1))
    done < <(grep map_Kd files/frame0.mtl)
    ((count >= 2))
    awk '/^v /{v++} /^f /{f++; for (i = 2; i <= NF; i++) if ($i + 0 < 1 || $i + 0 > v) bad = 1} END{exit bad || !f}' files/frame0.obj
    "$gescope" export sprites.getrace --frame 1 -o sprite
    [[ $(grep '^v ' sprite/frame1-2d.obj | cut -d' ' -f2,3 | sort -n | xargs) == '10 222 10 262 100 222 100 262' ]]
}
check "export writes textures, and meshes that refer to them" exported

to_dump() {
    local memory
    for memory in cpu ge; do
        "$gescope" convert harbour.getrace --frame 2 --memory "$memory" -o frame.ppdmp
        same_picture harbour.getrace --frame 2 --memory "$memory" -- frame.ppdmp
        "$gescope" diff harbour.getrace frame.ppdmp --frame 2 --other-frame 0 --memory "$memory"
    done
    refuses 'a PPSSPP dump lacks' convert frame.ppdmp -o back.getrace
}
check "a trace converted to a dump gives the same picture" to_dump

findings_of() {
    "$gescope" lint "$1" --elf "$harbour" --no-notes --format json | jq -c "[.findings[] | $2]" || (($? == 1))
}

to_trace() {
    "$gescope" convert harbour.getrace -o packed.getrace
    (($(stat -c %s packed.getrace) * 2 < $(stat -c %s harbour.getrace)))
    [[ $(findings_of harbour.getrace 'del(.file)') == "$(findings_of packed.getrace 'del(.file)')" ]]

    "$gescope" convert harbour.getrace --frame 2 --frames 2 -o trimmed.getrace
    "$gescope" info trimmed.getrace --format json |
        jq -e '.files[0] | (.frames | length) == 2 and .capture.first_frame == 2 and .warnings == []'
    same_picture harbour.getrace --frame 3 -- trimmed.getrace --frame 1
    same_picture harbour.getrace --frame 2 --memory ge -- trimmed.getrace --memory ge
    same_picture harbour.getrace --frame 3 --device -- trimmed.getrace --frame 1 --device
    [[ $(findings_of trimmed.getrace .rule) == '["cache-no-writeback","swizzle-mismatch"]' ]]
    refuses 'no frame 4' convert harbour.getrace --frame 4 -o late.getrace
}
check "a compressed or trimmed trace keeps its pictures and findings" to_trace

render_choices() {
    same_picture sprites.getrace --frame 1 --draw 0 -- sprites.getrace --frame 1 --command 9
    fails same_picture sprites.getrace --frame 1 --draw 0 -- sprites.getrace --frame 1 --command 8
    fails same_picture harbour.getrace --memory cpu -- harbour.getrace --memory ge
    same_picture harbour.getrace --frame 1 -- harbour.getrace --frame 1 --repeat 3 >timing
    grep -E '^replay_ms [0-9]+\.[0-9]+$' timing
}
check "render stops at a draw or a command, and repeats" render_choices
