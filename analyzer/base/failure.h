/* Why something could not be done, in words that a user can act on. A function that can fail takes
 * a `failure *` last, and returns false or NULL after setting it. */
#ifndef GESCOPE_ANALYZER_BASE_FAILURE_H
#define GESCOPE_ANALYZER_BASE_FAILURE_H

#include <stdbool.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

typedef struct {
    char message[2048]; /* may quote names from a file: print it with text_print_safe() */
} failure;

/* Both return false, so that `return failure_set(...)` reads as "fail with". */
bool failure_set(failure *why, const char *format, ...) PRINTF_LIKE(2, 3);

/* Puts "`name`: " before the message. */
bool failure_prefix(failure *why, const char *name);

#endif
