/* Buttons. */
#ifndef RIG_SDK_PSPCTRL_H
#define RIG_SDK_PSPCTRL_H

enum PspCtrlButtons {
    PSP_CTRL_SELECT = 0x0001,
    PSP_CTRL_START = 0x0008,
    PSP_CTRL_UP = 0x0010,
    PSP_CTRL_RIGHT = 0x0020,
    PSP_CTRL_DOWN = 0x0040,
    PSP_CTRL_LEFT = 0x0080,
    PSP_CTRL_LTRIGGER = 0x0100,
    PSP_CTRL_RTRIGGER = 0x0200,
    PSP_CTRL_TRIANGLE = 0x1000,
    PSP_CTRL_CIRCLE = 0x2000,
    PSP_CTRL_CROSS = 0x4000,
    PSP_CTRL_SQUARE = 0x8000,
};
enum PspCtrlMode { PSP_CTRL_MODE_DIGITAL, PSP_CTRL_MODE_ANALOG };

typedef struct SceCtrlData {
    unsigned int TimeStamp, Buttons;
    unsigned char Lx, Ly, Rsrv[6];
} SceCtrlData;

int sceCtrlSetSamplingCycle(int cycle);
int sceCtrlSetSamplingMode(int mode);
int sceCtrlPeekBufferPositive(SceCtrlData *samples, int count);
int sceCtrlReadBufferPositive(SceCtrlData *samples, int count);

#endif
