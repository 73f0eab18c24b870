/* Starts the recorder. A linked program does this before main; an injected one before _start. */
#ifndef GESCOPE_RECORDER_START_H
#define GESCOPE_RECORDER_START_H

#include "recorder/common/fingerprint.h"
#include "recorder/hooks.h"

typedef struct gescope_start {
    const char *program_path; /* argv[0], or NULL; must last as long as the program */
    const struct gescope_fingerprint *fingerprint; /* or NULL; copied */
    uint32_t flags;   /* TRACE_INFO_INJECTED and TRACE_INFO_GU_HOOKED */
    uint32_t gu_list; /* the address of libpspgu's variable of that name, or 0 */
    /* Negative if not given. They override gescope.ini, and start a capture without one. */
    int32_t first_frame, frames;
    hook_heap_slot *heap;             /* gescope_heap, if the allocator is hooked */
    void *(*allocate)(uint32_t size); /* the program's own malloc and free, or NULL */
    void (*release)(void *block);
} gescope_start;

/* Reads files, so it must be called on a thread. If it fails it tells the user why, and every hook
 * passes its call straight on. */
void gescope_recorder_start(const gescope_start *start);

#endif
