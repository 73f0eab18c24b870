/* A new import table for a patched program.
 *
 * The loader overwrites every stub in the table, so a stub cannot be both listed and hooked. A
 * library that the recorder uses gets a new row of stubs, with the recorder's own imports at its
 * end, and its old stubs become jumps. */
#ifndef GESCOPE_ANALYZER_PROGRAM_INJECT_STUBS_H
#define GESCOPE_ANALYZER_PROGRAM_INJECT_STUBS_H

#include "analyzer/base/alloc.h"
#include "analyzer/program/imports.h"
#include "analyzer/program/inject/patch.h"

struct stub {
    const struct system_function *function;
    uint32_t hook;    /* where the program's calls shall go; 0 for the function itself */
    uint32_t address; /* of the new stub, once it is made */
    bool imported;    /* by the program itself */
};

struct stubs {
    struct stub *items;
    size_t count, capacity;
};

/* The function's row, which is added if there is none. */
struct stub *stubs_need(struct stubs *stubs, const struct system_function *function);

void stubs_write(struct stubs *stubs, struct patch *patch);

#endif
