/* Tells one build of a program from another, and says where it was loaded.
 *
 * The recorder takes the fingerprint from memory at start-up, and the analyzer computes the same
 * hash from the binary that the user names. */
#ifndef GESCOPE_RECORDER_COMMON_FINGERPRINT_H
#define GESCOPE_RECORDER_COMMON_FINGERPRINT_H

#include <stdint.h>

enum {
    GESCOPE_FINGERPRINT_HASHED = 1,    /* code_hash is valid */
    GESCOPE_FINGERPRINT_FROM_FILE = 2, /* the code was hashed as the file has it, not relocated */
    GESCOPE_FINGERPRINT_MAX_SKIPPED = 122,
    /* PPSSPP's JIT marks what it has compiled by writing this opcode over the program's code. */
    GESCOPE_EMULATOR_OPCODE = 0x1a,
};

#define GESCOPE_FINGERPRINT_SEED 0x811c9dc5u

/* Every address is as the program saw it at run time. */
struct gescope_fingerprint {
    uint32_t module_info;
    uint32_t code_start, code_end;
    uint32_t code_hash;
    uint32_t flags;
    uint32_t skipped_count;
    uint32_t skipped[GESCOPE_FINGERPRINT_MAX_SKIPPED]; /* words left out of the hash, ascending */
};

static inline uint32_t gescope_fingerprint_mix(uint32_t hash, uint32_t word)
{
    hash = (hash ^ word) * 0x01000193u;
    return hash ^ hash >> 15;
}

#ifdef __mips__
/* The loader rewrites the import stubs, which follow the code, so the hash must end before them. */
static inline const uint32_t *gescope_fingerprint_end(const uint32_t *module_info,
                                                      const uint32_t *start, const uint32_t *end)
{
    enum { IMPORTS = 11, IMPORTS_END = 12, ENTRY_LENGTH = 2, ENTRY_STUBS = 4, ENTRY_WORDS = 5 };
    const uint32_t *entry = (const uint32_t *)module_info[IMPORTS];
    while (entry + ENTRY_WORDS <= (const uint32_t *)module_info[IMPORTS_END]) {
        const uint32_t *stubs = (const uint32_t *)entry[ENTRY_STUBS];
        uint32_t length = entry[ENTRY_LENGTH] & 0xff;
        if (stubs >= start && stubs < end)
            end = stubs;
        entry += length < ENTRY_WORDS ? ENTRY_WORDS : length;
    }
    return end;
}

/* Takes pspsdk's `module_info` and the linker's `_ftext` and `_etext`; any may be null. */
static inline void gescope_fingerprint_take(struct gescope_fingerprint *print,
                                            const void *module_info, const void *code_start,
                                            const void *code_end)
{
    const uint32_t *word = code_start;
    const uint32_t *end = word && code_end ? code_end : word;
    uint32_t hash = GESCOPE_FINGERPRINT_SEED;

    if (module_info)
        end = gescope_fingerprint_end(module_info, word, end);
    print->module_info = (uint32_t)module_info;
    print->code_start = (uint32_t)word;
    print->code_end = (uint32_t)end;
    print->flags = word < end ? GESCOPE_FINGERPRINT_HASHED : 0;
    print->skipped_count = 0;
    for (; word < end; word++) {
        uint32_t value = *word;
        if (value >> 26 != GESCOPE_EMULATOR_OPCODE)
            hash = gescope_fingerprint_mix(hash, value);
        else if (print->skipped_count < GESCOPE_FINGERPRINT_MAX_SKIPPED)
            print->skipped[print->skipped_count++] = (uint32_t)word;
        else
            print->flags = 0;
    }
    print->code_hash = hash;
}
#endif

#endif
