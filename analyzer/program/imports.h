/* A program's import table, and the system functions that gescope knows by name.
 *
 * A program calls the system through stubs of two instructions, which the loader fills in. Each
 * library has a row of stubs and a row of NIDs, the numbers that stand for the functions' names. */
#ifndef GESCOPE_ANALYZER_PROGRAM_IMPORTS_H
#define GESCOPE_ANALYZER_PROGRAM_IMPORTS_H

#include <stdbool.h>
#include <stdint.h>

struct binary;

/* Offsets in one library's entry. */
enum {
    IMPORT_NAME = 0,
    IMPORT_FLAGS = 4,
    IMPORT_LENGTH = 8, /* one byte, in words */
    IMPORT_COUNT = 10, /* two bytes */
    IMPORT_NIDS = 12,
    IMPORT_STUBS = 16,
    IMPORT_ENTRY_SIZE = 20, /* a longer entry goes on with addresses of imported variables */
    IMPORT_STUB_SIZE = 8,
    IMPORT_MAX_LIBRARIES = 256,
};

struct import_library {
    uint32_t index; /* from 1 */
    uint32_t entry, entry_size;
    const char *name;
    uint32_t count, nids, stubs;
};

/* Steps to the next library; start from a zeroed one. Stops at the table's end or at an entry that
 * points outside the program. */
bool imports_next(const struct binary *binary, struct import_library *library);

struct system_function {
    const char *library;
    uint32_t nid;
    const char *name;
};

const struct system_function *imports_function_named(const char *name);
const struct system_function *imports_function_of(const char *library, uint32_t nid);
const struct system_function *imports_function_at(const struct binary *binary, uint32_t stub);

/* The version and attributes with which pspsdk imports one of those functions' libraries. */
uint32_t imports_library_flags(const char *library);

#endif
