#include "analyzer/lint/rules/cache_overwrite.h"

#include "analyzer/ge/coherence.h"
#include "recorder/common/functions.h"

#include <stdlib.h>

enum { MAX_WAITING = 1024 };

typedef struct {
    ge_range range;
    ge_call *call;
    const char *what; /* that the lines will overwrite */
    const char *when; /* the writeback is due */
    const lint_moment *at;
} writer;

/* Raises the waiting lines that lie under a writer, and forgets them. */
static void settle(cache_overwrites *overwrites, lint_context *lint, writer by)
{
    uint32_t from = UINT32_MAX;
    uint32_t end = 0;
    size_t kept = 0;
    for (size_t i = 0; i < overwrites->lines.count; i++) {
        ge_range line = overwrites->lines.items[i];
        if (lint_ranges_meet(line, by.range)) {
            from = MIN(from, line.address);
            end = MAX(end, lint_range_end(line));
        } else {
            overwrites->lines.items[kept++] = line;
        }
    }
    overwrites->lines.count = kept;
    if (from >= end)
        return;
    lint_finding *finding = lint_raise(lint, &(lint_claim){.rule = "cache-dirty-overwrite",
                                                           .evidence = LINT_EVIDENCE_OBSERVED,
                                                           .blame = by.call,
                                                           .address = from,
                                                           .size = end - from,
                                                           .at = by.at});
    if (!finding)
        return;
    lint_say(finding, "older data in the CPU cache will overwrite %s", by.what);
    lint_detail(finding,
                "%s lies under dirty cache lines, which go to memory whenever they are evicted",
                lint_describe_range(lint->buffers, from, end - from).text);
    lint_hint(finding,
              "call sceKernelDcacheWritebackInvalidateRange on the buffer before %s, and give it "
              "cache lines of its own by aligning it to %d bytes",
              by.when, GE_CACHE_LINE);
}

/* The sceGuStart whose list starts nearest below an address, or NULL. */
static ge_call *list_below(const cache_overwrites *overwrites, ge_range line)
{
    ge_call *best = NULL;
    for (size_t i = 0; i < CACHE_LIST_KINDS; i++) {
        ge_call *start = overwrites->starts[i];
        uint32_t list = ge_address(ge_call_argument(start, 1));
        if (start && list < lint_range_end(line) &&
            (!best || list > ge_address(ge_call_argument(best, 1))))
            best = start;
    }
    return best;
}

/* What no copy and no draw has claimed was found under a list. */
void cache_overwrites_finish(cache_overwrites *overwrites, lint_context *lint)
{
    if (overwrites->lines.count == 0)
        return;
    ge_call *start = list_below(overwrites, overwrites->lines.items[0]);
    settle(overwrites, lint,
           (writer){{0, GE_ADDRESS_MASK},
                    start ? start : overwrites->found_by,
                    "this list, which is written uncached",
                    "the list is started",
                    &overwrites->found_at});
}

static void follow_event(cache_overwrites *overwrites, lint_context *lint)
{
    const ge_step *step = lint->step;
    const trace_event *event = step->event;
    if (event->type == TRACE_STALE && event->stale.kind == TRACE_STALE_OVERWRITE) {
        if (overwrites->lines.count < MAX_WAITING)
            *ARRAY_PUSH(&overwrites->lines) =
                ge_range_folded(event->stale.address, event->stale.size);
        overwrites->found_at = lint_now(lint);
        ge_call_assign(&overwrites->found_by, step->call);
    } else if (event->type == TRACE_DMA) {
        settle(overwrites, lint,
               (writer){ge_range_folded(event->dma.destination, event->dma.size), step->call,
                        "what this DMA copies", "the copy", NULL});
    } else if (event->type == TRACE_CALL) {
        cache_overwrites_finish(overwrites, lint);
        uint32_t kind = ge_call_argument(step->call, 0);
        if (event->call.function == GETRACE_FN_sceGuStart && kind < CACHE_LIST_KINDS)
            ge_call_assign(&overwrites->starts[kind], step->call);
    }
}

void cache_overwrites_follow(cache_overwrites *overwrites, lint_context *lint)
{
    const ge_step *step = lint->step;
    if (step->kind == GE_STEP_EVENT) {
        follow_event(overwrites, lint);
    } else if (overwrites->lines.count != 0 && step->kind == GE_STEP_TRANSFER) {
        lint_access destination = lint_access_of_destination(lint);
        settle(overwrites, lint,
               (writer){destination.span, destination.call, "what the GE copies here", "the copy",
                        NULL});
    } else if (overwrites->lines.count != 0 && step->kind == GE_STEP_DRAW) {
        ge_buffer target = ge_regs_color_buffer(&step->state->regs);
        uint32_t rows = (uint32_t)MAX(render_scissor(&step->state->regs).bottom, 0);
        uint32_t size = rows * target.stride * ge_format_bits(target.format) / 8;
        settle(overwrites, lint,
               (writer){ge_range_folded(target.address, size), step->call ? step->call : step->kick,
                        "what the GE draws here", "drawing into it", NULL});
    }
}

void cache_overwrites_release(cache_overwrites *overwrites)
{
    free(overwrites->lines.items);
    ge_call_release(overwrites->found_by);
    for (size_t i = 0; i < CACHE_LIST_KINDS; i++)
        ge_call_release(overwrites->starts[i]);
}
