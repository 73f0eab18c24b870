/* The recorder looks at memory before it reports any cache call that covers it. So bytes that
 * change from one look to the next were written after their last writeback, and stay marked until
 * a cache call covers their line. The recorder's own probes do not count as writebacks. */
#include "analyzer/ge/coherence.h"

#include "analyzer/ge/shadow.h"

#include <stdlib.h>
#include <string.h>

enum {
    CURRENT,
    CHANGED,   /* since the last writeback */
    DIRTY,     /* and found in the cache */
    DROPPED,   /* changed, then invalidated; the recorded run's RAM has the write all the same */
    DISCARDED, /* found in the cache, then invalidated; the recorded run's RAM lacks it too */
    /* Other lost bytes of the line were written again, so these may have been, to no effect. */
    DROPPED_OR_REWRITTEN,
    DISCARDED_OR_REWRITTEN,
};

#define STILL(mark) [mark] = (mark)
#define STILL_LOST \
    STILL(DROPPED), STILL(DISCARDED), STILL(DROPPED_OR_REWRITTEN), STILL(DISCARDED_OR_REWRITTEN)

/* What each mark becomes. */
static const uint8_t written_back[GE_SHADOW_MARKS] = {STILL_LOST};
static const uint8_t invalidated[GE_SHADOW_MARKS] = {
    [CHANGED] = DROPPED, [DIRTY] = DROPPED, STILL_LOST};
static const uint8_t written_uncached[GE_SHADOW_MARKS] = {STILL(DIRTY), STILL(DISCARDED)};
static const uint8_t overwritten[GE_SHADOW_MARKS] = {0};

static bool is_discarded(uint8_t mark)
{
    return mark == DISCARDED || mark == DISCARDED_OR_REWRITTEN;
}

struct ge_coherence {
    ge_shadow shadow;
    ge_uncached uncached;
};

static void remark(ge_coherence *coherence, uint32_t pointer, uint32_t size, const uint8_t *becomes)
{
    ge_range range = ge_range_folded(pointer, size);
    ge_shadow_remark(&coherence->shadow, range.address, range.address + range.size, becomes);
}

/* ---- Cache calls ---- */

ge_cache_verdict ge_cache_judge(const trace_cache *call)
{
    if (call->flags & TRACE_CACHE_ALL)
        return GE_CACHE_ACCEPTED;
    if (call->size > INT32_MAX)
        return GE_CACHE_NEGATIVE_SIZE;
    if (call->flags & TRACE_CACHE_WRITEBACK)
        return GE_CACHE_ACCEPTED;
    if ((uint64_t)call->address + call->size > INT32_MAX)
        return GE_CACHE_BAD_ADDRESS;
    if (call->size != 0 && (call->address | call->size) % GE_CACHE_LINE != 0)
        return GE_CACHE_UNALIGNED;
    return GE_CACHE_ACCEPTED;
}

ge_range ge_cache_lines(const trace_cache *call)
{
    if (call->flags & TRACE_CACHE_ALL)
        return (ge_range){0, GE_ADDRESS_MASK + 1U};
    ge_range range = ge_range_folded(call->address, call->size);
    if (range.size == 0 || ge_cache_judge(call) != GE_CACHE_ACCEPTED)
        return (ge_range){range.address, 0};
    uint32_t first = range.address / GE_CACHE_LINE;
    uint32_t last = (range.address + range.size - 1) / GE_CACHE_LINE;
    return (ge_range){first * GE_CACHE_LINE, (last + 1 - first) * GE_CACHE_LINE};
}

/* ---- Bytes ---- */

/* Part of an event's range that lies in one page. */
typedef struct {
    uint32_t address, size;
    const uint8_t *held;  /* what the replay's memory has there */
    const uint8_t *given; /* what the event has */
} piece;

typedef void piece_taker(ge_shadow *shadow, const piece *part, uint8_t mark);

static void doubt_line(ge_shadow_page *page, uint32_t at)
{
    uint8_t *marks = page->marks + (at - at % GE_CACHE_LINE);
    for (int i = 0; i < GE_CACHE_LINE; i++) {
        if (marks[i] == DROPPED || marks[i] == DISCARDED)
            marks[i] = marks[i] == DROPPED ? DROPPED_OR_REWRITTEN : DISCARDED_OR_REWRITTEN;
    }
}

