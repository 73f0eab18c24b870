/* Finds recordings in a zip by their content. Names are only ever compared and shown: nothing is
 * unpacked to disk. */
#ifndef GESCOPE_ANALYZER_TRACE_ARCHIVE_H
#define GESCOPE_ANALYZER_TRACE_ARCHIVE_H

#include "analyzer/trace/trace.h"

bool archive_has_magic(const uint8_t *start, size_t size);

/* Fails if the zip holds no recording. */
bool archive_list(const char *path, trace_members *members, failure *why);

/* Unpacks `*member` or, if that is NULL, the only recording. The caller frees the bytes and `name`.
 */
uint8_t *archive_read(const char *path, const char *member, size_t *size, char **name,
                      failure *why);

#endif
