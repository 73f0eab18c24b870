#include "recorder/common/ge_regs.h"

enum {
    ALIGNED_ADDRESS_MASK = 0xFFFFF0,
    BUFFER_ADDRESS_MASK = 0x1FFFF0,
    BUFFER_STRIDE_MASK = 0x7FC,
    TEXTURE_STRIDE_MASK = 0x7FF,
    TEXTURE_MAX_LOG2 = 9,
    TRANSFER_STRIDE_MASK = 0x7F8,
    TRANSFER_MAX_STRIDE = 0x400,
    ROW_UNIT_BITS = 128,
    SWIZZLE_BLOCK_ROWS = 8,
    DXT_BLOCK_SIDE = 4,
    PALETTE_BLOCK_BYTES = 32,
    MIPMAP_FILTER_BIT = 1 << 2,
    COLOR_PRESENT_BIT = 1 << 2,
};

static uint32_t round_up(uint32_t value, uint32_t power_of_two)
{
    return (value + power_of_two - 1) & ~(power_of_two - 1);
}

static uint32_t at_most(uint32_t value, uint32_t limit)
{
    return value < limit ? value : limit;
}

/* Texture, palette and transfer addresses keep their top bits in a second register. */
static uint32_t split_address(uint32_t low, uint32_t high)
{
    return (low & ALIGNED_ADDRESS_MASK) | ge_bits(high, 16, 4) << 24;
}

uint32_t ge_regs_resolve(const ge_regs *regs, uint32_t argument)
{
    uint32_t based = ge_bits(regs->value[GE_BASE], 16, 4) << 24 | ge_argument_of(argument);
    return (regs->offset + based) & GE_ADDRESS_MASK;
}

void ge_regs_write(ge_regs *regs, uint32_t word, uint32_t address)
{
    uint32_t op = ge_op_of(word);
    regs->value[op] = ge_argument_of(word);
    if (op == GE_VERTEX_ADDRESS)
        regs->vertex_address = ge_regs_resolve(regs, word);
    else if (op == GE_INDEX_ADDRESS)
        regs->index_address = ge_regs_resolve(regs, word);
    else if (op == GE_OFFSET)
        regs->offset = word << 8;
    else if (op == GE_ORIGIN)
        regs->offset = address;
}

static uint8_t element_size(uint32_t vertex_type, unsigned shift)
{
    return (uint8_t)((1U << ge_bits(vertex_type, shift, 2)) >> 1);
}

ge_vertex_layout ge_vertex_layout_of(uint32_t vertex_type)
{
    uint32_t color = ge_bits(vertex_type, GE_TYPE_COLOR_SHIFT, 3);
    uint8_t color_format = (uint8_t)ge_bits(color, 0, 2);
    uint8_t color_size =
        color & COLOR_PRESENT_BIT ? (uint8_t)(ge_format_bits(color_format) / 8) : 0;
    uint8_t weights = (uint8_t)(ge_bits(vertex_type, GE_TYPE_WEIGHT_COUNT_SHIFT, 3) + 1);
    ge_vertex_layout layout = {
        .fields =
            {
                [GE_FIELD_WEIGHTS] = {0, element_size(vertex_type, GE_TYPE_WEIGHT_SHIFT), weights},
                [GE_FIELD_TEXTURE] = {0, element_size(vertex_type, GE_TYPE_TEXTURE_SHIFT), 2},
                [GE_FIELD_COLOR] = {0, color_size, 1},
                [GE_FIELD_NORMAL] = {0, element_size(vertex_type, GE_TYPE_NORMAL_SHIFT), 3},
                [GE_FIELD_POSITION] = {0, element_size(vertex_type, GE_TYPE_POSITION_SHIFT), 3},
            },
        .color_format = color_format,
        .index_size = element_size(vertex_type, GE_TYPE_INDEX_SHIFT),
        .morph_count = (uint8_t)(ge_bits(vertex_type, GE_TYPE_MORPH_COUNT_SHIFT, 3) + 1),
        .through = ge_bits(vertex_type, GE_TYPE_THROUGH_SHIFT, 1) != 0,
    };

    uint32_t size = 0;
    uint32_t alignment = 1;
    for (int i = 0; i < GE_FIELD_COUNT; i++) {
        ge_field_layout *field = &layout.fields[i];
        if (field->element_size == 0) {
            field->count = 0;
            continue;
        }
        size = round_up(size, field->element_size);
        field->offset = (uint8_t)size;
        size += (uint32_t)field->element_size * field->count;
        if (field->element_size > alignment)
            alignment = field->element_size;
    }
    layout.morph_size = (uint8_t)round_up(size, alignment);
    layout.stride = (uint16_t)(layout.morph_size * layout.morph_count);
    return layout;
}

