#include "recorder/settings.h"

#include "recorder/lines.h"

#include <stddef.h>

enum {
    BUTTON_SELECT = 0x1,
    BUTTON_L = 0x100,
    BUTTON_R = 0x200,
    PHYSICAL_BITS = 0x0fffffff,
};

/* Part of a line. */
typedef struct {
    const char *at, *end;
} span;

static char lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static span trim(span text)
{
    while (text.at < text.end && *text.at == ' ')
        text.at++;
    while (text.at < text.end && text.end[-1] == ' ')
        text.end--;
    return text;
}

static bool is_one_of(char c, const char *set)
{
    while (*set && *set != c)
        set++;
    return *set;
}

static const char *find(span text, const char *set)
{
    while (text.at < text.end && !is_one_of(*text.at, set))
        text.at++;
    return text.at;
}

/* "First Frame", "first-frame" and "FIRST_FRAME" are all "firstframe". */
static bool is_word(span text, const char *word)
{
    for (; text.at < text.end; text.at++) {
        if (!is_one_of(*text.at, " _-") && lower(*text.at) != *word++)
            return false;
    }
    return !*word;
}

/* Takes a decimal or 0x number from the front of the text. */
static bool take_number(span *text, uint32_t *number)
{
    uint32_t base = 10;
    const char *first;

    *text = trim(*text);
    if (text->end - text->at > 2 && text->at[0] == '0' && lower(text->at[1]) == 'x') {
        base = 16;
        text->at += 2;
    }
    *number = 0;
    for (first = text->at; text->at < text->end; text->at++) {
        char c = lower(*text->at);
        uint32_t digit = (uint32_t)(c >= 'a' ? c - 'a' + 10 : c <= '9' ? c - '0' : 16);
        if (digit >= base)
            break;
        if (*number > (UINT32_MAX - digit) / base)
            return false;
        *number = *number * base + digit;
    }
    return text->at != first;
}

static bool read_number(span text, uint32_t *number)
{
    return take_number(&text, number) && text.at == text.end;
}

static bool read_size(span text, uint32_t *size)
{
    uint32_t shift = 0;

    if (!take_number(&text, size))
        return false;
    if (is_word(text, "k") || is_word(text, "kb") || is_word(text, "kib"))
        shift = 10;
    else if (is_word(text, "m") || is_word(text, "mb") || is_word(text, "mib"))
        shift = 20;
    else if (text.at != text.end)
        return false;
    if (*size > UINT32_MAX >> shift)
        return false;
    *size <<= shift;
    return true;
}

/* START-END, START..END or START+SIZE. */
static bool read_range(span text, settings_range *range)
{
    uint32_t start, second;

    if (!take_number(&text, &start))
        return false;
    text = trim(text);
    if (text.at == text.end || !is_one_of(*text.at, "+-."))
        return false;
    char separator = *text.at++;
    if (separator == '.' && (text.at == text.end || *text.at++ != '.'))
        return false;
    if (!read_size(text, &second))
        return false;
    start &= PHYSICAL_BITS;
    uint32_t end = separator == '+' ? start + second : second & PHYSICAL_BITS;
    if (end <= start || end > PHYSICAL_BITS)
        return false;
    range->start = start;
    range->end = end;
    return true;
}

/* Each setter returns what is wrong with the value, or NULL. */

static const char *set_first_frame(settings *out, span value)
{
    uint32_t frame = SETTINGS_NEVER;
    if (!is_word(value, "none") && !read_number(value, &frame))
        return "first_frame takes a frame number, from 0, or none";
    out->first_frame = frame;
    return NULL;
}

static const char *set_frames(settings *out, span value)
{
    uint32_t frames = SETTINGS_NEVER;
    if (!is_word(value, "all") && (!read_number(value, &frames) || !frames))
        return "frames takes a count, from 1, or all";
    out->frames = frames;
    return NULL;
}

static const char *set_output(settings *out, span value)
{
    const char *colon = find(value, ":");
    uint32_t length = 0;

    if (value.at == value.end || value.end - value.at >= SETTINGS_PATH_SIZE)
        return "output takes a path of at most 255 bytes, such as ms0:/game.getrace";
    if (colon == value.at + 1 && colon != value.end)
        return "output takes a path as the PSP sees it, on ms0:, ef0: or host0:";
    for (const char *at = value.at; at < value.end; at++) {
        bool in_device = at < colon && colon != value.end;
        out->output[length++] = (char)(*at == '\\' ? '/' : in_device ? lower(*at) : *at);
    }
    out->output[length] = '\0';
    return NULL;
}

static const char *set_buffer_size(settings *out, span value)
{
    uint32_t size;
    if (!read_size(value, &size) || size < SETTINGS_MIN_BUFFER || size > SETTINGS_MAX_BUFFER)
        return "buffer_size takes a size from 16K to 16M";
    out->buffer_size = size;
    return NULL;
}

