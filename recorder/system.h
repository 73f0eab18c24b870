/*
 * The PSP as the recorder sees it: the system calls that it makes, and two views of memory.
 * The recorder needs neither pspsdk's headers nor a C library. It reaches a hooked function only
 * as __real_NAME, so that it never records itself.
 */
#ifndef GESCOPE_RECORDER_SYSTEM_H
#define GESCOPE_RECORDER_SYSTEM_H

#include "recorder/common/ge_ops.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    CACHE_LINE = 64,
    CACHE_LINE_WORDS = CACHE_LINE / 4,
    CACHE_LINES = 256,
};

enum {
    IO_STDERR = 2,
    IO_READ = 0x1,
    IO_WRITE = 0x2,
    IO_APPEND = 0x100,
    IO_CREATE = 0x200,
    IO_EXCLUSIVE = 0x800,
    IO_ANYONE = 0777,
};

#define ERROR_NOT_FOUND ((int)0x80010002)
#define ERROR_ACCESS ((int)0x8001000d)
#define ERROR_EXISTS ((int)0x80010011)
#define ERROR_NO_MEDIUM ((int)0x80010013)
#define ERROR_NO_SPACE ((int)0x8001001c)
#define ERROR_READ_ONLY ((int)0x8001001e)
#define ERROR_CANNOT_WAIT ((int)0x800201a7)
#define ERROR_NO_DEVICE ((int)0x80020321)

enum { PARTITION_USER = 2, PARTITION_FROM_TOP = 1 };
enum { SYNC_WAIT, SYNC_PEEK };
enum { SYNC_DONE = 0, SYNC_STALLED = 3 };
enum { DISPLAY_NEXT_FRAME = 1 };

typedef struct {
    uint32_t time;
    uint32_t buttons;
    uint32_t sticks[2];
} controller_state;

/* What libpspgu's `gu_list` points at. */
typedef struct {
    uint32_t start, current;
} gu_list_state;

int sceKernelGetThreadId(void); /* negative in an interrupt */
int sceKernelDelayThread(uint32_t microseconds);
uint32_t sceKernelCpuSuspendIntr(void);
void sceKernelCpuResumeIntr(uint32_t flags);
int sceKernelIsCpuIntrEnable(void);
uint32_t sceKernelMaxFreeMemSize(void);
int sceKernelAllocPartitionMemory(int partition, const char *name, int type, uint32_t size,
                                  void *address);
void *sceKernelGetBlockHeadAddr(int block);
int sceKernelFreePartitionMemory(int block);
int sceIoOpen(const char *path, int flags, int mode);
int sceIoRead(int file, void *bytes, uint32_t size);
int sceIoWrite(int file, const void *bytes, uint32_t size);
int sceIoClose(int file);
int sceIoMkdir(const char *path, int mode);
int sceCtrlPeekBufferPositive(controller_state *state, int count);
uint32_t sceGeGetCmd(uint32_t op);
int sceGeGetMtx(uint32_t matrix, uint32_t *words);
int sceDisplayGetFrameBuf(uint32_t *address, uint32_t *stride, uint32_t *format, int sync);
int __real_sceGeDrawSync(int mode);
int __real_sceKernelDcacheWritebackRange(const void *start, uint32_t size);
int __real_sceKernelDcacheWritebackInvalidateRange(const void *start, uint32_t size);

/* Takes the result of a peek: the GE has run all that has been released. */
static inline bool ge_is_at_rest(int status)
{
    return status == SYNC_DONE || status == SYNC_STALLED;
}

static inline uint32_t physical(uint32_t address)
{
    return address & GE_ADDRESS_MASK;
}

/* RAM as the GE sees it. Using this view neither fills nor evicts a cache line. */
static inline uint32_t *uncached(uint32_t address)
{
    return (uint32_t *)(physical(address) | GE_UNCACHED_BIT);
}

static inline uint32_t *cached(uint32_t address)
{
    return (uint32_t *)physical(address);
}

static inline uint32_t lesser(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static inline uint32_t greater(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

static inline uint32_t align_down(uint32_t value, uint32_t power_of_two)
{
    return value & ~(power_of_two - 1);
}

static inline uint32_t align_up(uint32_t value, uint32_t power_of_two)
{
    return align_down(value + power_of_two - 1, power_of_two);
}

#endif
