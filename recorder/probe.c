#include "recorder/probe.h"

#include "recorder/bytes.h"

enum { STACK_MARGIN = 1024 };

#define MARKER 0x5ac3a53cU

bool probe_has_cache(void)
{
    static _Alignas(CACHE_LINE) uint32_t line[CACHE_LINE_WORDS];
    uint32_t line_address = (uint32_t)line;
    volatile uint32_t *through_cache = cached(line_address);
    volatile uint32_t *in_ram = uncached(line_address);

    uint32_t interrupts = sceKernelCpuSuspendIntr();
    uint32_t marked = *through_cache ^ MARKER;
    *through_cache = marked;
    bool has_cache = *in_ram != marked;
    __real_sceKernelDcacheWritebackInvalidateRange(cached(line_address), CACHE_LINE);
    sceKernelCpuResumeIntr(interrupts);
    return has_cache;
}

static probe_find *add_find(probe *cache, uint32_t address, uint32_t size, uint32_t kind)
{
    if (cache->count == PROBE_MAX_FINDS)
        return NULL;
    probe_find *find = &cache->finds[cache->count++];
    find->head.address = address;
    find->head.size = size;
    find->head.kind = kind;
    return find;
}

static void add_line(probe *cache, uint32_t line, const uint32_t *before, uint32_t kind)
{
    probe_find *find = add_find(cache, line, CACHE_LINE, kind);
    if (!find)
        return;
    bytes_copy(find->in_ram, before, CACHE_LINE);
    bytes_copy(find->in_cache, uncached(line), CACHE_LINE);
}

static void add_overwrite(probe *cache, extent range)
{
    trace_stale *last = &cache->finds[cache->count ? cache->count - 1 : 0].head;

    if (cache->count && last->kind == TRACE_STALE_OVERWRITE &&
        last->address + last->size == range.start)
        last->size += extent_size(range);
    else
        add_find(cache, range.start, extent_size(range), TRACE_STALE_OVERWRITE);
}

static bool line_differs(const uint32_t *a, const uint32_t *b)
{
    uint32_t difference = 0;
#pragma GCC unroll 16
    for (int i = 0; i < CACHE_LINE_WORDS; i++)
        difference |= a[i] ^ b[i];
    return difference;
}

static extent part_of_line(uint32_t line, extent range)
{
    return (extent){greater(line, range.start), lesser(line + CACHE_LINE, range.end)};
}

/* Only the words inside the range are put back: a neighbour in the line keeps its write. */
static void restore_inside(probe *cache, uint32_t line, const uint32_t *before, extent range)
{
    extent inside = part_of_line(line, range);
    bool restored = false;

    for (uint32_t at = align_up(inside.start, 4); at + 4 <= inside.end; at += 4) {
        restored |= *uncached(at) != before[(at - line) / 4];
        *uncached(at) = before[(at - line) / 4];
    }
    if (restored)
        add_overwrite(cache, inside);
    if (line_differs(before, uncached(line)))
        add_line(cache, line, before, TRACE_STALE_DIRTY);
}

/* The guarded list that has a part, but only a part, of this line. */
static const extent *list_sharing(const probe *cache, uint32_t line)
{
    for (uint32_t i = 0; i < lesser(cache->list_count, PROBE_LISTS); i++) {
        extent inside = part_of_line(line, cache->lists[i]);
        if (inside.start < inside.end && extent_size(inside) < CACHE_LINE)
            return &cache->lists[i];
    }
    return NULL;
}

static void compare_piece(probe *cache, extent piece, extent range, uint32_t kind)
{
    const uint32_t *before = cache->first_reading;

    bytes_copy(cache->first_reading, uncached(piece.start), extent_size(piece));
    __real_sceKernelDcacheWritebackRange(cached(piece.start), extent_size(piece));
    for (uint32_t line = piece.start; line < piece.end;
         line += CACHE_LINE, before += CACHE_LINE_WORDS) {
        if (!line_differs(before, uncached(line)))
            continue;
        const extent *newer = kind == TRACE_STALE_LOST ? NULL : list_sharing(cache, line);
        if (!newer && kind == TRACE_STALE_OVERWRITE)
            newer = &range;
        if (newer)
            restore_inside(cache, line, before, *newer);
        else
            add_line(cache, line, before, kind);
        if (kind == TRACE_STALE_LOST)
            bytes_copy(uncached(line), before, CACHE_LINE);
    }
}

