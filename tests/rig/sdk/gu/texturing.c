/* How textures are addressed, filtered and looked up. */
#include "tests/rig/sdk/gu/gu.h"

void sceGuTexFlush(void)
{
    gu_send(GE_TEXTURE_FLUSH, 0);
}

void sceGuTexSync(void)
{
    gu_send(GE_TEXTURE_SYNC, 0);
}

void sceGuTexFilter(int minify, int magnify)
{
    gu_send(GE_TEXTURE_FILTER, magnify << 8 | minify);
}

void sceGuTexWrap(int u, int v)
{
    gu_send(GE_TEXTURE_WRAP, v << 8 | u);
}

void sceGuTexEnvColor(unsigned int color)
{
    gu_send(GE_TEXTURE_ENV_COLOR, color);
}

void sceGuTexScale(float u, float v)
{
    gu_send_float(GE_TEXTURE_SCALE_U, u);
    gu_send_float(GE_TEXTURE_SCALE_V, v);
}

void sceGuTexOffset(float u, float v)
{
    gu_send_float(GE_TEXTURE_OFFSET_U, u);
    gu_send_float(GE_TEXTURE_OFFSET_V, v);
}

void sceGuTexSlope(float slope)
{
    gu_send_float(GE_TEXTURE_SLOPE, slope);
}

void sceGuTexLevelMode(unsigned int mode, float bias)
{
    int sixteenths = (int)(bias * 16);
    sixteenths = sixteenths > 128 ? 128 : sixteenths < -128 ? -128 : sixteenths;
    gu_send(GE_TEXTURE_LEVEL_MODE, (u32)sixteenths << 16 | mode);
}

static void send_map_mode(void)
{
    gu_send(GE_TEXTURE_MAP_MODE, gu_now()->projection_source << 8 | gu_now()->map_mode);
}

void sceGuTexMapMode(int mode, unsigned int u_light, unsigned int v_light)
{
    gu_now()->map_mode = mode & 3;
    send_map_mode();
    gu_send(GE_TEXTURE_MAP_LIGHTS, u_light << 8 | (v_light & 3));
}

void sceGuTexProjMapMode(int source)
{
    gu_now()->projection_source = source & 3;
    send_map_mode();
}

void sceGuClutMode(unsigned int format, unsigned int shift, unsigned int mask, unsigned int start)
{
    gu_send(GE_PALETTE_MODE, start << 16 | mask << 8 | shift << 2 | format);
}

void sceGuClutLoad(int blocks, const void *palette)
{
    gu_send(GE_PALETTE_ADDRESS, (u32)palette);
    gu_send(GE_PALETTE_ADDRESS_HIGH, gu_top_bits(palette));
    gu_send(GE_PALETTE_LOAD, blocks);
}
