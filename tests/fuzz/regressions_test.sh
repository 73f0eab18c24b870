#!/usr/bin/env bash
# Inputs that once broke a fuzz target, named TARGET-what-it-shows. Most show only under sanitizers,
# so CI runs them that way too.
source tests/support/tap.sh

for input in tests/fuzz/regressions/*; do
    name=${input##*/}
    check "$name" "$BUILD/tests/fuzz/${name%%-*}_rerun" "$input"
done
