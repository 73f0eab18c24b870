/* Functions that do their work through other public ones. */
#include "tests/rig/sdk/gu/gu.h"

int sceGuFinish(void)
{
    return sceGuFinishId(0);
}

static void set_status(int which, int on)
{
    if (on)
        sceGuEnable(which);
    else
        sceGuDisable(which);
}

void sceGuSetStatus(int which, int on)
{
    set_status(which, on);
}

void sceGuSetAllStatus(int bits)
{
    for (int which = 0; which < GU_MAX_STATUS; which++)
        set_status(which, bits >> which & 1);
}

void sceGuColor(unsigned int color)
{
    sceGuMaterial(GU_AMBIENT | GU_DIFFUSE | GU_SPECULAR, (int)color);
}

void sceGuDepthOffset(unsigned int offset)
{
    gu_now()->depth_offset = (int)offset;
    sceGuDepthRange(gu_now()->near, gu_now()->far);
}

/* Sizes keep ten bits and are rounded down to a power of two. With none left, this gives -1. */
static u32 size_exponent(int size)
{
    int exponent = -1;
    for (size &= 0x3ff; size > 0; size /= 2)
        exponent++;
    return exponent;
}

void sceGuTexImage(int level, int width, int height, int stride, const void *texels)
{
    gu_send(GE_TEXTURE_ADDRESS_0 + level, (u32)texels);
    gu_send(GE_TEXTURE_WIDTH_0 + level, gu_top_bits(texels) | stride);
    gu_send(GE_TEXTURE_SIZE_0 + level, size_exponent(height) << 8 | size_exponent(width));
    sceGuTexFlush();
}

void sceGuTexMode(int format, int last_level, int palette_per_level, int swizzled)
{
    gu_send(GE_TEXTURE_MODE, last_level << 16 | palette_per_level << 8 | swizzled);
    gu_send(GE_TEXTURE_FORMAT, format);
    sceGuTexFlush();
}

void sceGuClearColor(unsigned int color)
{
    gu_now()->clear_color = color;
}

void sceGuClearDepth(unsigned int depth)
{
    gu_now()->clear_depth = depth;
}

void sceGuClearStencil(unsigned int stencil)
{
    gu_now()->clear_stencil = stencil;
}

/* Sprites over the display's size, whatever the target's: one, or for a fast clear narrow strips.
 */
void sceGuClear(int flags)
{
    static const u8 stencil_shifts[] = {[GU_PSM_5551] = 31, [GU_PSM_4444] = 28, [GU_PSM_8888] = 24};
    const gu_context *context = gu_now();
    u32 color = context->clear_color & 0xffffff;
    if (gu.format != GU_PSM_5650)
        color |= context->clear_stencil << stencil_shifts[gu.format & 3];
    int strip = !(flags & GU_FAST_CLEAR_BIT) ? gu.width : gu.format == GU_PSM_8888 ? 32 : 64;
    int count = 2 * ((gu.width + strip - 1) / strip);

    struct {
        u32 color;
        u16 x, y, z;
    } *corners = sceGuGetMemory(count * (int)sizeof *corners);
    for (int i = 0; i < count; i++) {
        corners[i].color = color;
        corners[i].x = (i + 1) / 2 * strip;
        corners[i].y = i % 2 * gu.height;
        corners[i].z = context->clear_depth;
    }
    gu_send(GE_CLEAR_MODE, (flags & 7) << 8 | GE_CLEAR_ON);
    sceGuDrawArray(GU_SPRITES, GU_COLOR_8888 | GU_VERTEX_16BIT | GU_TRANSFORM_2D, count, NULL,
                   corners);
    gu_send(GE_CLEAR_MODE, 0);
}
