/* The little that the recorder needs of a C library. */
#ifndef GESCOPE_RECORDER_BYTES_H
#define GESCOPE_RECORDER_BYTES_H

#include <stdarg.h>
#include <stdint.h>

/* Moves whole words where it can, as each uncached access costs the same whatever its width. */
void bytes_copy(void *to, const void *from, uint32_t size);

/* The address and the size are multiples of 4. */
void bytes_clear(void *start, uint32_t size);

/* The length of a string, but at most `limit`. */
uint32_t bytes_length(const char *text, uint32_t limit);

/* Knows %s, %.*s, %u, %3u (padded with zeros) and %x (eight digits). Cuts what does not fit in
 * `size`, which counts the final NUL. Returns the length. */
uint32_t bytes_format(char *to, uint32_t size, const char *format, ...);
uint32_t bytes_format_list(char *to, uint32_t size, const char *format, va_list arguments);

#endif
