/* The checks on what sceGuTexImage and sceGuClutLoad were given: addresses, sizes and buffer widths
 * that the GE does not take as they were meant. */
#include "analyzer/base/alloc.h"
#include "analyzer/lint/rules/texture_family.h"

#include <math.h>

enum {
    ALIGNMENT = 16,
    STRIDE_BITS = 11,
    IMAGE_WIDTH = 1, /* the arguments of sceGuTexImage */
    IMAGE_HEIGHT = 2,
    IMAGE_STRIDE = 3,
};

/* A shipped game's dump may show a slip that its artists worked around. */
static lint_severity certain(const lint_context *lint)
{
    return lint->input->kind == TRACE_KIND_PPDMP ? LINT_WARNING : LINT_ERROR;
}

static uint32_t power_of_two_above(uint32_t value)
{
    uint32_t power = 1;
    while (power < MIN(value, UINT32_MAX / 2))
        power *= 2;
    return power;
}

static void hint_alignment(lint_finding *finding)
{
    lint_hint(finding, "declare the array with __attribute__((aligned(16))), or allocate it with "
                       "memalign(16, size)");
}

bool texture_check_alignment(texture_use *use)
{
    uint32_t op = GE_TEXTURE_ADDRESS_0 + use->index;
    uint32_t excess = use->lint->step->state->regs.value[op] % ALIGNMENT;
    if (excess == 0)
        return false;
    lint_finding *finding = texture_raise(use, "texture-unaligned", certain(use->lint), op);
    if (!finding)
        return true;
    lint_say(finding,
             "the texture is not 16-byte aligned, so the GE starts reading %u byte%s early", excess,
             text_plural(excess));
    hint_alignment(finding);
    ge_texture meant = texture_read(use);
    if (meant.size > excess && use->level.address < TRACE_DUMP_DATA_START) {
        meant.bytes += excess;
        meant.size -= excess;
        texture_show(use, finding, &meant, texel_order_of(&use->level));
    }
    return true;
}

void texture_check_palette_load(lint_context *lint)
{
    const ge_regs *regs = &lint->step->state->regs;
    uint32_t excess = regs->value[GE_PALETTE_ADDRESS] % ALIGNMENT;
    ge_range range = ge_regs_palette(regs);
    if (excess == 0 || range.size == 0)
        return;
    lint_claim claim = {
        .rule = "texture-unaligned",
        .severity = certain(lint),
        .blame = lint_setter(lint, GE_PALETTE_ADDRESS),
        .key = GE_PALETTE_ADDRESS,
        .address = range.address + excess,
        .size = range.size,
    };
    lint_finding *finding = lint_raise(lint, &claim);
    if (!finding)
        return;
    lint_say(finding,
             "the palette is not 16-byte aligned, so the GE starts loading %u byte%s early", excess,
             text_plural(excess));
    lint_detail(finding, "the palette is at %s",
                lint_describe_range(lint->buffers, claim.address, 0).text);
    hint_alignment(finding);
}

/* One direction of a texture. */
typedef struct {
    uint32_t passed;   /* to sceGuTexImage */
    uint32_t declared; /* in the register */
    float reach;       /* in texels of the declared size */
} side;

static uint32_t kept_of(side s)
{
    return MIN(s.declared, GE_TEXTURE_MAX_SIDE);
}

static bool samples_lost_part(side s, bool through)
{
    if (through)
        return s.passed > kept_of(s) && s.reach > (float)kept_of(s) + 1;
    /* Coordinates from 0 to 1 were meant to span what was passed. */
    float meant = s.reach / (float)s.declared * (float)s.passed;
    return s.passed != s.declared ? meant > (float)kept_of(s) + 1 || s.declared > s.passed
                                  : s.passed > kept_of(s) && meant > (float)kept_of(s) + 1;
}

/* Without sceGu's arguments: a sprite goes on past both edges, into rows that the buffer has. */
static bool looks_rounded_down(const texture_use *use, texture_reach reach)
{
    float width = (float)use->level.width;
    float height = (float)use->level.height;
    return reach.left >= 0 && reach.top >= 0 && reach.right > width + 1 &&
           reach.right < 2 * width && reach.right <= (float)use->level.stride &&
           reach.bottom > height + 1 && reach.bottom < 2 * height;
}

