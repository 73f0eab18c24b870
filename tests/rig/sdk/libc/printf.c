#include <pspiofilemgr.h>
#include <stdarg.h>
#include <stdio.h>

typedef struct line {
    char text[256];
    int length;
} line;

static void put(line *out, char character)
{
    if (out->length < (int)sizeof out->text)
        out->text[out->length++] = character;
}

static void put_number(line *out, unsigned int value, unsigned int base)
{
    if (value >= base)
        put_number(out, value / base, base);
    put(out, "0123456789abcdef"[value % base]);
}

static void put_conversion(line *out, char conversion, va_list *arguments)
{
    if (conversion == 's') {
        for (const char *text = va_arg(*arguments, const char *); *text; text++)
            put(out, *text);
    } else if (conversion == 'c') {
        put(out, (char)va_arg(*arguments, int));
    } else if (conversion == '%') {
        put(out, '%');
    } else {
        unsigned int value = va_arg(*arguments, unsigned int);
        if (conversion == 'd' && (int)value < 0) {
            put(out, '-');
            value = -value;
        }
        put_number(out, value, conversion == 'x' ? 16 : 10);
    }
}

int printf(const char *format, ...)
{
    line out;
    out.length = 0;
    va_list arguments;
    va_start(arguments, format);
    for (; *format; format++) {
        if (*format == '%')
            put_conversion(&out, *++format, &arguments);
        else
            put(&out, *format);
    }
    va_end(arguments);
    return sceIoWrite(sceKernelStdout(), out.text, out.length);
}
