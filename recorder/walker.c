#include "recorder/walker.h"

#include "recorder/bytes.h"

enum {
    /* A list that has run into data can go on for hours. No real one comes near these. */
    MAX_COMMANDS = 8 << 20,
    MAX_WORK = 1 << 30,
    MAX_LIST_SIZE = 8 << 20,
    OTHER_BRANCH_COMMANDS = 256,
    VOLATILE_RAM_START = 0x08400000,
    SCISSOR_BITS = 10,
};

static const areas *map_of(const walker *walk)
{
    return walk->transit->memory->map;
}

static output *output_of(const walker *walk)
{
    return walk->transit->memory->out;
}

static void mark_as_list(walker *walk, extent range)
{
    OUTPUT(output_of(walk), RANGE, range, .flags = TRACE_RANGE_LIST, .address = range.start,
           .size = extent_size(range));
}

/* sceGuGetMemory hands out memory inside the list, which is written uncached like the rest. */
static bool is_inside_list(const walker *walk, const ge_list *list, extent range)
{
    extent written = {list->start, list->stall};
    return walk->lists[list->id].is_uncached && extent_holds(written, range) &&
           extent_size(written) <= MAX_LIST_SIZE;
}

static void tell_if_unreadable(walker *walk, uint32_t address)
{
    if (address < VOLATILE_RAM_START || address >= GE_USER_RAM_START || walk->told_unreadable)
        return;
    walk->told_unreadable = true;
    output_notice(output_of(walk), TRACE_NOTICE_UNREADABLE,
                  "The GE read volatile memory (0x08400000..0x08800000), which is not recorded.");
}

/* `list` is NULL on a branch that the GE may not take, where the bytes are only stored. A range
 * that is not `exact` may run on over the program's variables. */
static void read_range(walker *walk, const ge_list *list, extent range, bool exact)
{
    if (!extent_size(range))
        return;
    tell_if_unreadable(walk, range.start);
    if (!list) {
        watch_look(walk->transit->memory, range);
        return;
    }
    bool inside = is_inside_list(walk, list, range);
    flight_read(walk->transit, range, inside && exact ? TRACE_STALE_OVERWRITE : TRACE_STALE_DIRTY);
    if (inside)
        mark_as_list(walk, range);
}

/* A direct list kicks at every draw, and the program may have changed the texture in between.
 * Past a budget such a change is left for the sync to find. */
static bool needs_look(walker *walk, extent range, bool remember)
{
    uint32_t slot = trace_checksum_step(range.start, extent_size(range) >> 4) % WALKER_TEXTURES;
    walker_texture *known = &walk->textures[slot];

    if (known->kick >= walk->first_kick && extent_holds(known->range, range)) {
        if (known->kick == walk->kick || walk->second_looks < extent_size(range))
            return false;
        walk->second_looks -= extent_size(range);
    }
    if (remember) {
        known->range = range;
        known->kick = walk->kick;
    }
    return true;
}

static void read_textures(walker *walk, const ge_list *list, const ge_regs *regs)
{
    for (uint32_t i = 0, count = ge_regs_sampled_levels(regs); i < count; i++) {
        ge_texture_level level = ge_regs_texture_level(regs, i);
        extent range = extent_of(level.address, level.size);
        if (needs_look(walk, range, list != NULL))
            read_range(walk, list, range, false);
    }
}

static void read_vertices(walker *walk, const ge_list *list, ge_regs *regs, uint32_t count)
{
    ge_vertex_layout layout = ge_vertex_layout_of(regs->value[GE_VERTEX_TYPE]);
    uint32_t lowest = 0;
    uint32_t highest = count - 1;

    if (layout.index_size) {
        uint32_t size = count * layout.index_size;
        read_range(walk, list, extent_of(regs->index_address, size), true);
        uint32_t readable = areas_readable(map_of(walk), regs->index_address, size);
        highest = 0;
        if (readable >= layout.index_size)
            ge_index_bounds((const uint8_t *)uncached(regs->index_address), layout.index_size,
                            readable / layout.index_size, &lowest, &highest);
    }
    read_range(walk, list,
               extent_of(regs->vertex_address + lowest * layout.stride,
                         (highest - lowest + 1) * layout.stride),
               !layout.index_size);
    ge_regs_advance(regs, &layout, count);
}

static uint32_t limit_of(const ge_regs *regs, unsigned first_bit)
{
    return lesser(ge_bits(regs->value[GE_SCISSOR_MAX], first_bit, SCISSOR_BITS),
                  ge_bits(regs->value[GE_REGION_MAX], first_bit, SCISSOR_BITS));
}

