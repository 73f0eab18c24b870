#!/usr/bin/env bash
# The rig itself: every other test of the recorder trusts it.
source tests/support/tap.sh

probe=$BUILD/psp/tests/rig/programs/probe.plain

# prints TEXT PROBE [OPTION...]
prints() {
    local expected=$1 name=$2
    shift 2
    exits 0 "$BUILD/rig" "$probe.${format:-elf}" --arg "$name" "$@"
    diff <(echo "$expected") <(echo "$(<"$scratch/stdout")")
}

# ends STATUS MESSAGE PROBE
ends() {
    exits "$1" "$BUILD/rig" "$probe.elf" --arg "$3"
    grep -F "$2" "$scratch/stderr"
}

loads_every_format() {
    for format in elf stripped.elf prx stripped.pbp; do
        prints 'high1 main low1 high2 low2 end' threads
    done
}

tells_the_truth() {
    "$BUILD/rig" "$probe.elf" --arg truth --truth "$scratch/truth" >"$scratch/expected"
    diff "$scratch/expected" "$scratch/truth"
}

has_a_memory_stick() {
    local root=$scratch/root
    prints 'open 80020321' files --root "$root"
    mkdir -p "$root/ms0"
    prints 'open 80020321' files --root "$root" --no-stick
    prints 'write 3 8001001c' files --root "$root" --stick-bytes 3
    prints 'open 80010011' files --root "$root"
    [[ $(<"$root/ms0/out") == abc ]]
}

refuses_a_cut_program() {
    head -c 2000 "$probe.prx" >"$scratch/cut.prx"
    exits 2 "$BUILD/rig" "$scratch/cut.prx"
    grep -F "cut.prx: it is cut short" "$scratch/stderr"
}

check "the cache is write-back, with two ways" \
    prints 'written 0, written back 1, two ways 1, evicted 2, invalidated 2' cache
check "without the cache, RAM is always current" \
    prints 'written 1, written back 1, two ways 2, evicted 2, invalidated 3' cache --cache off
check "threads run by priority, from an ELF, a PRX or a PBP" loads_every_format
check "a prompt GE runs at the kick" prints 'at the kick 5, in the end 5, interrupt 7' ge
check "a lagging GE runs when the program waits" \
    prints 'at the kick 0, in the end 5, interrupt 7' ge --ge lagging
check "the truth is the stale bytes that were read" tells_the_truth
check "the Memory Stick can be missing or full" has_a_memory_stick
check "buttons are held between two vblanks" prints '0,108,108,0,' buttons --press 1-2:0x108
check "instructions are counted exactly" prints 3000000 count
check "kernel memory cannot be read" ends 4 'read of 0x08400000' fault
check "a sync on an open list hangs" ends 3 'the GE cannot finish' hang
check "an endless loop hangs" ends 3 'loops for ever' spin
check "main's result is the exit status" ends 1 'main returned 1' unknown
check "a cut program is refused" refuses_a_cut_program