uint32_t ge_vertex_count_of(uint32_t word)
{
    switch (ge_op_of(word)) {
    case GE_PRIM:
    case GE_BOUNDING_BOX:
        return ge_bits(word, 0, 16);
    case GE_BEZIER:
    case GE_SPLINE:
        return ge_bits(word, 0, 8) * ge_bits(word, 8, 8);
    default:
        return 0;
    }
}

void ge_index_bounds(const uint8_t *indices, uint32_t index_size, uint32_t count, uint32_t *lowest,
                     uint32_t *highest)
{
    uint32_t low = UINT32_MAX;
    uint32_t high = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t index = ge_index_at(indices, index_size, i);
        low = at_most(low, index);
        high = index > high ? index : high;
    }
    *lowest = low;
    *highest = high;
}

void ge_regs_advance(ge_regs *regs, const ge_vertex_layout *layout, uint32_t count)
{
    if (layout->index_size != 0)
        regs->index_address += count * layout->index_size;
    else
        regs->vertex_address += count * layout->stride;
}

uint32_t ge_format_bits(uint32_t format)
{
    static const uint8_t bits[GE_FORMAT_COUNT] = {16, 16, 16, 32, 4, 8, 16, 32, 4, 8, 8};
    return format < GE_FORMAT_COUNT ? bits[format] : 0;
}

uint32_t ge_regs_sampled_levels(const ge_regs *regs)
{
    if (!ge_regs_enabled(regs, GE_TEXTURE_ENABLE) || ge_regs_enabled(regs, GE_CLEAR_MODE))
        return 0;
    if (!(regs->value[GE_TEXTURE_FILTER] & MIPMAP_FILTER_BIT))
        return 1;
    return ge_bits(regs->value[GE_TEXTURE_MODE], 16, 3) + 1;
}

/* Rows of an image wider than its stride overlap, and the last one runs on past the stride. */
static uint32_t level_size(const ge_texture_level *level)
{
    uint32_t block_rows = 1;
    uint32_t row_bits = round_up(level->width * level->bits, 8);
    if (ge_format_is_dxt(level->format)) {
        block_rows = DXT_BLOCK_SIDE;
        row_bits = round_up(level->width, DXT_BLOCK_SIDE) * level->bits;
    } else if (level->swizzled) {
        block_rows = SWIZZLE_BLOCK_ROWS;
        row_bits = round_up(row_bits, ROW_UNIT_BITS);
    }
    uint32_t rows_above = round_up(level->height, block_rows) - block_rows;
    return rows_above * (level->stride * level->bits / 8) + block_rows * (row_bits / 8);
}