/* A cleared buffer equals RAM, so a comparison would miss it. A mark in RAM that does not survive
 * the writeback gives the dirty line away. */
static void mark_piece(probe *cache, extent piece, extent range)
{
    uint32_t *before = cache->first_reading;
    uint32_t stack = physical((uint32_t)__builtin_frame_address(0));

    if (piece.start < stack + STACK_MARGIN && stack - STACK_MARGIN < piece.end)
        return;
    for (uint32_t line = piece.start; line < piece.end;
         line += CACHE_LINE, before += CACHE_LINE_WORDS) {
        bool shared = extent_size(part_of_line(line, range)) != CACHE_LINE;
        bytes_copy(before, uncached(line), shared ? CACHE_LINE : 4);
        *uncached(line) = *before ^ MARKER;
    }
    __real_sceKernelDcacheWritebackRange(cached(piece.start), extent_size(piece));
    before = cache->first_reading;
    for (uint32_t line = piece.start; line < piece.end;
         line += CACHE_LINE, before += CACHE_LINE_WORDS) {
        extent inside = part_of_line(line, range);
        if (*uncached(line) == (*before ^ MARKER)) {
            *uncached(line) = *before;
            continue;
        }
        if (extent_size(inside) != CACHE_LINE && line_differs(before, uncached(line)))
            add_line(cache, line, before, TRACE_STALE_DIRTY);
        add_overwrite(cache, inside);
    }
}

static void probe_part(probe *cache, extent range, uint32_t kind, bool by_mark)
{
    extent lines = extent_widen(range, CACHE_LINE);
    extent run;

    while (busy_next_free(&cache->memory->busy, &lines, &run)) {
        uint32_t end = align_down(run.end, CACHE_LINE);
        for (uint32_t at = align_up(run.start, CACHE_LINE); at < end; at += PROBE_PIECE) {
            extent piece = {at, lesser(at + PROBE_PIECE, end)};
            uint32_t interrupts = sceKernelCpuSuspendIntr();
            if (by_mark)
                mark_piece(cache, piece, range);
            else
                compare_piece(cache, piece, range, kind);
            sceKernelCpuResumeIntr(interrupts);
        }
    }
}

void probe_range(probe *cache, extent range, uint32_t kind)
{
    extent part;
    while (cache->enabled && areas_next(cache->memory->map, &range, &part))
        probe_part(cache, part, kind, false);
}

void probe_destination(probe *cache, extent range)
{
    extent part;
    while (cache->enabled && areas_next(cache->memory->map, &range, &part))
        probe_part(cache, part, TRACE_STALE_OVERWRITE, true);
}

void probe_guard_list(probe *cache, extent range)
{
    for (uint32_t i = 0; i < lesser(cache->list_count, PROBE_LISTS); i++) {
        extent *known = &cache->lists[i];
        if (known->start <= range.start && range.start <= known->end) {
            known->end = range.end;
            return;
        }
    }
    cache->lists[cache->list_count++ % PROBE_LISTS] = range;
}

void probe_forget_lists(probe *cache)
{
    cache->list_count = 0;
}

void probe_restore_word(probe *cache, uint32_t address)
{
    for (uint32_t i = cache->count; i-- > 0;) {
        const probe_find *find = &cache->finds[i];
        if (find->head.kind != TRACE_STALE_DIRTY ||
            find->head.address != align_down(address, CACHE_LINE))
            continue;
        uint32_t word = find->in_ram[address % CACHE_LINE / 4];
        if (*uncached(address) != word) {
            *uncached(address) = word;
            add_overwrite(cache, extent_of(address, 4));
        }
        return;
    }
}

void probe_report(probe *cache)
{
    output *out = cache->memory->out;

    for (uint32_t i = 0; i < cache->count; i++) {
        const probe_find *find = &cache->finds[i];
        /* A lost write never reaches RAM, so no look would store it. */
        if (find->head.kind == TRACE_STALE_LOST)
            OUTPUT_DATA(out, MEMORY, memory, find->in_cache, CACHE_LINE,
                        .address = find->head.address);
        output_chunk(out, TRACE_STALE, &find->head, sizeof find->head, find->in_ram,
                     find->head.kind == TRACE_STALE_OVERWRITE ? 0 : CACHE_LINE);
    }
    cache->count = 0;
}
