/* What a case's source says about itself, in comments. docs/testing.md lists the markers. */
#ifndef GESCOPE_TESTS_HARNESS_MARKERS_H
#define GESCOPE_TESTS_HARNESS_MARKERS_H

#include "analyzer/base/alloc.h"
#include "analyzer/base/failure.h"

/* A set of the rig's modes has one bit for each. */
enum { CASE_MODE_CACHE = 1, CASE_MODE_LAGGING = 2, CASE_MODES = 4 };
enum { CASE_ALL_MODES = (1 << CASE_MODES) - 1 };

typedef struct {
    bool cited; /* the line must be cited by the rule's finding, rather than be its own */
    const char *rule;
    const char *severity; /* NULL: an error or a warning */
    const char *text;     /* that the finding must hold, or NULL */
    unsigned modes;
    int first_line, last_line; /* the statement that the marker is on */
} case_marker;

typedef struct {
    const char *path;
    char *source; /* the strings point into this */
    ARRAY(case_marker) markers;
    ARRAY(const char *) settings, lint_flags;
    unsigned modes; /* 0 if the case does not say */
    unsigned ram_kib;
    bool has_twin, hangs;
} case_file;

bool case_read(case_file *file, const char *path, failure *why);
void case_free(case_file *file);

#endif
