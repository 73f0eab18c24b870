/* Usage: make_input NAME > FILE
 * Writes the small and the hostile recordings that the command's tests need. */
#include "analyzer/base/bytes.h"
#include "tests/support/dump_file.h"
#include "tests/support/recording.h"

#include <stdlib.h>

#define DRAW_SPRITES(vertices) ge_word(GE_PRIM, GE_SPRITES << 16 | (vertices))
#define SETUP                                                         \
    RECORDING_TARGET, ge_word(GE_VERTEX_TYPE, RECORDING_VERTEX_TYPE), \
        ge_word(GE_VERTEX_ADDRESS, RECORDING_DATA)

enum { SUBLIST = RECORDING_LIST + 0x10000, FAN_OUT = 16, SPRITES_A_DRAW = 1000 };

static void one_sprite(recording *made, uint32_t color, uint32_t dither)
{
    const recording_vertex corners[] = {{color, 10, 10, 0, 0}, {color, 100, 50, 0, 0}};
    const uint32_t list[] = {SETUP, ge_word(GE_DITHER_ENABLE, dither), ge_word(GE_FOG_COLOR, color),
                             DRAW_SPRITES(2)};
    recording_memory(made, RECORDING_DATA, corners, sizeof corners);
    recording_run(made, list, COUNT_OF(list));
    recording_end_frame(made);
}

/* Frame 1 differs from frame 0 in a vertex, and frame 2 from frame 1 in a register. */
static void sprites(recording *made)
{
    one_sprite(made, 0xFF0000FF, 0);
    one_sprite(made, 0xFF00FF00, 0);
    one_sprite(made, 0xFF00FF00, 1);
}

static void hostile_names(recording *made)
{
    static const char name[] = "../../\033[2J<script>\xff";
    const uint32_t stray_return[] = {ge_word(GE_RETURN, 0)};
    trace_event named = {
        .type = TRACE_GROUP, .data = (const uint8_t *)name, .size = sizeof name - 1};
    recording_add(made, named);
    named.type = TRACE_NOTICE;
    recording_add(made, named);
    recording_run(made, stray_return, 1);
    one_sprite(made, 0xFFFFFFFF, 0);
}

static void endless_loop(recording *made)
{
    const uint32_t list[] = {SETUP, ge_word(GE_JUMP, RECORDING_LIST)};
    recording_run(made, list, COUNT_OF(list));
}

/* Ten levels of lists that each call the next sixteen times: it ends, but not in our lifetime. */
static void call_tree(recording *made)
{
    enum { LEVELS = 10, LEVEL_BYTES = 0x100 };
    for (uint32_t level = 0; level < LEVELS; level++) {
        uint32_t list[FAN_OUT + 1] = {[FAN_OUT] = ge_word(GE_RETURN, 0)};
        for (int i = 0; level + 1 < LEVELS && i < FAN_OUT; i++)
            list[i] = ge_word(GE_CALL, SUBLIST + (level + 1) * LEVEL_BYTES);
        recording_memory(made, SUBLIST + level * LEVEL_BYTES, list, sizeof list);
    }
    const uint32_t list[] = {SETUP, ge_word(GE_CALL, SUBLIST)};
    recording_run(made, list, COUNT_OF(list));
}

static void million_sprites(recording *made)
{
    static recording_vertex corners[2 * SPRITES_A_DRAW];
    static uint32_t draws[2 * SPRITES_A_DRAW + 1];
    for (size_t i = 0; i < SPRITES_A_DRAW; i++) {
        corners[2 * i + 1] =
            (recording_vertex){0x80FFFFFF, GE_SCREEN_WIDTH, GE_SCREEN_HEIGHT, 0, 0};
        draws[2 * i] = ge_word(GE_VERTEX_ADDRESS, RECORDING_DATA);
        draws[2 * i + 1] = DRAW_SPRITES(2 * SPRITES_A_DRAW);
    }
    draws[COUNT_OF(draws) - 1] = ge_word(GE_RETURN, 0);
    const uint32_t list[] = {SETUP, ge_word(GE_BLEND_ENABLE, 1), ge_word(GE_BLEND_MODE, 0x32),
                             ge_word(GE_CALL, SUBLIST)};
    recording_memory(made, RECORDING_DATA, corners, sizeof corners);
    recording_memory(made, SUBLIST, draws, sizeof draws);
    recording_run(made, list, COUNT_OF(list));
}

static void endless_fills(recording *made)
{
    for (uint32_t i = 0; i < 100000; i++)
        recording_add(made,
                      (trace_event){.type = TRACE_FILL,
                                    .fill = {GE_RAM_START, UINT32_MAX, i, TRACE_MEMORY_FIRST}});
}

static void write_dump_of_4_gib(void)
{
    text file = dump_file_of((dump_parts){0}, PPDMP_NEWEST_VERSION);
    bytes_put_u32(file.bytes + PPDMP_MAGIC_SIZE + 4 + PPDMP_ID_SIZE + 4, UINT32_MAX);
    fwrite(file.bytes, 1, file.length, stdout);
    free(file.bytes);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*fill)(recording *made);
    } traces[] = {{"sprites", sprites},
                  {"names", hostile_names},
                  {"loop", endless_loop},
                  {"call-tree", call_tree},
                  {"million-sprites", million_sprites},
                  {"fills", endless_fills}};
    if (argc == 2 && strcmp(argv[1], "4-gib") == 0) {
        write_dump_of_4_gib();
        return EXIT_SUCCESS;
    }
    for (size_t i = 0; argc == 2 && i < COUNT_OF(traces); i++) {
        if (strcmp(argv[1], traces[i].name) != 0)
            continue;
        recording made;
        recording_start(&made, false);
        traces[i].fill(&made);
        recording_finish(&made);
        fwrite(made.bytes, 1, made.size, stdout);
        free(made.bytes);
        return EXIT_SUCCESS;
    }
    return EXIT_FAILURE;
}
