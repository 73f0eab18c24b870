#include "analyzer/trace/ppdmp_scout.h"

enum { PLAYER_LIST_SIZE = 256 << 10, PLAYER_MAPPED_SIZE = 1 << 20, TEXTURE_ALIGNMENT = 16 };

/* Whether PPSSPP's player lets the GE catch up at a record. It does for its own writes, and
 * whenever its list is full or it maps another mebibyte of the dump's data. */
static bool player_waits(ppdmp_scout *scout, ppdmp_record entry)
{
    switch (entry.type) {
    case PPDMP_COMMANDS:
        scout->list_size += entry.size;
        if (scout->list_size < PLAYER_LIST_SIZE)
            return false;
        scout->list_size = 0;
        return true;
    case PPDMP_COPY_DESTINATION:
    case PPDMP_PALETTE_ADDRESS:
        return false;
    case PPDMP_CONTEXT:
    case PPDMP_TRANSFER_SOURCE:
    case PPDMP_FILL:
    case PPDMP_COPY_DATA:
    case PPDMP_DISPLAY:
    case PPDMP_TRANSLATION:
        return true;
    default:
        if (entry.offset + entry.size <= scout->mapped_end)
            return false;
        scout->mapped_end = (entry.offset + entry.size) | (PLAYER_MAPPED_SIZE - 1);
        return true;
    }
}

/* Whether a VRAM texture's bytes are to be copied now. If not yet, the scout stops before it. */
static bool takes_copy(ppdmp_scout *scout, const ppdmp *dump, ppdmp_record entry)
{
    ppdmp_vram_texture texture = ppdmp_vram_texture_of(dump, entry);
    bool unchanged = dump->version >= PPDMP_FIRST_WITH_UNCHANGED && texture.flags & PPDMP_UNCHANGED;
    if (unchanged || texture.flags & PPDMP_IS_TARGET || texture.address == 0)
        return false;
    uint32_t slot = texture.address / TEXTURE_ALIGNMENT % PPDMP_SCOUT_COPIES;
    if (scout->copies[slot].stretch != scout->stretch ||
        scout->copies[slot].address != texture.address) {
        scout->copies[slot].stretch = scout->stretch;
        scout->copies[slot].address = texture.address;
        scout->copies[slot].offset = entry.offset;
        return true;
    }
    if (scout->copies[slot].offset != entry.offset) {
        scout->next_record--;
        scout->waiting = true;
    }
    return false;
}

bool ppdmp_scout_next(ppdmp_scout *scout, const ppdmp *dump, uint32_t cursor, ppdmp_record *copy)
{
    if (scout->waiting && cursor >= scout->next_record) {
        scout->waiting = false;
        scout->stretch++;
    }
    while (!scout->waiting && scout->next_record < dump->record_count) {
        *copy = ppdmp_record_at(dump, scout->next_record++);
        if (copy->type < PPDMP_VRAM_TEXTURE_0)
            scout->waiting = player_waits(scout, *copy);
        else if (takes_copy(scout, dump, *copy))
            return true;
    }
    return false;
}
