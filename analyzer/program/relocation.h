/* The places in a program that hold an address, and moving them when the program moves. */
#ifndef GESCOPE_ANALYZER_PROGRAM_RELOCATION_H
#define GESCOPE_ANALYZER_PROGRAM_RELOCATION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct binary;

struct relocation {
    uint32_t offset;    /* from the binary's base; the whole word is stored */
    uint32_t type;      /* R_MIPS_32, R_MIPS_26, R_MIPS_HI16, R_MIPS_LO16 or R_MIPS_16 */
    uint32_t distance;  /* what relocation_apply adds to the address */
    const char *symbol; /* null unless it refers to a symbol that the link left undefined */
};

/* Order matters: a HI16 takes the low half of its address from the next entry of another type. */
struct relocation_list {
    struct relocation *items;
    size_t count, capacity;
};

/* Reads a PRX's relocations, or those that `ld -q` left in an ELF. A PRX's addresses count from
 * one of its segments, and are made to count from the first. Returns what is wrong, or null. */
const char *relocation_read_all(struct binary *binary);

void relocation_apply(const struct relocation_list *list, uint8_t *memory);

/* Moves the whole program by `distance`. */
void relocation_move(struct relocation_list *list, uint8_t *memory, uint32_t distance);

#endif
