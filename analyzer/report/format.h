/* What the formats of a report share. */
#ifndef GESCOPE_ANALYZER_REPORT_FORMAT_H
#define GESCOPE_ANALYZER_REPORT_FORMAT_H

#include "analyzer/base/text.h"
#include "analyzer/report/json_value.h"
#include "analyzer/report/report.h"

struct report {
    const report_format *format;
    FILE *stream;
    report_style style;
    size_t inputs, silenced;
    size_t counts[LINT_ERROR + 1];
    uint64_t frames, draws;
    json_t *failures; /* of strings */
    json_t *findings; /* this and the next gather what JSON and SARIF write at the end */
    json_t *files;
    FILE *body; /* the same for HTML, written into body_bytes */
    char *body_bytes;
    size_t body_size;
};

struct report_format {
    void (*add)(report *out, const lint_result *result, const trace *recording);
    void (*finish)(report *out);
};

/* "2 errors and 1 note in 3 frames", for the caller to free; so are the next three. */
char *report_totals(const report *out);

/* "frame 0, draws 1-3, 7, and 2 more frames". */
char *report_when(const lint_finding *finding);

/* "main.c:58" or, where less is known, "draw_scene (0x08804a10)" or "0x08804a10". */
char *report_place(const lint_frame *frame);

/* The sentence for the `index`th reason why rules did not run; NULL past the last. */
char *report_skipped(const lint_result *result, size_t index);

/* json_value_text(), which also frees the string. */
json_t *report_take_string(char *string);

json_t *report_measures(const lint_finding *finding);

/* Prints the document and frees it. */
void report_print_json(FILE *stream, json_t *document);

#endif
