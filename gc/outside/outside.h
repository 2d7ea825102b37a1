/* gc/outside/outside.h: collecting what lives outside the heap: atoms and objects.
 *
 * Both ride on a full collection of the heap, which leaves it dense, so that one linear scan finds
 * every atom and handle that the stacks hold. The tables in wam/atoms/atom.h and
 * wam/objects/object.h ask for that collection themselves, when they have grown by a share of what
 * it will have to scan.
 */
#ifndef LUGE_GC_OUTSIDE_OUTSIDE_H
#define LUGE_GC_OUTSIDE_OUTSIDE_H

#include "gc/collection.h"

/* Whether the collection that is about to start must be a full one. */
bool outside_wants_collection(const machine *m);

/* Call after every full collection, while all from heap_base() to H is live and parsable. It does
 * only the work that is due, unless `stress` asks for all of it. Never raises. */
void outside_collect(collection *c, bool stress);

#endif
