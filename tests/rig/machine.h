/* The rig's insides, shared by its parts. */
#ifndef GESCOPE_TESTS_RIG_MACHINE_H
#define GESCOPE_TESTS_RIG_MACHINE_H

#include "analyzer/ge/memory.h"
#include "recorder/common/ge_regs.h"
#include "tests/rig/rig.h"

#include <unicorn/unicorn.h>

enum {
    RIG_KERNEL = 0x08000000, /* one page of system call instructions, which cannot be read */
    RIG_PAGE = 4096,

    RIG_LINE = 64,
    RIG_WAYS = 2,
    RIG_SETS = (16 << 10) / RIG_LINE / RIG_WAYS,

    RIG_MAX_THREADS = 16,
    RIG_MAX_OBJECTS = 32, /* of each other kind: semaphores, blocks, files, handlers */
    RIG_MAX_PATH = 1024,
    RIG_VBLANK_MICROSECONDS = 16683,
};

/* The PSP kernel's error codes. */
#define RIG_ERROR_BUSY 0x80000021U
#define RIG_ERROR_INVALID_ID 0x80000100U
#define RIG_ERROR_INVALID_POINTER 0x80000103U
#define RIG_ERROR_INVALID_SIZE 0x80000104U
#define RIG_ERROR_INVALID_INDEX 0x80000102U
#define RIG_ERROR_ILLEGAL_CONTEXT 0x80020064U
#define RIG_ERROR_ILLEGAL_ADDRESS 0x800200d3U
#define RIG_ERROR_NO_MEMORY 0x800200d9U
#define RIG_ERROR_CANNOT_WAIT 0x800201a7U

typedef struct rig_area {
    uint32_t address, size;
    uint8_t *physical; /* what the GE and the uncached alias see */
    uint8_t *view;     /* what the cached alias sees; valid only in lines that are in the cache */
    uint8_t *meant;    /* what was last written by anyone, if the truth is wanted */
} rig_area;

typedef struct rig_line {
    uint32_t address; /* 0 if empty */
    bool dirty;
} rig_line;

typedef enum rig_wait {
    RIG_UNUSED,
    RIG_DORMANT,
    RIG_READY,
    RIG_WAIT_TIME,
    RIG_WAIT_FILE,
    RIG_WAIT_WAKEUP,
    RIG_WAIT_SEMAPHORE,
    RIG_WAIT_THREAD,
    RIG_WAIT_LIST,
    RIG_WAIT_GE,
} rig_wait;

typedef struct rig_thread {
    rig_wait state;
    uint64_t until;          /* the time that it waits for */
    uint32_t object, amount; /* or the thing, and how much of it */
    uint32_t entry, priority, stack, stack_size, wakeups;
    uint64_t turn; /* its place in the queue of ready threads */

    bool fresh; /* it has not run since it was started, so it has no context yet */
    uint32_t arguments[2], sp, pc;
} rig_thread;

typedef struct rig_handler {
    uint32_t function, arguments[2];
    bool enabled;
} rig_handler;

typedef struct rig_semaphore {
    bool used;
    uint32_t count;
} rig_semaphore;

typedef struct rig_scheduler {
    rig_thread threads[RIG_MAX_THREADS + 1]; /* the last one runs interrupt handlers */
    rig_thread *current, *interrupted;
    uint64_t now, turns;
    bool interrupts_off, dispatch_off;
    rig_handler pending[RIG_MAX_OBJECTS], on_vblank[RIG_MAX_OBJECTS];
    unsigned pending_count;
    rig_semaphore semaphores[RIG_MAX_OBJECTS];
} rig_scheduler;

typedef struct rig_block {
    uint32_t address, size; /* 0 if unused */
} rig_block;

typedef struct rig_file {
    bool open, on_stick;
    int descriptor;
} rig_file;

/* Everything that power-on clears. */
typedef struct rig_state {
    rig_options options;
    rig_result result;
    bool ended;
    rig_line cache[RIG_SETS][RIG_WAYS]; /* in each set, the most recently used first */
    rig_scheduler scheduler;
    rig_block blocks[RIG_MAX_OBJECTS];
    rig_file files[RIG_MAX_OBJECTS];
    char directory[RIG_MAX_PATH];
    uint64_t stick_used;
    ge_buffer display;
    uint32_t result_high; /* the upper half of a kernel call's 64-bit result */
    uint64_t slice_end;
} rig_state;

