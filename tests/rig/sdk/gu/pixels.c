/* The tests that a fragment must pass, and how it is written. */
#include "tests/rig/sdk/gu/gu.h"

static u32 comparison(int test, int reference, int mask)
{
    return (mask & 0xff) << 16 | (reference & 0xff) << 8 | test;
}

void sceGuAlphaFunc(int test, int reference, int mask)
{
    gu_send(GE_ALPHA_TEST, comparison(test, reference, mask));
}

void sceGuStencilFunc(int test, int reference, int mask)
{
    gu_send(GE_STENCIL_TEST, comparison(test, reference, mask));
}

void sceGuStencilOp(int on_fail, int on_depth_fail, int on_pass)
{
    gu_send(GE_STENCIL_OP, on_pass << 16 | on_depth_fail << 8 | on_fail);
}

void sceGuColorFunc(int test, unsigned int reference, unsigned int mask)
{
    gu_send(GE_COLOR_TEST, test & 3);
    gu_send(GE_COLOR_TEST_REFERENCE, reference);
    gu_send(GE_COLOR_TEST_MASK, mask);
}

void sceGuDepthFunc(int test)
{
    gu_send(GE_DEPTH_TEST, test);
}

void sceGuDepthMask(int masked)
{
    gu_send(GE_DEPTH_WRITE_MASK, masked);
}

void sceGuBlendFunc(int equation, int source, int destination, unsigned int fixed_source,
                    unsigned int fixed_destination)
{
    gu_send(GE_BLEND_MODE, equation << 8 | destination << 4 | source);
    gu_send(GE_BLEND_FIXED_SOURCE, fixed_source);
    gu_send(GE_BLEND_FIXED_DESTINATION, fixed_destination);
}

void sceGuLogicalOp(int operation)
{
    gu_send(GE_LOGIC_OP, operation & 15);
}

void sceGuPixelMask(unsigned int mask)
{
    gu_send(GE_COLOR_WRITE_MASK, mask);
    gu_send(GE_ALPHA_WRITE_MASK, mask >> 24);
}

void sceGuSetDither(const ScePspIMatrix4 *matrix)
{
    const ScePspIVector4 *rows[] = {&matrix->x, &matrix->y, &matrix->z, &matrix->w};
    for (int i = 0; i < 4; i++)
        gu_send(GE_DITHER_ROW_0 + i, (rows[i]->w & 15) << 12 | (rows[i]->z & 15) << 8 |
                                         (rows[i]->y & 15) << 4 | (rows[i]->x & 15));
}

void sceGuFog(float near, float far, unsigned int color)
{
    gu_send(GE_FOG_COLOR, color);
    gu_send_float(GE_FOG_END, far);
    gu_send_float(GE_FOG_SCALE, far == near ? 0 : 1 / (far - near));
}
