/* A binary's DWARF: the scopes and source lines of an instruction, and the variable at an address.
 * All addresses are link addresses. */
#ifndef GESCOPE_ANALYZER_PROGRAM_DEBUG_H
#define GESCOPE_ANALYZER_PROGRAM_DEBUG_H

#include <elfutils/libdw.h>

#include "analyzer/program/program.h"

enum { DEBUG_MAX_SCOPES = 48 };

struct debug;

/* Null if no code is described. `first_function` names the one at address 0, if there is one. */
struct debug *debug_open(Elf *elf, const char *first_function);
void debug_close(struct debug *debug);

/* The compilation unit, the function, and the blocks and inlined calls around `pc`, outermost
 * first. Returns how many. */
size_t debug_scopes(struct debug *debug, uint32_t pc, Dwarf_Die scopes[DEBUG_MAX_SCOPES]);

/* Fills in function, file, path, line and inlined, innermost first; `room` is at least 1. */
size_t debug_frames(struct debug *debug, uint32_t pc, struct program_frame *frames, size_t room);

/* The global or static variable that starts at `address` or is the nearest below it. */
bool debug_variable_before(struct debug *debug, uint32_t address, Dwarf_Die *variable,
                           uint32_t *start);

/* The expression that the attribute `name` gives at `pc`. Returns its number of operations. */
size_t debug_location(const struct debug *debug, Dwarf_Die *die, unsigned name, uint32_t pc,
                      Dwarf_Op **operations);

/* The file that declares a DIE, as the compiler was given it; null if unknown. */
const char *debug_declared_in(Dwarf_Die *die);

#endif
