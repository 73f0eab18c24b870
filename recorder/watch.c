#include "recorder/watch.h"

#include "recorder/bytes.h"

enum { BLOCK_WORDS = WATCH_BLOCK / 4 };

/* Values in `hashes` that no other block hashes to. */
enum { HASH_UNSEEN, HASH_FORGOTTEN, HASH_ZEROS, HASH_LOWEST };

typedef enum { LOOK_ALL, LOOK_WATCHED, LOOK_BUSY_TOO } look_scope;

/* Neighbouring changed blocks, which will share a chunk. */
typedef struct {
    extent span;
    uint32_t flags;
    uint32_t old_hash; /* of the first block */
} changed_run;

/* Most of a PSP's memory is zeros, which are three times as quick to recognise as to hash. */
static bool is_zeros(const uint32_t *word)
{
    for (const uint32_t *end = word + BLOCK_WORDS; word != end; word += CACHE_LINE_WORDS) {
        uint32_t any = 0;
#pragma GCC unroll 16
        for (int i = 0; i < CACHE_LINE_WORDS; i++)
            any |= word[i];
        if (any)
            return false;
    }
    return true;
}

static uint32_t hash_block(uint32_t address)
{
    const uint32_t *word = uncached(address);
    uint32_t hash = TRACE_CHECKSUM_SEED;

    if (is_zeros(word))
        return HASH_ZEROS;
    for (const uint32_t *end = word + BLOCK_WORDS; word != end; word += CACHE_LINE_WORDS) {
#pragma GCC unroll 16
        for (int i = 0; i < CACHE_LINE_WORDS; i++)
            hash = trace_checksum_step(hash, word[i]);
    }
    return hash < HASH_LOWEST ? ~hash : hash;
}

static void forget(watch *memory, extent range)
{
    range = extent_widen(range, WATCH_BLOCK);
    for (uint32_t at = range.start; at < range.end; at += WATCH_BLOCK)
        memory->hashes[watch_block_of(at)] = HASH_FORGOTTEN;
}

static void store(watch *memory, extent range, const void *bytes, uint32_t flags)
{
    if (!OUTPUT_DATA(memory->out, MEMORY, memory, bytes, extent_size(range), .address = range.start,
                     .flags = flags))
        forget(memory, range);
}

static void store_one_block(watch *memory, const changed_run *run)
{
    uint32_t address = run->span.start;
    uint32_t block = watch_block_of(address);
    watch_copy *copy = &memory->copies[block % WATCH_COPIES];
    const uint32_t *now = uncached(address);
    uint32_t first = 0;
    uint32_t end = BLOCK_WORDS;

    if (!run->flags && copy->address == address && copy->hash == run->old_hash) {
        while (first < end && now[first] == copy->words[first])
            first++;
        while (first < end && now[end - 1] == copy->words[end - 1])
            end--;
    }
    bytes_copy(copy->words + first, now + first, 4 * (end - first));
    copy->address = address;
    copy->hash = memory->hashes[block];
    if (first < end)
        store(memory, (extent){address + 4 * first, address + 4 * end}, copy->words + first,
              run->flags);
}

/* The bytes are copied after they were hashed, so a write in between shows at the next look. */
static void store_run(watch *memory, changed_run *run)
{
    if (extent_size(run->span) == WATCH_BLOCK)
        store_one_block(memory, run);
    else if (extent_size(run->span))
        store(memory, run->span, uncached(run->span.start), run->flags);
    run->span = (extent){0, 0};
}

static void extend_run(watch *memory, changed_run *run, uint32_t address, uint32_t flags,
                       uint32_t old_hash)
{
    if (run->span.end != address || run->flags != flags ||
        extent_size(run->span) == OUTPUT_MAX_DATA) {
        store_run(memory, run);
        run->span.start = address;
        run->flags = flags;
        run->old_hash = old_hash;
    }
    run->span.end = address + WATCH_BLOCK;
}

