/* What every case starts from: pspsdk's headers, and the set-up that its samples use. */
#ifndef GESCOPE_TESTS_CASES_CASE_H
#define GESCOPE_TESTS_CASES_CASE_H

#include <gescope.h>
#include <malloc.h>
#include <math.h>
#include <pspctrl.h>
#include <pspdisplay.h>
#include <pspdmac.h>
#include <pspgu.h>
#include <pspgum.h>
#include <pspkernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

PSP_MODULE_INFO("case", PSP_MODULE_USER, 1, 0);

enum {
    CASE_FRAMES = 3,
    CASE_WIDTH = 480,
    CASE_HEIGHT = 272,
    CASE_STRIDE = 512,
    /* Offsets in VRAM */
    CASE_DRAW_BUFFER = 0,
    CASE_SHOWN_BUFFER = 0x88000,
    CASE_DEPTH_BUFFER = 0x110000,
    CASE_FREE_VRAM = 0x154000,
};

static unsigned int __attribute__((aligned(64), unused)) case_list[16384];

/* It makes no cache call, and leaves the depth test and texturing off. */
static inline void case_init(void)
{
    sceGuInit();
    sceGuStart(GU_DIRECT, case_list);
    sceGuDrawBuffer(GU_PSM_8888, (void *)CASE_DRAW_BUFFER, CASE_STRIDE);
    sceGuDispBuffer(CASE_WIDTH, CASE_HEIGHT, (void *)CASE_SHOWN_BUFFER, CASE_STRIDE);
    sceGuDepthBuffer((void *)CASE_DEPTH_BUFFER, CASE_STRIDE);
    sceGuOffset(2048 - CASE_WIDTH / 2, 2048 - CASE_HEIGHT / 2);
    sceGuViewport(2048, 2048, CASE_WIDTH, CASE_HEIGHT);
    sceGuDepthRange(65535, 0);
    sceGuDepthFunc(GU_GEQUAL);
    sceGuScissor(0, 0, CASE_WIDTH, CASE_HEIGHT);
    sceGuEnable(GU_SCISSOR_TEST);
    sceGuShadeModel(GU_SMOOTH);
    sceGuColor(0xffffffff);
    for (int mode = GU_PROJECTION; mode <= GU_MODEL; mode++) {
        sceGumMatrixMode(mode);
        sceGumLoadIdentity();
    }
    sceGumUpdateMatrix();
    sceGuFinish();
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
    sceDisplayWaitVblankStart();
    sceGuDisplay(GU_TRUE);
}

static inline void case_begin_frame(void)
{
    sceGuStart(GU_DIRECT, case_list);
    sceGuClearColor(0xff402010);
    sceGuClearDepth(0);
    sceGuClear(GU_COLOR_BUFFER_BIT | GU_DEPTH_BUFFER_BIT);
}

/* Returns the buffer that the next frame draws into. */
static inline void *case_end_frame(void)
{
    sceGuFinish();
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
    sceDisplayWaitVblankStart();
    return sceGuSwapBuffers();
}

#endif
