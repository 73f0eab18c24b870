#!/usr/bin/env bash
# Random programs: no stale read goes unreported, and no program that follows the rules is accused.
source tests/support/tap.sh

programs=$BUILD/psp/tests/random
count=${GESCOPE_RANDOM_PROGRAMS:-1000}
shards=$(getconf _NPROCESSORS_ONLN)

# judge INTERPRETER FOLDER FIRST_SEED COUNT
judge() {
    mkdir -p "$2"
    "$BUILD/random-programs" "$programs/interpreter.plain.elf" "$programs/$1" "$2" "$3" "$4"
}

total() {
    awk -v name="$1" '$1 == name { sum += $2 } END { print sum + 0 }' "$scratch"/*.totals
}

judged_rightly() {
    local shard jobs=() status=0
    for ((shard = 0; shard < shards; shard++)); do
        local from=$((count * shard / shards)) to=$((count * (shard + 1) / shards))
        judge interpreter.elf "$scratch/$shard" "$from" $((to - from)) >"$scratch/$shard.totals" &
        jobs+=($!)
    done
    for shard in "${!jobs[@]}"; do
        wait "${jobs[shard]}" || { status=1 && tail -n 30 "$scratch/$shard.totals"; }
    done
    ((status == 0 && $(total programs) == count))
    # The programs must be worth judging.
    (($(total faulty_programs) * 10 >= count * 4 && $(total faulty_programs) * 10 <= count * 6))
    (($(total stale_programs) * 10 >= count * 3))
    (($(total reads_saved_by_eviction) > 0 && $(total reads_written_in_flight) > 0))
    (($(total copies_under_dirty_lines) > 0))
    # Bytes that were lost, and then perhaps written again, get only a note. They must stay rare.
    (($(total reported_by_a_note_alone) * 20 <= $(total stale_reads) * 2))
}
check "$count random programs are judged rightly, with the cache on and off" judged_rightly
for name in programs faulty_programs stale_programs reads stale_reads reads_saved_by_eviction \
    reads_written_in_flight copies_under_dirty_lines reported_by_a_note_alone; do
    echo "# $name $(total "$name")"
done

needs_hook() {
    exits 1 judge "interpreter.without-$1.elf" "$scratch/$1" 0 1000
    grep -E "^seed .*: (unreported|accused)" "$scratch/stdout"
}
for program in "$programs"/interpreter.without-*.elf; do
    hook=${program##*without-}
    check "the test fails without the hook on ${hook%.elf}" needs_hook "${hook%.elf}"
done
