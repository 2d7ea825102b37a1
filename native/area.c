/* native/area.c: a first-fit allocator over one reservation. */
#include "native/area.h"

#include <sys/mman.h>
#include <unistd.h>

#include "wam/memory/pages.h"

enum { GRAIN = 64 };

static size_t round_up(size_t size, size_t unit)
{
    return (size + unit - 1) & -unit;
}

static uint32_t end_of(const extent *e)
{
    return e ? e->start + e->size : 0;
}

static uint32_t start_of(const extent *e)
{
    return e ? e->start : AREA_SIZE;
}

static bool find_room(code_area *area, extent *place)
{
    extent *before = area->roomy, *after = before ? before->next : area->first;
    while (start_of(after) - end_of(before) < place->size) {
        if (!after)
            return false;
        if (area->roomy == before && start_of(after) - end_of(before) < 8 * GRAIN)
            area->roomy = after;
        before = after;
        after = after->next;
    }
    *place = (extent){before, after, end_of(before), place->size};
    return true;
}

static bool write_code(const code_area *area, const assembler *a, const extent *place, size_t page)
{
    uint8_t *low = area->base + (place->start & -page);
    size_t size = round_up(end_of(place), page) - (place->start & -page);
    if (mprotect(low, size, PROT_READ | PROT_WRITE) != 0)
        return false;
    asm_link(a, area->base, place->start);
    __builtin___clear_cache((char *)area->base + place->start, (char *)area->base + end_of(place));
    return mprotect(low, size, PROT_READ | PROT_EXEC) == 0;
}

enum area_result area_add(code_area *area, const assembler *a, extent *place)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    if (!area->base) {
        void *base =
            mmap(NULL, AREA_SIZE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (base == MAP_FAILED)
            return AREA_REFUSED;
        area->base = base;
    }
    place->size = (uint32_t)round_up(asm_size(a), area->first ? GRAIN : page);
    if (!find_room(area, place))
        return AREA_FULL;
    if (!write_code(area, a, place, page))
        return AREA_REFUSED;
    *(place->previous ? &place->previous->next : &area->first) = place;
    if (place->next)
        place->next->previous = place;
    area->used += place->size;
    return AREA_ADDED;
}

void area_remove(code_area *area, extent *place)
{
    enum { WORTH_GIVING_BACK = 64 << 10 };
    *(place->previous ? &place->previous->next : &area->first) = place->next;
    if (place->next)
        place->next->previous = place->previous;
    if (area->roomy && area->roomy->start >= place->start)
        area->roomy = place->previous;
    area->used -= place->size;
    uint32_t low = end_of(place->previous);
    if (end_of(place) - low >= WORTH_GIVING_BACK)
        give_back_pages(area->base + low, area->base + end_of(place));
}

void area_free(code_area *area)
{
    if (area->base)
        munmap(area->base, AREA_SIZE);
}
