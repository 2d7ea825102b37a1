/* gc/tables.c: mapping the side tables, and trimming them. */
#include "gc/tables.h"

#include <stdlib.h>
#include <sys/mman.h>
#ifdef __x86_64__
#include <cpuid.h>
#endif

#include "wam/memory/allocate.h"
#include "wam/memory/pages.h"
#include "wam/terms/error.h"

static size_t reserved_heap_bytes(const machine *m)
{
    return (size_t)(m->heap.high - m->heap.low);
}

/* The first collection of a large heap would otherwise spend a third of its time on page faults.
 * The mapping is placed so that its huge pages begin just where its small ones end. */
static void map_once(machine *m, area *memory, size_t bytes)
{
    enum { SMALL_PAGES = 1 << 19 };
    if (memory->low)
        return;
    size_t size = (bytes + HUGE_PAGE - 1) & -(size_t)HUGE_PAGE;
    char *start = map_aligned(HUGE_PAGE + size);
    if (!start)
        memory_error(m);
    munmap(start, HUGE_PAGE - SMALL_PAGES);
    *memory = (area){start + HUGE_PAGE - SMALL_PAGES, start + HUGE_PAGE + size};
    prefer_huge_pages(start + HUGE_PAGE, size);
}

/* There is one entry to spare, for the cell just above the heap. */
static side_table map_side_table(machine *m, area *memory, size_t entry_size)
{
    map_once(m, memory, (reserved_heap_bytes(m) / GROUP_BYTES + 1) * entry_size);
    return (uintptr_t)memory->low - (uintptr_t)m->heap.low / GROUP_BYTES * entry_size;
}

static bool processor_has_popcount(void)
{
#ifdef __x86_64__
    unsigned a, b, c, d;
    return __get_cpuid(1, &a, &b, &c, &d) && (c & bit_POPCNT);
#else
    return false; /* elsewhere the compiler's default is the instruction, if there is one */
#endif
}

void provide_tables(machine *m, const collector_options *options)
{
    collector *gc = m->collector;
    gc->bits = map_side_table(m, &gc->bit_memory, sizeof(bit_group));
    gc->assigned = map_side_table(m, &gc->assigned_memory, sizeof(uint64_t));
    if (options->compactor == COMPACT_LLGC) {
        gc->offsets = map_side_table(m, &gc->offset_memory, sizeof(offset_entry));
        /* The heap's reservation is twice the stack limit, so this is a tenth of that. */
        map_once(m, &gc->u_space, reserved_heap_bytes(m) / 20);
        gc->has_popcount = processor_has_popcount();
    }
    if (options->marker != MARK_REVERSAL)
        gc->mark_stack = reallocate(m, gc->mark_stack, options->mark_stack * sizeof(cell));
}

void free_tables(collector *gc)
{
    const area mappings[] = {gc->bit_memory, gc->assigned_memory, gc->offset_memory, gc->u_space};
    for (size_t i = 0; i < COUNT_OF(mappings); i++)
        if (mappings[i].low)
            munmap(mappings[i].low, (size_t)(mappings[i].high - mappings[i].low));
    free(gc->mark_stack);
}

static void release_from(area memory, const void *start)
{
    if (memory.low)
        give_back_pages(start, memory.high);
}

void trim_tables(collector *gc, const cell *top)
{
    release_from(gc->bit_memory, side_entry(gc->bits, top, sizeof(bit_group)));
    release_from(gc->assigned_memory, side_entry(gc->assigned, top, sizeof(uint64_t)));
    release_from(gc->offset_memory, side_entry(gc->offsets, top, sizeof(offset_entry)));
    release_from(gc->u_space, gc->u_space.low);
}
