/* Blocks of the user partition. */
#ifndef RIG_SDK_PSPSYSMEM_H
#define RIG_SDK_PSPSYSMEM_H

#include <psptypes.h>

enum { PSP_MEMORY_PARTITION_USER = 2 };
enum { PSP_SMEM_Low, PSP_SMEM_High, PSP_SMEM_Addr };

SceUID sceKernelAllocPartitionMemory(SceUID partition, const char *name, int type, SceSize size,
                                     void *address);
int sceKernelFreePartitionMemory(SceUID block);
void *sceKernelGetBlockHeadAddr(SceUID block);
SceSize sceKernelMaxFreeMemSize(void);
SceSize sceKernelTotalFreeMemSize(void);

#endif
