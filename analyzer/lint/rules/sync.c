/* The rules about order: the GE runs beside the CPU and the display, and ahead of its own copies.
 */
#include "analyzer/lint/rules/sync_display.h"
#include "analyzer/lint/rules/sync_flight.h"
#include "analyzer/lint/rules/sync_texture.h"

typedef struct {
    lint_reader reader;
    sync_flight flight;
    sync_texture texture;
    sync_display display;
} sync_state;

static void follow(lint_context *lint, void *state)
{
    sync_state *sync = state;
    lint_access accesses[LINT_MAX_ACCESSES];
    size_t count =
        ge_step_is_command(lint->step) ? lint_reader_take(&sync->reader, lint, accesses) : 0;
    sync_texture_follow(&sync->texture, &sync->reader, lint, accesses, count);
    if (lint->input->kind == TRACE_KIND_GETRACE) {
        sync_flight_follow(&sync->flight, &sync->reader, lint, accesses, count);
        sync_display_follow(&sync->display, lint);
    }
    for (size_t i = 0; i < count; i++)
        lint_access_release(&accesses[i]);
}

static void check_target(lint_context *lint, void *state)
{
    sync_state *sync = state;
    sync_texture_drawn(&sync->texture, &sync->reader, lint);
}

static void check_display(lint_context *lint, void *state)
{
    sync_state *sync = state;
    sync_display_drawn(&sync->display, lint);
}

static void release(void *state)
{
    sync_state *sync = state;
    sync_flight_release(&sync->flight);
    sync_texture_release(&sync->texture);
    sync_display_release(&sync->display);
    lint_reader_release(&sync->reader);
}

static const lint_rule rules[] = {
    {
        .info =
            {
                .name = "sync-in-flight-write",
                .severity = LINT_WARNING,
                .needs = LINT_NEEDS_CALLS,
                .summary =
                    "data changes, is freed or goes out of scope before the GE is known to have "
                    "read it",
                .reason =
                    "A draw call only queues a command. The GE reads the vertices, the texture "
                    "and the list itself some time later, and the program knows that it has only "
                    "when `sceGuSync` returns. An emulator that draws at once hides the mistake. "
                    "Only the bytes that the draw uses count, so other parts of an array or an "
                    "atlas are free to change.",
                .wrong = "struct Vertex quad[4];\n"
                         "fill(quad);\n"
                         "sceKernelDcacheWritebackRange(quad, sizeof quad);\n"
                         "sceGuDrawArray(GU_TRIANGLE_STRIP, type, 4, NULL, quad);\n"
                         "return;\n",
                .right = "struct Vertex *quad = sceGuGetMemory(4 * sizeof *quad);\n"
                         "fill(quad);\n"
                         "sceGuDrawArray(GU_TRIANGLE_STRIP, type, 4, NULL, quad);\n"
                         "return;\n",
            },
    },
    {
        .info =
            {
                .name = "sync-no-texsync",
                .severity = LINT_WARNING,
                .summary = "a draw reads what a copy may still be writing",
                .reason =
                    "A block transfer runs beside the commands that follow it, and "
                    "`sceGuCopyImage` does not wait for it. `sceGuTexSync` holds the GE until "
                    "the copy is complete.",
                .wrong = "sceGuCopyImage(GU_PSM_8888, 0, 0, 64, 64, 64, image, 0, 0, 64, vram);\n"
                         "sceGuTexImage(0, 64, 64, 64, vram);\n",
                .right = "sceGuCopyImage(GU_PSM_8888, 0, 0, 64, 64, 64, image, 0, 0, 64, vram);\n"
                         "sceGuTexSync();\n"
                         "sceGuTexImage(0, 64, 64, 64, vram);\n",
            },
    },
    {
        .info =
            {
                .name = "sync-no-texflush",
                .severity = LINT_WARNING,
                .summary =
                    "a texture's bytes or address change, and the texture cache is not flushed",
                .reason =
                    "The GE keeps the last 8 KiB of texels in a cache of its own, which does not "
                    "notice when memory or the texture's address changes. `sceGuTexImage` and "
                    "`sceGuTexMode` flush it. A texture that stays bound while its texels "
                    "change needs `sceGuTexFlush`.",
                .wrong = "repaint(texture);\n"
                         "sceKernelDcacheWritebackAll();\n"
                         "sceGuDrawArray(GU_SPRITES, type, 2, NULL, corners);\n",
                .right = "repaint(texture);\n"
                         "sceKernelDcacheWritebackAll();\n"
                         "sceGuTexFlush();\n"
                         "sceGuDrawArray(GU_SPRITES, type, 2, NULL, corners);\n",
            },
        .occasions = LINT_ON_STARTED,
        .check = check_target,
    },
    {
        .info =
            {
                .name = "sync-draw-to-display",
                .severity = LINT_WARNING,
                .needs = LINT_NEEDS_CALLS,
                .summary = "a double-buffered program draws into the buffer being shown",
                .reason =
                    "The display reads its buffer line by line while the GE draws, so the user "
                    "sees the frame half cleared and half drawn. An emulator shows only finished "
                    "frames. `sceGuStart` already selects the hidden buffer, and setting a fixed "
                    "one in every frame undoes the swap.",
                .wrong = "sceGuStart(GU_DIRECT, list);\n"
                         "sceGuDrawBufferList(GU_PSM_8888, first_buffer, 512);\n"
                         "draw_scene();\n"
                         "finish_and_sync();\n"
                         "sceGuSwapBuffers();\n",
                .right = "sceGuStart(GU_DIRECT, list);\n"
                         "sceGuDrawBufferList(GU_PSM_8888, hidden, 512);\n"
                         "draw_scene();\n"
                         "finish_and_sync();\n"
                         "hidden = sceGuSwapBuffers();\n",
            },
        .occasions = LINT_ON_STARTED,
        .check = check_display,
    },
};

const lint_family lint_sync_family = {
    .title = "Sync",
    .rules = rules,
    .rule_count = COUNT_OF(rules),
    .state_size = sizeof(sync_state),
    .occasions = LINT_ON_EVERY_STEP,
    .follow = follow,
    .release = release,
};
