/* gc/mark/mark.h: the mark phase. */
#ifndef LUGE_GC_MARK_MARK_H
#define LUGE_GC_MARK_MARK_H

#include "gc/collection.h"

/* Marks from the roots and prunes the trail. Every root that points into the young region is left
 * as a NOTE_ROOT, so that later phases take it once however often they meet it. */
void mark_from_roots(collection *c);

#endif
