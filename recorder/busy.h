/* Memory that the GE or a DMA copy may still be writing. The recorder neither stores nor probes
 * it until the writer is known to be done. */
#ifndef GESCOPE_RECORDER_BUSY_H
#define GESCOPE_RECORDER_BUSY_H

#include "recorder/areas.h"

enum { BUSY_CAPACITY = 128 };

typedef struct {
    extent span;
    uint32_t row, stride; /* `row` bytes in every `stride` are written; a stride of 0 means all */
    uint32_t writer;      /* the place in the queue's history of the last list that writes it */
} busy_area;

typedef struct {
    uint32_t count;
    busy_area areas[BUSY_CAPACITY];
} busy_set;

/* Whether all of `area` is busy already. If so, it stays busy until this writer is done too. */
bool busy_renew(busy_set *set, const busy_area *area);

/* When the set is full, takes the nearest area out of it and widens `area` to cover both. */
void busy_make_room(busy_set *set, busy_area *area);

void busy_add(busy_set *set, const busy_area *area);
void busy_remove(busy_set *set, uint32_t index);

/* Takes the next run of bytes that are not busy off the front of `rest`. */
bool busy_next_free(const busy_set *set, extent *rest, extent *run);

/* Takes the next row of `area` off the front of `rest`, which starts as the area's span. */
bool busy_next_row(const busy_area *area, extent *rest, extent *row);

#endif
