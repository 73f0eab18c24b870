#!/usr/bin/env bash
# What the cases' markers cannot say: the picture that the GE saw, the grade of each kind of
# evidence, and what is left of it in a dump or a stripped program.
source tests/support/tap.sh

cases=$BUILD/psp/tests/cases
trace=$scratch/ms0/case.getrace

# run PROGRAM RIG_OPTION...
run() {
    rm -rf "$scratch/ms0"
    mkdir "$scratch/ms0"
    printf '%s\n' 'output = ms0:/case.getrace' "first_frame = ${first_frame:-0}" \
        >"$scratch/ms0/gescope.ini"
    "$BUILD/rig" "$@" --root "$scratch" --ram-kib 4096
}

# finds PATTERN LINT_ARGUMENT...
finds() {
    local pattern=$1
    shift
    "$gescope" lint --fail-on never "$@" >"$scratch/findings" 2>&1
    grep -qE -- "$pattern" "$scratch/findings" || { cat "$scratch/findings" && false; }
}

# The rig's own GE reads RAM behind a real cache, so its screen is what the view must show.
shows_what_a_psp_would() {
    run "$cases/$1.plain.elf" --cache on --draw --screenshot "$scratch/psp.png"
    run "$cases/$1.plain.elf" --cache off --draw --screenshot "$scratch/emulator.png"
    fails cmp -s "$scratch/psp.png" "$scratch/emulator.png"
    for cache in on off; do
        run "$cases/$1.elf" --cache $cache
        "$gescope" render "$trace" --frame "$2" --memory ge -o "$scratch/ge.png"
        "$gescope" render "$trace" --frame "$2" --memory cpu -o "$scratch/cpu.png"
        cmp "$scratch/ge.png" "$scratch/psp.png"
        cmp "$scratch/cpu.png" "$scratch/emulator.png"
    done
}
for name in c1_heap_triangle c4_one_more_vertex c5_indices c5_palette c9_vertex_count \
    c10_after_the_draw c11_in_place_of_writeback; do
    check "--memory ge shows $name as a PSP would, and cpu as an emulator" \
        shows_what_a_psp_would "cache/$name" 2
done

grades_evidence() {
    run "$cases/cache/c1_heap_triangle.elf" --cache on
    finds ': error: .*48 bytes of vertices' "$trace"
    finds '"evidence": *"observed"' "$trace" --format json
    run "$cases/cache/c1_heap_triangle.elf" --cache off
    finds ': warning: .*48 bytes of vertices' "$trace"
    finds '"evidence": *"inferred"' "$trace" --format json
}
check "observed evidence makes an error, and inferred evidence a warning" grades_evidence

says_what_it_missed() {
    first_frame=1 run "$cases/cache/c1_heap_triangle.elf" --cache off
    finds 'earlier writes were not checked' "$trace"
}
check "a late capture says that earlier writes were not checked" says_what_it_missed

falls_back() {
    run "$cases/cache/c9_vertex_count.elf" --cache on
    finds '\[cache-no-writeback\]' "$trace" --disable cache-short-writeback
}
check "a stale read is still reported when the rule for its cause is off" falls_back

# survives_in_a_dump CASE RULE
survives_in_a_dump() {
    run "$cases/sync/$1.elf" --cache off
    "$gescope" convert "$trace" --frame 1 -o "$scratch/faulty.ppdmp"
    finds "\[$2\]" "$scratch/faulty.ppdmp"
    run "$cases/sync/$1.repaired.elf" --cache off
    "$gescope" convert "$trace" --frame 1 -o "$scratch/repaired.ppdmp"
    exits 0 "$gescope" lint "$scratch/repaired.ppdmp" --only 'sync-*'
}
check "a dump shows a missing texture sync" survives_in_a_dump s4_no_texsync sync-no-texsync
check "a dump shows a missing texture flush" survives_in_a_dump s5_copied_over sync-no-texflush

# stripped CASE CACHE
stripped() {
    "$gescope" inject "$cases/$1.plain.stripped.elf" -o "$scratch/injected-$2.elf"
    run "$scratch/injected-$2.elf" --cache "$2"
    rm "$scratch/injected-$2.elf"
}

states_the_doubt() {
    stripped correct/k3_uncached_pointers off
    finds 'uncached bit of pointers is lost' "$trace"
    stripped correct/k3_uncached_pointers on
    exits 0 "$gescope" lint "$trace" --only 'cache-*'
    stripped correct/k6_before_the_send off
    exits 0 "$gescope" lint "$trace" --only 'cache-*'
}
check "without sceGu hooks, a cache settles uncached pointers, or the finding states the doubt" \
    states_the_doubt
