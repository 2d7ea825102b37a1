/* gc/compact/llgc.h: Suzuki and Terashima's compactor. */
#ifndef LUGE_GC_COMPACT_LLGC_H
#define LUGE_GC_COMPACT_LLGC_H

#include "gc/collection.h"

/* Makes the U-space ready for marking. */
void open_u_space(collection *c);

/* Lists the blocks from the U-space, in no order, unless there was none or it overflowed. */
void list_clusters(collection *c);

/* Has the effect of compact_by_threading(). */
void compact_by_table(collection *c);

#endif
