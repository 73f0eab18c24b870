/* The texture rules: data that the GE is told to read in another way than it was laid out. */
#include "analyzer/base/alloc.h"
#include "analyzer/lint/rules/texture_family.h"

enum { MEASURES_PER_FRAME = 16 };

/* A wrong address or size explains what the content looks like, and so comes before it. Content
 * comes before an overrun, because it can name the true width. */
static bool (*const checks[])(texture_use *) = {
    texture_check_level,   texture_check_alignment, texture_check_size,    texture_check_stride,
    texture_check_content, texture_check_overrun,   texture_check_palette,
};

static bool check_level(texture_use *use)
{
    const ge_step *step = use->lint->step;
    use->level = ge_state_texture_level(step->state, use->index);
    use->row_bytes = use->level.stride * use->level.bits / 8;
    if (use->level.bits == 0 ||
        (use->index == 0 && !ge_memory_range(step->memory, use->level.address, 1)))
        return true;
    if (use->lint->input->kind != TRACE_KIND_PPDMP) {
        use->buffer = lint_buffer_at(use->lint->buffers, use->level.address);
        bool has_end = use->buffer.size > 0 && use->buffer.kind >= LINT_BUFFER_HEAP;
        use->room = has_end ? use->buffer.address + use->buffer.size - use->level.address : 0;
    }
    for (size_t i = 0; i < COUNT_OF(checks); i++) {
        if (checks[i](use))
            return true;
    }
    return false;
}

static void check_draw(lint_context *lint, texture_state *state)
{
    uint32_t levels = ge_regs_sampled_levels(&lint->step->state->regs);
    if (levels == 0 || !lint->step->vertices.data)
        return;
    texture_use use = {.lint = lint, .state = state};
    while (use.index < levels && !check_level(&use))
        use.index++;
}

static void follow(lint_context *lint, void *state)
{
    texture_state *textures = state;
    const ge_step *step = lint->step;
    if (step->kind == GE_STEP_DRAW) {
        if (step->draw == 0)
            textures->measures_left = MEASURES_PER_FRAME;
        check_draw(lint, textures);
    } else if (step->kind == GE_STEP_PALETTE) {
        textures->palette_load_seen = true;
        texture_check_palette_load(lint);
    }
    texture_follow_memory(textures, lint);
}

