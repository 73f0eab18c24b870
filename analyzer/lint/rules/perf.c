/* Advice on speed, each piece with the size of what it would save. */
#include "analyzer/lint/rules/perf.h"

static void release(void *family)
{
    perf_release_textures(family);
    perf_release_habits(family);
}

static const lint_rule rules[] = {
    {{"perf-texture-placement", LINT_NOTE, 0,
      "textures are unswizzled, or in RAM while VRAM is free",
      "The texture cache loads blocks of 16 bytes by 8 rows. Swizzled, a block is one run of "
      "memory; unswizzled, it is eight. The GE also reads VRAM much faster than RAM, whose bus it "
      "shares with the CPU.\n\nRender targets and textures under 4 KiB are left out. VRAM counts "
      "as free if the recording never shows it in use, so it may hold what other scenes need.",
      "sceGuTexMode(GU_PSM_8888, 0, 0, GU_FALSE);\n"
      "sceGuTexImage(0, 128, 128, 128, pixels);\n",
      "/* once: swizzle pixels into in_vram, and write it back */\n"
      "sceGuTexMode(GU_PSM_8888, 0, 0, GU_TRUE);\n"
      "sceGuTexImage(0, 128, 128, 128, in_vram);\n"},
     LINT_ON(GE_STEP_FRAME),
     perf_check_placement},
    {{"perf-texture-cache", LINT_NOTE, 0, "minifying or a wide sprite thrashes the texture cache",
      "The texture cache has 8 KiB. A texture that is drawn small without mipmaps loads a whole "
      "block for every few pixels. A wide sprite is drawn row by row, and each row evicts the "
      "blocks that the next one needs.\n\nThe misses come from a model, not from a PSP: blocks of "
      "16 bytes by 8 rows, in a tile 64 texels wide, or 128 for 4- and 8-bit texels. Use them to "
      "rank draws.",
      "draw_sprite(0, 0, 480, 272);\n",
      "for (int x = 0; x < 480; x += 32)\n"
      "    draw_sprite(x, 0, 32, 272);\n"},
     LINT_ON_STARTED | LINT_ON_DRAWN,
     perf_check_cache},
    {{"perf-texture-format", LINT_NOTE, 0, "an image of few colours takes 16 or 32 bits a texel",
      "An image of up to 16 colours fits `GU_PSM_T4`, and one of up to 256 fits `GU_PSM_T8`, with "
      "no loss. It then takes between an eighth and a half of the memory and of the bandwidth, and "
      "more of it fits in the texture cache. The saving that is reported includes the palette.",
      "sceGuTexMode(GU_PSM_8888, 0, 0, GU_TRUE);\n"
      "sceGuTexImage(0, 256, 128, 256, two_colour_font);\n",
      "sceGuClutMode(GU_PSM_8888, 0, 0x0f, 0);\n"
      "sceGuClutLoad(16 / 8, palette);\n"
      "sceGuTexMode(GU_PSM_T4, 0, 0, GU_TRUE);\n"
      "sceGuTexImage(0, 256, 128, 256, font_indices);\n"},
     LINT_ON(GE_STEP_FRAME),
     perf_check_format},
    {{"perf-wasted-work", LINT_NOTE, 0, "a frame repeats state, or has many tiny or unseen draws",
      "sceGu remembers nothing: each call writes its commands, and each draw in a `GU_DIRECT` list "
      "also makes a system call. The GE transforms every vertex, in view or not.\n\nA habit is "
      "reported from 100 cases in a frame, if they are also a quarter of its commands (repeated "
      "state), half of its draws (six vertices or fewer) or a third of its primitives (off "
      "screen).",
      "for (int i = 0; i < count; i++) {\n"
      "    sceGuTexImage(0, 64, 64, 64, spark);\n"
      "    sceGuDrawArray(GU_SPRITES, type, 2, NULL, &vertices[2 * i]);\n"
      "}\n",
      "sceGuTexImage(0, 64, 64, 64, spark);\n"
      "sceGuDrawArray(GU_SPRITES, type, 2 * count, NULL, vertices);\n"},
     LINT_ON_STARTED | LINT_ON(GE_STEP_FRAME),
     perf_check_waste},
};

const lint_family lint_perf_family = {
    .title = "Speed",
    .rules = rules,
    .rule_count = COUNT_OF(rules),
    .state_size = sizeof(perf_state),
    .occasions = LINT_ON_STARTED | LINT_ON(GE_STEP_TRANSFER) | LINT_ON(GE_STEP_WRITE) |
                 LINT_ON(GE_STEP_FRAME),
    .follow = perf_follow_textures,
    .release = release,
};
