/* Output files that appear whole or not at all: they are written under a temporary name beside the
 * final one, and renamed when complete. Messages start with the path. */
#ifndef GESCOPE_ANALYZER_BASE_OUTPUT_H
#define GESCOPE_ANALYZER_BASE_OUTPUT_H

#include "analyzer/base/failure.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    char *path;
    char *temporary; /* NULL for standard output and for devices */
} output;

/* A `path` of NULL or "-" is standard output. */
bool output_open(output *out, const char *path, failure *why);

/* Closes the file and gives it its name. If any write failed, removes it instead. */
bool output_commit(output *out, failure *why);
void output_abandon(output *out);

bool output_write_file(const char *path, const void *bytes, size_t size, failure *why);

/* Fails if `path` is the same file as `input`, under any name. Either may be NULL. */
bool output_spares(const char *path, const char *input, failure *why);

#endif
