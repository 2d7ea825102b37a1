/* wam/memory/raise.h: the jump that carries an exception out of C code.
 *
 * Raising is a longjmp to the nearest protect(); a running query is one. On the way it frees
 * scratch memory and undoes overwrite(), so code that holds nothing else needs no cleanup. */
#ifndef LUGE_WAM_MEMORY_RAISE_H
#define LUGE_WAM_MEMORY_RAISE_H

#include "wam/machine.h"

/* Calls `action`. Returns false if it raised, with the exception in m->ball. */
bool protect(machine *m, void (*action)(machine *m, void *data), void *data);

/* Throws m->ball again, after protect() has failed. */
_Noreturn void raise_again(machine *m);

/* resource_error(memory), raised without allocating. */
_Noreturn void memory_error(machine *m);

void discard_ball(machine *m);

/* Undoes the overwrites that raising would, so that the heap can be read again first. */
void abandon_walks(machine *m);

#endif
