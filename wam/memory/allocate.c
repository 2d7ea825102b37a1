/* wam/memory/allocate.c: the one way to malloc. */
#include "wam/memory/allocate.h"

#include <stdlib.h>

#include "wam/memory/pages.h"
#include "wam/memory/raise.h"

void *try_reallocate(machine *m, void *block, size_t size)
{
    if (UNLIKELY(m->allocations_until_failure) && --m->allocations_until_failure == 0)
        return NULL;
    size += size == 0;
    void *result = block ? realloc(block, size) : malloc(size);
    if (UNLIKELY(size >= 2 * (size_t)HUGE_PAGE) && result && !block)
        prefer_huge_pages(result, size);
    return result;
}

void *reallocate(machine *m, void *block, size_t size)
{
    void *result = try_reallocate(m, block, size);
    if (UNLIKELY(!result))
        memory_error(m);
    return result;
}

void *allocate(machine *m, size_t size)
{
    return reallocate(m, NULL, size);
}

void *allocate_zeroed(machine *m, size_t size)
{
    return memset(allocate(m, size), 0, size);
}
