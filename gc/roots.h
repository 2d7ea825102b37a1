/* gc/roots.h: the terms that the machine holds outside the heap. */
#ifndef LUGE_GC_ROOTS_H
#define LUGE_GC_ROOTS_H

#include "wam/machine.h"

typedef void cell_visitor(cell value, void *data);

/* Visits the value of every root at a safe point: the `arity` live X registers, the pins, the live
 * slots of every environment, the arguments of every choice point, and the old values on the
 * trail. It takes linear time, allocates nothing, and may visit a value more than once. */
void visit_roots(machine *m, size_t arity, cell_visitor *visit, void *data);

/* Takes away the stamps that a walk over all the roots has left on the environments. */
void clear_stamps(machine *m);

#endif
