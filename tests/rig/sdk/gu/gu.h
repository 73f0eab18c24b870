/*
 * The insides of our sceGu, which sends the same commands as pspsdk's libpspgu.
 *
 * A public function is never in the same file as one that it calls, so the linker's --wrap sees
 * the library's calls to itself, as it does with the real one.
 */
#ifndef RIG_SDK_GU_GU_H
#define RIG_SDK_GU_GU_H

#include "recorder/common/ge_ops.h"

#include <pspgu.h>

/* The recorder reads this through gu_list, so its layout is pspsdk's. */
typedef struct gu_cursor {
    u32 *start, *current;
    int parent_kind;
} gu_cursor;

/* What each kind of list remembers, because one register holds the arguments of several calls. */
typedef struct gu_context {
    gu_cursor list;
    int scissor_on;
    u32 scissor_min, scissor_max;
    int near, far, depth_offset;
    u32 texture_function, doubled, map_mode, projection_source;
    u32 clear_color, clear_stencil, clear_depth;
} gu_context;

typedef struct gu_state {
    gu_context contexts[GU_SEND + 1];
    int kind; /* of the open list */
    int direct_id, sent_id, callback_id;
    int call_mode, enabled, needs_defaults;
    void (*on_signal)(int), (*on_finish)(int);
    u32 *objects[32]; /* the jumps of sceGuBeginObject that still lack a target */
    int object_count;

    int format, stride, width, height, depth_stride;
    u32 draw_buffer, shown_buffer, depth_buffer;
    int display_on, swap_sync;
} gu_state;

extern gu_state gu;
extern gu_cursor *gu_list;

static inline gu_context *gu_now(void)
{
    return &gu.contexts[gu.kind];
}

static inline void gu_send(u32 op, u32 argument)
{
    *gu_list->current++ = ge_word(op, argument);
}

static inline void gu_send_float(u32 op, float value)
{
    u32 bits;
    __builtin_memcpy(&bits, &value, sizeof bits);
    gu_send(op, bits >> 8);
}

/* The top four of an address's 28 bits, where BASE and the width registers hold them. */
static inline u32 gu_top_bits(const void *address)
{
    return (u32)address >> 8 & 0x0f0000;
}

static inline void gu_send_address(u32 op, const void *address)
{
    gu_send(GE_BASE, gu_top_bits(address));
    gu_send(op, (u32)address);
}

/* A buffer's address and, in the next register, its top byte and its width. */
static inline void gu_send_buffer(u32 op, u32 address, int stride)
{
    gu_send(op, address);
    gu_send(op + 1, address >> 24 << 16 | stride);
}

static inline u32 gu_point(int x, int y)
{
    return y << 10 | x;
}

/* Lets the GE run a direct list as far as it is written. */
static inline int gu_release(void)
{
    if (gu.kind != GU_DIRECT || gu.object_count > 0)
        return 0;
    return sceGeListUpdateStallAddr(gu.direct_id, gu_list->current);
}

#endif
