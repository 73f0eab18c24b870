/* Makes a .ppdmp of any version in memory, record by record. */
#ifndef GESCOPE_TESTS_SUPPORT_DUMP_FILE_H
#define GESCOPE_TESTS_SUPPORT_DUMP_FILE_H

#include "analyzer/base/text.h"
#include "analyzer/trace/ppdmp_format.h"

/* Starts zeroed. */
typedef struct {
    text records, data;
} dump_parts;

void dump_add(dump_parts *dump, uint8_t type, const void *bytes, uint32_t size);

/* Frees the parts. The caller frees the file's bytes. */
text dump_file_of(dump_parts dump, uint32_t version);

#endif
