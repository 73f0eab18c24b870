/* Text output. printf knows %d, %u, %x, %s and %c, with no widths. */
#ifndef RIG_SDK_STDIO_H
#define RIG_SDK_STDIO_H

int printf(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
