#include "recorder/flight.h"

#include "recorder/bytes.h"

enum { BLOCK_LINES = WATCH_BLOCK / CACHE_LINE };

static void clear_blocks(flight *transit, uint32_t first, uint32_t end)
{
    first = align_down(first, 2);
    if (first < end)
        bytes_clear(transit->read_lines + first, 2 * align_up(end - first, 2));
    transit->first_block = UINT32_MAX;
    transit->end_block = 0;
}

void flight_reset(flight *transit)
{
    clear_blocks(transit, 0, watch_block_of(transit->memory->map->ram_end));
    probe_forget_lists(transit->cache);
}

void flight_end_reads(flight *transit)
{
    clear_blocks(transit, transit->first_block, transit->end_block);
    probe_forget_lists(transit->cache);
}

static void mark_read(flight *transit, extent range)
{
    extent lines = extent_widen(range, CACHE_LINE);
    uint32_t block = watch_block_of(lines.start);

    transit->first_block = lesser(transit->first_block, block);
    for (uint32_t at = lines.start; at < lines.end; block++) {
        uint32_t end = lesser(align_down(at, WATCH_BLOCK) + WATCH_BLOCK, lines.end);
        uint32_t bits = (1U << (end - at) / CACHE_LINE) - 1;
        transit->read_lines[block] |= (uint16_t)(bits << at / CACHE_LINE % BLOCK_LINES);
        at = end;
    }
    transit->end_block = greater(transit->end_block, block);
}

static bool is_read(const flight *transit, uint32_t address)
{
    return transit->read_lines[watch_block_of(address)] >> address / CACHE_LINE % BLOCK_LINES & 1;
}

/* Takes the next run of lines that are being read, or that are not, off the front of `rest`. */
static bool next_run(const flight *transit, extent *rest, bool read, extent *run)
{
    uint32_t at = rest->start;

    while (at < rest->end && is_read(transit, at) != read)
        at = align_down(at, CACHE_LINE) + CACHE_LINE;
    run->start = at;
    while (at < rest->end && is_read(transit, at) == read)
        at = align_down(at, CACHE_LINE) + CACHE_LINE;
    run->end = rest->start = lesser(at, rest->end);
    return run->start < run->end;
}

void flight_read_probed(flight *transit, extent range)
{
    extent part;

    watch_look(transit->memory, range);
    while (areas_next(transit->memory->map, &range, &part))
        mark_read(transit, part);
}

void flight_read(flight *transit, extent range, uint32_t kind)
{
    probe_range(transit->cache, range, kind);
    flight_read_probed(transit, range);
}

void flight_probe_destination(flight *transit, extent range)
{
    extent part, run;

    while (transit->cache->enabled && areas_next(transit->memory->map, &range, &part)) {
        while (next_run(transit, &part, false, &run))
            probe_destination(transit->cache, run);
    }
}

static void write_part(flight *transit, busy_area *area, bool by_drawing)
{
    watch *memory = transit->memory;
    extent written = area->span;
    extent rest = written;
    extent row;

    if (busy_renew(&memory->busy, area))
        return;
    while (busy_next_row(area, &rest, &row))
        flight_probe_destination(transit, row);
    busy_make_room(&memory->busy, area);
    watch_look(memory, area->span);
    busy_add(&memory->busy, area);
    if (by_drawing)
        watch_mark_drawn(memory, written);
}

void flight_write(flight *transit, const busy_area *area, bool by_drawing)
{
    extent rest = area->span;
    busy_area part;

    while (areas_next(transit->memory->map, &rest, &part.span)) {
        bool whole = extent_size(part.span) == extent_size(area->span);
        part.row = area->row;
        part.stride = whole && area->row < area->stride ? area->stride : 0;
        part.writer = area->writer;
        write_part(transit, &part, by_drawing);
    }
}

/* Takes the next run of blocks in which something is being read. It never spans VRAM and RAM. */
static bool next_blocks(const flight *transit, uint32_t *block, extent *run)
{
    const uint16_t *lines = transit->read_lines;
    uint32_t end = transit->end_block;
    uint32_t at = *block;

    while (at < end && !lines[at])
        at++;
    if (at >= end)
        return false;
    run->start = watch_address_of(at);
    do
        at++;
    while (at < end && lines[at] && at != WATCH_VRAM_BLOCKS);
    run->end = watch_address_of(at - 1) + WATCH_BLOCK;
    *block = at;
    return true;
}

void flight_review(flight *transit)
{
    extent blocks, lines;

    for (uint32_t at = transit->first_block;
         transit->cache->enabled && next_blocks(transit, &at, &blocks);) {
        while (next_run(transit, &blocks, true, &lines))
            probe_range(transit->cache, lines, TRACE_STALE_DIRTY);
    }
    for (uint32_t at = transit->first_block; next_blocks(transit, &at, &blocks);)
        watch_look(transit->memory, blocks);
    probe_report(transit->cache);
}

void flight_end_writes(flight *transit, uint32_t last_writer)
{
    const busy_set *busy = &transit->memory->busy;

    for (uint32_t i = busy->count; i-- > 0;) {
        if (busy->areas[i].writer <= last_writer)
            watch_settle(transit->memory, i);
    }
}