static void report_size(texture_use *use, side across, side down)
{
    lint_finding *finding =
        texture_raise(use, "texture-size", LINT_UNGRADED, GE_TEXTURE_SIZE_0 + use->index);
    if (!finding)
        return;
    if (MAX(across.passed, down.passed) > GE_TEXTURE_MAX_SIDE) {
        lint_say(finding, "the texture is %ux%u, but the GE reads no more than 512x512 texels",
                 across.passed, down.passed);
        lint_hint(finding, "cut the image into textures of at most 512x512, or scale it down");
    } else {
        lint_say(finding, "only %ux%u texels of the %ux%u image are used: sizes are powers of two",
                 across.declared, down.declared, across.passed, down.passed);
        lint_hint(finding, "pass %ux%u as the size, and keep the texture coordinates inside %ux%u",
                  power_of_two_above(across.passed), power_of_two_above(down.passed), across.passed,
                  down.passed);
        ge_texture meant = texture_read(use);
        meant.level.width = across.passed;
        meant.level.height = down.passed;
        texture_show(use, finding, &meant, texel_order_of(&use->level));
    }
}

bool texture_check_size(texture_use *use)
{
    const ge_texture_level *level = &use->level;
    const ge_call *call = texture_image_call(use);
    bool through = use->lint->step->vertices.layout.through;
    side across = {call ? ge_call_argument(call, IMAGE_WIDTH) : level->width, level->width, 0};
    side down = {call ? ge_call_argument(call, IMAGE_HEIGHT) : level->height, level->height, 0};
    bool is_cut = across.passed != kept_of(across) || down.passed != kept_of(down);
    bool may_be_cut = !call && through && level->stride > level->width;
    if (!is_cut && !may_be_cut)
        return false;

    texture_reach reach = texture_reach_of(use);
    across.reach = reach.right;
    down.reach = reach.bottom;
    if (!is_cut && looks_rounded_down(use, reach)) {
        across.passed = (uint32_t)ceilf(reach.right);
        down.passed = (uint32_t)ceilf(reach.bottom);
    }
    if (reach.right <= reach.left ||
        (!samples_lost_part(across, through) && !samples_lost_part(down, through)))
        return false;
    report_size(use, across, down);
    return true;
}

static uint32_t passed_stride(const texture_use *use)
{
    const ge_call *call = texture_image_call(use);
    uint32_t word = use->lint->step->state->regs.value[GE_TEXTURE_WIDTH_0 + use->index];
    return call ? ge_call_argument(call, IMAGE_STRIDE) : ge_bits(word, 0, STRIDE_BITS);
}

static void report_rounded_stride(texture_use *use, uint32_t passed)
{
    const ge_texture_level *level = &use->level;
    const char *rule = level->swizzled ? "swizzle-layout" : "texture-stride";
    lint_finding *finding =
        texture_raise(use, rule, LINT_UNGRADED, GE_TEXTURE_WIDTH_0 + use->index);
    if (!finding)
        return;
    uint32_t unit = GE_SWIZZLE_BYTES * 8U / level->bits;
    uint32_t row_bytes = passed * level->bits / 8;
    lint_hint(finding, "pad each row to %u texels%s, and pass that as the buffer width",
              (passed + unit - 1) / unit * unit, level->swizzled ? " before swizzling" : "");
    if (level->swizzled) {
        lint_say(finding,
                 "the swizzled texture's rows have %u bytes, which is not whole blocks of 16",
                 row_bytes);
        return;
    }
    lint_say(finding, "the GE takes the buffer width of %u as %u: a row is a multiple of 16 bytes",
             passed, level->stride);
    ge_texture meant = texture_read(use);
    if (row_bytes > 0)
        texture_show(use, finding, &meant, (texel_order){.row_bytes = row_bytes});
}

