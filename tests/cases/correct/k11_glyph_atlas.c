/* K11: adds glyphs to an atlas, written back, while draws from its other parts are in flight. */
#include "tests/cases/shapes.h"

enum { SIDE = 128, GLYPH = 8 };

static unsigned LINE_ALIGNED atlas[SIDE * SIDE];

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, SIDE, SIDE, SIDE, atlas);
        for (int glyph = 0; glyph < 4; glyph++) {
            int u = glyph * GLYPH;
            int v = frame * GLYPH;
            paint(&atlas[v * SIDE + u], GLYPH, GLYPH, SIDE, glyph);
            sceKernelDcacheWritebackRange(&atlas[v * SIDE], GLYPH * SIDE * sizeof *atlas);
            sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite_of(u, v, GLYPH, GLYPH));
        }
        case_end_frame();
    }
    return 0;
}
