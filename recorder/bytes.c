#include "recorder/bytes.h"

typedef uint32_t __attribute__((may_alias)) any_word;

void bytes_copy(void *to, const void *from, uint32_t size)
{
    uint8_t *target = to;
    const uint8_t *source = from;
    const uint8_t *end = source + size;

    if (((uintptr_t)to | (uintptr_t)from) % 4 == 0) {
        for (; end - source >= 16; source += 16, target += 16) {
#pragma GCC unroll 4
            for (int i = 0; i < 4; i++)
                ((any_word *)target)[i] = ((const any_word *)source)[i];
        }
        for (; end - source >= 4; source += 4, target += 4)
            *(any_word *)target = *(const any_word *)source;
    }
    while (source != end)
        *target++ = *source++;
}

void bytes_clear(void *start, uint32_t size)
{
    for (any_word *word = start, *end = word + size / 4; word != end; word++)
        *word = 0;
}

uint32_t bytes_length(const char *text, uint32_t limit)
{
    uint32_t length = 0;
    while (length < limit && text[length])
        length++;
    return length;
}

static char *put_text(char *at, const char *end, const char *text, uint32_t limit)
{
    for (; limit && *text && at < end; limit--)
        *at++ = *text++;
    return at;
}

static char *put_number(char *at, const char *end, uint32_t value, uint32_t base, uint32_t width)
{
    char digits[10];
    uint32_t count = 0;

    for (; value || count < width; value /= base)
        digits[sizeof digits - ++count] = "0123456789abcdef"[value % base];
    return put_text(at, end, digits + sizeof digits - count, count);
}

uint32_t bytes_format_list(char *to, uint32_t size, const char *format, va_list arguments)
{
    char *at = to;
    const char *end = to + size - 1;

    for (; *format; format++) {
        uint32_t limit = UINT32_MAX;
        uint32_t width = 1;
        if (*format != '%') {
            at = put_text(at, end, format, 1);
            continue;
        }
        if (*++format == '.') {
            limit = va_arg(arguments, uint32_t);
            format += 2;
        } else if (*format <= '9') {
            width = (uint32_t)(*format++ - '0');
        }
        if (*format == 's')
            at = put_text(at, end, va_arg(arguments, const char *), limit);
        else if (*format == 'x')
            at = put_number(at, end, va_arg(arguments, uint32_t), 16, 8);
        else
            at = put_number(at, end, va_arg(arguments, uint32_t), 10, width);
    }
    *at = '\0';
    return (uint32_t)(at - to);
}

uint32_t bytes_format(char *to, uint32_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    uint32_t length = bytes_format_list(to, size, format, arguments);
    va_end(arguments);
    return length;
}
