/* The screen. */
#ifndef RIG_SDK_PSPDISPLAY_H
#define RIG_SDK_PSPDISPLAY_H

enum PspDisplayPixelFormats {
    PSP_DISPLAY_PIXEL_FORMAT_565,
    PSP_DISPLAY_PIXEL_FORMAT_5551,
    PSP_DISPLAY_PIXEL_FORMAT_4444,
    PSP_DISPLAY_PIXEL_FORMAT_8888
};
enum PspDisplaySetBufSync {
    PSP_DISPLAY_SETBUF_IMMEDIATE = 0,
    PSP_DISPLAY_SETBUF_NEXTHSYNC = 0,
    PSP_DISPLAY_SETBUF_NEXTFRAME = 1,
    PSP_DISPLAY_SETBUF_NEXTVSYNC = 1
};

int sceDisplaySetMode(int mode, int width, int height);
int sceDisplayGetMode(int *mode, int *width, int *height);
int sceDisplaySetFrameBuf(void *pixels, int stride, int format, int sync);
int sceDisplayGetFrameBuf(void **pixels, int *stride, int *format, int sync);
unsigned int sceDisplayGetVcount(void);
int sceDisplayWaitVblank(void);
int sceDisplayWaitVblankCB(void);
int sceDisplayWaitVblankStart(void);
int sceDisplayWaitVblankStartCB(void);

#endif
