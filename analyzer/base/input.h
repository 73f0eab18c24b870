/* Opening the files that users name. Messages start with the path. */
#ifndef GESCOPE_ANALYZER_BASE_INPUT_H
#define GESCOPE_ANALYZER_BASE_INPUT_H

#include "analyzer/base/failure.h"

#include <stddef.h>
#include <stdint.h>

/* Opens a regular file of at most `limit` bytes, and never waits on a pipe. -1 on failure. */
int input_open(const char *path, uint64_t limit, uint64_t *size, failure *why);

/* Reads up to `size` bytes at `offset`, and returns how many there were. */
size_t input_read_at(int descriptor, uint64_t offset, void *to, size_t size);

/* The whole file followed by a NUL, for the caller to free. */
uint8_t *input_read(const char *path, uint64_t limit, size_t *size, failure *why);

#endif
