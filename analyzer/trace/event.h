/* One thing that happened, whichever kind of file told of it. Most events are the chunks of
 * recorder/common/format.h; two others carry what only a PPSSPP dump has. */
#ifndef GESCOPE_ANALYZER_TRACE_EVENT_H
#define GESCOPE_ANALYZER_TRACE_EVENT_H

#include "recorder/common/format.h"

enum {
    TRACE_COMMANDS = 0x100, /* data: command words to run, which have no address */
    TRACE_BIND,
    TRACE_NOTHING, /* stands for a chunk that means nothing itself, so that limits still count it */
};

/* A dump keeps no RAM, only the bytes that each command read. They are mapped here, above
 * anything that the GE can address, and TRACE_BIND points a command at them. */
#define TRACE_DUMP_DATA_START 0x80000000U

typedef enum {
    TRACE_BIND_VERTICES,
    TRACE_BIND_INDICES,
    TRACE_BIND_TEXTURE,
    TRACE_BIND_PALETTE,
    TRACE_BIND_TRANSFER,
} trace_bind_target;

typedef struct {
    uint32_t target;
    uint32_t level;
    uint32_t source;
    uint32_t size;
} trace_bind;

#define TRACE_EVENT_HEAD(NAME, name, number) trace_##name name;

typedef struct trace_event {
    const uint8_t *data; /* valid until the next event */
    uint32_t size;
    uint32_t type; /* TRACE_MEMORY, TRACE_KICK, ...: it names the member of the union */
    union {
        TRACE_CHUNKS(TRACE_EVENT_HEAD)
        trace_bind bind;
        struct {
            uint32_t size;
        } nothing;
    };
} trace_event;

#undef TRACE_EVENT_HEAD

#endif
