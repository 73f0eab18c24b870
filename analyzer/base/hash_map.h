/* A map from 64-bit keys, such as hashes of content, to 32-bit values. Starts zeroed. */
#ifndef GESCOPE_ANALYZER_BASE_HASH_MAP_H
#define GESCOPE_ANALYZER_BASE_HASH_MAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t key;
    uint32_t value;
    bool used;
} hash_map_slot;

typedef struct {
    hash_map_slot *slots;
    size_t count, capacity;
} hash_map;

/* The key's value, until the next call. If the key is new, it is `added` with the value 0. */
uint32_t *hash_map_at(hash_map *map, uint64_t key, bool *added);
void hash_map_free(hash_map *map);

#endif
