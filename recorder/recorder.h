/*
 * All of the recorder's state. It lives in one block that is used only through the uncached alias,
 * so that keeping records does not evict the cache lines that they are about.
 *
 * Everything here belongs to the holder of the lock in dispatch.c, unless it says otherwise.
 */
#ifndef GESCOPE_RECORDER_RECORDER_H
#define GESCOPE_RECORDER_RECORDER_H

#include "recorder/common/functions.h"
#include "recorder/frames.h"
#include "recorder/start.h"
#include "recorder/walker.h"

enum { RECORDER_THREADS = 8, RECORDER_DEFERRED = 64, RECORDER_NAME_SIZE = 64 };

typedef enum {
    MODE_IDLE,
    MODE_ARMED,    /* a capture starts when this frame ends */
    MODE_STARTING, /* it starts as soon as a thread can open the file */
    MODE_CAPTURING,
    MODE_STOPPING, /* it is over, and waits for a thread to close the file */
} recorder_mode;

/* One call of a hooked function, from its entry to its return. */
typedef struct hook_event {
    const hook_call *call;
    getrace_function id;
    getrace_role role;
    struct hook_event *outer; /* the sceGu call that made this one, or NULL */
    uint32_t thread;
    uint32_t flags;  /* TRACE_CALL_* */
    uint32_t serial; /* 0 until the call is in the trace */
    uint32_t result;
    uint32_t list_address;     /* where a sceGu call starts to write */
    const gu_list_state *list; /* the list that it writes to */
    walker_list *enqueued;
    bool drew;   /* a kick released drawing */
    bool began;  /* what comes before the real call has been done */
    bool kicked; /* a sceGu call released commands */
} hook_event;

typedef struct {
    hook_event event;
    hook_call call;
} deferred_event;

typedef enum {
    LOCK_FREE,
    LOCK_HELD,
    LOCK_WRITING,  /* its holder is only writing the file, so an interrupt may come in */
    LOCK_BORROWED, /* and one has */
} recorder_lock;

/* Used with interrupts off, by anyone. */
typedef struct {
    recorder_lock lock;
    bool has_signals; /* a list has called a signal handler */
    bool abandoned;   /* the holder of the lock has stopped running */
    bool overflowed;
    uint32_t first_deferred, deferred_count;
    hook_event *outermost[RECORDER_THREADS]; /* sceGu calls that have not returned */
    uint32_t threads[RECORDER_THREADS];
} recorder_shared;

typedef struct recorder {
    recorder_shared shared;
    uint32_t info_flags;
    const gu_list_state *const *gu_list;
    hook_heap_slot *heap;

    recorder_mode mode;
    frames_state pace;
    uint32_t frame_origin;  /* the current frame is this less the gate's frames_left */
    uint32_t frames_wanted; /* by the capture that is running or about to */
    uint32_t idle_vblanks;  /* since the buttons were pressed or a frame ended */
    bool by_buttons;
    uint32_t end_cause;

    uint32_t call_serial, shown_serial;
    uint32_t list_sequence;
    uint32_t unknown_stall; /* where a list from before the capture was waiting, or 0 */
    bool unreviewed;        /* there was a kick since memory in flight was last reviewed */
    bool unsynced;          /* there was a kick since the program last saw the GE idle */
    uint32_t open_groups;
    bool draws_with_cpu;    /* the display was given an uncached address, as by pspDebugScreen */
    uint32_t early_settles; /* how many more this frame can afford */
    trace_display display;

    areas map;
    flight transit;
    output out;
    settings config;
    char program_name[RECORDER_NAME_SIZE];
    struct gescope_fingerprint fingerprint;
    deferred_event deferred[RECORDER_DEFERRED];

    /* Apart, since a field past a struct's first 32 KiB takes three instructions to reach. */
    walker *walk;
    watch *memory;
    probe *cache;
} recorder;

static inline bool recorder_is_capturing(const recorder *state)
{
    return state->mode == MODE_CAPTURING;
}

static inline uint32_t hook_argument(const hook_event *event, uint32_t index)
{
    return event->call->integers[index];
}

#endif
