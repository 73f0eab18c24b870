/* Findings as JSON. Scripts rely on these names: add to them, and rename none. */
#include "analyzer/report/format.h"

static void set(json_t *object, const char *key, json_t *value)
{
    if (value)
        json_object_set_new(object, key, value);
}

static json_t *optional_string(const char *string)
{
    return string ? json_value_text(string) : NULL;
}

static json_t *strings(char *const *items, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_value_text(items[i]));
    return array;
}

static json_t *source_of(const lint_frame *frame)
{
    if (!frame->file)
        return NULL;
    return json_pack("{so sI so}", "file", json_value_text(frame->file), "line",
                     (json_int_t)frame->line, "path", json_value_text(frame->path));
}

static void set_frame(json_t *object, const lint_frame *frame)
{
    set(object, "source", source_of(frame));
    set(object, "function", optional_string(frame->function));
    set(object, "pc", json_integer(frame->pc));
}

static void set_site(json_t *object, const lint_site *site)
{
    set(object, "role", optional_string(site->role));
    set(object, "call", json_value_text(site->call));
    set_frame(object, lint_site_frame(site));
    set(object, "disassembly", optional_string(site->disassembly));
    json_t *stack = json_array();
    for (size_t i = 0; i < site->depth; i++) {
        json_t *frame = json_object();
        set_frame(frame, &site->stack[i]);
        set(frame, "library", json_boolean(site->stack[i].library));
        json_array_append_new(stack, frame);
    }
    set(object, "stack", stack);
}

static void set_when(json_t *object, const lint_finding *finding)
{
    json_t *draws = json_array();
    for (size_t i = 0; i < finding->draw_count; i++)
        json_array_append_new(draws, json_integer(finding->draws[i]));
    set(object, "frame", json_integer(finding->frame));
    set(object, "draws", draws);
    set(object, "command", finding->has_command ? json_integer(finding->command) : NULL);
    set(object, "more_frames", json_integer(finding->more_frames));
}

static json_t *finding_as_json(const lint_result *result, const lint_finding *finding)
{
    json_t *object = json_object();
    set(object, "file", json_value_text(result->file));
    set(object, "rule", json_string(finding->rule->name));
    set(object, "severity", json_string(lint_severity_name(finding->severity)));
    set(object, "message", json_value_text(finding->message));
    set(object, "hint", json_value_text(finding->hint));
    set(object, "details", strings(finding->details, finding->detail_count));
    set_when(object, finding);
    set(object, "address", finding->has_address ? json_integer(finding->address) : NULL);
    set(object, "size", finding->size ? json_integer(finding->size) : NULL);
    set(object, "symbol", optional_string(finding->symbol));
    set(object, "evidence", optional_string(lint_evidence_name(finding->evidence)));
    set(object, "measures", finding->measure_count ? report_measures(finding) : NULL);
    if (finding->blamed)
        set_site(object, finding->blamed);
    json_t *related = json_array();
    for (size_t i = 0; i < finding->cited_count; i++) {
        json_t *cited = json_object();
        set_site(cited, finding->cited[i]);
        json_array_append_new(related, cited);
    }
    set(object, "related", related);
    return object;
}

static void add_json(report *out, const lint_result *result, const trace *recording)
{
    (void)recording;
    for (size_t i = 0; i < result->finding_count; i++)
        json_array_append_new(out->findings, finding_as_json(result, result->findings[i]));

    json_t *skipped = json_array();
    for (size_t i = 0; i < result->skipped_count; i++)
        json_array_append_new(skipped, json_pack("{ss ss}", "rule", result->skipped[i].rule->name,
                                                 "reason", result->skipped[i].reason));
    json_t *file = json_object();
    set(file, "file", json_value_text(result->file));
    set(file, "frames", json_integer(result->frames));
    set(file, "draws", json_integer((json_int_t)result->draws));
    set(file, "silenced", json_integer((json_int_t)result->silenced));
    set(file, "skipped", skipped);
    set(file, "warnings", strings(result->warnings.items, result->warnings.count));
    set(file, "remarks", strings(result->remarks.items, result->remarks.count));
    json_array_append_new(out->files, file);
}

static void finish_json(report *out)
{
    report_print_json(out->stream, json_pack("{sO sO sO}", "findings", out->findings, "inputs",
                                             out->files, "failures", out->failures));
}

const report_format report_json = {add_json, finish_json};
