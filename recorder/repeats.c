#include "recorder/repeats.h"

#include "recorder/bytes.h"

void repeats_clear(repeats *table)
{
    bytes_clear(table->entries, table->capacity * sizeof(repeat_entry));
    table->count = 0;
    table->worth = 0;
}

uint32_t repeats_find_or_add(repeats *table, repeat_key key, uint32_t offset)
{
    uint32_t mask = table->capacity - 1;
    uint32_t index = key.index;
    repeat_entry *entry;

    while ((entry = &table->entries[index++ & mask])->offset) {
        if (entry->tag == key.tag) {
            table->worth++;
            return entry->offset;
        }
    }
    if (table->count < table->capacity / 4 * 3) {
        entry->tag = key.tag;
        entry->offset = offset;
        table->count++;
    } else {
        table->worth--;
    }
    return 0;
}

void repeats_end_frame(repeats *table)
{
    if (table->worth < 0)
        repeats_clear(table);
    table->worth = 0;
}
