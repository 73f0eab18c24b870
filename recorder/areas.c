#include "recorder/areas.h"

/* The end of the readable area that holds `address`, or 0 if none does. */
static uint32_t area_end(const areas *map, uint32_t address)
{
    if (address >= GE_VRAM_START && address < GE_VRAM_MIRRORS_END)
        return align_down(address, GE_VRAM_SIZE) + GE_VRAM_SIZE;
    if (address >= GE_USER_RAM_START && address < map->own.start)
        return map->own.start;
    return address >= map->own.end && address < map->ram_end ? map->ram_end : 0;
}

static uint32_t next_area(const areas *map, uint32_t address)
{
    if (address < GE_VRAM_START)
        return GE_VRAM_START;
    if (address < GE_USER_RAM_START)
        return GE_USER_RAM_START;
    return address < map->own.end ? map->own.end : UINT32_MAX;
}

bool areas_next(const areas *map, extent *rest, extent *part)
{
    while (rest->start < rest->end) {
        uint32_t start = rest->start;
        uint32_t end = lesser(area_end(map, start), rest->end);
        if (!end) {
            rest->start = next_area(map, start);
            continue;
        }
        rest->start = end;
        part->start = start < GE_RAM_START ? GE_VRAM_START + start % GE_VRAM_SIZE : start;
        part->end = part->start + (end - start);
        return true;
    }
    return false;
}

uint32_t areas_readable(const areas *map, uint32_t address, uint32_t size)
{
    uint32_t end = area_end(map, physical(address));
    return end ? lesser(size, end - physical(address)) : 0;
}
