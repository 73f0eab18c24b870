/* What gescope refuses to go past, so that no file can exhaust the machine. Each is far above what
 * real programs need. docs/limits.md lists them for users. */
#ifndef GESCOPE_ANALYZER_BASE_LIMITS_H
#define GESCOPE_ANALYZER_BASE_LIMITS_H

#include <stdint.h>

#define MIB (UINT64_C(1) << 20)

#define LIMIT_FILE_SIZE (4096 * MIB)    /* a trace is streamed, so this costs no memory */
#define LIMIT_UNPACKED_SIZE (512 * MIB) /* held in memory: a zip's member, a dump's two blocks */
#define LIMIT_PACKED_CHUNK (8 * MIB)    /* one packed chunk, unpacked */
#define LIMIT_FRAME_BYTES \
    (1024 * MIB) /* of events in one frame, with repeats and fills spelt out */

/* All the packed chunks of a trace, unpacked. */
#define LIMIT_PACKED_TOTAL(file_size) (LIMIT_UNPACKED_SIZE + 2048 * (file_size))

enum {
    LIMIT_ZIP_MEMBERS = 4096,
    LIMIT_EXPORTED_TEXTURES = 4096,
    LIMIT_FRAME_COMMANDS = 1 << 22,
    LIMIT_FRAME_VERTICES = 1 << 24,
};

#endif
