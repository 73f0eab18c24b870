/*
 * A simulated PSP, just large enough to run the recorder and the programs that test it.
 *
 * It has a MIPS CPU behind a 16 KiB two-way write-back cache, user memory, threads, files, and a
 * GE that runs each list when it is released or as late as a real one may. Runs are deterministic:
 * time passes in waits and kernel calls, not in instructions. Open a program once and run it many
 * times; every run starts from power-on.
 */
#ifndef GESCOPE_TESTS_RIG_RIG_H
#define GESCOPE_TESTS_RIG_RIG_H

#include "analyzer/base/image.h"

#include <stdio.h>

typedef struct rig rig;

enum { RIG_MESSAGE_SIZE = 256 };

/* What is fixed when the machine is built. */
typedef struct rig_hardware {
    bool cache;       /* false is what an emulator looks like */
    bool truth;       /* call on_truth; for a prompt GE that does not draw */
    uint32_t ram_kib; /* user RAM from 0x08800000, a multiple of 4; 0 for the PSP's 24 MiB */
} rig_hardware;

typedef enum rig_truth_kind {
    /* At the kick or DMA that reads them, RAM did not hold what the program last wrote. */
    RIG_STALE_COMMANDS,
    RIG_STALE_VERTICES, /* with indices, only those that are used */
    RIG_STALE_INDICES,
    RIG_STALE_TEXTURE, /* anywhere in a level, whether it is sampled or not */
    RIG_STALE_PALETTE,
    RIG_STALE_SOURCE,
    RIG_STALE_DMA,
    /* A transfer, a DMA or an uncached store wrote RAM under a dirty line. */
    RIG_OVERWRITE,
} rig_truth_kind;

typedef struct rig_truth {
    rig_truth_kind kind;
    uint32_t draw; /* how many draws the GE had run since the program started */
    uint32_t address, size;
} rig_truth;

/* Zero is a good default for everything. */
typedef struct rig_options {
    bool lagging; /* the GE runs only when the program waits or polls */
    bool draw;    /* the GE draws; without this it only follows lists and copies blocks */

    const char *root;  /* holds the folders ms0, ef0 and host0; one that is absent is no device */
    const char *argv0; /* ms0:/EBOOT.PBP */
    const char *argument;     /* argv[1] */
    FILE *console;            /* takes the program's stdout and stderr */
    bool no_stick;            /* ms0: is missing, but for reading */
    uint64_t stick_bytes;     /* ms0: is full after this many bytes */
    uint32_t io_microseconds; /* how long a read or write blocks its thread; 100 */

    uint32_t buttons, press_from, press_to; /* held from one vblank to another, inclusive */

    uint64_t max_instructions;     /* a longer run counts as hung; 4,000 million */
    uint32_t count_from, count_to; /* code to count apart */

    void *user;
    void (*on_truth)(void *user, const rig_truth *truth);
    void (*on_flip)(void *user, const rig *machine); /* after each sceDisplaySetFrameBuf */
} rig_options;

typedef enum rig_outcome { RIG_EXITED, RIG_HUNG, RIG_FAULTED } rig_outcome;

typedef struct rig_result {
    rig_outcome outcome;
    int status;                     /* what main returned */
    char message[RIG_MESSAGE_SIZE]; /* why it hung or faulted */
    uint64_t instructions, instructions_in_range;
    uint32_t draws, flips, vblanks;
    uint32_t peak_memory;   /* bytes of the user partition */
    uint32_t refused_waits; /* calls that may block, made where a PSP forbids blocking */
} rig_result;

/* Takes a static ELF, a PRX or an EBOOT.PBP. */
rig *rig_open(const char *path, const rig_hardware *hardware, failure *why);
void rig_close(rig *machine);

rig_result rig_run(rig *machine, const rig_options *options);

/* The rest look at the machine during a callback or after a run. */

/* RAM or VRAM as the GE sees it, or null if the range is not all memory. */
const uint8_t *rig_memory(const rig *machine, uint32_t address, uint32_t size);

/* The picture last given to the display, for the caller to free. */
image rig_screen(const rig *machine);

#endif
