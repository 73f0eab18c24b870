#include "recorder/capture.h"

#include "recorder/bytes.h"
#include "recorder/heap.h"
#include "recorder/labels.h"
#include "recorder/snapshot.h"

enum {
    /* A typical frame has a sync, a vblank wait and a flip, so this is every fourth frame. */
    POLL_PERIOD = 12,
    /* A capture also starts and ends in a program that has stopped drawing. */
    VBLANKS_BEFORE_START = 30,
    VBLANKS_BEFORE_STOP = 300,
    EARLY_SETTLES = 256,
    SECOND_LOOKS_NORMAL = 4 << 20,
    SECOND_LOOKS_DEEP = 256 << 20,
};

static uint32_t current_frame(const recorder *state)
{
    return state->frame_origin - gescope_gate.frames_left;
}

/* Makes the hook that ends the frame before `frame` dispatch. */
static void wake_at(recorder *state, uint32_t frame)
{
    uint32_t interrupts = sceKernelCpuSuspendIntr();
    gescope_gate.frames_left = frame - current_frame(state);
    state->frame_origin = frame;
    sceKernelCpuResumeIntr(interrupts);
}

static bool is_deep(const recorder *state)
{
    return state->info_flags & TRACE_INFO_DEEP;
}

static void start_frame(recorder *state)
{
    state->walk->second_looks = is_deep(state) ? SECOND_LOOKS_DEEP : SECOND_LOOKS_NORMAL;
    state->early_settles = EARLY_SETTLES;
    state->idle_vblanks = 0;
}

static void record_baseline(recorder *state, extent deep)
{
    extent vram = {greater(deep.start, GE_VRAM_START),
                   lesser(deep.end, GE_VRAM_START + GE_VRAM_SIZE)};
    extent ram = {greater(deep.start, GE_USER_RAM_START), deep.end};

    if (vram.start < vram.end)
        watch_look(state->memory, vram);
    if (ram.start < ram.end)
        watch_look(state->memory, ram);
}

static void record_opening(recorder *state)
{
    const settings *config = &state->config;
    output *out = &state->out;
    extent deep = {0, 0};

    if (is_deep(state))
        deep =
            (extent){config->deep_range.start, lesser(config->deep_range.end, state->map.ram_end)};
    OUTPUT_DATA(out, INFO, info, state->program_name,
                bytes_length(state->program_name, RECORDER_NAME_SIZE), .flags = state->info_flags,
                .first_frame = current_frame(state), .ram_end = state->map.ram_end,
                .deep_start = deep.start, .deep_end = deep.end);
    OUTPUT_DATA(out, PROGRAM, program, &state->fingerprint, sizeof state->fingerprint, 0);
    if (!(state->info_flags & TRACE_INFO_FROM_START)) {
        if (snapshot_wait_for_ge(state) != SYNC_DONE)
            state->unknown_stall = gescope_gate.last_stall;
        snapshot_registers(state);
        snapshot_palette(state);
        snapshot_display(state);
    }
    record_baseline(state, deep);
    heap_record_live(state);
    labels_record_all(out);
    for (uint32_t i = 0; i < config->uncached_count; i++)
        OUTPUT(out, RANGE, range, .flags = TRACE_RANGE_UNCACHED,
               .address = config->uncached[i].start,
               .size = config->uncached[i].end - config->uncached[i].start);
}

static void start(recorder *state)
{
    const file *trace = &state->out.trace;

    if (!output_open(&state->out, state->config.output)) {
        log_say("cannot create %s: %s (0x%x); nothing was captured", trace->path,
                file_problem(trace), trace->error);
        state->mode = MODE_IDLE;
        return;
    }
    /* This also gives the log its space on the stick before the trace can fill it. */
    log_say("capturing from frame %u to %s", current_frame(state), trace->path);
    state->mode = MODE_CAPTURING;
    state->unreviewed = state->unsynced = false;
    state->unknown_stall = state->shown_serial = state->open_groups = state->cache->count = 0;
    watch_reset(state->memory);
    flight_reset(&state->transit);
    walker_reset(state->walk, true);
    start_frame(state);
    record_opening(state);
    output_flush_soon(&state->out);
}

static void stop(recorder *state, uint32_t cause)
{
    state->mode = MODE_STOPPING;
    state->end_cause = cause;
    state->walk->records = false;
}

static void close_trace(recorder *state)
{
    output *out = &state->out;
    const file *trace = &out->trace;

    OUTPUT(out, END, end, .cause = state->end_cause);
    output_flush(out);
    state->mode = MODE_IDLE;
    if (trace->error) {
        log_say("capture stopped: %s (0x%x); %s keeps its first %u KiB", file_problem(trace),
                trace->error, trace->path, trace->size >> 10);
        return;
    }
    log_say("wrote %u frame%s, %u KiB, to %s", out->frames, out->frames == 1 ? "" : "s",
            align_up(trace->size, 1024) >> 10, trace->path);
    if (out->gaps)
        log_say("some events are missing from it; a larger buffer_size may help");
    if (state->info_flags & TRACE_INFO_HAS_CACHE)
        log_say("checking the cache writes it back, so captured frames may have looked right");
}

