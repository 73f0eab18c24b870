/* Building strings, and keeping text from files harmless wherever it is shown. */
#ifndef GESCOPE_ANALYZER_BASE_TEXT_H
#define GESCOPE_ANALYZER_BASE_TEXT_H

#include "analyzer/base/failure.h"

#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

/* A growing string, or a growing run of bytes. Starts zeroed; free `bytes` when done. */
typedef struct {
    char *bytes; /* NUL-terminated once anything was added */
    size_t length, capacity;
} text;

void text_append(text *to, const void *bytes, size_t size);
void text_add(text *to, const char *format, ...) PRINTF_LIKE(2, 3);
void text_add_list(text *to, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* The string so far; "" if nothing was added. */
const char *text_string(const text *from);
void text_clear(text *from);

/* A new string, for the caller to free. */
char *text_format(const char *format, ...) PRINTF_LIKE(1, 2);

/* A new string of valid UTF-8 on one line: control characters, direction overrides and broken
 * sequences become visible escapes such as \x1b. Safe for a terminal and for jansson. */
char *text_safe(const void *bytes, size_t size);
void text_print_safe(FILE *stream, const char *string);

/* Prints text_safe() of `string` with the characters that mean something in HTML escaped. */
void text_print_html(FILE *stream, const char *string);

/* "s" unless `count` is 1. */
const char *text_plural(size_t count);

#endif