static const char *set_depth(settings *out, span value)
{
    if (is_word(value, "auto"))
        out->depth = SETTINGS_DEPTH_AUTO;
    else if (is_word(value, "normal"))
        out->depth = SETTINGS_DEPTH_NORMAL;
    else if (is_word(value, "deep"))
        out->depth = SETTINGS_DEPTH_DEEP;
    else
        return "depth takes auto, normal or deep";
    return NULL;
}

static const char *set_deep_range(settings *out, span value)
{
    return read_range(value, &out->deep_range)
               ? NULL
               : "deep_range takes a range, such as 0x08800000-0x08900000";
}

static const char *set_uncached(settings *out, span value)
{
    if (out->uncached_count == SETTINGS_MAX_UNCACHED)
        return "there are more than 16 uncached ranges";
    if (!read_range(value, &out->uncached[out->uncached_count]))
        return "uncached takes a range, such as 0x08a01000-0x08a01400 or 0x08a01000+1K";
    out->uncached_count++;
    return NULL;
}

static uint32_t button_bit(span name)
{
    static const struct {
        char name[9];
        uint16_t bit;
    } buttons[] = {
        {"select", BUTTON_SELECT}, {"start", 0x8},         {"up", 0x10},
        {"right", 0x20},           {"down", 0x40},         {"left", 0x80},
        {"l", BUTTON_L},           {"ltrigger", BUTTON_L}, {"r", BUTTON_R},
        {"rtrigger", BUTTON_R},    {"triangle", 0x1000},   {"circle", 0x2000},
        {"cross", 0x4000},         {"square", 0x8000},
    };
    for (size_t i = 0; i < sizeof buttons / sizeof buttons[0]; i++) {
        if (is_word(name, buttons[i].name))
            return buttons[i].bit;
    }
    return 0;
}

static const char *set_buttons(settings *out, span value)
{
    uint32_t all = 0;

    while (!is_word(value, "none")) {
        const char *end = find(value, "+, ");
        uint32_t bit = button_bit((span){value.at, end});
        if (!bit)
            return "buttons takes none, or names such as L+R+SELECT";
        all |= bit;
        while (end < value.end && is_one_of(*end, "+, "))
            end++;
        if (end == value.end)
            break;
        value.at = end;
    }
    out->buttons = all;
    return NULL;
}

/* Takes off quotes, or else a comment: ';' or '#' after a space, so that a path may hold them. */
static span bare_value(span value)
{
    value = trim(value);
    if (value.at < value.end && *value.at == '"') {
        value.at++;
        value.end = find(value, "\"");
        return trim(value);
    }
    for (const char *at = value.at; at < value.end; at++) {
        if (is_one_of(*at, ";#") && (at == value.at || at[-1] == ' '))
            return trim((span){value.at, at});
    }
    return value;
}

static const char *apply_line(settings *out, span line)
{
    static const struct {
        const char *key;
        const char *(*set)(settings *out, span value);
    } keys[] = {
        {"firstframe", set_first_frame}, {"frames", set_frames},   {"output", set_output},
        {"buffersize", set_buffer_size}, {"depth", set_depth},     {"deeprange", set_deep_range},
        {"uncached", set_uncached},      {"buttons", set_buttons},
    };
    const char *equals = find(line, "=");

    if (equals == line.end)
        return "expected a setting, such as frames = 3";
    for (size_t i = 0; i < sizeof keys / sizeof keys[0]; i++) {
        if (is_word((span){line.at, equals}, keys[i].key))
            return keys[i].set(out, bare_value((span){equals + 1, line.end}));
    }
    return "unknown setting; there are first_frame, frames, output, buffer_size, depth, "
           "deep_range, uncached and buttons";
}

void settings_init(settings *out)
{
    out->first_frame = SETTINGS_NEVER;
    out->frames = SETTINGS_DEFAULT_FRAMES;
    out->buffer_size = 0;
    out->buttons = BUTTON_L | BUTTON_R | BUTTON_SELECT;
    out->depth = SETTINGS_DEPTH_AUTO;
    out->deep_range.start = 0;
    out->deep_range.end = PHYSICAL_BITS;
    out->uncached_count = 0;
    out->output[0] = '\0';
}

void settings_parse(settings *out, const uint8_t *bytes, uint32_t size,
                    settings_complaint *complain, void *context)
{
    lines reader;

    out->first_frame = 0; /* the file is a request to capture, unless it says otherwise */
    lines_open(&reader, bytes, size);
    while (lines_next(&reader)) {
        if (!reader.length || is_one_of(reader.text[0], ";#["))
            continue;
        span line = {reader.text, reader.text + reader.length};
        const char *problem = reader.too_long ? "the line is too long" : apply_line(out, line);
        if (problem)
            complain(context, reader.number, problem);
    }
}