static void advance(recorder *state)
{
    if (recorder_is_capturing(state) && state->out.trace.error)
        stop(state, TRACE_END_FRAMES);
    if (!state->out.may_block)
        return;
    if (state->mode == MODE_STOPPING)
        close_trace(state);
    if (state->mode == MODE_STARTING) {
        start(state);
        state->info_flags &= ~(uint32_t)TRACE_INFO_FROM_START;
    }
}

void gescope_poll_buttons(void)
{
    volatile hook_gate *gate = &gescope_gate;
    controller_state pad;

    pad.buttons = 0;
    sceCtrlPeekBufferPositive(&pad, 1);
    uint32_t missing = gate->buttons & ~pad.buttons;
    if (!missing && gate->missing)
        gate->pressed = gate->waits = gate->flips = true;
    gate->missing = missing;
    gate->poll_left = POLL_PERIOD;
}

void capture_init(recorder *state)
{
    gescope_gate.buttons = gescope_gate.missing = state->config.buttons;
    if (state->config.buttons)
        gescope_gate.poll_left = POLL_PERIOD;
    gescope_gate.frames_left = 0;
    state->frames_wanted = state->config.frames;
    if (state->config.first_frame == 0) {
        state->mode = MODE_STARTING;
        state->info_flags |= TRACE_INFO_FROM_START;
    }
    wake_at(state, state->config.first_frame ? state->config.first_frame : SETTINGS_NEVER);
}

bool capture_walks(const recorder *state)
{
    return recorder_is_capturing(state) ||
           (state->pace.habit == FRAMES_UNKNOWN && !state->pace.painted);
}

void capture_enter(recorder *state)
{
    /* The idle hooks keep this one up to date in the meantime. */
    if (!capture_walks(state))
        state->pace.drawn = gescope_gate.drawn;
    if (gescope_gate.pressed) {
        gescope_gate.pressed = false;
        if (state->mode == MODE_IDLE) {
            capture_request(state, state->config.frames);
            state->by_buttons = true;
        }
    }
    advance(state);
}

void capture_leave(recorder *state)
{
    volatile hook_gate *gate = &gescope_gate;
    const frames_state *pace = &state->pace;

    advance(state);

    bool active = state->mode != MODE_IDLE;
    bool flipping = pace->habit == FRAMES_FLIPPING;
    uint32_t interrupts = sceKernelCpuSuspendIntr();
    gate->calls = state->mode > MODE_ARMED;
    gate->kicks = gate->calls || capture_walks(state) || pace->pending;
    gate->waits = active || gate->pressed ||
                  (pace->habit == FRAMES_UNKNOWN && (pace->drawn || pace->painted));
    gate->flips = active || gate->pressed || !flipping;
    gate->kick_draws = !flipping;
    gate->drawn = pace->drawn && !flipping;
    sceKernelCpuResumeIntr(interrupts);
}

void capture_request(recorder *state, uint32_t frames)
{
    if (state->mode != MODE_IDLE)
        return;
    bool untouched = !current_frame(state) && !state->pace.painted;
    state->mode = untouched ? MODE_STARTING : MODE_ARMED;
    state->frames_wanted = frames;
    state->idle_vblanks = 0;
    state->by_buttons = false;
}

static void record_frame(recorder *state, uint32_t cause)
{
    snapshot_picture(state);
    OUTPUT(&state->out, FRAME, frame, .cause = cause, .number = current_frame(state));
    output_end_frame(&state->out);
    start_frame(state);
}

void capture_end_frame(recorder *state)
{
    if (recorder_is_capturing(state)) {
        record_frame(state, state->pace.cause);
        if (state->out.frames == state->frames_wanted)
            stop(state, TRACE_END_FRAMES);
    }
    gescope_gate.frames_left--;
    if (!gescope_gate.frames_left) {
        wake_at(state, SETTINGS_NEVER);
        capture_request(state, state->config.frames);
    }
    if (state->mode == MODE_ARMED)
        state->mode = MODE_STARTING;
    advance(state);
}

static void stop_early(recorder *state, uint32_t frame_cause, uint32_t end_cause)
{
    if (state->pace.drawn || !state->out.frames)
        record_frame(state, state->pace.pending ? state->pace.cause : frame_cause);
    stop(state, end_cause);
}

void capture_count_vblank(recorder *state)
{
    state->idle_vblanks++;
    if (state->mode == MODE_ARMED && state->idle_vblanks == VBLANKS_BEFORE_START)
        state->mode = MODE_STARTING;
    if (!recorder_is_capturing(state) || state->frames_wanted == SETTINGS_NEVER)
        return;
    /* Loading before the first frame can take any time. */
    bool is_loading = !state->out.frames && !state->by_buttons;
    if (!is_loading && state->idle_vblanks == VBLANKS_BEFORE_STOP)
        stop_early(state, TRACE_FRAME_VBLANK, TRACE_END_IDLE);
}

void capture_exit(recorder *state)
{
    if (state->mode == MODE_IDLE && state->frame_origin != SETTINGS_NEVER && state->out.may_block)
        log_say("the program ended after %u frames, before frame %u; nothing was captured",
                current_frame(state), state->frame_origin);
    if (recorder_is_capturing(state))
        stop_early(state, TRACE_FRAME_EXIT, TRACE_END_EXIT);
}