static void write_buffer(walker *walk, const ge_list *list, ge_buffer buffer)
{
    const ge_regs *regs = &walk->regs;
    uint32_t pixel_size = ge_format_bits(buffer.format) / 8;
    uint32_t row_size = buffer.stride * pixel_size;
    uint32_t top = ge_bits(regs->value[GE_SCISSOR_MIN], SCISSOR_BITS, SCISSOR_BITS);
    uint32_t bottom = limit_of(regs, SCISSOR_BITS);
    uint32_t last_row = (limit_of(regs, 0) + 1) * pixel_size;
    busy_area area;

    if (top > bottom)
        return;
    area.span = extent_of(buffer.address + top * row_size, (bottom - top) * row_size + last_row);
    area.row = area.stride = 0;
    area.writer = walk->lists[list->id].sequence;
    flight_write(walk->transit, &area, true);
}

static bool uses_depth(const ge_regs *regs)
{
    if (ge_regs_enabled(regs, GE_CLEAR_MODE))
        return regs->value[GE_CLEAR_MODE] & GE_CLEAR_DEPTH;
    return ge_regs_enabled(regs, GE_DEPTH_TEST_ENABLE);
}

static void draw(walker *walk, const ge_list *list, const ge_regs *regs)
{
    if (walk->records)
        read_textures(walk, list, regs);
    if (!list)
        return;
    ge_buffer color = ge_regs_color_buffer(regs);
    walk->result.drew = true;
    walk->result.painted |= !ge_regs_enabled(regs, GE_CLEAR_MODE);
    walk->result.target = color.address;
    if (!walk->records)
        return;
    write_buffer(walk, list, color);
    if (uses_depth(regs))
        write_buffer(walk, list, ge_regs_depth_buffer(regs));
}

static void transfer(walker *walk, const ge_list *list, const ge_regs *regs)
{
    ge_transfer copy = ge_regs_transfer(regs);
    ge_range source = ge_transfer_span(&copy, &copy.source);
    ge_range destination = ge_transfer_span(&copy, &copy.destination);
    busy_area area;

    if (walk->records)
        read_range(walk, list, extent_of(source.address, source.size), false);
    if (!list)
        return;
    walk->result.drew = true;
    walk->result.target = copy.destination.address;
    area.span = extent_of(destination.address, destination.size);
    area.row = copy.width * copy.pixel_size;
    area.stride = copy.destination.stride * copy.pixel_size;
    area.writer = walk->lists[list->id].sequence;
    if (walk->records)
        flight_write(walk->transit, &area, false);
}

static void run_command(walker *walk, const ge_list *list, ge_regs *regs, uint32_t word)
{
    uint32_t op = ge_op_of(word);

    if (op >= GE_PRIM && op <= GE_BOUNDING_BOX) {
        uint32_t count = ge_vertex_count_of(word);
        if (count && walk->records)
            read_vertices(walk, list, regs, count);
        if (count && op != GE_BOUNDING_BOX)
            draw(walk, list, regs);
    } else if (op == GE_IMMEDIATE_VERTEX && ge_argument_of(word)) {
        draw(walk, list, regs);
    } else if (op == GE_TRANSFER_START) {
        transfer(walk, list, regs);
    } else if (op == GE_PALETTE_LOAD && walk->records) {
        ge_range palette = ge_regs_palette(regs);
        read_range(walk, list, extent_of(palette.address, palette.size), false);
    }
}

/* Only the GE knows whether a bounding box is hidden. The walk goes on as if it were not, and this
 * stores what the start of the other branch reads, with the state from before the jump. */
static void try_other_branch(walker *walk, const ge_list *list, uint32_t word)
{
    ge_queue *queue = &walk->other_queue;
    ge_regs *regs = &walk->other_regs;
    ge_list *other = &queue->lists[0];
    uint32_t looked = 0;

    bytes_copy(regs, &walk->regs, sizeof *regs);
    bytes_copy(other, list, sizeof *other);
    queue->count = 1;
    queue->order[0] = 0;
    queue->jumps = 0;
    other->box_hidden = true;
    read_textures(walk, NULL, regs);
    ge_queue_step(queue, regs, word);
    other->box_hidden = false;
    for (uint32_t i = 0; i < OTHER_BRANCH_COMMANDS && ge_queue_ready(queue); i++) {
        if (!areas_readable(map_of(walk), other->pc, 4))
            return;
        if (looked != align_down(other->pc, WATCH_BLOCK))
            watch_look(walk->transit->memory, extent_of(other->pc, 4));
        looked = align_down(other->pc, WATCH_BLOCK);
        word = *uncached(other->pc);
        if (ge_op_of(word) == GE_BOX_JUMP)
            return;
        ge_regs_write(regs, word, other->pc);
        run_command(walk, NULL, regs, word);
        ge_queue_step(queue, regs, word);
    }
}

