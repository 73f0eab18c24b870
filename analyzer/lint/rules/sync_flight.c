/* A program may learn that a list has ended from a callback, which the trace does not show. So a
 * write after the list's end counts only if the program then syncs on that list, and so shows that
 * it did not know. A signal that calls the program's handler tells it how far the GE has come. */
#include "analyzer/lint/rules/sync_flight.h"

#include "analyzer/base/text.h"
#include "analyzer/ge/coherence.h"
#include "recorder/common/functions.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_FOOTPRINT = 48 << 20,
    MAX_READS = 1 << 15,
    FRAMES_IN_FLIGHT = 2,  /* after this many flips without a sync, a list is surely done */
    STACK_REACH = 1 << 18, /* how far above the stack pointer a local variable is looked for */
};

typedef enum { SAFE, CHANGED, COPIED_OVER, FREED, RETURNED } hazard;

struct sync_flight_read {
    lint_access access;
    uint32_t block;      /* the heap block that holds it, or 0 */
    uint32_t list_start; /* of the list, if the data is part of it; or 0 */
    hazard hazard;
    bool raised;
    lint_claim claim;
    char *where;
    ge_call *witness; /* the call at which the hazard showed */
};

/* ---- Raising ---- */

static void say_hazard(lint_context *lint, lint_finding *finding, const sync_flight_read *read)
{
    lint_words name = lint_access_name(&read->access);
    const char *wait = "call sceGuSync first";
    switch (read->hazard) {
    case RETURNED:
        lint_say(finding,
                 "the GE may still be reading %s from the stack of a function that has "
                 "returned",
                 name.text);
        lint_detail(finding, "%s is free for other functions to use before any sync", read->where);
        lint_cite(lint, finding, "it had returned by", read->witness);
        lint_hint(finding, "take the memory from sceGuGetMemory, or make it static");
        return;
    case FREED:
        lint_say(finding, "the GE may still be reading %s from memory that was freed", name.text);
        lint_detail(finding, "%s was freed before any sync", read->where);
        lint_cite(lint, finding, "freed by", read->witness);
        lint_hint(finding, "%s, or put off the free until the frame is done", wait);
        return;
    default:
        lint_say(finding, "%s changed %s that the GE may not have read yet",
                 read->hazard == CHANGED ? "the CPU" : "a DMA copy", name.text);
        lint_detail(finding, "%s changed after the commands were released, and before any sync",
                    read->where);
        lint_cite(lint, finding, read->hazard == CHANGED ? "it had changed by" : "copied by",
                  read->witness);
        lint_hint(finding, "%s, or use %s", wait,
                  read->list_start != 0 ? "two lists in turn"
                                        : "another buffer, such as one from sceGuGetMemory");
    }
}

static void raise_hazard(lint_context *lint, sync_flight_read *read)
{
    if (read->hazard == SAFE || read->raised)
        return;
    read->raised = true;
    read->claim.at = &read->access.moment;
    lint_finding *finding = lint_raise(lint, &read->claim);
    if (finding)
        say_hazard(lint, finding, read);
}

static void endanger(sync_flight *flight, lint_context *lint, sync_flight_read *read, hazard kind,
                     ge_range range)
{
    read->hazard = kind;
    read->claim = lint_access_claim(lint, &read->access);
    if (read->list_start != 0) {
        read->claim.key = read->list_start;
        read->claim.by_key_alone = true;
    }
    read->claim.rule = "sync-in-flight-write";
    read->claim.address = range.address;
    read->claim.size = range.size;
    read->where =
        kind == FREED
            ? text_format("0x%08x..0x%08x (heap)", range.address, lint_range_end(range))
            : alloc_string(lint_describe_range(lint->buffers, range.address, range.size).text);
    read->witness = ge_call_retain(lint->step->call);
    if ((size_t)(read - flight->reads.items) >= flight->finished)
        raise_hazard(lint, read);
}

/* ---- The reads ---- */

static bool may_be_local(const lint_access *access)
{
    uint32_t sp = access->call ? ge_address(access->call->head.stack_pointer) : 0;
    return sp != 0 && !(access->call->head.flags & TRACE_CALL_INTERRUPT) &&
           access->span.address >= sp && access->span.address - sp < STACK_REACH;
}

static void note_local(sync_flight *flight, uint32_t address)
{
    if (flight->lowest_local == 0 || address < flight->lowest_local)
        flight->lowest_local = address;
}

static void index_read(sync_flight *flight, const lint_access *access, ge_range range)
{
    for (uint32_t page = range.address >> SYNC_PAGE_BITS;
         page <= (lint_range_end(range) - 1) >> SYNC_PAGE_BITS; page++)
        flight->touched[page] = true;
    if (may_be_local(access))
        note_local(flight, range.address);
}