static void report_other_stride(texture_use *use, uint32_t passed)
{
    lint_finding *finding =
        texture_raise(use, "texture-stride", LINT_UNGRADED, GE_TEXTURE_WIDTH_0 + use->index);
    if (!finding)
        return;
    if (passed >> STRIDE_BITS)
        lint_say(finding, "the GE takes the buffer width of %u as %u: it has only 11 bits for it",
                 passed, use->level.stride);
    else
        lint_say(finding, "the buffer width is %u, but the image is %u texels wide", passed,
                 use->level.width);
    lint_hint(finding,
              "pass the distance from one row to the next, in texels, as the buffer width");
    ge_texture meant = texture_read(use);
    meant.level.stride = meant.level.width;
    texture_show(use, finding, &meant, texel_order_of(&meant.level));
}

/* Data that was laid out for the width that the GE uses is harmless. */
static bool is_laid_out_rounded(texture_use *use, uint32_t passed, uint32_t rows)
{
    ge_texture texture = texture_read(use);
    texel_order order = {.row_bytes = passed * use->level.bits / 8};
    return !use->level.swizzled && texel_rules_out(&texture, rows * use->row_bytes, order);
}

bool texture_check_stride(texture_use *use)
{
    const ge_texture_level *level = &use->level;
    uint32_t passed = passed_stride(use);
    bool is_rounded = passed > level->stride && !ge_format_is_dxt(level->format);
    bool rows_overlap = level->stride < level->width && texture_image_call(use);
    render_box box;
    if ((!is_rounded && !rows_overlap) || !texture_sampled_box(use, &box) || box.bottom < 2)
        return false;

    if (is_rounded && passed >> STRIDE_BITS == 0) {
        if (is_laid_out_rounded(use, passed, (uint32_t)box.bottom))
            return false;
        report_rounded_stride(use, passed);
        return true;
    }
    /* A size was rounded up from the image's, so the image is wider than half of it. */
    if (!is_rounded && ((uint32_t)box.right <= level->stride || level->stride > level->width / 2))
        return false;
    report_other_stride(use, passed);
    return true;
}

static void report_overrun(texture_use *use, render_box box, uint32_t end)
{
    const ge_texture_level *level = &use->level;
    uint32_t rows = (uint32_t)box.bottom;
    bool is_part_block = level->swizzled && rows * use->row_bytes <= use->room;
    const char *rule = is_part_block ? "swizzle-layout" : "texture-size";
    lint_finding *finding = texture_raise(use, rule, LINT_UNGRADED, GE_TEXTURE_SIZE_0 + use->index);
    if (!finding)
        return;
    uint32_t rows_held = use->room / use->row_bytes;
    if (is_part_block) {
        lint_say(finding, "the swizzled texture has %u rows, which is not whole blocks of 8",
                 rows_held);
        lint_hint(finding, "pad the image to %u rows before swizzling",
                  (rows_held + GE_SWIZZLE_ROWS) / GE_SWIZZLE_ROWS * GE_SWIZZLE_ROWS);
    } else {
        lint_say(finding, "the draw samples %u rows of a texture whose buffer holds %u", rows,
                 rows_held);
        lint_hint(finding, "check the texture's size and format, or keep the texture coordinates "
                           "inside the image");
    }
    lint_detail(
        finding, "the GE reads %u bytes past the end of %s", end - use->room,
        lint_describe_range(use->lint->buffers, use->buffer.address, use->buffer.size).text);
    lint_cite(use->lint, finding, "the allocation", use->buffer.allocation);
}

bool texture_check_overrun(texture_use *use)
{
    const ge_texture_level *level = &use->level;
    render_box box;
    if (use->room == 0 || use->room >= level->size || !texture_sampled_box(use, &box))
        return false;
    /* Columns past the buffer width are the next row's, and belong to the check on strides. */
    uint32_t column = MIN((uint32_t)box.right, level->stride) - 1;
    ge_range last = ge_texel_bytes(level, column, (uint32_t)box.bottom - 1);
    if (last.address + last.size <= use->room)
        return false;

    uint32_t passed = passed_stride(use);
    uint32_t tight_size = level->width * level->height * level->bits / 8;
    if (passed > 0 && passed < level->stride && !ge_format_is_dxt(level->format))
        report_rounded_stride(use, passed);
    else if (level->stride > level->width && use->room >= tight_size && use->room < 2 * tight_size)
        report_other_stride(use, passed);
    else
        report_overrun(use, box, last.address + last.size);
    return true;
}
