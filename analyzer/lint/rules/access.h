/* What a command reads, down to the bytes that count: the vertices that are indexed, the texels
 * that are sampled and the palette entries that they use. Those are costly to find, so they are
 * found only when asked for, which for a kept access may be long after its draw. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_ACCESS_H
#define GESCOPE_ANALYZER_LINT_RULES_ACCESS_H

#include "analyzer/base/alloc.h"
#include "analyzer/lint/rule.h"

typedef enum {
    LINT_ACCESS_VERTICES,
    LINT_ACCESS_INDICES,
    LINT_ACCESS_TEXTURE,
    LINT_ACCESS_PALETTE, /* shown with each draw that uses it; the calls are those of its load */
    LINT_ACCESS_COPY,
    LINT_ACCESS_COMMANDS,
    LINT_ACCESS_DMA,
} lint_access_kind;

typedef struct lint_saved_draw lint_saved_draw;

/* Addresses are the PSP's, with VRAM's mirrors folded. */
typedef struct {
    lint_access_kind kind;
    uint32_t level;
    uint32_t pointer; /* where the array, level, palette, image or list starts */
    uint32_t unit;    /* the bytes of one vertex, index, texel or entry */
    ge_range span;    /* around all that may be read */
    uint32_t list;
    bool in_list; /* commands, or data that their list has jumped over */
    lint_moment moment;
    ge_call *call;   /* that made the GE read it */
    ge_call *setter; /* that gave the address */
    ge_call *kick;

    /* Private. */
    const ge_step *step; /* NULL if all of the span counts */
    lint_saved_draw *saved;
    uint32_t shift; /* from ge_memory's address to the PSP's */
    uint32_t row_size, row_pitch;
    bool measured, kept;
    ARRAY(ge_range) exact;
} lint_access;

/* Starts zeroed. */
typedef struct {
    lint_access palette; /* the latest load; its span is empty if there has been none */
    /* At each depth of calls: where the list starts, as far as it has only gone forward. */
    ge_range walked[GE_CALL_DEPTH + 1];
    uint32_t depth;
    lint_saved_draw *latest;
    renderer *gpu; /* for draws that the run's own renderer has left behind */
} lint_reader;

enum { LINT_MAX_ACCESSES = GE_MAX_READS + 1 };

/* Takes every command, and gives the accesses of a draw, box or transfer. They last for the step
 * unless kept. Release each. */
size_t lint_reader_take(lint_reader *reader, const lint_context *lint,
                        lint_access accesses[LINT_MAX_ACCESSES]);
void lint_reader_release(lint_reader *reader);

/* The command word of the step. */
lint_access lint_access_of_command(const lint_context *lint);

/* The rows that a transfer writes. */
lint_access lint_access_of_destination(const lint_context *lint);

/* The rows of the colour buffer around the draw that has just started. */
lint_access lint_access_of_drawn(const lint_context *lint);

/* A copy that outlives the step, and knows no more than its span, its rows and its calls. */
lint_access lint_access_outline(const lint_access *access);

/* A copy that outlives the step, and can still find its bytes. */
lint_access lint_access_keep(lint_reader *reader, const lint_access *access);

/* Roughly the host bytes that a kept access holds on to. */
size_t lint_access_footprint(const lint_access *access);
void lint_access_release(lint_access *access);

/* Finds the first bytes inside `within` that are really read. */
bool lint_access_first(lint_reader *reader, lint_context *lint, lint_access *access,
                       ge_range within, ge_range *hit);

/* Widens a range to whole vertices, indices or texels. */
ge_range lint_access_widen(const lint_access *access, ge_range range);

/* "vertices", "mip level 2", "a palette", ... */
lint_words lint_access_name(const lint_access *access);

/* The start of a claim about the data. A named array is one mistake, whichever lines draw it. */
lint_claim lint_access_claim(lint_context *lint, const lint_access *access);

static inline uint32_t lint_range_end(ge_range range)
{
    return range.address + range.size;
}

/* What two ranges share; its size is 0 if nothing. */
static inline ge_range lint_range_overlap(ge_range a, ge_range b)
{
    uint32_t from = MAX(a.address, b.address);
    uint32_t end = MIN(lint_range_end(a), lint_range_end(b));
    return (ge_range){from, from < end ? end - from : 0};
}

static inline bool lint_ranges_meet(ge_range a, ge_range b)
{
    return lint_range_overlap(a, b).size != 0;
}

/* What is left of `range` after `part`. */
static inline ge_range lint_range_after(ge_range range, ge_range part)
{
    uint32_t from = MIN(lint_range_end(part), lint_range_end(range));
    return (ge_range){from, lint_range_end(range) - from};
}

#endif
