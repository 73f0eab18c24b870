#!/bin/bash
# No corpus frame may be further from its reference than tests/render/exactness.tsv records.
# After a change that makes frames more exact, `make exactness-record` tightens the record.
# shellcheck source=tests/support/tap.sh
source tests/support/tap.sh
# shellcheck source=tests/render/corpus.sh
source tests/render/corpus.sh

record=tests/render/exactness.tsv

# Prints a line for each picture to check: its name, input, member, reference and rounding.
pictures() {
    corpus_rows | awk -F'\t' -v OFS='\t' '{
        name = $3
        sub(/\.png$/, "", name)
        print name, $1, $2, $3, "emulator"
        if (name ~ /^hardware/) print name ":psp", $1, $2, $3, "psp"
    }'
}

# Prints a picture's name, its pixels off, its pixels off by more than 8, and its squared error.
measure() {
    render_frame "$2" "$3" --rounding "$5" >&2 || return
    printf '%s\t%s\n' "$1" "$(score_frame "$4" | cut -f 2-)"
}

no_less_exact() {
    local now recorded column
    read -ra now <<<"$(measure "$@")"
    read -ra recorded <<<"$(awk -v name="$1" '$1 == name' "$record")"
    echo "now: ${now[*]}; recorded: ${recorded[*]}"
    ((${#now[@]} == 4 && ${#recorded[@]} == 4))
    for column in 1 2 3; do
        ((now[column] <= recorded[column]))
    done
}

if [[ ${1-} == --record ]]; then
    printf 'picture\tpixels_off\tpixels_off_by_over_8\tsquared_error\n' >"$scratch/record"
    while IFS=$'\t' read -ra picture; do
        measure "${picture[@]}" >>"$scratch/record" || exit
    done < <(pictures)
    have_corpus && cp "$scratch/record" "$record"
elif have_corpus; then
    while IFS=$'\t' read -ra picture; do
        check "${picture[0]} is no less exact" no_less_exact "${picture[@]}"
    done < <(pictures)
else
    skip "no corpus frame is less exact" "no corpus at $GESCOPE_CORPUS"
fi
