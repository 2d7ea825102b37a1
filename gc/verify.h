/* gc/verify.h: the checks of the gc_verify option. They share no code with the markers or the
 * compactors. A failed check is a fault in luge: it is reported to the sink, and aborts. */
#ifndef LUGE_GC_VERIFY_H
#define LUGE_GC_VERIFY_H

#include "gc/collection.h"

/* The stacks are in order, every root is a term, and nothing old points to anything young without
 * the collector knowing. */
void verify_before(collection *c);

/* The marked cells are well formed, rightly counted, and point only to marked or old ones. Returns
 * a checksum that compaction must not change. */
uint64_t verify_marks(const collection *c);

/* The survivors have that checksum, the roots are terms, and the bitmap is clear. */
void verify_after(const collection *c, uint64_t checksum);

#endif
