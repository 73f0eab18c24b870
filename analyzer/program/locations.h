/* Where DWARF says that a variable is. libdw 0.188 takes a length of 2^63 or more in a DWARF 5
 * location list for a small one, and then reads outside the file. So such lists are never given to
 * it: the variable counts as not found, which costs a finding some detail and nothing else. */
#ifndef GESCOPE_ANALYZER_PROGRAM_LOCATIONS_H
#define GESCOPE_ANALYZER_PROGRAM_LOCATIONS_H

#include <elfutils/libdw.h>
#include <stdbool.h>

/* Whether no location list of the binary can hold such a length. It reads them all: ask once. */
bool locations_are_safe(Dwarf *dwarf);

/* The expression that an attribute gives at `pc`, and how many operations it has; 0 if none. */
size_t locations_at(Dwarf_Die *die, unsigned name, Dwarf_Addr pc, bool lists_are_safe,
                    Dwarf_Op **operations);

#endif
