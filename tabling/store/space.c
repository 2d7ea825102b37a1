/* tabling/store/space.c: small blocks come from the pool, and large ones from malloc, which can
 * resize them without copying. */
#include "tabling/store/space.h"

#include <stdlib.h>

#include "tabling/state.h"
#include "wam/memory/allocate.h"
#include "wam/memory/pool.h"
#include "wam/terms/error.h"

enum { LARGEST_POOLED = 4096 };

void table_space_error(machine *m)
{
    m->running = NULL;
    resource_error(m, "table_space");
}

static void need_room(machine *m, size_t more)
{
    const table_space *space = &m->tabling->space;
    if (UNLIKELY(space->used + more > space->limit))
        table_space_error(m);
}

static void count_use(machine *m, size_t more)
{
    table_space *space = &m->tabling->space;
    space->used += more;
    if (space->used > space->peak)
        space->peak = space->used;
}

void *space_take(machine *m, size_t size)
{
    need_room(m, size);
    void *block = size <= LARGEST_POOLED ? pool_take(m, size) : allocate(m, size);
    count_use(m, size);
    return block;
}

void space_give(machine *m, void *block, size_t size)
{
    if (!block)
        return;
    m->tabling->space.used -= size;
    if (size <= LARGEST_POOLED)
        pool_give(m, block, size);
    else
        free(block);
}

void *space_resize(machine *m, void *block, size_t old_size, size_t size)
{
    if (old_size > LARGEST_POOLED && size > old_size) {
        need_room(m, size - old_size);
        block = reallocate(m, block, size);
        count_use(m, size - old_size);
        return block;
    }
    void *moved = space_take(m, size);
    if (block)
        memcpy(moved, block, old_size < size ? old_size : size);
    space_give(m, block, old_size);
    return moved;
}

void *grow_in_space(machine *m, void *items, size_t *capacity, size_t needed, size_t item_size)
{
    size_t larger = *capacity ? 2 * *capacity : 16;
    while (larger < needed)
        larger *= 2;
    if (larger > UINT32_MAX)
        table_space_error(m);
    items = space_resize(m, items, *capacity * item_size, larger * item_size);
    *capacity = larger;
    return items;
}
