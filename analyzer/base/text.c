#include "analyzer/base/text.h"

#include "analyzer/base/alloc.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void text_append(text *to, const void *bytes, size_t size)
{
    to->bytes = alloc_grow(to->bytes, &to->capacity, to->length + size + 1, 1);
    if (size > 0)
        memcpy(to->bytes + to->length, bytes, size);
    to->length += size;
    to->bytes[to->length] = '\0';
}

void text_add_list(text *to, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int measured = vsnprintf(NULL, 0, format, again);
    va_end(again);

    size_t size = (size_t)MAX(measured, 0);
    to->bytes = alloc_grow(to->bytes, &to->capacity, to->length + size + 1, 1);
    vsnprintf(to->bytes + to->length, size + 1, format, arguments);
    to->length += size;
}

void text_add(text *to, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_add_list(to, format, arguments);
    va_end(arguments);
}

const char *text_string(const text *from)
{
    return from->bytes ? from->bytes : "";
}

void text_clear(text *from)
{
    from->length = 0;
    if (from->bytes)
        from->bytes[0] = '\0';
}

char *text_format(const char *format, ...)
{
    text result = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&result, format, arguments);
    va_end(arguments);
    return result.bytes;
}

/* The length of the well-formed UTF-8 sequence at `at`, or 0. */
static size_t decode_utf8(const uint8_t *at, size_t available, uint32_t *code)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    *code = at[0];
    if (at[0] < 0x80)
        return 1;

    size_t length = 0;
    while (length < 8 && at[0] & (0x80U >> length))
        length++;
    if (length < 2 || length > 4 || length > available)
        return 0;
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (at[i] & 0x3FU);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code >= smallest[length] && *code <= 0x10FFFF && !surrogate ? length : 0;
}

static bool is_harmless(uint32_t code)
{
    bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    bool reorders_or_breaks =
        (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return !control && !reorders_or_breaks;
}

char *text_safe(const void *bytes, size_t size)
{
    const uint8_t *at = bytes;
    text result = {0};
    text_append(&result, "", 0);
    for (size_t i = 0; i < size;) {
        uint32_t code = 0;
        size_t length = decode_utf8(at + i, size - i, &code);
        if (length > 0 && is_harmless(code)) {
            text_append(&result, at + i, length);
            i += length;
        } else {
            text_add(&result, "\\x%02x", at[i++]);
        }
    }
    return result.bytes;
}

void text_print_safe(FILE *stream, const char *string)
{
    char *safe = text_safe(string, strlen(string));
    fputs(safe, stream);
    free(safe);
}

void text_print_html(FILE *stream, const char *string)
{
    char *safe = text_safe(string, strlen(string));
    for (const char *at = safe; *at; at++) {
        if (strchr("&<>\"'", *at))
            fprintf(stream, "&#%d;", *at);
        else
            fputc(*at, stream);
    }
    free(safe);
}

const char *text_plural(size_t count)
{
    return count == 1 ? "" : "s";
}
