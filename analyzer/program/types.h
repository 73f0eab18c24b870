/* Reads the struct of a vertex out of a DWARF type. */
#ifndef GESCOPE_ANALYZER_PROGRAM_TYPES_H
#define GESCOPE_ANALYZER_PROGRAM_TYPES_H

#include <elfutils/libdw.h>

#include "analyzer/program/program.h"

/* The struct that starts `offset` bytes into a variable: the element of the innermost array there,
 * or the variable itself. */
bool types_struct_in(Dwarf_Die *variable, uint32_t offset, struct program_struct *layout);

/* The struct that a pointer points to, `offset` bytes into a variable. */
bool types_struct_behind(Dwarf_Die *variable, uint32_t offset, struct program_struct *layout);

#endif
