#!/bin/bash
# No corpus frame may be further from its reference than tests/render/exactness.tsv records.
# After a change that makes frames more exact, `make exactness-record` tightens the record.
# shellcheck source=tests/support/tap.sh
source tests/support/tap.sh
# shellcheck source=tests/render/corpus.sh
source tests/render/corpus.sh

record=tests/render/exactness.tsv

# Prints a frame's name, its pixels off, its pixels off by more than 8, and its squared error.
measure() {
    render_frame "$1" "$2" >&2 || return
    printf '%s\t%s\n' "${3%.png}" "$(score_frame "$3" | cut -f 2-)"
}

no_less_exact() {
    local now recorded column
    read -ra now <<<"$(measure "$@")"
    read -ra recorded <<<"$(awk -v frame="${3%.png}" '$1 == frame' "$record")"
    echo "now: ${now[*]}; recorded: ${recorded[*]}"
    ((${#now[@]} == 4 && ${#recorded[@]} == 4))
    for column in 1 2 3; do
        ((now[column] <= recorded[column]))
    done
}

if [[ ${1-} == --record ]]; then
    printf 'frame\tpixels_off\tpixels_off_by_over_8\tsquared_error\n' >"$scratch/record"
    while IFS=$'\t' read -r input member reference _; do
        measure "$input" "$member" "$reference" >>"$scratch/record" || exit
    done < <(corpus_rows)
    have_corpus && cp "$scratch/record" "$record"
elif have_corpus; then
    while IFS=$'\t' read -r input member reference _; do
        check "${reference%.png} is no less exact" no_less_exact "$input" "$member" "$reference"
    done < <(corpus_rows)
else
    skip "no corpus frame is less exact" "no corpus at $GESCOPE_CORPUS"
fi
