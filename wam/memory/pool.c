/* wam/memory/pool.c: a slab allocator. A slab holds blocks of one size and is aligned to its own
 * size, so a block's address leads to it. An empty slab can serve any size, and all but a few empty
 * ones give their pages back to the system. */
#include "wam/memory/pool.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "wam/memory/allocate.h"
#include "wam/memory/pages.h"
#include "wam/memory/raise.h"

enum {
    SLAB_SIZE = 1 << 16,
    REGION_SIZE = 2 * HUGE_PAGE,
    FINE_STEP = 16,
    LARGEST_FINE = 512,
    COARSE_STEP = 256,
    LARGEST = 4096,
    CLASS_COUNT = (LARGEST_FINE / FINE_STEP) + (LARGEST / COARSE_STEP) + 1,
    EMPTY_SLABS_KEPT = 64,
};

typedef struct slab {
    struct slab *next, **link; /* among those of its class that have room; `link` is null if full */
    void *freed;               /* blocks, each pointing to the next */
    uint32_t untouched;        /* the offset of the first block that was never taken */
    uint32_t taken;
} slab;

typedef struct {
    void **items;
    size_t count, capacity;
} pointer_list;

typedef struct pool {
    slab *with_room[CLASS_COUNT];
    char *uncut, *uncut_end; /* what is left of the newest region */
    pointer_list regions;
    pointer_list empty; /* has room for every slab */
    size_t given_back;  /* the first so many of those have no pages */
    bool closing;
} pool;

/* AddressSanitizer needs to see every block. */
static bool is_pooled(size_t size)
{
#ifdef __SANITIZE_ADDRESS__
    return false;
#endif
    return size <= LARGEST;
}

static size_t rounded(size_t size)
{
    size_t step = size <= LARGEST_FINE ? FINE_STEP : COARSE_STEP;
    return (size + step - 1) & -step;
}

static slab **list_for(pool *p, size_t size)
{
    return &p->with_room[size <= LARGEST_FINE ? size / FINE_STEP
                                              : LARGEST_FINE / FINE_STEP + size / COARSE_STEP];
}

static void link_slab(slab **list, slab *s)
{
    s->next = *list;
    s->link = list;
    if (s->next)
        s->next->link = &s->next;
    *list = s;
}

static void unlink_slab(slab *s)
{
    *s->link = s->next;
    if (s->next)
        s->next->link = s->link;
    s->link = NULL;
}

static bool reserve(machine *m, pointer_list *list, size_t capacity)
{
    if (capacity <= list->capacity)
        return true;
    void **items = try_reallocate(m, list->items, 2 * capacity * sizeof(void *));
    if (items)
        *list = (pointer_list){items, list->count, 2 * capacity};
    return items;
}

/* The first region has small pages, so that a small program stays small. */
static bool add_region(machine *m, pool *p)
{
    size_t count = p->regions.count + 1;
    if (!reserve(m, &p->regions, count) ||
        !reserve(m, &p->empty, count * (REGION_SIZE / SLAB_SIZE)))
        return false;
    char *region = map_aligned(REGION_SIZE);
    if (!region)
        return false;
    if (count > 1)
        prefer_huge_pages(region, REGION_SIZE);
    p->uncut = p->regions.items[p->regions.count++] = region;
    p->uncut_end = region + REGION_SIZE;
    return true;
}

static slab *new_slab(machine *m, pool *p, slab **list)
{
    if (p->empty.count == 0) {
        if (p->uncut == p->uncut_end && !add_region(m, p))
            return NULL;
        p->empty.items[p->empty.count++] = p->uncut;
        p->uncut += SLAB_SIZE;
    }
    slab *s = p->empty.items[--p->empty.count];
    if (p->given_back > p->empty.count)
        p->given_back = p->empty.count;
    *s = (slab){.untouched = sizeof *s};
    link_slab(list, s);
    return s;
}

void *pool_try_take(machine *m, size_t size)
{
    if (!is_pooled(size))
        return try_reallocate(m, NULL, size);
    size = rounded(size);
    slab **list = list_for(m->pool, size), *s = *list ? *list : new_slab(m, m->pool, list);
    if (!s)
        return NULL;
    void *block = s->freed;
    if (block) {
        s->freed = *(void **)block;
    } else {
        block = (char *)s + s->untouched;
        s->untouched += (uint32_t)size;
    }
    s->taken++;
    if (!s->freed && s->untouched + size > SLAB_SIZE)
        unlink_slab(s);
    return block;
}

void *pool_take(machine *m, size_t size)
{
    void *block = pool_try_take(m, size);
    if (UNLIKELY(!block))
        memory_error(m);
    return block;
}

void pool_give(machine *m, void *block, size_t size)
{
    if (!is_pooled(size)) {
        free(block);
        return;
    }
    pool *p = m->pool;
    slab *s = (slab *)((uintptr_t)block & -(uintptr_t)SLAB_SIZE);
    *(void **)block = s->freed;
    s->freed = block;
    if (!s->link)
        link_slab(list_for(p, rounded(size)), s);
    if (--s->taken > 0)
        return;
    unlink_slab(s);
    p->empty.items[p->empty.count++] = s;
    if (p->empty.count - p->given_back > EMPTY_SLABS_KEPT && !p->closing) {
        /* The pages that go are those of the slab that will be needed last. */
        char *cold = p->empty.items[p->given_back++];
        give_back_pages(cold, cold + SLAB_SIZE);
    }
}

void pool_init(machine *m)
{
    m->pool = allocate_zeroed(m, sizeof *m->pool);
}

void pool_close(machine *m)
{
    if (m->pool)
        m->pool->closing = true;
}

void pool_free(machine *m)
{
    if (!m->pool)
        return;
    for (size_t i = 0; i < m->pool->regions.count; i++)
        munmap(m->pool->regions.items[i], REGION_SIZE);
    free(m->pool->regions.items);
    free(m->pool->empty.items);
    free(m->pool);
}