static void take_write(ge_shadow *shadow, const piece *part, uint8_t mark)
{
    ge_shadow_run run;
    if (memcmp(part->held, part->given, part->size) == 0 &&
        !ge_shadow_next(shadow, part->address, part->address + part->size, &run))
        return;
    ge_shadow_page *page = ge_shadow_open(shadow, part->address);
    for (uint32_t i = 0, at = part->address % GE_SHADOW_PAGE; i < part->size; i++, at++) {
        /* A discarded byte is back to its old value on the device, though not in the replay. */
        uint8_t was = is_discarded(page->marks[at]) ? page->bytes[at] : part->held[i];
        if (part->given[i] == was)
            continue;
        if (page->marks[at] == DROPPED || page->marks[at] == DISCARDED)
            doubt_line(page, at);
        if (page->marks[at] == CURRENT)
            page->bytes[at] = was;
        if (page->marks[at] != DIRTY)
            page->marks[at] = mark;
    }
}

static void take_probe(ge_shadow *shadow, const piece *part, uint8_t mark)
{
    if (memcmp(part->held, part->given, part->size) == 0)
        return;
    ge_shadow_page *page = ge_shadow_open(shadow, part->address);
    for (uint32_t i = 0, at = part->address % GE_SHADOW_PAGE; i < part->size; i++, at++) {
        /* A byte that is still discarded differs from the replay's memory, but not from the cache.
         */
        if (part->given[i] == part->held[i] ||
            (is_discarded(page->marks[at]) && part->given[i] == page->bytes[at]))
            continue;
        /* Without the recorder, an earlier probe would not have brought RAM up to date. */
        if (page->marks[at] != DIRTY || mark != DIRTY)
            page->bytes[at] = part->given[i];
        page->marks[at] = mark;
    }
}

/* With no `given`, every byte is `fill`. */
typedef struct {
    uint32_t pointer, size;
    const uint8_t *given;
    uint8_t fill;
} event_bytes;

static void take_pieces(ge_coherence *coherence, const ge_memory *memory, event_bytes bytes,
                        piece_taker *take, uint8_t mark)
{
    ge_range range = ge_range_folded(bytes.pointer, bytes.size);
    uint32_t available;
    const uint8_t *held = ge_memory_at(memory, range.address, &available);
    uint32_t size = MIN(range.size, available);
    uint8_t filled[GE_SHADOW_PAGE];
    if (!bytes.given)
        memset(filled, bytes.fill, sizeof filled);
    for (uint32_t done = 0; done < size;) {
        uint32_t address = range.address + done;
        piece part = {address, MIN(size - done, GE_SHADOW_PAGE - address % GE_SHADOW_PAGE),
                      held + done, bytes.given ? bytes.given + done : filled};
        take(&coherence->shadow, &part, mark);
        done += part.size;
    }
}

static void take_look(ge_coherence *coherence, const ge_memory *before, event_bytes bytes,
                      uint32_t flags)
{
    if (flags & TRACE_MEMORY_DEVICE)
        remark(coherence, bytes.pointer, bytes.size, overwritten);
    if (flags & (TRACE_MEMORY_DEVICE | TRACE_MEMORY_FIRST))
        return;
    take_pieces(coherence, before, bytes, take_write, CHANGED);
    ge_range range = ge_range_folded(bytes.pointer, bytes.size);
    for (uint32_t i = 0; i < coherence->uncached.declared_count; i++) {
        const ge_range *declared = &coherence->uncached.declared[i];
        uint32_t from = MAX(range.address, declared->address);
        uint32_t end = MIN(range.address + range.size, declared->address + declared->size);
        if (from < end)
            remark(coherence, from, end - from, written_uncached);
    }
}

static void take_stale(ge_coherence *coherence, const ge_memory *memory, const trace_event *event)
{
    const trace_stale *stale = &event->stale;
    event_bytes bytes = {stale->address, MIN(stale->size, event->size), event->data, 0};
    if (stale->kind == TRACE_STALE_DIRTY)
        take_pieces(coherence, memory, bytes, take_probe, DIRTY);
    else if (stale->kind == TRACE_STALE_LOST)
        take_pieces(coherence, memory, bytes, take_probe, DISCARDED);
}

static void take_cache_call(ge_coherence *coherence, const trace_cache *call)
{
    ge_range lines = ge_cache_lines(call);
    remark(coherence, lines.address, lines.size,
           call->flags & TRACE_CACHE_WRITEBACK ? written_back : invalidated);
}

void ge_coherence_apply(ge_coherence *coherence, const ge_memory *before, const trace_event *event)
{
    ge_uncached_apply(&coherence->uncached, event);
    switch (event->type) {
    case TRACE_MEMORY:
        take_look(coherence, before,
                  (event_bytes){event->memory.address, event->size, event->data, 0},
                  event->memory.flags);
        break;
    case TRACE_FILL:
        take_look(
            coherence, before,
            (event_bytes){event->fill.address, event->fill.size, NULL, (uint8_t)event->fill.value},
            event->fill.flags);
        break;
    case TRACE_STALE:
        take_stale(coherence, before, event);
        break;
    case TRACE_CACHE:
        take_cache_call(coherence, &event->cache);
        break;
    case TRACE_RANGE:
        if (event->range.flags & (TRACE_RANGE_UNCACHED | TRACE_RANGE_LIST))
            remark(coherence, event->range.address, event->range.size, written_uncached);
        break;
    case TRACE_NOTICE:
        if (event->notice.code == TRACE_NOTICE_GAP)
            ge_shadow_clear(&coherence->shadow); /* the missing events may have been writebacks */
        break;
    default:
        break;
    }
}

