/* The CPU's caches. */
#ifndef RIG_SDK_PSPUTILS_H
#define RIG_SDK_PSPUTILS_H

void sceKernelDcacheWritebackAll(void);
void sceKernelDcacheWritebackInvalidateAll(void);
void sceKernelDcacheWritebackRange(const void *start, unsigned int size);
void sceKernelDcacheWritebackInvalidateRange(const void *start, unsigned int size);
void sceKernelDcacheInvalidateRange(const void *start, unsigned int size);
void sceKernelIcacheInvalidateAll(void);
void sceKernelIcacheInvalidateRange(const void *start, unsigned int size);

#endif
