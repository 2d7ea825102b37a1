/* syntax/cell_map.c: open addressing, never more than half full. */
#include "syntax/cell_map.h"

#include "wam/memory/allocate.h"
#include "wam/memory/scratch.h"

enum { FIRST_CAPACITY = 16 };

typedef struct cell_map_entry {
    cell key; /* NO_TERM in a free entry */
    size_t value;
} entry;

static entry *probe(const cell_map *map, cell key)
{
    /* Fibonacci hashing: the high bits of the product depend on all of the key. */
    size_t i = key * UINT64_C(0x9E3779B97F4A7C15) >> (64 - __builtin_ctzll(map->capacity));
    while (map->entries[i].key != key && map->entries[i].key != NO_TERM)
        i = (i + 1) & (map->capacity - 1);
    return &map->entries[i];
}

static void grow(machine *m, cell_map *map)
{
    cell_map old = *map;
    map->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    map->entries = scratch_alloc(m, map->capacity * sizeof(entry));
    memset(map->entries, 0, map->capacity * sizeof(entry));
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key != NO_TERM)
            *probe(map, old.entries[i].key) = old.entries[i];
    cell_map_free(m, &old);
}

size_t *cell_map_at(machine *m, cell_map *map, cell key)
{
    if (2 * map->count >= map->capacity)
        grow(m, map);
    entry *found = probe(map, key);
    map->count += found->key == NO_TERM;
    found->key = key;
    return &found->value;
}

void cell_map_free(machine *m, cell_map *map)
{
    if (map->entries)
        scratch_free(m, map->entries);
}
