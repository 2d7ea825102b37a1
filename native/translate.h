/* native/translate.h: from a graph of WAM code to machine code. */
#ifndef LUGE_NATIVE_TRANSLATE_H
#define LUGE_NATIVE_TRANSLATE_H

#include "native/flow.h"
#include "native/processors/assembler.h"

/* Afterwards each node with a landing has its `landing_label`. `shared` has the offsets of the
 * shared routines, and `outputs` the arguments that a call is expected to leave unbound. */
void translate(assembler *a, flow_graph *graph, const uint32_t *shared, slot_set outputs);

#endif
