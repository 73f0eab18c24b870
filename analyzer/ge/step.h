/* One step of a replay: what is about to happen, and all that is known at that moment. A step is
 * shown before its effect on memory, so a consumer sees the old bytes and the new, and a renderer
 * can finish queued work first. Its pointers are valid until the next step. */
#ifndef GESCOPE_ANALYZER_GE_STEP_H
#define GESCOPE_ANALYZER_GE_STEP_H

#include "analyzer/ge/call.h"
#include "analyzer/ge/memory.h"
#include "analyzer/ge/state.h"
#include "analyzer/trace/event.h"
#include "recorder/common/ge_flow.h"

typedef enum {
    /* The GE runs `word`. Its register is already written. */
    GE_STEP_COMMAND,   /* any command not named below */
    GE_STEP_DRAW,      /* PRIM, BEZIER or SPLINE; see `vertices` */
    GE_STEP_BOX,       /* BOUNDING_BOX; see `vertices` */
    GE_STEP_IMMEDIATE, /* one immediate vertex */
    GE_STEP_TRANSFER,  /* a block transfer, which the renderer makes */
    GE_STEP_PALETTE,   /* a palette load, which the replay makes after the step */

    GE_STEP_FAULT, /* the list broke at the command just run; see `fault` */
    GE_STEP_WRITE, /* memory is about to change; see `write` */
    GE_STEP_EVENT, /* any other event of the trace; see `event` */
    GE_STEP_FRAME, /* frame `frame` is complete; `event` is NULL if the file just ended */
} ge_step_kind;

typedef enum {
    GE_READ_VERTICES, /* from the lowest vertex used to the highest */
    GE_READ_INDICES,
    GE_READ_TEXTURE, /* the whole level, of which a draw may sample little */
    GE_READ_PALETTE,
    GE_READ_TRANSFER, /* from the first pixel to the last, with the gaps between rows */
} ge_read_kind;

/* As declared: it may reach past the end of memory. In a dump the address is ge_memory's, and means
 * nothing to a user. */
typedef struct {
    ge_read_kind kind;
    uint32_t level;
    uint32_t address;
    uint32_t size;
} ge_read;

enum { GE_MAX_READS = 2 + GE_LEVEL_COUNT };

typedef struct {
    ge_vertex_layout layout;
    uint32_t count;
    uint32_t lowest, highest; /* the vertices used; 0 and count - 1 without indices */
    /* Vertex 0 and index 0. `data` is NULL if there is nothing to draw, or if any of the indices or
     * of the vertices up to `highest` lies outside memory. `indices` is NULL without indices. */
    const uint8_t *data;
    const uint8_t *indices;
} ge_vertices;

typedef struct {
    uint32_t address;
    uint32_t size;
    const uint8_t *bytes; /* NULL: every byte becomes `fill` */
    uint8_t fill;
} ge_write;

/* Which command something came from. */
typedef struct {
    bool known; /* false for state from before the recording */
    uint32_t frame;
    uint32_t command;
    uint32_t address; /* 0 in a dump */
    ge_call *call;    /* the call that emitted it or else the one that released it; may be NULL */
} ge_origin;

typedef struct {
    ge_step_kind kind;
    uint32_t frame;
    /* Counted from 0 in the frame. Where the step is no draw, or no command, these are how many
     * have run, which is the number of the next. */
    uint32_t draw;
    uint32_t command;

    const ge_state *state;
    ge_memory *memory;
    const ge_origin *setters; /* by opcode: the command that last wrote it */

    /* The hooked call that this step belongs to: for a command the one that emitted it, for an
     * event the latest. NULL if unknown. */
    ge_call *call;
    ge_call *kick;     /* for a command: the call that released it to the GE, or NULL */
    const char *group; /* the user's open groups as "outer/inner", made safe; or "" */

    uint32_t word;
    uint32_t address;    /* of `word`; 0 in a dump */
    const ge_list *list; /* the list being run, `pc` still at `word`; NULL in a dump */
    ge_vertices vertices;
    ge_read reads[GE_MAX_READS];
    uint32_t read_count;

    ge_flow fault;
    uint32_t fault_target; /* GE_FLOW_NO_MEMORY: the address that could not be fetched */
    ge_write write;
    const trace_event *event; /* also for a write, unless it lays or lifts stale bytes */
} ge_step;

static inline bool ge_step_is_command(const ge_step *step)
{
    return step->kind <= GE_STEP_PALETTE;
}

/* The kind of step that running `word` is. */
ge_step_kind ge_step_kind_of(uint32_t word);

/* Running one command takes three calls: ge_state_write(), ge_step_describe() and, once consumers
 * have seen the step, ge_step_finish(). The replay does this; so can anything that has its own
 * memory and lists. Describing sets kind, word, state, memory, vertices and reads. */
void ge_step_describe(ge_step *step, const ge_state *state, ge_memory *memory, uint32_t word);
void ge_step_finish(const ge_step *step, ge_state *state);

#endif
