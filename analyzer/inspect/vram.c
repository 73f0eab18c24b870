#include "analyzer/inspect/vram.h"

#include "analyzer/inspect/internal.h"

#include <stdlib.h>

enum { MAX_REGIONS = 2048, DEPTH_BYTES = 2, KIB = 1024 };

_Static_assert((int)INSPECT_VRAM_BYTES == GE_VRAM_SIZE, "the chart spans VRAM");

const char *inspect_use_name(inspect_use use)
{
    static const char *const names[INSPECT_USES] = {"Display",  "Colour",   "Depth",
                                                    "Textures", "Vertices", "Transfers"};
    return names[use];
}

static inspect_region *find_region(const inspect_frame *frame, inspect_use use, ge_buffer buffer)
{
    for (size_t i = frame->regions.count; i > 0; i--) {
        inspect_region *region = &frame->regions.items[i - 1];
        if (region->use == use && inspect_same_buffer(region->buffer, buffer) &&
            region->buffer.format == buffer.format)
            return region;
    }
    return NULL;
}

const inspect_region *inspect_target_region(const inspect_frame *frame, ge_buffer buffer)
{
    return find_region(frame, INSPECT_USE_COLOR, buffer);
}

static void add_region(inspect_frame *frame, uint32_t action, inspect_region wanted)
{
    if (!ge_address_is_vram(wanted.buffer.address))
        return;
    inspect_region *region = find_region(frame, wanted.use, wanted.buffer);
    if (!region && frame->regions.count == MAX_REGIONS)
        return;
    if (!region) {
        region = ARRAY_PUSH(&frame->regions);
        *region = wanted;
    }
    region->width = MAX(region->width, wanted.width);
    region->height = MAX(region->height, wanted.height);
    region->size = MAX(region->size, wanted.size);
    size_t uses = region->actions.count;
    if (uses == 0 || region->actions.items[uses - 1] != action)
        *ARRAY_PUSH(&region->actions) = action;
}

static void add_buffer(inspect_frame *frame, uint32_t action, inspect_use use, ge_buffer buffer,
                       uint32_t width, uint32_t height)
{
    uint32_t bytes = use == INSPECT_USE_DEPTH ? DEPTH_BYTES : ge_format_bits(buffer.format) / 8;
    add_region(frame, action,
               (inspect_region){.use = use,
                                .buffer = buffer,
                                .width = width,
                                .height = height,
                                .size = buffer.stride * height * bytes});
}

/* A buffer has no size of its own, and a scissor far larger than it is common. So one whose rows
 * can hold the screen's is taken to be the screen's size, and past that only what is drawn counts.
 */
static void add_targets(inspect_frame *frame, const ge_regs *regs, uint32_t action)
{
    render_box scissor = render_scissor(regs);
    render_box box = frame->actions[action].stats.bounds;
    if (ge_regs_color_buffer(regs).stride >= GE_SCREEN_WIDTH ||
        frame->actions[action].kind == INSPECT_IMMEDIATE) {
        box.right = MAX(box.right, MIN(scissor.right, GE_SCREEN_WIDTH));
        box.bottom = MAX(box.bottom, MIN(scissor.bottom, GE_SCREEN_HEIGHT));
    }
    uint32_t width = (uint32_t)MAX(0, box.right);
    uint32_t height = (uint32_t)MAX(0, box.bottom);
    add_buffer(frame, action, INSPECT_USE_COLOR, ge_regs_color_buffer(regs), width, height);
    uint32_t clear = regs->value[GE_CLEAR_MODE];
    if (clear & GE_CLEAR_ON ? clear & GE_CLEAR_DEPTH : ge_regs_enabled(regs, GE_DEPTH_TEST_ENABLE))
        add_buffer(frame, action, INSPECT_USE_DEPTH, ge_regs_depth_buffer(regs), width, height);
}

static void add_reads(inspect_frame *frame, const ge_step *step, uint32_t action)
{
    for (const ge_read *read = step->reads; read < step->reads + step->read_count; read++) {
        if (read->kind == GE_READ_VERTICES || read->kind == GE_READ_INDICES)
            add_region(frame, action,
                       (inspect_region){.use = INSPECT_USE_VERTICES,
                                        .buffer.address = read->address,
                                        .size = read->size});
    }
    const ge_regs *regs = &step->state->regs;
    for (uint32_t i = 0; i < ge_regs_sampled_levels(regs); i++) {
        ge_texture_level level = ge_regs_texture_level(regs, i);
        add_region(frame, action,
                   (inspect_region){.use = INSPECT_USE_TEXTURE,
                                    .buffer = {level.address, level.stride, level.format},
                                    .width = level.width,
                                    .height = level.height,
                                    .size = level.size});
    }
}

