#include "analyzer/base/hash_map.h"

#include "analyzer/base/alloc.h"

#include <stdlib.h>
#include <xxhash.h>

enum { FIRST_CAPACITY = 64 };

static hash_map_slot *find(const hash_map *map, uint64_t key)
{
    size_t at = (size_t)XXH3_64bits(&key, sizeof key) & (map->capacity - 1);
    while (map->slots[at].used && map->slots[at].key != key)
        at = (at + 1) & (map->capacity - 1);
    return &map->slots[at];
}

static void grow(hash_map *map)
{
    hash_map old = *map;
    map->capacity = MAX(old.capacity * 2, FIRST_CAPACITY);
    map->slots = alloc_zeroed(map->capacity, sizeof *map->slots);
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.slots[i].used)
            *find(map, old.slots[i].key) = old.slots[i];
    }
    free(old.slots);
}

uint32_t *hash_map_at(hash_map *map, uint64_t key, bool *added)
{
    if (map->count * 2 >= map->capacity)
        grow(map);
    hash_map_slot *slot = find(map, key);
    *added = !slot->used;
    map->count += *added;
    slot->used = true;
    slot->key = key;
    return &slot->value;
}

void hash_map_free(hash_map *map)
{
    free(map->slots);
    *map = (hash_map){0};
}
