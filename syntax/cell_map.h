/* syntax/cell_map.h: a hash table from cells to numbers, in scratch memory. */
#ifndef LUGE_SYNTAX_CELL_MAP_H
#define LUGE_SYNTAX_CELL_MAP_H

#include "wam/machine.h"

/* All zeros is an empty map. */
typedef struct {
    struct cell_map_entry *entries;
    size_t count, capacity;
} cell_map;

/* Where the key's number is kept; a new key has 0. The place is good until the next call. */
size_t *cell_map_at(machine *m, cell_map *map, cell key);

void cell_map_free(machine *m, cell_map *map);

#endif