void inspect_regions_add(inspect_frame *frame, const ge_step *step, uint32_t action)
{
    const inspect_action *it = &frame->actions[action];
    if (it->kind == INSPECT_DISPLAY) {
        add_buffer(frame, action, INSPECT_USE_DISPLAY, it->target, GE_SCREEN_WIDTH,
                   GE_SCREEN_HEIGHT);
    } else if (it->kind == INSPECT_TRANSFER) {
        ge_transfer transfer = ge_regs_transfer(&step->state->regs);
        ge_range span = ge_transfer_span(&transfer, &transfer.destination);
        add_region(frame, action,
                   (inspect_region){.use = INSPECT_USE_TRANSFER,
                                    .buffer = {span.address, it->target.stride, it->target.format},
                                    .width = transfer.width,
                                    .height = transfer.height,
                                    .size = span.size});
    } else {
        add_targets(frame, &step->state->regs, action);
        add_reads(frame, step, action);
    }
}

static uint32_t start_of(const inspect_region *region)
{
    return region->buffer.address % GE_VRAM_SIZE;
}

static int compare_regions(const void *a, const void *b)
{
    const inspect_region *first = a;
    const inspect_region *second = b;
    if (start_of(first) != start_of(second))
        return start_of(first) < start_of(second) ? -1 : 1;
    return first->use != second->use ? (int)first->use - (int)second->use
                                     : (int)first->buffer.format - (int)second->buffer.format;
}

static void add_row(inspect_session *session, inspect_table *table, const inspect_region *region)
{
    const inspect_action *actions = inspect_frame_of(session)->actions;
    bool past_end = region->size > GE_VRAM_SIZE - start_of(region);
    inspect_table_add_row(table, region->actions.items[0]);
    inspect_describe_address(session, region->buffer.address, inspect_table_draft(table));
    inspect_table_add_draft(table, INSPECT_PLAIN);
    inspect_table_add_cell(table, past_end ? INSPECT_WRONG : INSPECT_QUIET, "0x%08x",
                           region->buffer.address + region->size);
    inspect_table_add_cell(table, INSPECT_PLAIN, "%.1f", (double)region->size / KIB);
    inspect_table_add_cell(table, INSPECT_PLAIN, "%s", inspect_use_name(region->use));
    if (region->use != INSPECT_USE_VERTICES)
        text_add(inspect_table_draft(table), "%u×%u %s, stride %u", region->width, region->height,
                 region->use == INSPECT_USE_DEPTH ? "16-bit"
                                                  : inspect_format_name(region->buffer.format),
                 region->buffer.stride);
    inspect_table_add_draft(table, INSPECT_PLAIN);

    size_t uses = region->actions.count;
    uint32_t first = actions[region->actions.items[0]].draw;
    if (region->use == INSPECT_USE_DISPLAY)
        inspect_table_add_cell(table, INSPECT_QUIET, "the end of the frame");
    else if (region->use == INSPECT_USE_TRANSFER)
        inspect_table_add_cell(table, INSPECT_QUIET, "%zu transfer%s, from command %u", uses,
                               text_plural(uses), actions[region->actions.items[0]].command);
    else if (uses == 1)
        inspect_table_add_cell(table, INSPECT_QUIET, "draw %u", first);
    else
        inspect_table_add_cell(table, INSPECT_QUIET, "%zu draws, from %u to %u", uses, first,
                               actions[region->actions.items[uses - 1]].draw);
}

inspect_chart inspect_vram(inspect_session *session, uint32_t action)
{
    static const inspect_column columns[] = {{"Start", 0, false},  {"End", 0, false},
                                             {"KiB", 0, true},     {"Use", 0, false},
                                             {"Layout", 0, false}, {"Used by", 0, false}};
    const inspect_frame *frame = inspect_frame_of(session);
    size_t count = frame->regions.count;
    inspect_chart chart = {inspect_table_new(), alloc_zeroed(count, sizeof *chart.bars),
                           GE_VRAM_SIZE};
    inspect_table_add_columns(chart.table, columns, COUNT_OF(columns));
    inspect_region *sorted = alloc_copy(frame->regions.items, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, compare_regions);

    uint32_t used = 0;
    uint32_t covered_to = 0;
    for (size_t i = 0; i < count; i++) {
        const inspect_region *region = &sorted[i];
        uint32_t start = start_of(region);
        uint32_t end = start + MIN(region->size, GE_VRAM_SIZE - start);
        add_row(session, chart.table, region);
        uint32_t user = region->actions.items[0];
        for (size_t k = 0; k < region->actions.count; k++)
            user = region->actions.items[k] == action ? action : user;
        chart.bars[i] = (inspect_bar){region->use, start, end, user, user, false};
        used += MAX(end, covered_to) - MAX(start, covered_to);
        covered_to = MAX(covered_to, end);
    }
    text_add(inspect_table_caption_text(chart.table), "This frame uses %u of %d KiB", used / KIB,
             GE_VRAM_SIZE / KIB);
    free(sorted);
    return chart;
}
