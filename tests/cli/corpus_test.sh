#!/usr/bin/env bash
# Every command on every frame of the corpus. CI runs this under sanitizers too.
source tests/support/tap.sh

# every_command FILE [--member NAME]
every_command() {
    "$gescope" info "$@" >/dev/null
    "$gescope" dump "$@" --commands >/dev/null
    "$gescope" dump "$@" --command 0 --format json | jq -e '.commands[0].command == 0' >/dev/null
    "$gescope" lint "$@" --fail-on never --format json | jq -e '.findings' >/dev/null
    "$gescope" render "$@" -o "$scratch/frame.png"
    "$gescope" convert "$@" -o "$scratch/again.ppdmp"
    "$gescope" render "$scratch/again.ppdmp" -o - | cmp - "$scratch/frame.png"
}

if have_corpus; then
    while IFS='|' read -r input member _; do
        check "$input" every_command "$GESCOPE_CORPUS/$input" ${member:+--member "$member"}
    done < <(tail -n +2 "$GESCOPE_CORPUS/index.tsv" | tr '\t' '|')
else
    skip "every command on every frame" "no corpus at $GESCOPE_CORPUS"
fi
