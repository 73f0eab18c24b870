#include "recorder/start.h"

#include "recorder/bytes.h"
#include "recorder/capture.h"
#include "recorder/dispatch.h"

enum {
    MAX_INI_SIZE = 32 << 10,
    DEFAULT_BUFFER = 256 << 10,
    ROOMY_BUFFER = 4 << 20, /* for an emulator with 64 MiB */
    MOST_REPEATS = 32 << 10,
    FEWEST_REPEATS = 1 << 10,
    /* Left in the partition for the program's thread stacks and modules, if the heap can pay. */
    PARTITION_RESERVE = 1 << 20,
    RAM_END_UNIT = 1 << 20,
    SMALL_MODEL_RAM_END = 0x0a000000,
};

typedef struct {
    uint32_t blocks;
    uint32_t buffer_size;
    uint32_t repeats;
} memory_plan;

/* The fixed part of the recorder's memory. The buffer and the tables follow it. */
typedef struct {
    recorder state;
    walker walk;
    watch memory;
    probe cache;
} fixed_memory;

static int take_from_partition(uint32_t size)
{
    return sceKernelAllocPartitionMemory(PARTITION_USER, "gescope", PARTITION_FROM_TOP, size, NULL);
}

/* Takes `size` bytes from where at least `spare` more remain for the program. newlib's heap takes
 * nearly all free memory at its first use, which may have been before main. */
static uint32_t take_memory(const gescope_start *start, uint32_t size, uint32_t spare)
{
    if (start->allocate && sceKernelMaxFreeMemSize() < size + PARTITION_RESERVE) {
        void *trial = start->allocate(size + spare);
        if (trial) {
            start->release(trial);
            return (uint32_t)start->allocate(size);
        }
    }
    int block = sceKernelMaxFreeMemSize() < size + spare ? -1 : take_from_partition(size);
    return block < 0 ? 0 : (uint32_t)sceKernelGetBlockHeadAddr(block);
}

/* The kernel puts stacks at the top of user RAM, so whatever is highest there shows where it ends.
 */
static uint32_t find_ram_end(void)
{
    uint32_t highest = physical((uint32_t)__builtin_frame_address(0));
    int block = take_from_partition(CACHE_LINE);

    if (block >= 0) {
        highest = greater(highest, physical((uint32_t)sceKernelGetBlockHeadAddr(block)));
        sceKernelFreePartitionMemory(block);
    }
    return align_up(greater(highest, GE_USER_RAM_START) + 1, RAM_END_UNIT);
}

static void complain(void *context, uint32_t line, const char *problem)
{
    log_say("%s:%u: %s; the line is ignored", (const char *)context, line, problem);
}

static void parse_file(settings *config, int handle, uint8_t *bytes, const char *name)
{
    int size = sceIoRead(handle, bytes, MAX_INI_SIZE);

    if (size < 0) {
        log_say("cannot read %s (0x%x)", name, size);
        return;
    }
    if (size == MAX_INI_SIZE) {
        log_say("%s is too long; only its first 32 KiB are read", name);
        while (size > 0 && bytes[size - 1] != '\n')
            size--;
    }
    settings_parse(config, bytes, (uint32_t)size, complain, (void *)name);
}

static bool read_file(settings *config, const gescope_start *start, const char *name)
{
    char path[LOG_FOLDER_SIZE + sizeof "gescope.ini.txt"];

    bytes_format(path, sizeof path, "%s%s", log_folder(), name);
    int handle = sceIoOpen(path, IO_READ, 0);
    if (handle < 0)
        return false;
    int block = take_from_partition(MAX_INI_SIZE);
    uint8_t *bytes = block >= 0        ? sceKernelGetBlockHeadAddr(block)
                     : start->allocate ? start->allocate(MAX_INI_SIZE)
                                       : NULL;
    if (bytes)
        parse_file(config, handle, bytes, name);
    if (block >= 0)
        sceKernelFreePartitionMemory(block);
    else if (bytes)
        start->release(bytes);
    sceIoClose(handle);
    return true;
}

static void read_settings(settings *config, const gescope_start *start)
{
    settings_init(config);
    /* Notepad adds .txt unless it is told not to, and Explorer then hides it. */
    if (!read_file(config, start, "gescope.ini"))
        read_file(config, start, "gescope.ini.txt");
    if (start->frames > 0) {
        config->frames = (uint32_t)start->frames;
        if (config->first_frame == SETTINGS_NEVER)
            config->first_frame = 0;
    }
    if (start->first_frame >= 0)
        config->first_frame = (uint32_t)start->first_frame;
}

