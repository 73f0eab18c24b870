/* Where each function starts and ends: from the symbols, or from the code if there are none. */
#ifndef GESCOPE_ANALYZER_PROGRAM_FUNCTIONS_H
#define GESCOPE_ANALYZER_PROGRAM_FUNCTIONS_H

#include "analyzer/program/internal.h"

struct function {
    uint32_t start, end;
};

/* `pc` must be code. The functions follow each other without gaps. */
struct function functions_around(struct program *program, uint32_t pc);

void functions_free(struct functions *functions);

/* By the function's symbol; LIBRARY_NONE without one. */
enum library functions_library(const struct program *program, uint32_t pc);

/* How far the instruction moves sp; negative where a frame opens. */
int32_t functions_stack_step(const struct instruction *instruction);

#endif
