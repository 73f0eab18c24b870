#include "tests/harness/judge.h"

#include <stdlib.h>
#include <string.h>

static const char *text_of(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static bool has(const json_t *finding, const char *key, const char *value)
{
    return strcmp(text_of(finding, key), value) == 0;
}

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool is_at(const json_t *source, const case_file *file, const case_marker *marker)
{
    json_int_t line = json_integer_value(json_object_get(source, "line"));
    return line >= marker->first_line && line <= marker->last_line &&
           strcmp(base_name(text_of(source, "file")), base_name(file->path)) == 0;
}

static bool cites(const json_t *finding, const case_file *file, const case_marker *marker)
{
    const json_t *related = json_object_get(finding, "related");
    for (size_t i = 0; i < json_array_size(related); i++) {
        if (is_at(json_object_get(json_array_get(related, i), "source"), file, marker))
            return true;
    }
    return false;
}

static bool says(const json_t *finding, const char *text)
{
    char *whole = alloc_checked(json_dumps(finding, JSON_COMPACT));
    bool found = strstr(whole, text) != NULL;
    free(whole);
    return found;
}

static bool matches(const json_t *finding, const case_file *file, const case_marker *marker)
{
    if (!has(finding, "rule", marker->rule) || (marker->text && !says(finding, marker->text)))
        return false;
    if (marker->cited)
        return cites(finding, file, marker);
    bool severe_enough = marker->severity ? has(finding, "severity", marker->severity)
                                          : !has(finding, "severity", "note");
    return severe_enough && is_at(json_object_get(finding, "source"), file, marker);
}

/* One mistake is one finding, so a marker accounts for only one. */
static bool claim(const json_t *findings, bool *claimed, const case_file *file,
                  const case_marker *marker)
{
    for (size_t i = 0; i < json_array_size(findings); i++) {
        if ((marker->cited || !claimed[i]) && matches(json_array_get(findings, i), file, marker)) {
            claimed[i] |= !marker->cited;
            return true;
        }
    }
    return false;
}

static bool is_about_the_case(const json_t *finding, const case_file *file)
{
    for (size_t i = 0; i < file->markers.count; i++) {
        if (has(finding, "rule", file->markers.items[i].rule))
            return true;
    }
    return false;
}

void case_judge(const case_file *file, bool twin, unsigned mode, json_t *findings, FILE *complaints)
{
    bool *claimed = alloc_zeroed(json_array_size(findings) + 1, sizeof *claimed);
    for (size_t i = 0; !twin && i < file->markers.count; i++) {
        const case_marker *marker = &file->markers.items[i];
        if (marker->modes >> mode & 1 && !claim(findings, claimed, file, marker))
            fprintf(complaints, "# missing: %s %s line %d%s%s\n", marker->rule,
                    marker->cited ? "citing" : "at", marker->first_line,
                    marker->text ? ", saying " : "", marker->text ? marker->text : "");
    }
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i),
                     *source = json_object_get(finding, "source");
        bool matters =
            !has(finding, "severity", "note") || (twin && is_about_the_case(finding, file));
        if (matters && !claimed[i])
            fprintf(complaints, "# unexpected: %s:%d: %s: %s [%s]\n",
                    base_name(text_of(source, "file")),
                    (int)json_integer_value(json_object_get(source, "line")),
                    text_of(finding, "severity"), text_of(finding, "message"),
                    text_of(finding, "rule"));
    }
    free(claimed);
}
