#!/usr/bin/env bash
# The harness must fail a case whose markers are wrong. These mark up the harbour example.
source tests/support/tap.sh

harbour=$(realpath "$BUILD/psp/recorder/examples/harbour")
runner=$(realpath "$BUILD/run-cases")
sail='/NULL, sail);/s|$| // expect: cache-no-writeback|'
crates='/0, 0, GU_TRUE);/s|/\*.*|// expect: swizzle-mismatch|'

# run_marked STATUS TWIN SED-SCRIPT: TWIN is the program that stands for the repaired one.
run_marked() {
    mkdir -p "$scratch/build/psp/case" "$scratch/case"
    ln -sf "$gescope" "$scratch/build/gescope"
    ln -sf "$harbour/main.elf" "$scratch/build/psp/case/main.elf"
    ln -sf "$harbour/$2" "$scratch/build/psp/case/main.repaired.elf"
    sed "$3" recorder/examples/harbour/main.c >"$scratch/case/main.c"
    printf '// modes: cache=off ge=prompt\n// ini: frames = 1\n' >>"$scratch/case/main.c"
    exits "$1" env -C "$scratch" "$runner" build case/main.c
}

complains() {
    grep -E -- "$1" "$scratch/stdout"
}

fails_wrong_markers() {
    run_marked 1 main.repaired.elf '/free(sail)/s|$| // expect: cache-no-writeback|
        /0, 0, GU_TRUE);/s|/\*.*|// expect-note: swizzle-mismatch|
        /sceGuTerm/s|$| // cited: swizzle-mismatch|'
    complains '^# missing: cache-no-writeback at'
    complains '^# unexpected: .*\[cache-no-writeback\]'
    complains '^# missing: swizzle-mismatch at'
    complains '^# missing: swizzle-mismatch citing'
}

fails_a_twin_that_is_not_repaired() {
    run_marked 1 main.elf "$sail; $crates"
    complains '^ok - case/main.c$'
    complains '^not ok - case/main.c, repaired$'
}

fails_a_mistyped_marker() {
    run_marked 1 main.repaired.elf '/NULL, sail);/s|$| // expect cache-no-writeback|'
    complains 'main.c:[0-9]+: this marker cannot be understood'
}

check "a wrong line, severity or citation fails" fails_wrong_markers
check "right markers pass, and a twin with findings fails" fails_a_twin_that_is_not_repaired
check "a mistyped marker fails" fails_a_mistyped_marker