/* ---- Commands ---- */

static void remark_rows(ge_coherence *coherence, ge_range first, uint32_t rows, uint32_t pitch,
                        const uint8_t *becomes)
{
    ge_stale_run run;
    if (!ge_coherence_next_stale(coherence, NULL, first.address,
                                 first.address + rows * pitch + first.size, &run))
        return;
    for (uint32_t row = 0; row < rows; row++)
        remark(coherence, first.address + row * pitch, first.size, becomes);
}

static void take_transfer(ge_coherence *coherence, const ge_regs *regs)
{
    ge_transfer transfer = ge_regs_transfer(regs);
    ge_range first = {ge_transfer_span(&transfer, &transfer.destination).address,
                      transfer.width * transfer.pixel_size};
    remark_rows(coherence, first, transfer.height,
                transfer.destination.stride * transfer.pixel_size, overwritten);
}

/* Programs write text straight onto their frames. Once a clear has wiped it, a later draw that
 * samples the frame does not read it. */
static void take_clear(ge_coherence *coherence, const ge_regs *regs)
{
    enum { SIDE_BITS = 10 };
    ge_buffer target = ge_regs_color_buffer(regs);
    uint32_t pixel_size = ge_format_bits(target.format) / 8;
    uint32_t corner = regs->value[GE_SCISSOR_MAX];
    uint32_t width = MIN(ge_bits(corner, 0, SIDE_BITS) + 1, target.stride);
    uint32_t height = MIN(ge_bits(corner, SIDE_BITS, SIDE_BITS) + 1, GE_SCREEN_HEIGHT);
    remark_rows(coherence, (ge_range){target.address, width * pixel_size}, height,
                target.stride * pixel_size, written_uncached);
}

void ge_coherence_step(ge_coherence *coherence, const ge_step *step)
{
    if (coherence->shadow.slots.count == 0)
        return;
    const ge_regs *regs = &step->state->regs;
    for (uint32_t i = 0; i < step->read_count; i++) {
        const ge_read *read = &step->reads[i];
        if (ge_uncached_covers(&coherence->uncached, step, read))
            remark(coherence, read->address, read->size, written_uncached);
    }
    const uint32_t clears_color = GE_CLEAR_ON | GE_CLEAR_COLOR;
    if (step->kind == GE_STEP_TRANSFER)
        take_transfer(coherence, regs);
    else if (step->kind == GE_STEP_DRAW &&
             (regs->value[GE_CLEAR_MODE] & clears_color) == clears_color)
        take_clear(coherence, regs);
}

/* ---- The object ---- */

ge_coherence *ge_coherence_new(void)
{
    return alloc_zeroed(1, sizeof(ge_coherence));
}

void ge_coherence_free(ge_coherence *coherence)
{
    if (coherence)
        ge_shadow_clear(&coherence->shadow);
    free(coherence);
}

void ge_coherence_reset(ge_coherence *coherence)
{
    ge_shadow_clear(&coherence->shadow);
    coherence->uncached = (ge_uncached){0};
}

void ge_coherence_copy(ge_coherence *to, const ge_coherence *from)
{
    ge_shadow_copy(&to->shadow, &from->shadow);
    to->uncached = from->uncached;
}

bool ge_coherence_next_stale(const ge_coherence *coherence, const ge_memory *memory, uint32_t from,
                             uint32_t end, ge_stale_run *run)
{
    (void)memory;
    if (from >= end || from > GE_ADDRESS_MASK)
        return false;
    ge_range range = ge_range_folded(from, end - from);
    ge_shadow_run found;
    if (!ge_shadow_next(&coherence->shadow, range.address, range.address + range.size, &found))
        return false;
    bool observed = found.mark == DIRTY || found.mark == DISCARDED;
    *run = (ge_stale_run){
        .address = from + (found.address - range.address),
        .size = found.size,
        .old_bytes = found.bytes,
        .evidence = observed ? GE_EVIDENCE_OBSERVED : GE_EVIDENCE_INFERRED,
        .lost = found.mark >= DROPPED,
        .maybe_rewritten = found.mark >= DROPPED_OR_REWRITTEN,
    };
    return true;
}
