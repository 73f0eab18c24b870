#include "analyzer/inspect/timeline.h"

#include "analyzer/inspect/internal.h"

#include <stdlib.h>

enum { MAX_MOMENTS = 100000 };

const char *inspect_lane_name(inspect_lane lane)
{
    static const char *const names[INSPECT_LANES] = {"Memory", "Cache", "Kicks",
                                                     "GE",     "Syncs", "Display"};
    return names[lane];
}

static inspect_moment kick_moment(const trace_kick *kick)
{
    inspect_moment moment = {.lane = INSPECT_LANE_KICK, .what = "change the queue"};
    if (kick->kind == TRACE_KICK_ENQUEUE || kick->kind == TRACE_KICK_ENQUEUE_HEAD) {
        moment.what = "enqueue the list at";
        moment.address = kick->start;
    } else if (kick->kind == TRACE_KICK_STALL) {
        moment.what = kick->stall ? "release the list up to" : "release the whole list";
        moment.address = kick->stall;
    }
    return moment;
}

static inspect_moment cache_moment(const trace_cache *cache)
{
    static const char *const words[2][4] = {
        {"leave", "write back", "invalidate", "write back and invalidate"},
        {"leave all", "write back all", "invalidate all", "write back and invalidate all"},
    };
    bool all = cache->flags & TRACE_CACHE_ALL;
    return (inspect_moment){
        .lane = INSPECT_LANE_CACHE,
        .what = words[all][cache->flags & (TRACE_CACHE_WRITEBACK | TRACE_CACHE_INVALIDATE)],
        .address = all ? 0 : cache->address,
        .size = all ? 0 : cache->size,
        .failed = (int32_t)cache->result < 0,
    };
}

static const char *sync_words(const trace_sync *sync)
{
    if (sync->phase != TRACE_SYNC_WAITING)
        return "the GE is done";
    return sync->flags & TRACE_SYNC_PEEK ? "ask whether the GE is done" : "wait for the GE";
}

/* Its `what` is NULL for an event that has no place on the timeline. */
static inspect_moment event_moment(const trace_event *event)
{
    switch (event->type) {
    case TRACE_KICK:
        return kick_moment(&event->kick);
    case TRACE_CACHE:
        return cache_moment(&event->cache);
    case TRACE_SYNC:
        return (inspect_moment){.lane = INSPECT_LANE_SYNC, .what = sync_words(&event->sync)};
    case TRACE_DMA:
        return (inspect_moment){.lane = INSPECT_LANE_WRITE,
                                .what = "copy by DMA",
                                .address = event->dma.destination,
                                .size = event->dma.size,
                                .failed = (int32_t)event->dma.result < 0};
    case TRACE_DISPLAY:
        return (inspect_moment){
            .lane = INSPECT_LANE_DISPLAY, .what = "show", .address = event->display.address};
    default:
        return (inspect_moment){0};
    }
}

static inspect_moment step_moment(const ge_step *step)
{
    switch (step->kind) {
    case GE_STEP_DRAW:
        return (inspect_moment){.lane = INSPECT_LANE_GE, .what = "draw", .is_run = true};
    case GE_STEP_IMMEDIATE:
        return (inspect_moment){.lane = INSPECT_LANE_GE, .what = "immediate vertices"};
    case GE_STEP_TRANSFER: {
        ge_transfer transfer = ge_regs_transfer(&step->state->regs);
        return (inspect_moment){.lane = INSPECT_LANE_GE,
                                .what = "transfer",
                                .address = transfer.destination.address,
                                .size = transfer.width * transfer.height * transfer.pixel_size};
    }
    case GE_STEP_FAULT:
        return (inspect_moment){.lane = INSPECT_LANE_GE,
                                .what = "run the list at",
                                .address = step->address,
                                .failed = true};
    case GE_STEP_WRITE:
        return (inspect_moment){.lane = INSPECT_LANE_WRITE,
                                .what = step->event ? "new data:" : NULL,
                                .address = step->write.address,
                                .size = step->write.size,
                                .is_run = true};
    case GE_STEP_EVENT:
        return event_moment(step->event);
    case GE_STEP_FRAME:
        return (inspect_moment){.lane = INSPECT_LANE_DISPLAY, .what = "the frame ends"};
    default:
        return (inspect_moment){0};
    }
}

