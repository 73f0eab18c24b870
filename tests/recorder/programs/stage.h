/* What the recorder's test programs share. Each takes the number of frames to draw as its argument,
 * and draws something different in every frame, so a picture tells which frame it is. */
#ifndef GESCOPE_TESTS_RECORDER_STAGE_H
#define GESCOPE_TESTS_RECORDER_STAGE_H

#include "tests/cases/case.h"

#define UNCACHED(pointer) ((void *)((u32)(pointer) | 0x40000000))
#define VRAM(offset) ((void *)(0x04000000 + (u32)(offset)))

typedef struct {
    unsigned short u, v;
    u32 color;
    short x, y, z;
} corner;

enum {
    CORNER_TYPE = GU_TEXTURE_16BIT | GU_COLOR_8888 | GU_VERTEX_16BIT | GU_TRANSFORM_2D,
    TILE = 32,
    TILE_BYTES = TILE * TILE * 4,
};

static inline int stage_number(int argc, char **argv)
{
    return argc > 1 ? atoi(argv[1]) : 1;
}

/* A square that moves and changes colour from frame to frame. */
static inline void stage_square(corner *corners, int frame, int row)
{
    short x = (short)(10 + frame * 3 % 400);
    short y = (short)(10 + row * 40);
    u32 color = 0xff808080 | (u32)(frame * 0x050301 + row * 0x203040);

    corners[0] = (corner){0, 0, color, x, y, 0};
    corners[1] = (corner){TILE, TILE, color, (short)(x + TILE), (short)(y + TILE), 0};
}

static inline void stage_draw(const corner *corners)
{
    sceGuDrawArray(GU_SPRITES, CORNER_TYPE, 2, NULL, corners);
}

static inline void stage_draw_square(int frame, int row)
{
    corner *corners = sceGuGetMemory(2 * sizeof *corners);
    stage_square(corners, frame, row);
    stage_draw(corners);
}

static inline void stage_paint(u32 *texels, int frame)
{
    for (int i = 0; i < TILE * TILE; i++)
        texels[i] = 0xff000000 | (u32)((i % TILE * 8) | (i / TILE * 8) << 8 | frame * 2 << 16);
}

static inline void stage_texture(int format, int width, const void *texels)
{
    sceGuEnable(GU_TEXTURE_2D);
    sceGuTexMode(format, 0, 0, 0);
    sceGuTexImage(0, width, width, width, texels);
    sceGuTexFunc(GU_TFX_MODULATE, GU_TCC_RGB);
}

#endif
