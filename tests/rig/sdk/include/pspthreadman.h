/* Threads, semaphores and time. */
#ifndef RIG_SDK_PSPTHREADMAN_H
#define RIG_SDK_PSPTHREADMAN_H

#include <psptypes.h>

#define PSP_THREAD_ATTR_VFPU 0x00004000
#define PSP_THREAD_ATTR_USER 0x80000000
#define THREAD_ATTR_VFPU PSP_THREAD_ATTR_VFPU
#define THREAD_ATTR_USER PSP_THREAD_ATTR_USER
#define PSP_EVENT_WAITMULTIPLE 0x200

typedef int (*SceKernelThreadEntry)(SceSize size, void *arguments);
typedef int (*SceKernelCallbackFunction)(int count, int argument, void *common);

typedef struct SceKernelThreadInfo {
    SceSize size;
    char name[32];
    SceUInt attr;
    int status;
    SceKernelThreadEntry entry;
    void *stack;
    int stackSize;
    void *gpReg;
    int initPriority, currentPriority;
    u32 statistics[9];
} SceKernelThreadInfo;

SceUID sceKernelCreateThread(const char *name, SceKernelThreadEntry entry, int priority,
                             int stack_size, SceUInt attributes, void *options);
int sceKernelStartThread(SceUID thread, SceSize size, void *arguments);
int sceKernelExitThread(int status);
int sceKernelExitDeleteThread(int status);
int sceKernelDeleteThread(SceUID thread);
int sceKernelWaitThreadEnd(SceUID thread, SceUInt *timeout);
int sceKernelGetThreadId(void);
int sceKernelGetThreadCurrentPriority(void);
int sceKernelChangeThreadPriority(SceUID thread, int priority);
int sceKernelReferThreadStatus(SceUID thread, SceKernelThreadInfo *info);
int sceKernelDelayThread(SceUInt microseconds);
int sceKernelDelayThreadCB(SceUInt microseconds);
int sceKernelSleepThread(void);
int sceKernelSleepThreadCB(void);
int sceKernelWakeupThread(SceUID thread);
int sceKernelSuspendDispatchThread(void);
int sceKernelResumeDispatchThread(int state);

SceUID sceKernelCreateSema(const char *name, SceUInt attributes, int count, int most,
                           void *options);
int sceKernelDeleteSema(SceUID semaphore);
int sceKernelSignalSema(SceUID semaphore, int count);
int sceKernelWaitSema(SceUID semaphore, int count, SceUInt *timeout);
int sceKernelPollSema(SceUID semaphore, int count);

/* These succeed and do nothing more: nothing on the rig waits for a flag or raises a callback. */
SceUID sceKernelCreateEventFlag(const char *name, int attributes, int bits, void *options);
int sceKernelDeleteEventFlag(SceUID flag);
int sceKernelSetEventFlag(SceUID flag, u32 bits);
int sceKernelCreateCallback(const char *name, SceKernelCallbackFunction function, void *common);

unsigned int sceKernelGetSystemTimeLow(void);
SceInt64 sceKernelGetSystemTimeWide(void);

#endif
