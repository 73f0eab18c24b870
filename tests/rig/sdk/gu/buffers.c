/* The colour, depth and display buffers, and the mapping of clip space onto them. */
#include "tests/rig/sdk/gu/gu.h"

#include <pspdisplay.h>

static void send_color_buffer(int format, u32 buffer, int stride)
{
    gu_send(GE_COLOR_BUFFER_FORMAT, format);
    gu_send_buffer(GE_COLOR_BUFFER_ADDRESS, buffer, stride);
}

void sceGuDrawBufferList(int format, void *buffer, int stride)
{
    send_color_buffer(format, (u32)buffer, stride);
}

/* Until the program names a depth buffer, it lies right after a 32-bit colour buffer. */
void sceGuDrawBuffer(int format, void *buffer, int stride)
{
    gu.format = format;
    gu.draw_buffer = (u32)buffer;
    gu.stride = stride;
    gu.depth_buffer =
        gu.depth_buffer || !gu.height ? gu.depth_buffer : gu.draw_buffer + 4 * stride * gu.height;
    gu.depth_stride = gu.depth_stride ? gu.depth_stride : stride;
    send_color_buffer(format, gu.draw_buffer, stride);
    gu_send_buffer(GE_DEPTH_BUFFER_ADDRESS, gu.depth_buffer, gu.depth_stride);
}

void sceGuDepthBuffer(void *buffer, int stride)
{
    gu.depth_buffer = (u32)buffer;
    gu.depth_stride = stride;
    gu_send_buffer(GE_DEPTH_BUFFER_ADDRESS, gu.depth_buffer, stride);
}

static void show(int sync)
{
    if (gu.display_on == GU_TRUE)
        sceDisplaySetFrameBuf((void *)(GE_VRAM_START + gu.shown_buffer), gu.stride, gu.format,
                              sync);
}

void sceGuDispBuffer(int width, int height, void *buffer, int stride)
{
    gu.width = width;
    gu.height = height;
    gu.shown_buffer = (u32)buffer;
    gu.stride = stride;
    sceDisplaySetMode(0, width, height);
    show(PSP_DISPLAY_SETBUF_NEXTFRAME);
}

int sceGuDisplay(int on)
{
    gu.display_on = on;
    show(PSP_DISPLAY_SETBUF_NEXTFRAME);
    if (on != GU_TRUE)
        sceDisplaySetFrameBuf(NULL, 0, 0, PSP_DISPLAY_SETBUF_NEXTFRAME);
    return on;
}

void *sceGuSwapBuffers(void)
{
    u32 finished = gu.draw_buffer;
    gu.draw_buffer = gu.shown_buffer;
    gu.shown_buffer = finished;
    show(gu.swap_sync);
    return (void *)gu.draw_buffer;
}

void guSwapBuffersBehaviour(int sync)
{
    gu.swap_sync = sync;
}

static u32 take_vram(u32 width, u32 height, u32 format)
{
    static const u8 bits[] = {16, 16, 16, 32, 4, 8, 16, 32};
    static u32 used;
    u32 offset = (used + 15) / 16 * 16;
    used = offset + (format <= GU_PSM_T32 ? width * height * bits[format] / 8 : 0);
    return offset;
}

void *guGetStaticVramBuffer(unsigned int width, unsigned int height, unsigned int format)
{
    return (void *)take_vram(width, height, format);
}

void *guGetStaticVramTexture(unsigned int width, unsigned int height, unsigned int format)
{
    return (void *)(GE_VRAM_START + take_vram(width, height, format));
}

void sceGuOffset(unsigned int x, unsigned int y)
{
    gu_send(GE_SCREEN_OFFSET_X, x * 16);
    gu_send(GE_SCREEN_OFFSET_Y, y * 16);
}

void sceGuViewport(int center_x, int center_y, int width, int height)
{
    gu_send_float(GE_VIEWPORT_SCALE_X, (float)width / 2);
    gu_send_float(GE_VIEWPORT_SCALE_Y, (float)height / -2);
    gu_send_float(GE_VIEWPORT_CENTER_X, (float)center_x);
    gu_send_float(GE_VIEWPORT_CENTER_Y, (float)center_y);
}

void sceGuDepthRange(int near, int far)
{
    gu_now()->near = near;
    gu_now()->far = far;
    int middle = (near + far) / 2;
    gu_send_float(GE_VIEWPORT_SCALE_Z, (float)(middle - near));
    gu_send_float(GE_VIEWPORT_CENTER_Z, (float)(middle + gu_now()->depth_offset));
    gu_send(GE_DEPTH_MIN, near < far ? near : far);
    gu_send(GE_DEPTH_MAX, near < far ? far : near);
}
