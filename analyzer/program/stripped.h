/* Guesses which functions of a stripped program are a graphics library's.
 *
 * Such a library keeps its state in variables that the user's code never names. So the functions
 * that hand lists to the GE, and those that share a variable with them, are taken to be its own. */
#ifndef GESCOPE_ANALYZER_PROGRAM_STRIPPED_H
#define GESCOPE_ANALYZER_PROGRAM_STRIPPED_H

#include "analyzer/program/internal.h"

/* LIBRARY_GU stands for any graphics library. `pc` must be code. */
enum library stripped_library(struct program *program, uint32_t pc);

void stripped_free(struct stripped *stripped);

#endif
