/* wam/memory/pages.h: advice to the system about ranges of memory. */
#ifndef LUGE_WAM_MEMORY_PAGES_H
#define LUGE_WAM_MEMORY_PAGES_H

#include <stddef.h>

enum { HUGE_PAGE = 2 << 20 };

/* Maps zeroed memory at a multiple of HUGE_PAGE, or returns null. */
void *map_aligned(size_t size);

/* These two touch only the pages that lie wholly inside the range. After the second they read as
 * zeros. */
void prefer_huge_pages(void *start, size_t size);
void give_back_pages(const void *start, const void *end);

#endif