/* The program as it lies in memory, relocated and with its imports resolved. */
typedef struct rig_program {
    uint8_t *bytes;
    uint32_t address, size, entry, gp;
} rig_program;

typedef struct rig_ge rig_ge;

enum { RIG_AREA_RAM, RIG_AREA_VRAM, RIG_AREA_SCRATCH, RIG_AREAS };

struct rig {
    rig_hardware hardware;
    rig_program program;
    ge_memory *memory; /* physical memory, which the renderer draws into directly */
    rig_area areas[RIG_AREAS];
    uc_engine *cpu;
    uc_context *blank, *contexts[RIG_MAX_THREADS + 1];
    rig_ge *ge;
    rig_state now;
};

/* Kernel calls. Each takes the eight argument registers and returns v0. */
#define RIG_CALL(name)                                             \
    uint32_t rig_call_##name(__attribute__((unused)) rig *machine, \
                             __attribute__((unused)) const uint32_t *arguments)
#define RIG_ALIAS(name, other)                       \
    RIG_CALL(name)                                   \
    {                                                \
        return rig_call_##other(machine, arguments); \
    }
#define LIBRARY(name, flags)
#define END_LIBRARY(name)
#define FUNCTION(nid, name) RIG_CALL(name);
#include "tests/rig/sdk/imports.def"
#undef FUNCTION

/* cpu.c. The kernel's page has an entry for each function, after these two. */
enum { RIG_ENTRY_SIZE = 16, RIG_ENTRY_RETURN = RIG_KERNEL, RIG_ENTRY_UNKNOWN = RIG_KERNEL + 16 };
uint32_t rig_entry_for(uint32_t nid);
void rig_end(rig *machine, rig_outcome outcome, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* loader.c */
bool rig_load(rig_program *program, const char *path, uint32_t ram_size, failure *why);

/* memory.c. The kernel's reads and writes end the run with a fault if the range is not memory. */
bool rig_memory_map(rig *machine);
void rig_memory_unmap(rig *machine);
void rig_memory_reset(rig *machine);
const rig_area *rig_area_of(const rig *machine, uint32_t address, uint32_t size, uint32_t *offset);
bool rig_read(rig *machine, uint32_t address, void *bytes, uint32_t size);
bool rig_write(rig *machine, uint32_t address, const void *bytes, uint32_t size);
void rig_device_write(rig *machine, uint32_t address, const void *bytes, uint32_t size);
void rig_report_stale(rig *machine, rig_truth_kind kind, uint32_t address, uint32_t size);

/* partition.c. Returns 0 if there is no room. */
enum { RIG_ALLOCATE_LOW, RIG_ALLOCATE_HIGH, RIG_ALLOCATE_AT };
uint32_t rig_allocate(rig *machine, uint32_t where, uint32_t size, uint32_t address);
void rig_release(rig *machine, uint32_t address);

/* threads.c */
bool rig_threads_start(rig *machine);

/* scheduler.c */
rig_thread *rig_schedule(rig *machine);
void rig_thread_returned(rig *machine);
bool rig_in_interrupt(const rig *machine);
void rig_raise(rig *machine, rig_handler handler);
void rig_pass_time(rig *machine, uint64_t microseconds);
bool rig_idle(rig *machine);
uint32_t rig_wait_refusal(rig *machine);
uint32_t rig_wait_for(rig *machine, rig_wait what, uint32_t object, uint32_t amount);

/* files.c */
void rig_files_reset(rig *machine);
void rig_files_close(rig *machine);

/* ge.c */
rig_ge *rig_ge_new(void);
void rig_ge_free(rig_ge *ge);
void rig_ge_reset(rig *machine);
bool rig_ge_run(rig *machine); /* false if it had nothing to do */
void rig_ge_handlers_done(rig *machine);
bool rig_ge_list_done(const rig *machine, uint32_t list);
bool rig_ge_done(const rig *machine);

#endif
