#include "analyzer/lint/rules/cache_reads.h"

#include <stdlib.h>

enum { MAX_WAITING = 4096 };

/* ---- Which bytes are stale ---- */

static void extend(cache_extent *extent, const lint_access *access, ge_range hit,
                   const ge_stale_run *run)
{
    ge_range wide = lint_access_widen(access, hit);
    if (extent->size == 0)
        *extent = (cache_extent){.hull = {wide.address, 0}, .exact = hit};
    uint32_t added = lint_range_end(wide) - MAX(wide.address, lint_range_end(extent->hull));
    extent->size += added;
    extent->maybe_rewritten |= run->maybe_rewritten;
    if (run->evidence == GE_EVIDENCE_OBSERVED)
        extent->observed = MIN(extent->observed + MAX(added, access->unit), extent->size);
    extent->hull.size = lint_range_end(wide) - extent->hull.address;
    extent->exact.size = lint_range_end(hit) - extent->exact.address;
}

static bool is_excused(const lint_context *lint, const ge_stale_run *run)
{
    return run->evidence == GE_EVIDENCE_INFERRED &&
           lint_is_declared_uncached(lint->buffers, run->address);
}

static cache_stale_bytes find_stale(cache_reads *reads, lint_context *lint,
                                    const ge_coherence *coherence, lint_access *access)
{
    cache_stale_bytes found = {0};
    ge_stale_run run;
    for (uint32_t from = access->span.address; ge_coherence_next_stale(
             coherence, lint->step->memory, from, lint_range_end(access->span), &run);
         from = run.address + run.size) {
        if (is_excused(lint, &run))
            continue;
        ge_range hit;
        for (ge_range left = {run.address, run.size};
             lint_access_first(&reads->reader, lint, access, left, &hit);
             left = lint_range_after(left, hit))
            extend(run.lost ? &found.lost : &found.unwritten, access, hit, &run);
    }
    return found;
}

/* ---- Whose fault it is ---- */

static void raise_waiting(cache_reads *reads, lint_context *lint)
{
    for (size_t i = 0; i < reads->waiting.count; i++) {
        cache_raise_missing(lint, &reads->waiting.items[i]);
        cache_stale_read_release(&reads->waiting.items[i]);
    }
    reads->waiting.count = 0;
}

/* A rule that is switched off explains nothing, so the read is still reported. */
static bool blame_a_call(cache_reads *reads, lint_context *lint, const cache_stale_read *read)
{
    const cache_history *history = &reads->history;
    ge_range stale = read->stale.exact;
    const cache_call *cause = cache_last_writeback(history, stale.address);
    if (read->access.kind == LINT_ACCESS_PALETTE && cause &&
        cause->order > reads->calls_before_load && lint_is_running(lint, "cache-late-writeback")) {
        cache_raise_late(lint, read, cause);
        return true;
    }
    cause = cache_refused_for(history, &read->access, stale);
    if (cause && lint_is_running(lint, "cache-call-failed")) {
        cache_raise_refused(lint, read, cause);
        return true;
    }
    cause = cache_short_of(history, &read->access, stale);
    if (cause && lint_is_running(lint, "cache-short-writeback")) {
        cache_raise_short(lint, read, cause);
        return true;
    }
    return false;
}

/* A buffer is one mistake, whichever lines read it. Without a symbol it has no lasting name, so it
 * goes by the line that read it first. */
static void join_readers(cache_reads *reads, lint_context *lint, cache_stale_read *read)
{
    const lint_access *access = &read->access;
    if (read->excuse != CACHE_NO_EXCUSE && !read->claim.by_key_alone) {
        read->claim.key = access->kind ^ read->alias_pc ^ lint_site_key(lint, read->writeback);
        read->claim.by_key_alone = true;
    }
    lint_buffer buffer = lint_buffer_at(lint->buffers, access->pointer);
    bool whole_block = buffer.allocation && buffer.address == access->pointer;
    if (read->claim.by_key_alone ||
        (!whole_block && lint->input->info.flags & TRACE_INFO_HEAP_HOOKED))
        return;
    uint64_t allocation = buffer.allocation ? buffer.allocation->serial : 0;
    cache_first_reader *first = &reads->first_readers[access->pointer / 4 % CACHE_FIRST_READERS];
    if (first->pointer != access->pointer || first->allocation != allocation)
        *first = (cache_first_reader){access->pointer, allocation,
                                      lint_site_key(lint, access->call) + access->kind};
    read->claim.key = first->key;
    read->claim.by_key_alone = true;
}

