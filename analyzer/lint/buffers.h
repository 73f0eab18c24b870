/* What an address belongs to: a buffer that the program named, a symbol, a heap block, a thread's
 * stack or VRAM. It follows the trace's events, so it answers for the present step. */
#ifndef GESCOPE_ANALYZER_LINT_BUFFERS_H
#define GESCOPE_ANALYZER_LINT_BUFFERS_H

#include "analyzer/ge/step.h"
#include "analyzer/lint/config.h"

struct program;
typedef struct lint_buffers lint_buffers;

typedef enum {
    LINT_BUFFER_NOWHERE, /* the PSP has no memory there */
    LINT_BUFFER_RAM,     /* and nothing more is known */
    LINT_BUFFER_DUMP,    /* a dump's bytes, whose address means nothing to a user */
    LINT_BUFFER_SCRATCHPAD,
    LINT_BUFFER_VRAM,
    LINT_BUFFER_STACK,
    LINT_BUFFER_HEAP,
    LINT_BUFFER_SYMBOL,
    LINT_BUFFER_NAMED,
    LINT_BUFFER_IN_LIST, /* from sceGuGetMemory */
} lint_buffer_kind;

/* Its pointers last until the next step. */
typedef struct {
    lint_buffer_kind kind;
    uint32_t address, size; /* of the whole buffer; the size is 0 where its extent is unknown */
    const char *name;       /* of a symbol or a named buffer; otherwise NULL */
    ge_call *allocation;    /* of a heap block, or of one in a list; may be NULL */
} lint_buffer;

/* A short string that needs no freeing: `lint_say(f, "%s", lint_describe(...).text)`. */
typedef struct {
    char text[200];
} lint_words;

lint_buffers *lint_buffers_new(struct program *program, const lint_config *config);
void lint_buffers_free(lint_buffers *buffers);

/* Takes every GE_STEP_EVENT. */
void lint_buffers_follow(lint_buffers *buffers, const ge_step *step);

/* The innermost buffer. These functions take CPU pointers as well as the GE's addresses. */
lint_buffer lint_buffer_at(const lint_buffers *buffers, uint32_t address);

/* The same, but for a block of sceGuGetMemory gives the buffer of the list that it lies in. */
lint_buffer lint_storage_at(const lint_buffers *buffers, uint32_t address);

/* "vertices+0x30", "heap", "stack", "VRAM", ... */
lint_words lint_buffer_name(const lint_buffers *buffers, uint32_t address);

/* "0x08a01c40..0x08a01c70 (heap)" or, for a size of 0, "0x08a01c40 (heap)". */
lint_words lint_describe_range(const lint_buffers *buffers, uint32_t address, uint32_t size);

/* Whether the source, gescope.ini or lint's settings declare the address as written uncached. */
bool lint_is_declared_uncached(const lint_buffers *buffers, uint32_t address);

/* The names that lint's settings declare uncached but that nothing has had; NULL past the last. */
const char *lint_buffers_unknown_name(const lint_buffers *buffers, size_t index);

#endif
