/* wam/memory/allocate.h: lasting memory outside the stacks. Failure raises memory_error. */
#ifndef LUGE_WAM_MEMORY_ALLOCATE_H
#define LUGE_WAM_MEMORY_ALLOCATE_H

#include "wam/machine.h"

/* Release it with free(). All of the engine's allocation goes through these, so that
 * a test can make any one allocation fail. The first returns null rather than raising. */
void *try_reallocate(machine *m, void *block, size_t size);
void *reallocate(machine *m, void *block, size_t size);
void *allocate(machine *m, size_t size);
void *allocate_zeroed(machine *m, size_t size);

/* Makes room for one more element in anything that has `items`, `count` and `capacity`. */
#define MAKE_ROOM_WITH(resize, m, list)                                                 \
    do {                                                                                \
        if (UNLIKELY((list)->count == (list)->capacity)) {                              \
            size_t larger_ = (list)->capacity ? 2 * (list)->capacity : 16;              \
            (list)->items =                                                             \
                resize(m, (list)->items, larger_ * sizeof(__typeof__(*(list)->items))); \
            (list)->capacity = larger_;                                                 \
        }                                                                               \
    } while (0)
#define MAKE_ROOM(m, list) MAKE_ROOM_WITH(reallocate, m, list)

#endif