static void end_commands(walker *walk)
{
    if (extent_size(walk->commands) && !extent_holds(walk->claimed, walk->commands))
        flight_read_probed(walk->transit, walk->commands);
    walk->commands = (extent){0, 0};
}

/* Where a list ends is known only once it has been read, so it is probed a line at a time. */
static void prepare_command(walker *walk, const ge_list *list)
{
    probe *cache = walk->transit->cache;
    extent word = extent_of(list->pc, 4);
    bool jumped = word.start != walk->commands.end;

    if (jumped) {
        end_commands(walk);
        walk->commands.start = word.start;
    }
    walk->commands.end = word.end;
    if (!cache->enabled || extent_holds(walk->claimed, word))
        return;
    if (jumped || word.start % CACHE_LINE == 0)
        probe_range(cache, word, TRACE_STALE_DIRTY);
    if (walk->lists[list->id].is_uncached && list->depth == 0)
        probe_restore_word(cache, word.start);
}

static void step(walker *walk, ge_list *list)
{
    ge_regs *regs = &walk->regs;
    const walker_list *known = &walk->lists[list->id];
    bool restores_state = list->restores_state;

    if (!areas_readable(map_of(walk), list->pc, 4)) {
        if (walk->records)
            tell_if_unreadable(walk, list->pc);
        ge_queue_drop(&walk->queue);
        return;
    }
    if (restores_state && !list->started)
        bytes_copy(&walk->saved_regs, regs, sizeof *regs);
    if (walk->records)
        prepare_command(walk, list);
    uint32_t word = *uncached(list->pc);
    ge_regs_write(regs, word, list->pc);
    run_command(walk, list, regs, word);
    if (ge_op_of(word) == GE_BOX_JUMP && walk->records)
        try_other_branch(walk, list, word);
    ge_flow flow = ge_queue_step(&walk->queue, regs, word);
    walk->result.signalled |= flow == GE_FLOW_SIGNAL;
    if (flow == GE_FLOW_FINISHED)
        walk->result.finished = known;
    if (flow >= GE_FLOW_FINISHED && restores_state)
        bytes_copy(regs, &walk->saved_regs, sizeof *regs);
}

void walker_reset(walker *walk, bool records)
{
    while (walk->queue.count)
        ge_queue_drop(&walk->queue);
    bytes_clear(walk->lists, sizeof walk->lists);
    walk->records = records;
    walk->told_unreadable = false;
    walk->first_kick = walk->kick + 1;
}

static bool is_list_sized(extent range)
{
    return range.start < range.end && extent_size(range) <= MAX_LIST_SIZE;
}

void walker_claim(walker *walk, extent range)
{
    if (!is_list_sized(range))
        return;
    probe_guard_list(walk->transit->cache, range);
    flight_read(walk->transit, range, TRACE_STALE_OVERWRITE);
    mark_as_list(walk, range);
    walk->claimed = range;
}

void walker_claim_finished(walker *walk, extent range)
{
    if (!is_list_sized(range))
        return;
    probe_range(walk->transit->cache, range, TRACE_STALE_OVERWRITE);
    watch_look(walk->transit->memory, range);
    mark_as_list(walk, range);
}

void walker_mark_released(walker *walk, extent range)
{
    if (is_list_sized(range))
        walk->released = range;
}

void walker_run(walker *walk)
{
    const watch *memory = walk->transit->memory;
    uint32_t work_before = memory->work;
    uint32_t commands = 0;
    ge_list *list;

    walk->kick++;
    walk->result.drew = walk->result.painted = walk->result.signalled = false;
    walk->result.finished = NULL;
    while ((list = ge_queue_ready(&walk->queue)) != NULL) {
        if (++commands > MAX_COMMANDS || memory->work - work_before > MAX_WORK) {
            ge_queue_drop(&walk->queue);
            if (walk->records)
                output_notice(output_of(walk), TRACE_NOTICE_GAP,
                              "A list went on for too long; the rest of it is not recorded.");
            break;
        }
        step(walk, list);
    }
    end_commands(walk);
    if (extent_size(walk->released))
        mark_as_list(walk, walk->released);
    walk->claimed = walk->released = (extent){0, 0};
}
