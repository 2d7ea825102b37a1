/* wam/memory/stacks.c: reserving the four stacks, and keeping them within the limit.
 *
 * The limit is enforced at safe points, after a collection. In between, a built-in may take as much
 * heap again, so it never has to stop for the collector and start over. */
#include "wam/memory/stacks.h"

#include <sys/mman.h>

#include "wam/memory/pages.h"

enum {
    SLACK = 1 << 20, /* for what compiled code takes between two checks */
    LEAST_LIMIT = 1 << 18,
    KEPT_WHEN_TRIMMING = 1 << 20,
    SMALL_PAGES = 4 << 20, /* a stack gets huge pages only once it is larger than this */
};

static size_t size_of(area a)
{
    return (size_t)(a.high - a.low);
}

static area carve(char **next, size_t size, bool grows_up)
{
    area a = {*next, *next + size};
    *next = a.high;
    if (size > SMALL_PAGES)
        prefer_huge_pages(grows_up ? a.low + SMALL_PAGES : a.low, size - SMALL_PAGES);
    return a;
}

/* The trail has an entry of two words for each cell that the heap can hold. The mapping is made
 * with room to spare at first, so that under an address-space limit malloc is left its share. */
static bool reserve_for(machine *m, size_t limit)
{
    size_t unit = (limit + 2 * (size_t)SLACK - 1) & -(size_t)SLACK;
    size_t needed = 8 * unit, spare = 3 * unit;
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    char *next = mmap(NULL, needed + spare, PROT_READ | PROT_WRITE, flags, -1, 0);
    if (next == MAP_FAILED)
        return false;
    munmap(next + needed, spare);
    m->heap = carve(&next, 2 * unit, true);
    m->trail = carve(&next, 4 * unit, true);
    m->environments = carve(&next, unit, false);
    m->choices = carve(&next, unit, false);
    m->stack_limit = limit;
    return true;
}

bool reserve_stacks(machine *m, size_t limit)
{
    const size_t greatest = (size_t)1 << 40;
    limit = limit < LEAST_LIMIT ? LEAST_LIMIT : limit > greatest ? greatest : limit;
    /* A program that starts with the usual limit or more may want to raise it. */
    const size_t usual = (size_t)1 << 30, ample = 8 * usual;
    if (limit >= usual && limit < ample && reserve_for(m, ample)) {
        m->stack_limit = limit;
        return true;
    }
    for (; limit >= LEAST_LIMIT; limit -= limit / 4)
        if (reserve_for(m, limit))
            return true;
    return false;
}

void release_stacks(machine *m)
{
    if (m->heap.low)
        munmap(m->heap.low, (size_t)(m->choices.high - m->heap.low));
}

size_t greatest_stack_limit(const machine *m)
{
    return size_of(m->choices) - SLACK;
}

bool set_stack_limit(machine *m, size_t bytes)
{
    if (bytes < LEAST_LIMIT || bytes > greatest_stack_limit(m))
        return false;
    m->stack_limit = bytes;
    m->heap_hard_limit = heap_base(m) + 2 * bytes / sizeof(cell);
    set_heap_soft_limit(m, m->heap_interval);
    m->heap_limit = NULL;
    return true;
}

static size_t raise_peak(size_t *peak, const void *low, const void *high)
{
    size_t size = (size_t)((const char *)high - (const char *)low);
    if (size > *peak)
        *peak = size;
    return size;
}

stack_sizes measure_stacks(machine *m)
{
    return (stack_sizes){
        .heap = raise_peak(&m->peak.heap, heap_base(m), m->H),
        .environments = raise_peak(&m->peak.environments, env_top(m), m->environments.high),
        .choices = raise_peak(&m->peak.choices, m->B, m->choices.high),
        .trail = raise_peak(&m->peak.trail, trail_base(m), m->TR),
    };
}

static size_t room_left(machine *m, stack_sizes used)
{
    size_t total = total_size(used);
    return total < m->stack_limit ? m->stack_limit - total : 0;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

void set_stack_marks(machine *m)
{
    enum { LEAST_STEP = 1 << 12 };
    stack_sizes used = measure_stacks(m);
    size_t share = room_left(m, used) / 2;
    size_t environments = smaller(share, m->peak.environments * 9 / 8 - used.environments);
    size_t choices = smaller(share, m->peak.choices * 9 / 8 - used.choices);
    m->env_limit = (char *)env_top(m) - environments - LEAST_STEP;
    m->choice_limit = (char *)m->B - choices - LEAST_STEP;
}

void set_heap_soft_limit(machine *m, size_t cells)
{
    enum { LEAST_TRAIL_STEP = 1 << 18 };
    stack_sizes used = measure_stacks(m);
    size_t room = room_left(m, used);
    m->heap_interval = cells;
    m->heap_soft_limit = m->H + smaller(cells, room / sizeof(cell) + 1);
    m->trail_limit = m->TR + smaller(used.trail + LEAST_TRAIL_STEP, room) / sizeof(trail_entry);
    if (m->heap_limit)
        m->heap_limit = m->heap_soft_limit;
}

void update_barrier(machine *m)
{
    m->barrier = m->old_top > m->frozen_top ? m->old_top : m->frozen_top;
    m->HB = m->B->H > m->barrier ? m->B->H : m->barrier;
}

void trim_stacks(machine *m)
{
    const cell *heap_top = m->H > m->heap_soft_limit ? m->H : m->heap_soft_limit;
    give_back_pages((const char *)heap_top + KEPT_WHEN_TRIMMING, m->heap.high);
    give_back_pages((const char *)m->TR + KEPT_WHEN_TRIMMING, m->trail.high);
    give_back_pages(m->environments.low, (const char *)env_top(m) - KEPT_WHEN_TRIMMING);
    give_back_pages(m->choices.low, (const char *)m->B - KEPT_WHEN_TRIMMING);
}