static const lint_rule rules[] = {
    {.info =
         {
             .name = "swizzle-mismatch",
             .severity = LINT_WARNING,
             .summary = "a texture's data is not in the order that its swizzle flag says",
             .reason =
                 "A swizzled texture is stored as blocks of 16 bytes by 8 rows, and a linear one "
                 "row by row. Nothing in the data says which it is: the GE believes the last "
                 "argument of `sceGuTexMode`, which stays set from one texture to the next. The "
                 "wrong order cuts the image into shuffled strips. So does swizzling twice, or "
                 "giving the swizzler a width in pixels where it takes bytes.\n\n"
                 "The rule reads the data in each of these orders, and reports one in which the "
                 "texels join up clearly better than in the declared one. It cannot judge noise, "
                 "plain stripes or textures of a few texels.",
             .wrong = "sceGuTexMode(GU_PSM_8888, 0, 0, GU_TRUE);\n"
                      "sceGuTexImage(0, 64, 64, 64, plain_rows);\n",
             .right = "swizzle(blocks, plain_rows, 64 * 4, 64);\n"
                      "sceGuTexMode(GU_PSM_8888, 0, 0, GU_TRUE);\n"
                      "sceGuTexImage(0, 64, 64, 64, blocks);\n",
         }},
    {.info =
         {
             .name = "swizzle-layout",
             .severity = LINT_WARNING,
             .summary = "the swizzle flag is set for a buffer that cannot be swizzled",
             .reason = "Swizzled data is whole blocks of 16 bytes by 8 rows. A swizzler drops or "
                       "overruns a part block, and the GE reads a whole one regardless, past the "
                       "buffer's end. A render target is never swizzled: the GE always draws plain "
                       "rows.\n\n"
                       "A part block at the bottom is found only where the buffer's size is known, "
                       "from a symbol, the allocator or a named buffer.",
             .wrong = "static uint32_t label[64 * 20];\n"
                      "swizzle(label, pixels, 64 * 4, 20);\n",
             .right = "static uint32_t label[64 * 24];\n"
                      "swizzle(label, padded_pixels, 64 * 4, 24);\n",
         }},
    {.info =
         {
             .name = "texture-unaligned",
             .severity = LINT_ERROR,
             .summary = "a texture or a palette is not 16-byte aligned",
             .reason =
                 "The GE drops the low four bits of texture and palette addresses. An unaligned "
                 "image is shifted sideways, with whatever precedes it in its first texels, and "
                 "an unaligned palette has all its colours moved along. The compiler aligns an "
                 "array only to its elements, so the fault comes and goes as other code changes.",
             .wrong = "static uint32_t pixels[64 * 64];\n",
             .right = "static uint32_t __attribute__((aligned(16))) pixels[64 * 64];\n",
         }},
    {.info =
         {
             .name = "texture-size",
             .severity = LINT_WARNING,
             .summary = "a draw samples beyond what the texture's size or its buffer holds",
             .reason =
                 "The GE takes a texture's width and height as powers of two, and addresses at "
                 "most 512 texels a side. `sceGuTexImage` rounds other sizes down without a "
                 "word, so 480x272 becomes 256x256, and the rest wraps or clamps.\n\n"
                 "Declaring the next power of two above the image is right, and needs no larger "
                 "buffer, so long as the texture coordinates stay inside the image. The rule "
                 "also reports a draw that samples past the end of a buffer of known size.",
             .wrong = "sceGuTexImage(0, 480, 272, 512, background);\n",
             .right = "sceGuTexImage(0, 512, 512, 512, background);\n",
         }},
    {.info =
         {
             .name = "texture-stride",
             .severity = LINT_WARNING,
             .summary = "a texture's buffer width is not the distance between its rows",
             .reason =
                 "The fourth argument of `sceGuTexImage` is the distance from one row to the "
                 "next, in texels. The GE rounds it down to a multiple of 16 bytes, and takes no "
                 "less than 16. If the result is not the data's, each row starts further off "
                 "than the last, and the image shears into diagonal streaks.\n\n"
                 "The rule finds the true distance from the data, as the one at which each row "
                 "best resembles the next.",
             .wrong = "static uint32_t photo[480 * 272];\n"
                      "sceGuTexImage(0, 512, 512, 512, photo);\n",
             .right = "static uint32_t photo[480 * 272];\n"
                      "sceGuTexImage(0, 512, 512, 480, photo);\n",
         }},
    {.info =
         {
             .name = "texture-missing-data",
             .severity = LINT_WARNING,
             .summary = "a draw samples palette entries or mip levels that were never loaded",
             .reason =
                 "`sceGuClutLoad` counts blocks of 32 bytes: 8 entries of 32 bits, or 16 of 16 "
                 "bits. Entries past the load keep whatever was there before. Likewise "
                 "`sceGuTexMode` only says how many mip levels there are. Each needs its own "
                 "`sceGuTexImage`, or the GE samples the address that the level last had, as "
                 "soon as the texture is small enough on screen.",
             .wrong = "sceGuClutMode(GU_PSM_8888, 0, 0xff, 0);\n"
                      "sceGuClutLoad(256 / 16, palette);\n",
             .right = "sceGuClutMode(GU_PSM_8888, 0, 0xff, 0);\n"
                      "sceGuClutLoad(256 / 8, palette);\n",
         }},
};

const lint_family lint_texture_family = {
    .title = "Textures",
    .rules = rules,
    .rule_count = COUNT_OF(rules),
    .state_size = sizeof(texture_state),
    .occasions = LINT_ON(GE_STEP_DRAW) | LINT_ON(GE_STEP_PALETTE) | LINT_ON(GE_STEP_WRITE) |
                 LINT_ON(GE_STEP_TRANSFER),
    .follow = follow,
    .release = texture_release,
};
