/* tabling/store/space.h: the memory that counts against the flag table_space. */
#ifndef LUGE_TABLING_STORE_SPACE_H
#define LUGE_TABLING_STORE_SPACE_H

#include "wam/machine.h"

typedef struct {
    size_t used, peak, limit; /* in bytes */
} table_space;

/* resource_error(table_space) */
_Noreturn void table_space_error(machine *m);

/* The first three raise if the limit would be passed, and then leave everything as it was. A block
 * is grown and given back with the size that it has; null has the size 0. */
void *space_take(machine *m, size_t size);
void *space_take_zeroed(machine *m, size_t size);
void *space_grow(machine *m, void *block, size_t old_size, size_t size);
void space_give(machine *m, void *block, size_t size);

/* These two work on anything that has `items`, `count` and `capacity`. The first makes room for
 * `more` elements; a list never has so many that 32 bits cannot number them. */
#define RESERVE_SPACE(m, list, more)                                                       \
    do {                                                                                   \
        if (UNLIKELY((list)->count + (more) > (list)->capacity))                           \
            (list)->items = grow_in_space(m, (list)->items, &(list)->capacity,             \
                                          (list)->count + (more), sizeof(*(list)->items)); \
    } while (0)

#define RELEASE_SPACE(m, list)                                                   \
    do {                                                                         \
        space_give(m, (list)->items, (list)->capacity * sizeof(*(list)->items)); \
        (list)->items = NULL;                                                    \
        (list)->count = (list)->capacity = 0;                                    \
    } while (0)

void *grow_in_space(machine *m, void *items, size_t *capacity, size_t needed, size_t item_size);

typedef struct {
    cell *items;
    size_t count, capacity;
} cell_list;

#endif
