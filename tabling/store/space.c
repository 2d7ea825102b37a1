/* tabling/store/space.c: small blocks come from the pool, and larger ones from malloc. The largest
 * are mapped in huge pages, which spares most page faults and, in a hash table, most TLB misses. */
#include "tabling/store/space.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "tabling/state.h"
#include "wam/memory/allocate.h"
#include "wam/memory/pages.h"
#include "wam/memory/pool.h"
#include "wam/terms/error.h"

enum { LARGEST_POOLED = 4096, LEAST_MAPPED = HUGE_PAGE / 2 };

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

static size_t mapped_size(size_t size)
{
    return (size + HUGE_PAGE - 1) & -(size_t)HUGE_PAGE;
}

static void *map_block(machine *m, size_t size)
{
    void *block = map_aligned(mapped_size(size));
    if (!block)
        memory_error(m);
    prefer_huge_pages(block, mapped_size(size));
    return block;
}

void *space_take(machine *m, size_t size)
{
    need_room(m, size);
    void *block = LIKELY(size <= LARGEST_POOLED) ? pool_take(m, size)
                  : size < LEAST_MAPPED          ? allocate(m, size)
                                                 : map_block(m, size);
    count_use(m, size);
    return block;
}

void *space_take_zeroed(machine *m, size_t size)
{
    void *block = space_take(m, size);
    return size < LEAST_MAPPED ? memset(block, 0, size) : block;
}

void space_give(machine *m, void *block, size_t size)
{
    if (!block)
        return;
    m->tabling->space.used -= size;
    if (LIKELY(size <= LARGEST_POOLED))
        pool_give(m, block, size);
    else if (size < LEAST_MAPPED)
        free(block);
    else
        munmap(block, mapped_size(size));
}

/* Hands the pages of a mapped block to a larger one, where the system can. */
static bool move_pages(void *block, size_t size, void *larger)
{
#ifdef MREMAP_FIXED
    return mremap(block, size, size, MREMAP_MAYMOVE | MREMAP_FIXED, larger) != MAP_FAILED;
#else
    return false;
#endif
}

static void *grow_mapped(machine *m, void *block, size_t old_size, size_t size)
{
    need_room(m, size - old_size);
    void *larger = mapped_size(size) > mapped_size(old_size) ? map_block(m, size) : block;
    if (larger != block && !move_pages(block, mapped_size(old_size), larger)) {
        memcpy(larger, block, old_size);
        munmap(block, mapped_size(old_size));
    }
    count_use(m, size - old_size);
    return larger;
}

void *space_grow(machine *m, void *block, size_t old_size, size_t size)
{
    if (old_size >= LEAST_MAPPED)
        return grow_mapped(m, block, old_size, size);
    void *larger = space_take(m, size);
    if (block)
        memcpy(larger, block, old_size);
    space_give(m, block, old_size);
    return larger;
}

void *grow_in_space(machine *m, void *items, size_t *capacity, size_t needed, size_t item_size)
{
    size_t larger = *capacity ? 2 * *capacity : 16;
    while (larger < needed)
        larger *= 2;
    if (larger > UINT32_MAX)
        table_space_error(m);
    items = space_grow(m, items, *capacity * item_size, larger * item_size);
    *capacity = larger;
    return items;
}
