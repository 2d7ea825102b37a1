/* wam/memory/pages.c: mmap and madvise. */
#include "wam/memory/pages.h"

#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

void *map_aligned(size_t size)
{
    char *start = mmap(NULL, size + HUGE_PAGE, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
    size_t before = -(uintptr_t)start % HUGE_PAGE;
    if (before > 0)
        munmap(start, before);
    munmap(start + before + size, HUGE_PAGE - before);
    return start + before;
}

static void advise(uintptr_t start, uintptr_t end, int advice)
{
    uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
    start = (start + page - 1) & -page;
    end &= -page;
    if (start < end)
        madvise((void *)start, end - start, advice);
}

void prefer_huge_pages(void *start, size_t size)
{
#ifdef MADV_HUGEPAGE
    advise((uintptr_t)start, (uintptr_t)start + size, MADV_HUGEPAGE);
#endif
}

void give_back_pages(const void *start, const void *end)
{
    advise((uintptr_t)start, (uintptr_t)end, MADV_DONTNEED);
}