static void judge_unwritten(cache_reads *reads, lint_context *lint, const lint_access *access,
                            cache_extent stale)
{
    cache_stale_read read = cache_stale_read_of(lint, &reads->history, access, stale);
    join_readers(reads, lint, &read);
    bool excused = read.excuse != CACHE_NO_EXCUSE;
    if (excused || !blame_a_call(reads, lint, &read)) {
        /* A DMA copy is over when its call returns, so no writeback can be late for it. */
        if (!excused && access->kind != LINT_ACCESS_DMA) {
            if (reads->waiting.count == MAX_WAITING)
                raise_waiting(reads, lint);
            *ARRAY_PUSH(&reads->waiting) = read;
            return;
        }
        cache_raise_missing(lint, &read);
    }
    cache_stale_read_release(&read);
}

static void judge(cache_reads *reads, lint_context *lint, const lint_access *access,
                  cache_stale_bytes stale)
{
    if (stale.lost.size != 0) {
        cache_stale_read read = cache_stale_read_of(lint, &reads->history, access, stale.lost);
        if (lint_is_running(lint, "cache-lost-write"))
            cache_raise_lost(lint, &read, cache_last_invalidate(&reads->history, stale.lost.exact));
        else
            cache_raise_missing(lint, &read);
        cache_stale_read_release(&read);
    }
    if (stale.unwritten.size != 0)
        judge_unwritten(reads, lint, access, stale.unwritten);
}

static void take_writeback(cache_reads *reads, lint_context *lint, const cache_call *writeback)
{
    if (!lint_is_running(lint, "cache-late-writeback"))
        return;
    /* A writeback of the neighbour in a shared line was not meant for this data. */
    ge_range meant = writeback->passed.flags & TRACE_CACHE_ALL
                         ? writeback->lines
                         : ge_range_folded(writeback->passed.address, writeback->passed.size);
    size_t kept = 0;
    for (size_t i = 0; i < reads->waiting.count; i++) {
        cache_stale_read *read = &reads->waiting.items[i];
        if (lint_ranges_meet(meant, read->stale.exact)) {
            cache_raise_late(lint, read, writeback);
            cache_stale_read_release(read);
        } else {
            reads->waiting.items[kept++] = *read;
        }
    }
    reads->waiting.count = kept;
}

/* ---- Steps ---- */

static void judge_commands(cache_reads *reads, lint_context *lint)
{
    if (!reads->commands.kept)
        return;
    lint_access *commands = &reads->commands;
    judge(reads, lint, commands, reads->stale_commands);
    lint_access_release(commands);
    reads->stale_commands = (cache_stale_bytes){0};
}

static bool is_in_uncached_list(const lint_context *lint, const lint_access *command)
{
    const ge_step *step = lint->step;
    if (step->list && step->list->depth != 0)
        return ge_call_passes_uncached(command->call, ge_call_argument(command->call, 0));
    return ge_step_has_uncached_list(step);
}

static void take_command(cache_reads *reads, lint_context *lint)
{
    const ge_step *step = lint->step;
    ge_stale_run run;
    if (!ge_coherence_next_stale(ge_replay_coherence(lint->replay), step->memory, step->address,
                                 step->address + sizeof step->word, &run))
        return;
    lint_access command = lint_access_of_command(lint);
    if (is_excused(lint, &run) ||
        (run.evidence == GE_EVIDENCE_INFERRED && is_in_uncached_list(lint, &command)))
        return;
    lint_access *gathered = &reads->commands;
    if (gathered->call != command.call || command.span.address < lint_range_end(gathered->span))
        judge_commands(reads, lint);
    if (!gathered->kept)
        *gathered = lint_access_outline(&command);
    gathered->span.size = lint_range_end(command.span) - gathered->span.address;
    extend(run.lost ? &reads->stale_commands.lost : &reads->stale_commands.unwritten, gathered,
           command.span, &run);
}

