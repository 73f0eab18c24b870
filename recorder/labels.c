#include "recorder/labels.h"

#include "recorder/bytes.h"
#include "recorder/system.h"

enum { CAPACITY = 128, NAME_SIZE = 52 };

typedef struct {
    trace_range range; /* a size of 0 marks a vacant label */
    char name[NAME_SIZE];
} label;

static label labels[CAPACITY];

static void record(output *out, const label *known)
{
    output_chunk(out, TRACE_RANGE, &known->range, sizeof known->range, known->name,
                 bytes_length(known->name, NAME_SIZE));
}

/* The label that this one replaces, or else a vacant one, or else NULL. */
static label *find_place(const trace_range *range)
{
    label *vacant = NULL;

    for (label *known = labels; known < labels + CAPACITY; known++) {
        if (known->range.flags == range->flags && known->range.address == range->address)
            return known;
        if (!vacant && !known->range.size)
            vacant = known;
    }
    return vacant;
}

void labels_set(output *out, uint32_t kind, uint32_t address, uint32_t size, const char *name)
{
    label new_label;

    new_label.range = (trace_range){.flags = kind, .address = physical(address), .size = size};
    bytes_format(new_label.name, NAME_SIZE, "%s", name ? name : "");

    uint32_t interrupts = sceKernelCpuSuspendIntr();
    label *place = find_place(&new_label.range);
    if (place)
        bytes_copy(place, &new_label, sizeof new_label);
    sceKernelCpuResumeIntr(interrupts);
    if (out)
        record(out, &new_label);
}

void labels_record_all(output *out)
{
    for (const label *known = labels; known < labels + CAPACITY; known++) {
        if (known->range.size)
            record(out, known);
    }
}
