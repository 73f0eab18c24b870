/* Interrupts. The rig raises one, at each vblank, besides the GE's callbacks. */
#ifndef RIG_SDK_PSPINTRMAN_H
#define RIG_SDK_PSPINTRMAN_H

enum { PSP_VBLANK_INT = 30 };

unsigned int sceKernelCpuSuspendIntr(void);
void sceKernelCpuResumeIntr(unsigned int state);
void sceKernelCpuResumeIntrWithSync(unsigned int state);
int sceKernelIsCpuIntrEnable(void);
int sceKernelRegisterSubIntrHandler(int interrupt, int slot, void *handler, void *argument);
int sceKernelReleaseSubIntrHandler(int interrupt, int slot);
int sceKernelEnableSubIntr(int interrupt, int slot);
int sceKernelDisableSubIntr(int interrupt, int slot);

#endif