static void take_palette(cache_reads *reads, lint_context *lint)
{
    const ge_coherence *coherence = ge_replay_coherence(lint->replay);
    ge_range loaded = reads->reader.palette.span;
    ge_stale_run run;
    reads->calls_before_load = reads->history.count;
    reads->palette_is_stale = ge_coherence_next_stale(coherence, lint->step->memory, loaded.address,
                                                      lint_range_end(loaded), &run);
    if (!reads->palette_is_stale)
        return;
    if (!reads->at_load)
        reads->at_load = ge_coherence_new();
    ge_coherence_copy(reads->at_load, coherence);
}

static void take_reads(cache_reads *reads, lint_context *lint)
{
    lint_access accesses[LINT_MAX_ACCESSES];
    size_t count = lint_reader_take(&reads->reader, lint, accesses);
    if (lint->step->kind == GE_STEP_PALETTE && lint->step->read_count != 0)
        take_palette(reads, lint);
    for (size_t i = 0; i < count; i++) {
        lint_access *access = &accesses[i];
        if (access->kind != LINT_ACCESS_PALETTE)
            judge(reads, lint, access,
                  find_stale(reads, lint, ge_replay_coherence(lint->replay), access));
        else if (reads->palette_is_stale)
            judge(reads, lint, access, find_stale(reads, lint, reads->at_load, access));
        lint_access_release(access);
    }
}

static void take_dma(cache_reads *reads, lint_context *lint, const trace_dma *dma)
{
    if ((int32_t)dma->result < 0)
        return;
    lint_access source = {
        .kind = LINT_ACCESS_DMA,
        .span = ge_range_folded(dma->source, dma->size),
        .unit = 1,
        .moment = lint_now(lint),
        .call = lint->step->call,
    };
    source.pointer = source.span.address;
    cache_stale_bytes stale = find_stale(reads, lint, ge_replay_coherence(lint->replay), &source);
    if (!(dma->source & GE_UNCACHED_BIT) || stale.unwritten.observed + stale.lost.observed != 0)
        judge(reads, lint, &source, stale);
}

static void take_cache_call(cache_reads *reads, lint_context *lint)
{
    const cache_call *call = cache_history_add(&reads->history, lint->step);
    if (ge_cache_judge(&call->passed) != GE_CACHE_ACCEPTED) {
        lint_finding *finding = lint_raise(
            lint, &(lint_claim){.rule = "cache-call-failed", .address = call->passed.address});
        if (finding)
            cache_explain_refusal(finding, call);
    } else if (call->passed.flags & TRACE_CACHE_WRITEBACK) {
        take_writeback(reads, lint, call);
    }
}

static void take_event(cache_reads *reads, lint_context *lint, const trace_event *event)
{
    judge_commands(reads, lint);
    if (event->type == TRACE_CACHE)
        take_cache_call(reads, lint);
    else if (event->type == TRACE_DMA)
        take_dma(reads, lint, &event->dma);
    else if (event->type == TRACE_SYNC && event->sync.phase == TRACE_SYNC_DONE)
        raise_waiting(reads, lint);
}

void cache_reads_follow(cache_reads *reads, lint_context *lint)
{
    const ge_step *step = lint->step;
    if (ge_step_is_command(step)) {
        take_command(reads, lint);
        take_reads(reads, lint);
    } else if (step->kind == GE_STEP_EVENT) {
        take_event(reads, lint, step->event);
    } else if (step->kind == GE_STEP_FRAME) {
        cache_reads_finish(reads, lint);
    }
}

void cache_reads_finish(cache_reads *reads, lint_context *lint)
{
    judge_commands(reads, lint);
    raise_waiting(reads, lint);
}

void cache_reads_release(cache_reads *reads)
{
    for (size_t i = 0; i < reads->waiting.count; i++)
        cache_stale_read_release(&reads->waiting.items[i]);
    free(reads->waiting.items);
    lint_access_release(&reads->commands);
    lint_reader_release(&reads->reader);
    cache_history_release(&reads->history);
    ge_coherence_free(reads->at_load);
}
