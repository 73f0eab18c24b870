/* EBOOT.PBP: eight parts back to back (title, icons, sound, the program, an archive). */
#ifndef GESCOPE_ANALYZER_PROGRAM_PBP_H
#define GESCOPE_ANALYZER_PROGRAM_PBP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "analyzer/base/failure.h"

enum { PBP_HEADER_SIZE = 40 };

/* Where the program lies in a file; all of it unless the file is a PBP. */
struct pbp_span {
    size_t offset, size;
};

bool pbp_find_program(const uint8_t *file, size_t size, const char *name, struct pbp_span *program,
                      failure *why);

/* Mends the header of a PBP whose program has been replaced by one of another size. */
void pbp_resize_program(uint8_t *file, size_t program_size);

#endif
