/* Puts the recorder into a program that was built without it.
 *
 * The recorder goes behind the program's .bss, so that no address of the program moves. */
#ifndef GESCOPE_ANALYZER_PROGRAM_INJECT_INJECT_H
#define GESCOPE_ANALYZER_PROGRAM_INJECT_INJECT_H

#include "analyzer/base/failure.h"
#include "analyzer/base/text.h"

#include <stdint.h>

struct inject_options {
    int32_t first_frame, frames; /* -1 leaves it to gescope.ini */
};

struct inject_result {
    text file;             /* of the same kind as the input; the caller frees `bytes` */
    uint32_t system_hooks; /* how many functions were hooked */
    uint32_t gu_hooks;
    uint32_t added_memory; /* bytes */
};

/* `file` is an ELF, a PRX or an EBOOT.PBP, and `name` is for messages. */
bool inject_program(const void *file, size_t size, const char *name, struct inject_options options,
                    struct inject_result *result, failure *why);

#endif
