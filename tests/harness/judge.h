/* Holds the findings of one run against a case's markers. */
#ifndef GESCOPE_TESTS_HARNESS_JUDGE_H
#define GESCOPE_TESTS_HARNESS_JUDGE_H

#include "tests/harness/markers.h"

#include <jansson.h>
#include <stdio.h>

/* Writes a line to `complaints` for each finding that is missing or unexpected. */
void case_judge(const case_file *file, bool twin, unsigned mode, json_t *findings,
                FILE *complaints);

#endif
