# shellcheck shell=bash
# Rendering the corpus and scoring it, for the exactness test and for the benchmark.
# Source tests/support/tap.sh first.

# Prints index.tsv without its heading, and with "-" for an empty field, which `read` would skip:
# input, member, reference, and the peer's pixels off, pixels off by more than 8, and milliseconds.
corpus_rows() {
    awk -F'\t' -v OFS='\t' 'NR > 1 { for (i = 1; i <= 6; i++) if ($i == "") $i = "-"; print }' \
        "$GESCOPE_CORPUS/index.tsv"
}

# render_frame INPUT MEMBER [OPTION...]: leaves the picture in $scratch/frame.png. The array
# `wrapper`, if set, is a command to run gescope under.
render_frame() {
    local input=$1 picked=()
    [[ $2 == - ]] || picked=(--member "$2")
    shift 2
    # shellcheck disable=SC2154 # tap.sh and the caller set these
    "${wrapper[@]}" "$gescope" render "$GESCOPE_CORPUS/$input" "${picked[@]}" \
        -o "$scratch/frame.png" "$@"
}

# score_frame REFERENCE: prints what compare-pictures does for the latest picture.
score_frame() {
    "$BUILD/tests/compare-pictures" "$scratch/frame.png" "$GESCOPE_CORPUS/$1"
}
