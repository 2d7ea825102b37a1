/* gc/compact/morris.h: Morris's compactor. */
#ifndef LUGE_GC_COMPACT_MORRIS_H
#define LUGE_GC_COMPACT_MORRIS_H

#include "gc/collection.h"

/* Slides the live cells down to `low` and clears their bits. It updates every root, each choice
 * point's H and `frozen_top`. */
void compact_by_threading(collection *c);

#endif