void inspect_moments_add(inspect_frame *frame, const ge_step *step, uint32_t action)
{
    inspect_moment moment = step_moment(step);
    if (!moment.what)
        return;
    inspect_moment *last =
        frame->moments.count ? &frame->moments.items[frame->moments.count - 1] : NULL;
    if (last && last->is_run && moment.is_run && last->lane == moment.lane) {
        last->last_action = action;
        last->size += moment.size;
        last->count++;
    } else if (frame->moments.count < MAX_MOMENTS) {
        moment.action = moment.last_action = action;
        moment.count = 1;
        /* The recorder finds new bytes during a call, but that call did not write them. */
        moment.call = step->kind == GE_STEP_WRITE ? NULL : ge_call_retain(step->call);
        *ARRAY_PUSH(&frame->moments) = moment;
    }
}

static void describe_moment(inspect_session *session, const inspect_moment *moment, text *out)
{
    const inspect_action *actions = inspect_frame_of(session)->actions;
    text_add(out, "%s%s", moment->failed ? "failed to " : "", moment->what);
    if (moment->is_run && moment->lane == INSPECT_LANE_GE) {
        text_add(out, moment->count > 1 ? "s %u to %u" : " %u", actions[moment->action].draw,
                 actions[moment->last_action].draw);
        return;
    }
    if (moment->size)
        text_add(out, " %llu bytes", (unsigned long long)moment->size);
    if (moment->count > 1) {
        text_add(out, " in %u places", moment->count);
    } else if (moment->address) {
        text_add(out, moment->size ? " at " : " ");
        inspect_describe_address(session, moment->address, out);
    }
}

inspect_chart inspect_timeline(inspect_session *session)
{
    static const inspect_column columns[] = {{"#", 3, true},
                                             {"Lane", 0, false},
                                             {"What", 0, false},
                                             {"Call", 0, false},
                                             {"From", 0, false}};
    const inspect_frame *frame = inspect_frame_of(session);
    uint32_t count = (uint32_t)frame->moments.count;
    bool has_calls = inspect_has_cache_evidence(session);
    inspect_chart chart = {inspect_table_new(), alloc_zeroed(count, sizeof *chart.bars), count};
    inspect_table *table = chart.table;
    inspect_table_add_columns(table, columns, COUNT_OF(columns) - (has_calls ? 0 : 2));
    for (uint32_t i = 0; i < count; i++) {
        const inspect_moment *moment = &frame->moments.items[i];
        chart.bars[i] = (inspect_bar){moment->lane,  i, i + 1, moment->action, moment->last_action,
                                      moment->failed};
        inspect_table_add_row(table, moment->action);
        inspect_table_add_cell(table, INSPECT_QUIET, "%u", i);
        inspect_table_add_cell(table, INSPECT_QUIET, "%s", inspect_lane_name(moment->lane));
        describe_moment(session, moment, inspect_table_draft(table));
        inspect_table_add_draft(table, moment->failed ? INSPECT_WRONG : INSPECT_PLAIN);
        if (!has_calls)
            continue;
        inspect_table_add_cell(table, INSPECT_QUIET, "%s",
                               moment->call ? ge_call_name(moment->call) : "");
        inspect_describe_site(session, moment->call, inspect_table_draft(table));
        inspect_table_add_draft(table, INSPECT_QUIET);
    }
    text_add(inspect_table_caption_text(table), "%s",
             has_calls ? "In the order in which it happened, not to scale"
                       : "A PPSSPP dump holds no writebacks, kicks or syncs");
    return chart;
}
