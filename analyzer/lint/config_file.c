/* Reading gescope-lint.ini, as editors on any system save it. */
#include "analyzer/lint/config.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/input.h"
#include "analyzer/base/limits.h"
#include "analyzer/base/text.h"

#include <iconv.h>
#include <ini.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define NO_BREAK_SPACE "\xC2\xA0"

typedef enum { SECTION_NONE, SECTION_LINT, SECTION_RULES } section_kind;

typedef struct {
    lint_config *config;
    char *next; /* the rest of the file */
    unsigned line;
    section_kind section;
    lint_scope scope;
    const char *target;
    bool failed;
    failure *why;
} parser;

/* A settings file starts with ASCII or with a mark, so its zero bytes give a wide encoding away. */
static const char *wide_encoding(const uint8_t *bytes, size_t size)
{
    if (size >= 4 && bytes[2] == 0 && bytes[3] == 0)
        return "UTF-32LE";
    if (size >= 4 && bytes[0] == 0 && bytes[1] == 0)
        return "UTF-32BE";
    if (size >= 2 && (bytes[1] == 0 || (bytes[0] == 0xFF && bytes[1] == 0xFE)))
        return "UTF-16LE";
    if (size >= 2 && (bytes[0] == 0 || (bytes[0] == 0xFE && bytes[1] == 0xFF)))
        return "UTF-16BE";
    return NULL;
}

/* Takes over `bytes`, and gives them as UTF-8; NULL if they are not text. */
static char *decode(char *bytes, size_t size)
{
    const char *encoding = wide_encoding((const uint8_t *)bytes, size);
    bool sound = true;
    if (encoding) {
        size_t room = 2 * size;
        char *decoded = alloc_zeroed(room + 1, 1);
        char *from = bytes;
        char *to = decoded;
        iconv_t converter = iconv_open("UTF-8", encoding);
        sound = (intptr_t)converter != -1;
        if (sound) {
            sound = iconv(converter, &from, &size, &to, &room) != (size_t)-1;
            iconv_close(converter);
        }
        free(bytes);
        bytes = decoded;
        size = (size_t)(to - decoded);
    }
    if (sound && strlen(bytes) == size)
        return bytes;
    free(bytes);
    return NULL;
}

/* Turns what looks like nothing, or like a space, into spaces. */
static void blank_out(char *content, const char *invisible)
{
    for (char *at = content; (at = strstr(at, invisible)) != NULL;)
        memset(at, ' ', strlen(invisible));
}

/* Cuts off spaces and a pair of quotes, in place. */
static char *trim(char *words)
{
    words += strspn(words, " \t");
    size_t length = strlen(words);
    while (length > 0 && strchr(" \t\x1a", words[length - 1]))
        length--;
    bool quoted = length >= 2 && strchr("\"'", words[0]) && words[length - 1] == words[0];
    words[length - quoted] = '\0';
    return words + quoted;
}

static bool start_section(parser *parse, char *title)
{
    size_t length = strcspn(title, " \t:");
    char *target = trim(title + length + strspn(title + length, " \t:"));
    title[length] = '\0';
    parse->target = target;
    parse->section = strcasecmp(title, "lint") == 0 ? SECTION_LINT : SECTION_RULES;
    parse->scope = strcasecmp(title, "symbol") == 0   ? LINT_SCOPE_SYMBOL
                   : strcasecmp(title, "source") == 0 ? LINT_SCOPE_SOURCE
                                                      : LINT_SCOPE_RUN;
    bool general = parse->section == SECTION_LINT || strcasecmp(title, "rules") == 0;
    if (*target ? parse->scope != LINT_SCOPE_RUN : general)
        return true;
    return failure_set(parse->why,
                       "a section is [lint], [rules], [symbol NAME] or [source FILE], not [%s%s%s]",
                       title, *target ? " " : "", target);
}

