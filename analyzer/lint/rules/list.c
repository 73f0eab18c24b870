/* Display lists that outgrow their buffer, or that the GE cannot follow to an end. */
#include "analyzer/lint/rules/list.h"

#include "analyzer/base/alloc.h"

static void release(void *family)
{
    list_state *state = family;
    while (state->open_count > 0)
        list_close(state);
    for (size_t i = 0; i < COUNT_OF(state->walk.entries); i++)
        ge_call_release(state->walk.entries[i]);
    ge_call_release(state->stuck_sync);
    ge_call_release(state->stuck_opener);
}

static const lint_rule rules[] = {
    {{"list-overflow", LINT_ERROR, LINT_NEEDS_ADDRESSES | LINT_NEEDS_EXTENTS,
      "a display list outgrows its buffer",
      "`sceGuStart` takes no size, and sceGu never checks one. Each call appends its commands, and "
      "`sceGuGetMemory` and `sceGuClear` take their vertices from the same buffer. Past its end "
      "they overwrite other variables, and when the program writes those it overwrites commands "
      "that the GE has yet to run.\n\nThe finding gives the size that the list needed. "
      "`sceGuFinish` returns that size too.",
      "static unsigned int list[256];\n"
      "sceGuStart(GU_DIRECT, list);\n"
      "for (int i = 0; i < 1000; i++)\n"
      "    draw_sprite(i);\n",
      "static unsigned int __attribute__((aligned(64))) list[65536];\n"
      "sceGuStart(GU_DIRECT, list);\n"
      "for (int i = 0; i < 1000; i++)\n"
      "    draw_sprite(i);\n"},
     0,
     NULL},
    {{"list-broken", LINT_ERROR, LINT_NEEDS_ADDRESSES,
      "a list points at no memory, returns with no call, or never ends",
      "The GE runs whatever words it meets until FINISH and END, and follows any address that it "
      "is given. A jump or a pointer to where there is no memory, a return with no call, a loop "
      "or a missing end stops it or sends it through garbage, and `sceGuSync` may never return. "
      "An emulator often drops such a list and goes on.\n\nBuffers for colour and depth are "
      "given as offsets in VRAM, but textures, palettes and copies need whole addresses: add "
      "`sceGeEdramGetAddr()`.",
      "sceGuStart(GU_DIRECT, list);\n"
      "draw_scene();\n"
      "sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);\n",
      "sceGuStart(GU_DIRECT, list);\n"
      "draw_scene();\n"
      "sceGuFinish();\n"
      "sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);\n"},
     LINT_ON_EVERY_STEP | LINT_ON_END,
     list_check_broken},
};

const lint_family lint_list_family = {
    .title = "Display lists",
    .rules = rules,
    .rule_count = COUNT_OF(rules),
    .state_size = sizeof(list_state),
    .occasions = LINT_ON(GE_STEP_EVENT) | LINT_ON(GE_STEP_FRAME),
    .follow = list_follow_writing,
    .release = release,
};
