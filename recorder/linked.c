/* What only a program that is linked with the recorder has: a start before main, and gescope.h. */
#include "recorder/include/gescope.h"

#include "recorder/bytes.h"
#include "recorder/capture.h"
#include "recorder/dispatch.h"
#include "recorder/labels.h"

enum { MAX_GROUP_NAME = 128 };

extern const char module_info[] __attribute__((weak));
extern const char _ftext[] __attribute__((weak));
extern const char _etext[] __attribute__((weak));
extern const char gu_list[] __attribute__((weak));

int __real_main(int argc, char **argv);
int __wrap_main(int argc, char **argv);
void *__real_malloc(uint32_t size);
void __real_free(void *block);

/* A C++ constructor can ask for a capture before the recorder has started. */
static bool asked_early;
static unsigned frames_asked_early;

/* Apart from __wrap_main, so that the fingerprint does not stay on the stack under main. */
static __attribute__((noinline)) void start_recorder(const char *program_path)
{
    struct gescope_fingerprint fingerprint;
    gescope_start start;

    bytes_clear(&fingerprint, sizeof fingerprint);
    gescope_fingerprint_take(&fingerprint, module_info, _ftext, _etext);
    start.program_path = program_path;
    start.fingerprint = &fingerprint;
    start.flags = TRACE_INFO_GU_HOOKED;
    start.gu_list = (uint32_t)gu_list;
    start.first_frame = start.frames = -1;
    start.heap = gescope_heap;
    start.allocate = __real_malloc;
    start.release = __real_free;
    gescope_recorder_start(&start);
}

int __wrap_main(int argc, char **argv)
{
    start_recorder(argc > 0 && argv ? argv[0] : NULL);
    if (asked_early)
        gescope_capture(frames_asked_early);
    int status = __real_main(argc, argv);

    /* Not every start-up code goes on to sceKernelExitGame. */
    recorder *state = dispatch_lock();
    if (state) {
        if (recorder_is_capturing(state))
            output_flush_soon(&state->out);
        dispatch_unlock(state);
    }
    return status;
}

void gescope_capture(unsigned frames)
{
    recorder *state = dispatch_lock();

    if (!state) {
        asked_early = true;
        frames_asked_early = frames;
        return;
    }
    capture_request(state, frames ? frames : state->config.frames);
    dispatch_unlock(state);
}

int gescope_is_capturing(void)
{
    return gescope_gate.calls && recorder_is_capturing(gescope_gate.recorder);
}

/* The recorder, locked, if a capture is running. */
static recorder *lock_capture(void)
{
    recorder *state = gescope_gate.calls ? dispatch_lock() : NULL;

    if (!state || recorder_is_capturing(state))
        return state;
    dispatch_unlock(state);
    return NULL;
}

static void record_group(recorder *state, uint32_t kind, const char *name)
{
    OUTPUT_DATA(&state->out, GROUP, group, name, name ? bytes_length(name, MAX_GROUP_NAME) : 0,
                .kind = kind);
}

void gescope_push_group(const char *name)
{
    recorder *state = lock_capture();

    if (!state)
        return;
    state->open_groups++;
    record_group(state, TRACE_GROUP_BEGIN, name);
    dispatch_unlock(state);
}

void gescope_pop_group(void)
{
    recorder *state = lock_capture();

    if (!state)
        return;
    if (state->open_groups) {
        state->open_groups--;
        record_group(state, TRACE_GROUP_END, NULL);
    }
    dispatch_unlock(state);
}

static void label(uint32_t kind, const void *address, unsigned size, const char *name)
{
    recorder *state = lock_capture();

    labels_set(state ? &state->out : NULL, kind, (uint32_t)address, size, name);
    if (state)
        dispatch_unlock(state);
}

void gescope_name_buffer(const void *address, unsigned size, const char *name)
{
    label(TRACE_RANGE_NAMED, address, size, name);
}

void gescope_declare_uncached(const void *address, unsigned size)
{
    label(TRACE_RANGE_UNCACHED, address, size, NULL);
}