/* Takes the next line off the file, without its comment. */
static char *take_line(parser *parse)
{
    char *line = parse->next;
    char *end = line + strcspn(line, "\r\n");
    parse->next = end + (strncmp(end, "\r\n", 2) == 0 ? 2 : *end != '\0');
    *end = '\0';
    parse->line++;
    for (char *at = line; *at; at++) {
        if (strchr(";#", *at) && (at == line || strchr(" \t", at[-1]))) {
            *at = '\0';
            break;
        }
    }
    return trim(line);
}

/* Feeds inih, which would take an indented line for more of the last value, and cut a long section
 * title short. So lines are trimmed, and titles read, here. */
static char *read_line(char *buffer, int size, void *user)
{
    parser *parse = user;
    if (parse->failed || !*parse->next)
        return NULL;
    char *line = take_line(parse);
    size_t length = strlen(line);
    buffer[0] = '\0';
    if (line[0] == '[' && line[length - 1] == ']') {
        line[length - 1] = '\0';
        parse->failed = !start_section(parse, trim(line + 1));
    } else if (length > 0 && (line[0] == '[' || !strpbrk(line, "=:"))) {
        parse->failed =
            !failure_set(parse->why, "expected [section] or name = value: '%.80s'", line);
    } else if (length + 1 >= (size_t)size) {
        parse->failed = !failure_set(parse->why, "the line is too long; split it in two");
    } else {
        memcpy(buffer, line, length + 1);
    }
    return buffer;
}

static bool add_each_uncached(parser *parse, char *list)
{
    char *rest = NULL;
    for (char *item = strtok_r(list, ",", &rest); item; item = strtok_r(NULL, ",", &rest))
        if (!lint_config_add_uncached(parse->config, trim(item), parse->why))
            return false;
    return true;
}

static bool apply(parser *parse, const char *name, char *value)
{
    if (parse->section != SECTION_RULES) {
        if (strcasecmp(name, "fail-on") == 0 || strcasecmp(name, "fail_on") == 0)
            return lint_config_set_fail_on(parse->config, trim(value), parse->why);
        if (strcasecmp(name, "uncached") == 0)
            return add_each_uncached(parse, trim(value));
    }
    if (parse->section == SECTION_LINT)
        return failure_set(
            parse->why, "[lint] has fail-on and uncached, not '%s'; rules go under [rules]", name);
    lint_setting setting = {.rules = name, .scope = parse->scope, .target = parse->target};
    return lint_config_read_level(trim(value), &setting.severity, parse->why) &&
           lint_config_add(parse->config, &setting, parse->why);
}

static int take_setting(void *user, const char *section, const char *name, const char *value)
{
    (void)section;
    parser *parse = user;
    char *copy = alloc_string(value);
    parse->failed = !apply(parse, name, copy);
    free(copy);
    return !parse->failed;
}

bool lint_config_read(lint_config *config, const char *path, failure *why)
{
    size_t size = 0;
    char *content = (char *)input_read(path, MIB, &size, why);
    if (!content)
        return false;
    content = decode(content, size);
    if (!content)
        return failure_set(why, "%s: this is not a text file in UTF-8 or UTF-16", path);
    blank_out(content, BYTE_ORDER_MARK);
    blank_out(content, NO_BREAK_SPACE);

    parser parse = {.config = config, .next = content, .why = why};
    int bad_line = ini_parse_stream(read_line, &parse, take_setting, &parse);
    free(content);
    if (!parse.failed && bad_line == 0)
        return true;
    if (!parse.failed)
        failure_set(why, "expected [section] or name = value");
    char *place = text_format("%s:%u", path, parse.failed ? parse.line : (unsigned)bad_line);
    failure_prefix(why, place);
    free(place);
    return false;
}

bool lint_config_read_nearest(lint_config *config, failure *why)
{
    char *folder = realpath(".", NULL);
    bool sound = true;
    for (char *end = folder ? strchr(folder, '\0') : NULL; end; end = strrchr(folder, '/')) {
        *end = '\0';
        char *path = text_format("%s/%s", folder, LINT_CONFIG_NAME);
        bool found = access(path, F_OK) == 0;
        sound = !found || lint_config_read(config, path, why);
        free(path);
        if (found)
            break;
    }
    free(folder);
    return sound;
}
