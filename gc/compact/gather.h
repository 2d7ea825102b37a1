/* gc/compact/gather.h: Sahlin's gathering. */
#ifndef LUGE_GC_COMPACT_GATHER_H
#define LUGE_GC_COMPACT_GATHER_H

#include "gc/collection.h"

/* Lists the blocks, in no order, by a second traversal. */
void gather_blocks(collection *c);

#endif
