/* Writes lint's results for people and for programs: as a compiler's messages, as JSON, as SARIF
 * 2.1.0, or as one HTML page that needs no other file. A report may cover several inputs. */
#ifndef GESCOPE_ANALYZER_REPORT_REPORT_H
#define GESCOPE_ANALYZER_REPORT_REPORT_H

#include "analyzer/lint/lint.h"

#include <stdio.h>

typedef struct report report;
typedef struct report_format report_format;

extern const report_format report_text, report_json, report_sarif, report_html;

/* For text. The other formats have no colour, and always every note. */
typedef struct {
    bool color;
    bool all_notes; /* and not just each rule's largest few */
} report_style;

/* Nothing is written until the first result is added. */
report *report_new(const report_format *format, FILE *stream, report_style style);

/* `recording` is the result's own trace, from which the HTML page takes its pictures. */
void report_add(report *out, const lint_result *result, const trace *recording);

/* Notes an input that could not be read. The caller tells the user. */
void report_add_failure(report *out, const failure *why);

/* Writes the rest and frees the report. False if it had no result, and so wrote nothing. */
bool report_finish(report *out);

#endif
