/* Everything of the kernel that the rig has. */
#ifndef RIG_SDK_PSPKERNEL_H
#define RIG_SDK_PSPKERNEL_H

#include <pspintrman.h>
#include <pspiofilemgr.h>
#include <pspmoduleinfo.h>
#include <pspsysmem.h>
#include <pspthreadman.h>
#include <psputils.h>

void sceKernelExitGame(void);
int sceKernelRegisterExitCallback(int callback);

#endif
