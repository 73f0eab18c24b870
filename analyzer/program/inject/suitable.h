/* Which programs can take the recorder, and why the others cannot. */
#ifndef GESCOPE_ANALYZER_PROGRAM_INJECT_SUITABLE_H
#define GESCOPE_ANALYZER_PROGRAM_INJECT_SUITABLE_H

#include "analyzer/program/binary.h"

/* `added` is about how many bytes the recorder takes. The message lacks the file's name. */
bool suitable_for_injection(const struct binary *program, uint32_t added, failure *why);

#endif
