/* A binary's symbol table, sorted by link address, with names as the user wrote them. */
#ifndef GESCOPE_ANALYZER_PROGRAM_SYMBOLS_H
#define GESCOPE_ANALYZER_PROGRAM_SYMBOLS_H

#include "analyzer/base/alloc.h"
#include "analyzer/program/binary.h"
#include "analyzer/program/library.h"

struct symbol {
    char *name;
    const char *linker_name;
    const char *file; /* of a static symbol; null for a global one */
    uint32_t address, size;
    bool is_function;
    enum library library; /* of a function */
};

struct symbols {
    ARRAY(struct symbol) list;
};

void symbols_read(struct symbols *symbols, const struct binary *binary);
void symbols_free(struct symbols *symbols);

const struct symbol *symbols_at(const struct symbols *symbols, uint32_t address);

/* Takes either spelling of a name, and prefers a global symbol to a static one. */
const struct symbol *symbols_named(const struct symbols *symbols, const char *name);

#endif
