/* Files on ms0:, ef0: and host0:. */
#ifndef RIG_SDK_PSPIOFILEMGR_H
#define RIG_SDK_PSPIOFILEMGR_H

#include <psptypes.h>

#define PSP_O_RDONLY 0x0001
#define PSP_O_WRONLY 0x0002
#define PSP_O_RDWR (PSP_O_RDONLY | PSP_O_WRONLY)
#define PSP_O_APPEND 0x0100
#define PSP_O_CREAT 0x0200
#define PSP_O_TRUNC 0x0400
#define PSP_O_EXCL 0x0800

#define PSP_SEEK_SET 0
#define PSP_SEEK_CUR 1
#define PSP_SEEK_END 2

typedef struct SceIoStat {
    SceMode st_mode;
    unsigned int st_attr;
    SceOff st_size;
    u32 times[12];
    u32 st_private[6];
} SceIoStat;

SceUID sceIoOpen(const char *path, int flags, SceMode mode);
int sceIoClose(SceUID file);
int sceIoRead(SceUID file, void *data, SceSize size);
int sceIoWrite(SceUID file, const void *data, SceSize size);
SceOff sceIoLseek(SceUID file, SceOff offset, int whence);
int sceIoLseek32(SceUID file, int offset, int whence);
int sceIoRemove(const char *path);
int sceIoMkdir(const char *path, SceMode mode);
int sceIoChdir(const char *path);
int sceIoGetstat(const char *path, SceIoStat *status);
SceUID sceKernelStdout(void);
SceUID sceKernelStderr(void);

#endif
