/* The checks that judge a texture by its bytes: its swizzling, and the length of its rows. */
#include "analyzer/base/alloc.h"
#include "analyzer/lint/rules/texture_family.h"

enum {
    SMALLEST_MIP_BYTES = 4096, /* smaller levels have few texels, and share level 0's mistakes */
    FEWEST_ROWS = 32,          /* that can overturn a verdict on the whole texture */
};

/* The whole bands of 8 rows among the first `rows` that lie inside the level's buffer. */
static uint32_t judged_size(const texture_use *use, uint32_t rows)
{
    uint32_t band = use->row_bytes * GE_SWIZZLE_ROWS;
    uint32_t size = (MIN(rows, GE_TEXTURE_MAX_SIDE) + GE_SWIZZLE_ROWS - 1) / GE_SWIZZLE_ROWS * band;
    return use->room ? MIN(size, use->room / band * band) : size;
}

static texture_verdict *verdict_on(texture_use *use, uint32_t size)
{
    const ge_texture_level *level = &use->level;
    texture_identity identity = {level->address, size, use->row_bytes, level->format,
                                 level->swizzled};
    uint32_t slot = (level->address ^ size) * 0x9E3779B9U >> 16;
    texture_verdict *known = &use->state->verdicts[slot % TEXTURE_VERDICTS];
    uint32_t written_at = texture_written_at(use->state, level->address, size);
    if (known->written_at != written_at || memcmp(&known->of, &identity, sizeof identity) != 0) {
        ge_texture texture = texture_read(use);
        *known = (texture_verdict){identity, written_at, texel_judge(&texture, size), 0, 0};
    }
    return known;
}

/* The declared rows may go on into whatever follows the image in memory. Gives those that are
 * surely the image's. */
static uint32_t image_rows(texture_use *use)
{
    render_box box;
    uint32_t rows = texture_sampled_box(use, &box) ? (uint32_t)box.bottom : use->level.height / 2;
    return MAX(rows, FEWEST_ROWS);
}

static bool holds_for_image(texture_use *use, texture_verdict *known)
{
    if (known->upheld_rows > 0)
        return true;
    uint32_t rows = image_rows(use);
    if (rows <= known->doubted_rows)
        return false;
    ge_texture texture = texture_read(use);
    uint32_t size = judged_size(use, rows);
    bool holds = size >= known->of.size || !texel_rules_out(&texture, size, known->verdict.order);
    *(holds ? &known->upheld_rows : &known->doubted_rows) = rows;
    return holds;
}

static void show_in_order(texture_use *use, lint_finding *finding, texel_order order)
{
    ge_texture texture = texture_read(use);
    texture_show(use, finding, &texture, order);
}

static void report_target(texture_use *use, const texture_target *target)
{
    lint_finding *finding = texture_raise(use, "swizzle-layout", LINT_UNGRADED, GE_TEXTURE_MODE);
    if (!finding)
        return;
    lint_say(finding, "the swizzle flag is set for a render target, which the GE draws unswizzled");
    lint_hint(finding, "pass GU_FALSE as the last argument of sceGuTexMode for this texture");
    lint_cite(use->lint, finding, "the render target", target->call);
    show_in_order(use, finding, (texel_order){.row_bytes = use->row_bytes});
}

static void report_flag(texture_use *use, texel_order order)
{
    lint_finding *finding = texture_raise(use, "swizzle-mismatch", LINT_UNGRADED, GE_TEXTURE_MODE);
    if (!finding)
        return;
    if (use->level.swizzled) {
        lint_say(finding, "the texture is flagged as swizzled, but its data is linear");
        lint_hint(finding,
                  "pass GU_FALSE as the last argument of sceGuTexMode, or swizzle the data");
    } else {
        lint_say(finding, "the texture's data is swizzled, but it is flagged as linear");
        lint_hint(finding, "pass GU_TRUE as the last argument of sceGuTexMode");
    }
    lint_detail(finding, "its texels join up into a picture only when they are read as %s",
                use->level.swizzled ? "plain rows" : "blocks of 16 bytes by 8 rows");
    show_in_order(use, finding, order);
}

static void report_swizzler(texture_use *use, texel_verdict verdict)
{
    lint_finding *finding = texture_raise(use, "swizzle-mismatch", LINT_UNGRADED, GE_NOP);
    if (!finding)
        return;
    if (verdict.fault == TEXEL_SWIZZLED_TWICE) {
        lint_say(finding, "the texture's data was swizzled twice");
        lint_hint(finding, "swizzle it once; the loader or the asset may have done so already");
    } else {
        lint_say(finding,
                 "the texture's data was swizzled as rows of %u bytes, but its rows have %u",
                 verdict.order.swizzler_bytes, use->row_bytes);
        lint_hint(finding, "give the swizzler the width in bytes (%u), not in pixels (%u)",
                  use->row_bytes, verdict.order.swizzler_bytes);
    }
    show_in_order(use, finding, verdict.order);
}

static void report_stride(texture_use *use, texel_order order)
{
    lint_finding *finding =
        texture_raise(use, "texture-stride", LINT_UNGRADED, GE_TEXTURE_WIDTH_0 + use->index);
    if (!finding)
        return;
    uint32_t texels = order.row_bytes * 8 / use->level.bits;
    lint_say(finding, "the buffer width is %u, but the image's rows are %u texels apart",
             use->level.stride, texels);
    if (order.row_bytes % GE_SWIZZLE_BYTES == 0)
        lint_hint(finding, "pass %u as the buffer width of sceGuTexImage", texels);
    else
        lint_hint(finding,
                  "copy the image into rows of %u texels: a row must be a multiple of 16 "
                  "bytes",
                  use->level.stride);
    show_in_order(use, finding, order);
}

/* What the GE drew may look like anything, so only the flag is judged, and in one direction. A
 * program can draw its blocks into swizzled order on purpose. */
static bool check_target(texture_use *use, const texture_target *target)
{
    if (!use->level.swizzled || use->row_bytes <= GE_SWIZZLE_BYTES)
        return false;
    ge_texture texture = texture_read(use);
    uint32_t size = MIN(judged_size(use, use->level.height), target->size);
    if (texel_rules_out(&texture, size, (texel_order){.row_bytes = use->row_bytes}))
        return false;
    report_target(use, target);
    return true;
}

static bool check_bytes(texture_use *use, uint32_t size)
{
    texture_verdict *known = verdict_on(use, size);
    if (known->verdict.fault == TEXEL_AS_DECLARED || !holds_for_image(use, known))
        return false;
    if (known->verdict.fault == TEXEL_OTHER_FLAG)
        report_flag(use, known->verdict.order);
    else if (known->verdict.fault == TEXEL_OTHER_STRIDE)
        report_stride(use, known->verdict.order);
    else
        report_swizzler(use, known->verdict);
    return true;
}

bool texture_check_content(texture_use *use)
{
    const ge_texture_level *level = &use->level;
    if (ge_format_is_dxt(level->format))
        return false;
    const texture_target *target = texture_target_at(use->state, level->address);
    bool is_target = target && (target->address - level->address) % GE_VRAM_SIZE == 0;
    if (is_target && (!level->swizzled || target->row_bytes == use->row_bytes))
        return check_target(use, target);

    uint32_t size = judged_size(use, level->height);
    if (level->height < GE_SWIZZLE_ROWS || size == 0 ||
        (use->index > 0 && size < SMALLEST_MIP_BYTES))
        return false;
    return check_bytes(use, size);
}
