/* sceGuEnable and sceGuDisable, and the two settings that depend on them. */
#include "tests/rig/sdk/gu/gu.h"

static const u8 switch_ops[GU_MAX_STATUS] = {
    [GU_ALPHA_TEST] = GE_ALPHA_TEST_ENABLE,
    [GU_DEPTH_TEST] = GE_DEPTH_TEST_ENABLE,
    [GU_STENCIL_TEST] = GE_STENCIL_TEST_ENABLE,
    [GU_BLEND] = GE_BLEND_ENABLE,
    [GU_CULL_FACE] = GE_CULL_ENABLE,
    [GU_DITHER] = GE_DITHER_ENABLE,
    [GU_FOG] = GE_FOG_ENABLE,
    [GU_CLIP_PLANES] = GE_CLIP_ENABLE,
    [GU_TEXTURE_2D] = GE_TEXTURE_ENABLE,
    [GU_LIGHTING] = GE_LIGHTING_ENABLE,
    [GU_LIGHT0] = GE_LIGHT_ENABLE_0,
    [GU_LIGHT1] = GE_LIGHT_ENABLE_0 + 1,
    [GU_LIGHT2] = GE_LIGHT_ENABLE_0 + 2,
    [GU_LIGHT3] = GE_LIGHT_ENABLE_0 + 3,
    [GU_LINE_SMOOTH] = GE_ANTIALIAS_ENABLE,
    [GU_PATCH_CULL_FACE] = GE_PATCH_CULL_ENABLE,
    [GU_COLOR_TEST] = GE_COLOR_TEST_ENABLE,
    [GU_COLOR_LOGIC_OP] = GE_LOGIC_OP_ENABLE,
    [GU_FACE_NORMAL_REVERSE] = GE_REVERSE_NORMALS,
    [GU_PATCH_FACE] = GE_PATCH_FACING,
};

/* The GE's scissor is always on: to switch it off is to open it to the display's size. */
static void send_scissor(const gu_context *context)
{
    u32 max = context->scissor_on ? context->scissor_max : gu_point(gu.width - 1, gu.height - 1);
    gu_send(GE_SCISSOR_MIN, context->scissor_on ? context->scissor_min : 0);
    gu_send(GE_SCISSOR_MAX, max);
    gu_send(GE_REGION_MIN, 0);
    gu_send(GE_REGION_MAX, max);
}

static void send_texture_function(const gu_context *context)
{
    gu_send(GE_TEXTURE_FUNCTION, context->doubled << 16 | context->texture_function);
}

static void set_switch(unsigned int which, int on)
{
    if (which >= GU_MAX_STATUS)
        return;
    gu.enabled = (gu.enabled & ~(1 << which)) | on << which;
    if (which == GU_SCISSOR_TEST) {
        gu_now()->scissor_on = on;
        send_scissor(gu_now());
    } else if (which == GU_FRAGMENT_2X) {
        gu_now()->doubled = on;
        send_texture_function(gu_now());
    } else {
        gu_send(switch_ops[which], on);
    }
}

void sceGuEnable(int which)
{
    set_switch(which, 1);
}

void sceGuDisable(int which)
{
    set_switch(which, 0);
}

int sceGuGetStatus(int which)
{
    return which < GU_MAX_STATUS && gu.enabled >> which & 1;
}

int sceGuGetAllStatus(void)
{
    return gu.enabled;
}

void sceGuScissor(int x, int y, int width, int height)
{
    gu_now()->scissor_min = gu_point(x, y);
    gu_now()->scissor_max = gu_point(x + width - 1, y + height - 1);
    if (gu_now()->scissor_on)
        send_scissor(gu_now());
}

void sceGuTexFunc(int function, int components)
{
    gu_now()->texture_function = components << 8 | function;
    send_texture_function(gu_now());
}
