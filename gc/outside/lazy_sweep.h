/* gc/outside/lazy_sweep.h: collecting atoms: begin, call mark_atom() for every atom in use, then
 * end. Neither raises. */
#ifndef LUGE_GC_OUTSIDE_LAZY_SWEEP_H
#define LUGE_GC_OUTSIDE_LAZY_SWEEP_H

#include "wam/atoms/atom.h"

void begin_atom_marking(machine *m);

/* `scanned` is the bytes that marking had to read; the next budget is in proportion to them. */
void end_atom_marking(machine *m, size_t scanned);

#endif