static memory_plan plan_memory(const settings *config, uint32_t ram_end, bool has_cache)
{
    bool large = ram_end > SMALL_MODEL_RAM_END;
    memory_plan plan = {watch_block_of(ram_end), DEFAULT_BUFFER, MOST_REPEATS};

    if (large && has_cache)
        plan.repeats /= 2; /* pays for the larger tables of blocks */
    if (large && !has_cache)
        plan.buffer_size = ROOMY_BUFFER;
    if (config->buffer_size)
        plan.buffer_size = align_down(config->buffer_size, CACHE_LINE);
    return plan;
}

static uint32_t size_of(const memory_plan *plan)
{
    return align_up(sizeof(fixed_memory), CACHE_LINE) + plan->buffer_size +
           plan->repeats * sizeof(repeat_entry) +
           plan->blocks * (sizeof(uint32_t) + sizeof(uint16_t));
}

static bool shrink(memory_plan *plan)
{
    if (plan->buffer_size == SETTINGS_MIN_BUFFER && plan->repeats == FEWEST_REPEATS)
        return false;
    plan->buffer_size = greater(align_down(plan->buffer_size / 2, CACHE_LINE), SETTINGS_MIN_BUFFER);
    plan->repeats = greater(plan->repeats / 2, FEWEST_REPEATS);
    return true;
}

/* Whole blocks, so that a block is either the program's or the recorder's. */
static extent take_own_memory(const gescope_start *start, memory_plan *plan)
{
    do {
        uint32_t size = align_up(size_of(plan), WATCH_BLOCK);
        uint32_t address = take_memory(start, size + WATCH_BLOCK, lesser(size, PARTITION_RESERVE));
        if (address)
            return extent_of(align_up(address, WATCH_BLOCK), size);
    } while (shrink(plan));
    return (extent){0, 0};
}

static recorder *lay_out(extent own, const memory_plan *plan)
{
    fixed_memory *fixed = (fixed_memory *)uncached(own.start);
    recorder *state = &fixed->state;

    bytes_clear(fixed, sizeof *fixed);
    state->walk = &fixed->walk;
    state->memory = &fixed->memory;
    state->cache = &fixed->cache;
    state->map.own = own;
    state->out.buffer = (uint8_t *)fixed + align_up(sizeof *fixed, CACHE_LINE);
    state->out.capacity = plan->buffer_size;
    state->out.seen.entries = (repeat_entry *)(state->out.buffer + plan->buffer_size);
    state->out.seen.capacity = plan->repeats;
    state->memory->hashes = (uint32_t *)(state->out.seen.entries + plan->repeats);
    state->transit.read_lines = (uint16_t *)(state->memory->hashes + plan->blocks);
    state->memory->out = &state->out;
    state->memory->map = &state->map;
    state->cache->memory = state->transit.memory = state->memory;
    state->transit.cache = state->cache;
    state->walk->transit = &state->transit;
    return state;
}

static void describe_program(recorder *state, const gescope_start *start, bool has_cache)
{
    const char *path = start->program_path ? start->program_path : "";
    uint32_t length = bytes_length(path, LOG_FOLDER_SIZE);
    settings_depth depth = state->config.depth;
    bool deep = depth == SETTINGS_DEPTH_DEEP || (depth == SETTINGS_DEPTH_AUTO && !has_cache);

    bytes_format(state->program_name, RECORDER_NAME_SIZE, "%s",
                 path + length - lesser(length, RECORDER_NAME_SIZE - 1));
    if (start->fingerprint)
        bytes_copy(&state->fingerprint, start->fingerprint, sizeof state->fingerprint);
    state->gu_list = (const gu_list_state *const *)start->gu_list;
    state->heap = start->heap;
    state->info_flags = start->flags | (has_cache ? TRACE_INFO_HAS_CACHE : 0) |
                        (deep ? TRACE_INFO_DEEP : 0) | (start->heap ? TRACE_INFO_HEAP_HOOKED : 0);
}

void gescope_recorder_start(const gescope_start *start)
{
    settings config;

    log_init(start->program_path);
    read_settings(&config, start);

    uint32_t ram_end = find_ram_end();
    bool has_cache = probe_has_cache();
    memory_plan plan = plan_memory(&config, ram_end, has_cache);
    uint32_t buffer_wanted = plan.buffer_size;
    extent own = take_own_memory(start, &plan);
    if (!own.start) {
        log_say("too little memory: the recorder needs %u KiB free; nothing will be captured",
                2 * ((size_of(&plan) >> 10) + 2));
        return;
    }
    if (plan.buffer_size < buffer_wanted)
        log_say("little memory: buffer_size is cut to %u KiB", plan.buffer_size >> 10);

    __real_sceKernelDcacheWritebackInvalidateRange(cached(own.start), extent_size(own));
    recorder *state = lay_out(own, &plan);
    state->map.ram_end = ram_end;
    bytes_copy(&state->config, &config, sizeof config);
    describe_program(state, start, has_cache);
    capture_init(state);

    gescope_gate.recorder = state;
    if (dispatch_lock())
        dispatch_unlock(state);
}
