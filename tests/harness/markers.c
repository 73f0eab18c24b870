#include "tests/harness/markers.h"

#include "analyzer/base/input.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *code, *comment; /* the comment is what follows "// ", or NULL */
} source_line;

typedef ARRAY(source_line) source_lines;

static source_lines split_lines(char *source)
{
    source_lines lines = {0};
    for (char *code; (code = strsep(&source, "\n")) != NULL;) {
        char *comment = strstr(code, "// ");
        char *end = comment ? comment : code + strlen(code);
        while (end > code && isspace((unsigned char)end[-1]))
            end--;
        *end = '\0';
        *ARRAY_PUSH(&lines) = (source_line){code, comment ? comment + strlen("// ") : NULL};
    }
    return lines;
}

static bool statement_goes_on(const source_line *line)
{
    size_t length = strlen(line->code);
    return length > 0 && line->code[0] != '#' && !strchr(";{}):/", line->code[length - 1]);
}

/* The modes that words such as "cache=on ge=lagging" leave; 0 if one is unknown. */
static unsigned read_modes(char *words)
{
    static const struct {
        const char *word;
        unsigned modes;
    } conditions[] = {
        {"cache=off", 0x5},     {"cache=on", 0xa},       {"ge=prompt", 0x3},   {"ge=lagging", 0xc},
        {"if", CASE_ALL_MODES}, {"all", CASE_ALL_MODES}, {"", CASE_ALL_MODES},
    };
    unsigned modes = CASE_ALL_MODES;
    for (const char *word; (word = strsep(&words, " ")) != NULL;) {
        unsigned allowed = 0;
        for (size_t i = 0; i < COUNT_OF(conditions); i++)
            allowed |= strcmp(word, conditions[i].word) == 0 ? conditions[i].modes : 0;
        modes &= allowed;
    }
    return modes;
}

/* `value` is: RULE [if CONDITION...] ["text"] */
static bool add_marker(case_file *file, case_marker marker, char *value, const source_lines *lines,
                       size_t index)
{
    char *words = strsep(&value, "\"");
    marker.text = strsep(&value, "\"");
    marker.rule = strsep(&words, " ");
    marker.modes = read_modes(words) & read_modes(value);
    size_t first = index, last = index;
    while (first > 0 && statement_goes_on(&lines->items[first - 1]))
        first--;
    while (last + 1 < lines->count && statement_goes_on(&lines->items[last]))
        last++;
    marker.first_line = (int)first + 1;
    marker.last_line = (int)last + 1;
    *ARRAY_PUSH(&file->markers) = marker;
    file->has_twin |= !marker.cited && !(marker.severity && strcmp(marker.severity, "note") == 0);
    return marker.modes != 0 && marker.rule[0];
}

static bool read_comment(case_file *file, const source_lines *lines, size_t index)
{
    char *value = lines->items[index].comment;
    const char *key = strsep(&value, ":");
    if (!value)
        return strncmp(key, "expect", strlen("expect")) != 0;
    value += strspn(value, " ");
    if (strcmp(key, "expect") == 0 || strcmp(key, "cited") == 0)
        return add_marker(file, (case_marker){.cited = key[0] == 'c'}, value, lines, index);
    if (strncmp(key, "expect-", strlen("expect-")) == 0)
        return add_marker(file, (case_marker){.severity = key + strlen("expect-")}, value, lines,
                          index);
    if (strcmp(key, "modes") == 0)
        return (file->modes = read_modes(value)) != 0;
    if (strcmp(key, "outcome") == 0)
        return (file->hangs = strcmp(value, "hang") == 0);
    if (strcmp(key, "ram-kib") == 0)
        return (file->ram_kib = (unsigned)strtoul(value, NULL, 10)) != 0;
    if (strcmp(key, "ini") == 0)
        *ARRAY_PUSH(&file->settings) = value;
    while (strcmp(key, "lint") == 0 && value)
        *ARRAY_PUSH(&file->lint_flags) = strsep(&value, " ");
    return true;
}

bool case_read(case_file *file, const char *path, failure *why)
{
    size_t size;
    *file = (case_file){.path = path, .source = (char *)input_read(path, INT32_MAX, &size, why)};
    if (!file->source)
        return false;
    file->has_twin = strstr(file->source, "REPAIRED") != NULL;
    source_lines lines = split_lines(file->source);
    bool good = true;
    for (size_t i = 0; good && i < lines.count; i++) {
        if (lines.items[i].comment && !read_comment(file, &lines, i))
            good = failure_set(why, "%s:%zu: this marker cannot be understood", path, i + 1);
    }
    free(lines.items);
    return good;
}

void case_free(case_file *file)
{
    free(file->source);
    free(file->markers.items);
    free(file->settings.items);
    free(file->lint_flags.items);
}
