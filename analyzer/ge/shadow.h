/* A sparse copy of memory as RAM holds it, with a mark on each byte that differs, or may differ,
 * from the CPU's view. This is the storage behind coherence.h. A zeroed ge_shadow is empty. */
#ifndef GESCOPE_ANALYZER_GE_SHADOW_H
#define GESCOPE_ANALYZER_GE_SHADOW_H

#include "analyzer/base/alloc.h"

#include <stdbool.h>
#include <stdint.h>

enum { GE_SHADOW_PAGE = 4096, GE_SHADOW_MARKS = 8 };

typedef struct {
    uint32_t references;
    uint8_t marks[GE_SHADOW_PAGE]; /* below GE_SHADOW_MARKS; 0 where RAM is current */
    uint8_t bytes[GE_SHADOW_PAGE]; /* meaningful where marked */
} ge_shadow_page;

typedef struct {
    uint32_t address;
    ge_shadow_page *page;
} ge_shadow_slot;

typedef struct {
    ARRAY(ge_shadow_slot) slots; /* by address */
} ge_shadow;

/* Bytes of one page that have the same mark. */
typedef struct {
    uint32_t address, size;
    uint8_t mark;
    const uint8_t *bytes;
} ge_shadow_run;

void ge_shadow_clear(ge_shadow *shadow);

/* The two share pages until one of them changes. */
void ge_shadow_copy(ge_shadow *to, const ge_shadow *from);

/* The page that holds `address`, ready to be changed. It is made if there is none. */
ge_shadow_page *ge_shadow_open(ge_shadow *shadow, uint32_t address);

/* Finds the first marked run in [from, end). */
bool ge_shadow_next(const ge_shadow *shadow, uint32_t from, uint32_t end, ge_shadow_run *run);

/* Turns each mark m in [from, end) into becomes[m], and drops the pages that this empties. */
void ge_shadow_remark(ge_shadow *shadow, uint32_t from, uint32_t end,
                      const uint8_t becomes[GE_SHADOW_MARKS]);

#endif
