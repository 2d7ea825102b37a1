/* gc/compact/sort.h: sorting the blocks. */
#ifndef LUGE_GC_COMPACT_SORT_H
#define LUGE_GC_COMPACT_SORT_H

#include "gc/collection.h"

/* Puts a list of link cells in descending order of address. */
cell *sort_blocks(cell *list);

#endif
