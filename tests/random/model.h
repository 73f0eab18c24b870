/* The rules of the cache and of syncs, as a manual would state them, followed through a script.
 * It knows nothing of evictions or of the recorder: it says who broke the rules, not who got away
 * with it. */
#ifndef GESCOPE_TESTS_RANDOM_MODEL_H
#define GESCOPE_TESTS_RANDOM_MODEL_H

#include "tests/random/script.h"

#include <stdbool.h>

enum { MODEL_LINE = 64 };

/* What one op did wrong. */
enum {
    MODEL_UNWRITTEN = 1 << 0, /* it read bytes that were not written back */
    MODEL_DISTURBED = 1 << 1, /* bytes that it read were written before a sync */
    MODEL_REFUSED = 1 << 2,   /* it is a cache call that the kernel refuses */
    MODEL_OVERWRITE = 1 << 3, /* it copied under lines that were not written back */
};

typedef struct {
    bool at[SCRIPT_PLACES];
} model_places;

/* Starts zeroed. */
typedef struct {
    script program;
    uint8_t faults[SCRIPT_MAX_OPS];
    model_places reads[SCRIPT_MAX_OPS]; /* of each op, once it is released */

    uint8_t values[SCRIPT_PLACES];
    model_places dirty, lost;
    model_places busy; /* read or written by what has not been synced */
    uint32_t writes;
    uint32_t list_kind, list_start; /* the latest SCRIPT_START */
    uint32_t synced;                /* ops before this one are done */
} model;

enum { MODEL_DIRECT, MODEL_CALL, MODEL_SEND }; /* GU_DIRECT, GU_CALL and GU_SEND */

/* Appends an op, and follows it. */
void model_add(model *state, script_op op);

/* Marks what an op would read if it were released now. */
void model_mark_reads(const model *state, const script_op *op, model_places *places);

bool model_any(const model_places *places, uint32_t from, uint32_t size);
bool model_is_faulty(const model *state);

static inline bool model_is_draw(uint32_t kind)
{
    return kind >= SCRIPT_DRAW_POINTS && kind <= SCRIPT_DRAW_LIST_MEMORY;
}

/* A place without its uncached bit. */
static inline uint32_t model_plain(uint32_t place)
{
    return place % SCRIPT_UNCACHED;
}

#endif
