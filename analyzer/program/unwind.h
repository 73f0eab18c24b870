/* Walks a recorded stack by reading each function's prologue. It needs no debug information, and a
 * stripped program will do. */
#ifndef GESCOPE_ANALYZER_PROGRAM_UNWIND_H
#define GESCOPE_ANALYZER_PROGRAM_UNWIND_H

#include "analyzer/program/internal.h"

/* One function's registers while it waits for a call to return. */
struct unwind_frame {
    uint32_t pc;
    uint32_t registers[REGISTER_COUNT];
    uint32_t known;     /* a bit for each register */
    uint32_t caller_sp; /* 0 if unknown */
};

/* Returns how many frames it found, innermost first; at least one. */
size_t unwind_frames(struct program *program, const struct program_call *call,
                     struct unwind_frame frames[PROGRAM_MAX_FRAMES]);

bool unwind_stack_word(const struct program_call *call, uint32_t address, uint32_t *word);

#endif