ge_texture_level ge_regs_texture_level(const ge_regs *regs, uint32_t level)
{
    uint32_t width_register = regs->value[GE_TEXTURE_WIDTH_0 + level];
    uint32_t size_register = regs->value[GE_TEXTURE_SIZE_0 + level];
    uint32_t format = ge_bits(regs->value[GE_TEXTURE_FORMAT], 0, 4);
    ge_texture_level result = {
        .address = split_address(regs->value[GE_TEXTURE_ADDRESS_0 + level], width_register),
        .width = 1U << ge_bits(size_register, 0, 4),
        .height = 1U << ge_bits(size_register, 8, 4),
        .stride = width_register & TEXTURE_STRIDE_MASK,
        .format = (uint8_t)format,
        .bits = (uint8_t)ge_format_bits(format),
        .swizzled =
            regs->value[GE_TEXTURE_MODE] & GE_TEXTURE_MODE_SWIZZLED && !ge_format_is_dxt(format),
    };
    if (result.bits == 0)
        return result;

    uint32_t texels_per_unit = ROW_UNIT_BITS / (uint32_t)result.bits;
    result.stride &= ~((ge_format_is_dxt(format) ? DXT_BLOCK_SIDE : texels_per_unit) - 1);
    if (result.stride == 0)
        result.stride = texels_per_unit;

    /* A larger size scales the coordinates, but the GE still addresses only 512 texels a side. */
    ge_texture_level reached = result;
    reached.width = at_most(result.width, 1U << TEXTURE_MAX_LOG2);
    reached.height = at_most(result.height, 1U << TEXTURE_MAX_LOG2);
    result.size = level_size(&reached);
    return result;
}

ge_range ge_regs_palette(const ge_regs *regs)
{
    uint32_t size = ge_bits(regs->value[GE_PALETTE_LOAD], 0, 6) * PALETTE_BLOCK_BYTES;
    return (ge_range){
        split_address(regs->value[GE_PALETTE_ADDRESS], regs->value[GE_PALETTE_ADDRESS_HIGH]),
        at_most(size, GE_PALETTE_BYTES),
    };
}

static ge_transfer_side transfer_side(const ge_regs *regs, uint32_t address_op,
                                      uint32_t position_op)
{
    uint32_t width_register = regs->value[address_op + 1];
    uint32_t stride = width_register & TRANSFER_STRIDE_MASK;
    return (ge_transfer_side){
        .address = split_address(regs->value[address_op], width_register),
        .stride = stride > TRANSFER_MAX_STRIDE ? 0 : stride,
        .x = ge_bits(regs->value[position_op], 0, 10),
        .y = ge_bits(regs->value[position_op], 10, 10),
    };
}

ge_transfer ge_regs_transfer(const ge_regs *regs)
{
    return (ge_transfer){
        .source = transfer_side(regs, GE_TRANSFER_SOURCE, GE_TRANSFER_SOURCE_POSITION),
        .destination =
            transfer_side(regs, GE_TRANSFER_DESTINATION, GE_TRANSFER_DESTINATION_POSITION),
        .width = ge_bits(regs->value[GE_TRANSFER_SIZE], 0, 10) + 1,
        .height = ge_bits(regs->value[GE_TRANSFER_SIZE], 10, 10) + 1,
        .pixel_size = ge_regs_enabled(regs, GE_TRANSFER_START) ? 4 : 2,
    };
}

ge_range ge_transfer_span(const ge_transfer *transfer, const ge_transfer_side *side)
{
    return (ge_range){
        side->address + (side->y * side->stride + side->x) * transfer->pixel_size,
        ((transfer->height - 1) * side->stride + transfer->width) * transfer->pixel_size,
    };
}

static ge_buffer buffer_at(const ge_regs *regs, uint32_t address_op, uint32_t format)
{
    return (ge_buffer){
        GE_VRAM_START | (regs->value[address_op] & BUFFER_ADDRESS_MASK),
        regs->value[address_op + 1] & BUFFER_STRIDE_MASK,
        format,
    };
}

ge_buffer ge_regs_color_buffer(const ge_regs *regs)
{
    uint32_t format = ge_bits(regs->value[GE_COLOR_BUFFER_FORMAT], 0, 2);
    return buffer_at(regs, GE_COLOR_BUFFER_ADDRESS, format);
}

ge_buffer ge_regs_depth_buffer(const ge_regs *regs)
{
    return buffer_at(regs, GE_DEPTH_BUFFER_ADDRESS, 0);
}