/* Forgets the first `count` reads. */
static void retire(sync_flight *flight, size_t count)
{
    if (count == 0)
        return;
    sync_flight_read *reads = flight->reads.items;
    for (size_t i = 0; i < count; i++) {
        flight->footprint -= lint_access_footprint(&reads[i].access);
        lint_access_release(&reads[i].access);
        ge_call_release(reads[i].witness);
        free(reads[i].where);
    }
    flight->reads.count -= count;
    memmove(reads, reads + count, flight->reads.count * sizeof *reads);
    flight->finished -= MIN(flight->finished, count);
    flight->commands -= MIN(flight->commands, count);
    flight->palette_in_flight &= flight->palette_after >= count && flight->reads.count != 0;
    flight->palette_after -= MIN(flight->palette_after, count);
    flight->lowest_local = 0;
    memset(flight->touched, 0, sizeof flight->touched);
    for (size_t i = 0; i < flight->reads.count; i++)
        index_read(flight, &reads[i].access, reads[i].access.span);
}

static void add_read(sync_flight *flight, lint_reader *reader, lint_context *lint,
                     const lint_access *access)
{
    if (flight->footprint > MAX_FOOTPRINT || flight->reads.count == MAX_READS) {
        lint_remark(lint, "so much was drawn between two syncs that only the later draws were "
                          "checked for writes in flight");
        retire(flight, (flight->reads.count + 1) / 2);
    }
    const ge_step *step = lint->step;
    uint32_t start = step->list ? ge_range_folded(step->list->start, 0).address : 0;
    lint_buffer buffer = lint_buffer_at(lint->buffers, access->pointer);

    sync_flight_read *read = ARRAY_PUSH(&flight->reads);
    *read = (sync_flight_read){
        .access = lint_access_keep(reader, access),
        .block = buffer.kind == LINT_BUFFER_HEAP || buffer.allocation ? buffer.address : 0,
        .list_start = access->in_list ? start : 0,
    };
    flight->footprint += lint_access_footprint(&read->access);
    index_read(flight, access, access->span);
}

static void take_command(sync_flight *flight, lint_reader *reader, lint_context *lint)
{
    const ge_step *step = lint->step;
    lint_access command = lint_access_of_command(lint);
    lint_access *run = flight->commands ? &flight->reads.items[flight->commands - 1].access : NULL;
    if (run && run->list == command.list && lint_range_end(run->span) == command.span.address) {
        run->span.size += command.span.size;
        index_read(flight, run, command.span);
    } else if (command.span.size != 0) {
        add_read(flight, reader, lint, &command);
        flight->commands = flight->reads.count;
    }

    uint32_t op = ge_op_of(step->word);
    uint32_t signal = ge_bits(step->word, 16, 8);
    if (op == GE_PALETTE_LOAD) {
        flight->palette_in_flight = true;
        flight->palette_after = flight->commands - 1;
    } else if (op == GE_SIGNAL && signal >= GE_SIGNAL_SUSPEND && signal <= GE_SIGNAL_PAUSE) {
        retire(flight, flight->reads.count);
    } else if (op == GE_END && step->list && ge_op_of(step->list->previous_word) == GE_FINISH) {
        flight->finished = flight->reads.count;
        flight->commands = 0;
    }
}

/* ---- What can happen to them ---- */

static bool is_touched(const sync_flight *flight, ge_range range)
{
    for (uint32_t page = range.address >> SYNC_PAGE_BITS;
         range.size != 0 && page <= (lint_range_end(range) - 1) >> SYNC_PAGE_BITS; page++) {
        if (flight->touched[page])
            return true;
    }
    return false;
}

static void take_change(sync_flight *flight, lint_reader *reader, lint_context *lint,
                        const lint_change *change)
{
    if (!is_touched(flight, change->range))
        return;
    for (size_t i = 0; i < flight->reads.count; i++) {
        sync_flight_read *read = &flight->reads.items[i];
        if (read->hazard != SAFE || !lint_ranges_meet(read->access.span, change->range))
            continue;
        ge_range hit = lint_change_within(change, reader, lint, &read->access);
        if (hit.size != 0)
            endanger(flight, lint, read, change->by_dma ? COPIED_OVER : CHANGED,
                     lint_access_widen(&read->access, hit));
    }
}

