/* Findings as SARIF 2.1.0, for code scanning services and editors. */
#include "analyzer/report/format.h"
#include "analyzer/report/manual.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define SCHEMA                                                            \
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/" \
    "sarif-schema-2.1.0.json"

static json_t *message(char *words)
{
    return json_pack("{so}", "text", report_take_string(words));
}

/* Services want paths from the project's root, where lint is usually run. */
static const char *below_current_folder(const char *path)
{
    char *folder = realpath(".", NULL);
    size_t length = folder ? strlen(folder) : 0;
    bool below = length > 1 && strncmp(path, folder, length) == 0 && path[length] == '/';
    free(folder);
    return below ? path + length + 1 : NULL;
}

static json_t *artifact(const char *path)
{
    bool has_drive =
        isalpha((unsigned char)path[0]) && path[1] == ':' && path[2] && strchr("/\\", path[2]);
    text uri = {0};
    text_add(&uri, "%s", has_drive ? "file:///" : path[0] == '/' ? "file://" : "");
    while (strncmp(path, "./", 2) == 0)
        path += 2;
    for (const char *at = path; *at; at++) {
        unsigned char byte = (unsigned char)(*at == '\\' ? '/' : *at);
        bool plain = (byte < 0x80 && isalnum(byte)) || strchr("/-._~", byte) ||
                     (has_drive && at == path + 1);
        text_add(&uri, plain ? "%c" : "%%%02X", byte);
    }
    return json_pack("{so}", "uri", report_take_string(uri.bytes));
}

/* A call with no source line is placed in the trace, since every result needs some file. */
static json_t *location(const lint_result *result, const lint_frame *frame)
{
    json_t *physical = NULL;
    if (frame && frame->file) {
        const char *relative = below_current_folder(frame->path);
        physical =
            json_pack("{so s{sI}}", "artifactLocation", artifact(relative ? relative : frame->file),
                      "region", "startLine", (json_int_t)frame->line);
    } else {
        physical = json_pack("{so s{si}}", "artifactLocation", artifact(result->file), "region",
                             "startLine", 1);
    }
    json_t *object = json_pack("{so}", "physicalLocation", physical);
    if (frame && frame->function)
        json_object_set_new(
            object, "logicalLocations",
            json_pack("[{so ss}]", "name", json_value_text(frame->function), "kind", "function"));
    return object;
}

static json_t *stack_of(const lint_result *result, const lint_site *site)
{
    json_t *frames = json_array();
    for (size_t i = 0; i < site->depth; i++) {
        json_t *place = location(result, &site->stack[i]);
        json_object_set_new(place, "message", message(report_place(&site->stack[i])));
        json_array_append_new(frames, json_pack("{so}", "location", place));
    }
    return json_pack("[{s{so} so}]", "message", "text", json_value_text(site->call), "frames",
                     frames);
}

static json_t *related_to(const lint_result *result, const lint_finding *finding)
{
    json_t *related = json_array();
    for (size_t i = 0; i < finding->cited_count; i++) {
        const lint_site *site = finding->cited[i];
        json_t *place = location(result, lint_site_frame(site));
        json_object_set_new(place, "id", json_integer((json_int_t)i + 1));
        json_object_set_new(place, "message",
                            message(text_format("%s: %s", site->role, site->call)));
        json_array_append_new(related, place);
    }
    return related;
}

static char *whole_message(const lint_finding *finding)
{
    text words = {0};
    char *when = report_when(finding);
    text_add(&words, "%s\n%s", finding->message, when);
    free(when);
    if (finding->blamed)
        text_add(&words, ": %s", finding->blamed->call);
    for (size_t i = 0; i < finding->detail_count; i++)
        text_add(&words, "\n%s", finding->details[i]);
    text_add(&words, "\nfix: %s", finding->hint);
    return words.bytes;
}

static json_t *result_of(const lint_result *result, const lint_finding *finding)
{
    size_t index = 0;
    while (lint_rule_at(index) != finding->rule)
        index++;
    json_t *properties =
        json_pack("{so sI ss* so}", "trace", json_value_text(result->file), "frame",
                  (json_int_t)finding->frame, "evidence", lint_evidence_name(finding->evidence),
                  "measures", report_measures(finding));
    return json_pack("{ss sI ss so s[o] so so* sI so}", "ruleId", finding->rule->name, "ruleIndex",
                     (json_int_t)index, "level", lint_severity_name(finding->severity), "message",
                     message(whole_message(finding)), "locations",
                     location(result, lint_site_frame(finding->blamed)), "relatedLocations",
                     related_to(result, finding), "stacks",
                     finding->blamed ? stack_of(result, finding->blamed) : NULL, "occurrenceCount",
                     (json_int_t)finding->more_frames + 1, "properties", properties);
}

static void notify(report *out, const char *level, const char *file, const char *words)
{
    json_array_append_new(out->files, json_pack("{ss so}", "level", level, "message",
                                                message(text_format("%s: %s", file, words))));
}

static void add_sarif(report *out, const lint_result *result, const trace *recording)
{
    (void)recording;
    for (size_t i = 0; i < result->finding_count; i++)
        json_array_append_new(out->findings, result_of(result, result->findings[i]));
    for (size_t i = 0; i < result->warnings.count; i++)
        notify(out, "warning", result->file, result->warnings.items[i]);
    for (size_t i = 0; i < result->remarks.count; i++)
        notify(out, "note", result->file, result->remarks.items[i]);
    char *sentence = NULL;
    for (size_t i = 0; (sentence = report_skipped(result, i)) != NULL; i++) {
        notify(out, "note", result->file, sentence);
        free(sentence);
    }
}

static json_t *rules(void)
{
    json_t *array = json_array();
    const lint_rule_info *rule = NULL;
    for (size_t i = 0; (rule = lint_rule_at(i)) != NULL; i++) {
        json_t *help = json_pack("{so so}", "text", report_take_string(report_rule_text(rule)),
                                 "markdown", report_take_string(report_rule_markdown(rule)));
        json_array_append_new(
            array, json_pack("{ss s{ss} s{so} so s{ss} s{s[s]}}", "id", rule->name,
                             "shortDescription", "text", rule->summary, "fullDescription", "text",
                             json_stringn(rule->reason, strcspn(rule->reason, "\n")), "help", help,
                             "defaultConfiguration", "level", lint_severity_name(rule->severity),
                             "properties", "tags", lint_rule_family(rule)));
    }
    return array;
}

static void finish_sarif(report *out)
{
    for (size_t i = 0; i < json_array_size(out->failures); i++)
        json_array_append_new(out->files, json_pack("{ss s{sO}}", "level", "error", "message",
                                                    "text", json_array_get(out->failures, i)));
    json_t *driver = json_pack("{ss ss so}", "name", "gescope", "semanticVersion", GESCOPE_VERSION,
                               "rules", rules());
    json_t *run = json_pack("{s{so} s[{sb sO}] sO}", "tool", "driver", driver, "invocations",
                            "executionSuccessful", json_array_size(out->failures) == 0,
                            "toolExecutionNotifications", out->files, "results", out->findings);
    report_print_json(
        out->stream, json_pack("{ss ss s[o]}", "$schema", SCHEMA, "version", "2.1.0", "runs", run));
}

const report_format report_sarif = {add_sarif, finish_sarif};
