#include "analyzer/base/alloc.h"
#include "analyzer/report/format.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { LISTED_RUNS = 4 };

report *report_new(const report_format *format, FILE *stream, report_style style)
{
    report *out = alloc_zeroed(1, sizeof *out);
    out->format = format;
    out->stream = stream;
    out->style = style;
    out->failures = alloc_checked(json_array());
    out->findings = alloc_checked(json_array());
    out->files = alloc_checked(json_array());
    out->body = alloc_checked(open_memstream(&out->body_bytes, &out->body_size));
    return out;
}

void report_add(report *out, const lint_result *result, const trace *recording)
{
    out->format->add(out, result, recording);
    out->inputs++;
    out->frames += result->frames;
    out->draws += result->draws;
    out->silenced += result->silenced;
    for (size_t i = 0; i < result->finding_count; i++)
        out->counts[result->findings[i]->severity]++;
}

void report_add_failure(report *out, const failure *why)
{
    json_array_append_new(out->failures, json_value_text(why->message));
}

bool report_finish(report *out)
{
    bool has_results = out->inputs > 0;
    fclose(out->body);
    if (has_results)
        out->format->finish(out);
    json_decref(out->failures);
    json_decref(out->findings);
    json_decref(out->files);
    free(out->body_bytes);
    free(out);
    return has_results;
}

char *report_totals(const report *out)
{
    text totals = {0};
    size_t left = 0;
    for (lint_severity severity = LINT_ERROR; severity >= LINT_NOTE; severity--)
        left += out->counts[severity] > 0;
    if (left == 0)
        text_add(&totals, "no findings");
    for (lint_severity severity = LINT_ERROR; severity >= LINT_NOTE; severity--) {
        size_t count = out->counts[severity];
        if (count == 0)
            continue;
        text_add(&totals, "%zu %s%s", count, lint_severity_name(severity), text_plural(count));
        left--;
        text_add(&totals, "%s", left > 1 ? ", " : left == 1 ? " and " : "");
    }
    text_add(&totals, " in %" PRIu64 " frame%s (%" PRIu64 " draw%s)", out->frames,
             text_plural(out->frames), out->draws, text_plural(out->draws));
    if (out->inputs > 1)
        text_add(&totals, " of %zu files", out->inputs);
    if (out->silenced > 0)
        text_add(&totals, "; settings hide %zu more", out->silenced);
    return totals.bytes;
}

static void add_draws(text *when, const uint32_t *draws, size_t count)
{
    text_add(when, ", draw%s", text_plural(count));
    size_t next = 0;
    for (size_t runs = 0; next < count && runs < LISTED_RUNS; runs++) {
        size_t first = next++;
        while (next < count && draws[next] == draws[next - 1] + 1)
            next++;
        text_add(when, "%s %u", runs ? "," : "", draws[first]);
        if (next - first > 1)
            text_add(when, "-%u", draws[next - 1]);
    }
    if (next < count)
        text_add(when, " and %zu more", count - next);
}

char *report_when(const lint_finding *finding)
{
    text when = {0};
    text_add(&when, "frame %u", finding->frame);
    if (finding->draw_count > 0)
        add_draws(&when, finding->draws, finding->draw_count);
    else if (finding->has_command)
        text_add(&when, ", command %u", finding->command);
    if (finding->more_frames > 0)
        text_add(&when, ", and %u more frame%s", finding->more_frames,
                 text_plural(finding->more_frames));
    return when.bytes;
}

char *report_place(const lint_frame *frame)
{
    if (frame->file)
        return text_format("%s:%u", frame->file, frame->line);
    if (frame->function)
        return text_format("%s (0x%08x)", frame->function, frame->pc);
    return text_format("0x%08x", frame->pc);
}

static bool is_first_with_reason(const lint_result *result, size_t place)
{
    for (size_t i = 0; i < place; i++)
        if (result->skipped[i].reason == result->skipped[place].reason)
            return false;
    return true;
}

char *report_skipped(const lint_result *result, size_t index)
{
    size_t first = 0;
    while (first < result->skipped_count && !(is_first_with_reason(result, first) && index-- == 0))
        first++;
    if (first == result->skipped_count)
        return NULL;
    text names = {0};
    size_t count = 0;
    for (size_t i = first; i < result->skipped_count; i++)
        if (result->skipped[i].reason == result->skipped[first].reason)
            text_add(&names, "%s%s", count++ ? ", " : "", result->skipped[i].rule->name);
    char *sentence = text_format("%zu rule%s did not run (%s): %s", count, text_plural(count),
                                 text_string(&names), result->skipped[first].reason);
    free(names.bytes);
    return sentence;
}

json_t *report_take_string(char *string)
{
    json_t *value = json_value_text(string);
    free(string);
    return value;
}

void report_print_json(FILE *stream, json_t *document)
{
    /* In ASCII, so that no name can act on the terminal that shows it. */
    json_dumpf(alloc_checked(document), stream, JSON_INDENT(2) | JSON_ENSURE_ASCII);
    fputc('\n', stream);
    json_decref(document);
}

json_t *report_measures(const lint_finding *finding)
{
    json_t *measures = json_object();
    for (size_t i = 0; i < finding->measure_count; i++)
        json_object_set_new(measures, finding->measures[i].name,
                            json_integer((json_int_t)finding->measures[i].value));
    return measures;
}