static void take_free(sync_flight *flight, lint_context *lint, uint32_t block)
{
    /* realloc may leave the block where it is. If it does not, the reuse still shows. */
    const ge_call *call = lint->step->call;
    if (block == 0 || (call && call->head.function == GETRACE_FN_realloc))
        return;
    for (size_t i = 0; i < flight->reads.count; i++) {
        sync_flight_read *read = &flight->reads.items[i];
        if (read->hazard == SAFE && read->block == block)
            endanger(flight, lint, read, FREED, read->access.span);
    }
}

/* An address between two stack pointers of one thread is on its stack, and below the later one it
 * belongs to nobody. */
static void take_call(sync_flight *flight, lint_context *lint, const trace_call *call)
{
    uint32_t sp = ge_address(call->stack_pointer);
    if (flight->lowest_local == 0 || sp <= flight->lowest_local ||
        call->flags & (TRACE_CALL_INTERRUPT | TRACE_CALL_LATE))
        return;
    flight->lowest_local = 0;
    for (size_t i = 0; i < flight->reads.count; i++) {
        sync_flight_read *read = &flight->reads.items[i];
        const lint_access *access = &read->access;
        if (read->hazard != SAFE || !may_be_local(access))
            continue;
        if (access->span.address < sp && access->call->head.thread == call->thread)
            endanger(flight, lint, read, RETURNED, access->span);
        else
            note_local(flight, access->span.address);
    }
}

/* Lists run in order, so a wait for one is a wait for all before it. */
static void take_sync(sync_flight *flight, lint_context *lint, const trace_sync *sync)
{
    size_t count = flight->reads.count;
    while (sync->list != TRACE_SYNC_ALL_LISTS && count != 0 &&
           flight->reads.items[count - 1].access.list != sync->list)
        count--;
    for (size_t i = 0; i < count; i++)
        raise_hazard(lint, &flight->reads.items[i]);
    if (sync->phase == TRACE_SYNC_DONE)
        retire(flight, count);
}

static void take_event(sync_flight *flight, lint_context *lint, const trace_event *event)
{
    if (event->type == TRACE_CALL)
        take_call(flight, lint, &event->call);
    else if (event->type == TRACE_SYNC)
        take_sync(flight, lint, &event->sync);
    else if (event->type == TRACE_HEAP && event->heap.kind == TRACE_HEAP_FREE)
        take_free(flight, lint, ge_address(event->heap.address));
    else if ((event->type == TRACE_KICK && event->kick.kind == TRACE_KICK_RESET) ||
             (event->type == TRACE_NOTICE && event->notice.code == TRACE_NOTICE_GAP))
        retire(flight, flight->reads.count);
}

static void take_frame(sync_flight *flight, uint32_t frame)
{
    size_t count = 0;
    while (count < flight->reads.count &&
           flight->reads.items[count].access.moment.frame + FRAMES_IN_FLIGHT <= frame + 1)
        count++;
    retire(flight, count);
}

/* The recorder follows the indices that RAM holds, and so has not looked at the vertices that lost
 * ones were meant to name. */
static bool has_lost_indices(const lint_context *lint, const lint_access *accesses, size_t count)
{
    ge_stale_run run;
    for (size_t i = 0; i < count; i++) {
        for (uint32_t from = accesses[i].span.address;
             accesses[i].kind == LINT_ACCESS_INDICES &&
             ge_coherence_next_stale(ge_replay_coherence(lint->replay), lint->step->memory, from,
                                     lint_range_end(accesses[i].span), &run);
             from = run.address + run.size) {
            if (run.lost && lint->input->info.flags & TRACE_INFO_HAS_CACHE)
                return true;
        }
    }
    return false;
}

static void take_accesses(sync_flight *flight, lint_reader *reader, lint_context *lint,
                          const lint_access *accesses, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        lint_access_kind kind = accesses[i].kind;
        if ((kind == LINT_ACCESS_PALETTE && !flight->palette_in_flight) ||
            (kind == LINT_ACCESS_VERTICES && has_lost_indices(lint, accesses, count)))
            continue;
        add_read(flight, reader, lint, &accesses[i]);
    }
}

void sync_flight_follow(sync_flight *flight, lint_reader *reader, lint_context *lint,
                        const lint_access *accesses, size_t count)
{
    const ge_step *step = lint->step;
    lint_change change;
    if (ge_step_is_command(step))
        take_command(flight, reader, lint);
    else if (step->kind == GE_STEP_EVENT)
        take_event(flight, lint, step->event);
    else if (step->kind == GE_STEP_FRAME)
        take_frame(flight, step->frame);
    if (lint_change_of(step, &change))
        take_change(flight, reader, lint, &change);
    take_accesses(flight, reader, lint, accesses, count);
}

void sync_flight_release(sync_flight *flight)
{
    retire(flight, flight->reads.count);
    free(flight->reads.items);
}