static void look_at_block(watch *memory, changed_run *run, uint32_t address, look_scope scope)
{
    uint32_t block = watch_block_of(address);
    uint32_t old_hash = memory->hashes[block];
    extent whole = {address, address + WATCH_BLOCK};
    extent rest = whole;
    extent part;

    bool any_free = busy_next_free(&memory->busy, &rest, &part);
    if (!any_free && scope != LOOK_BUSY_TOO)
        return;
    uint32_t hash = hash_block(address);
    memory->work += WATCH_BLOCK;
    if (hash == old_hash)
        return;
    memory->hashes[block] = hash;

    /* An analyzer that does not draw would take the GE's pixels for the CPU's writes. */
    bool drawn = block < WATCH_VRAM_BLOCKS && memory->drawn[block];
    uint32_t flags = drawn || old_hash <= HASH_FORGOTTEN ? TRACE_MEMORY_FIRST : 0;
    if (!any_free || extent_size(part) != WATCH_BLOCK) {
        for (; any_free; any_free = busy_next_free(&memory->busy, &rest, &part))
            store(memory, part, uncached(part.start), flags);
        return;
    }
    if (drawn)
        memory->drawn[block] = false;
    if (hash != HASH_ZEROS)
        extend_run(memory, run, address, flags, old_hash);
    else if (old_hash != HASH_UNSEEN && !OUTPUT(memory->out, FILL, fill, .address = address,
                                                .size = WATCH_BLOCK, .flags = flags))
        forget(memory, whole);
}

static void look(watch *memory, extent range, look_scope scope)
{
    changed_run run = {{0, 0}, 0, 0};
    extent part;

    range = extent_widen(range, WATCH_BLOCK);
    while (areas_next(memory->map, &range, &part)) {
        const uint32_t *hash = &memory->hashes[watch_block_of(part.start)];
        for (uint32_t at = part.start; at < part.end; at += WATCH_BLOCK, hash++) {
            if (scope != LOOK_WATCHED || *hash != HASH_UNSEEN)
                look_at_block(memory, &run, at, scope);
        }
    }
    store_run(memory, &run);
}

void watch_reset(watch *memory)
{
    bytes_clear(memory->hashes, 4 * watch_block_of(memory->map->ram_end));
    bytes_clear(memory->drawn, sizeof memory->drawn);
    for (uint32_t i = 0; i < WATCH_COPIES; i++)
        memory->copies[i].address = 0;
    memory->busy.count = 0;
}

void watch_look(watch *memory, extent range)
{
    look(memory, range, LOOK_ALL);
}

void watch_look_again(watch *memory, extent range)
{
    look(memory, range, LOOK_WATCHED);
}

void watch_mark_drawn(watch *memory, extent range)
{
    range = extent_widen(range, WATCH_BLOCK);
    for (uint32_t at = range.start; at < range.end; at += WATCH_BLOCK)
        memory->drawn[watch_block_of(at)] = true;
}

static void store_device(watch *memory, extent range)
{
    extent part;

    while (areas_next(memory->map, &range, &part)) {
        for (uint32_t at = part.start; at < part.end; at += OUTPUT_MAX_DATA) {
            extent piece = {at, lesser(at + OUTPUT_MAX_DATA, part.end)};
            store(memory, piece, (const uint8_t *)uncached(at), TRACE_MEMORY_DEVICE);
        }
    }
}

void watch_take_copy(watch *memory, extent range)
{
    extent rest = range;
    extent part;

    while (areas_next(memory->map, &rest, &part)) {
        uint32_t end = align_down(part.end, WATCH_BLOCK);
        for (uint32_t at = align_up(part.start, WATCH_BLOCK); at < end; at += WATCH_BLOCK) {
            memory->hashes[watch_block_of(at)] = hash_block(at);
            if (at < GE_RAM_START)
                memory->drawn[watch_block_of(at)] = false;
        }
    }
    store_device(memory, range);
    if (extent_size(range)) {
        watch_look(memory, extent_of(range.start, 1));
        watch_look(memory, extent_of(range.end - 1, 1));
    }
}

void watch_settle(watch *memory, uint32_t busy_index)
{
    const busy_area *area = &memory->busy.areas[busy_index];
    extent rest = area->span;
    extent row;

    look(memory, area->span, LOOK_BUSY_TOO);
    while (area->span.start >= GE_RAM_START && busy_next_row(area, &rest, &row))
        store_device(memory, row);
    busy_remove(&memory->busy, busy_index);
}
