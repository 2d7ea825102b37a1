/* wam/error.h: raising exceptions from C.
 *
 * Raising is a longjmp to the nearest protect(); a running query is one. On the way it frees
 * scratch memory and undoes overwrite(), so code that holds nothing else needs no cleanup. */
#ifndef LUGE_WAM_ERROR_H
#define LUGE_WAM_ERROR_H

#include "wam/machine.h"

/* Throws a copy of `ball`. Only a catcher written as unwind(_) catches a ball of that form, so
 * unwind(halt(Status)) and unwind(abort) pass a catch-all, though cleanup handlers still run. */
_Noreturn void raise_term(machine *m, cell ball);

/* Throws m->ball again, after protect() has failed. */
_Noreturn void raise_again(machine *m);

/* Throws error(Formal, context(Name/Arity, Detail)), naming the running built-in. `detail` is a
 * phrase for the message, or null. */
_Noreturn void raise_error(machine *m, cell formal, const char *detail);

_Noreturn void instantiation_error(machine *m);
_Noreturn void uninstantiation_error(machine *m, cell culprit);
_Noreturn void type_error(machine *m, const char *type, cell culprit);
_Noreturn void domain_error(machine *m, const char *domain, cell culprit);
_Noreturn void existence_error(machine *m, const char *kind, cell culprit);
_Noreturn void permission_error(machine *m, const char *action, const char *kind, cell culprit);
_Noreturn void representation_error(machine *m, const char *limit);
_Noreturn void evaluation_error(machine *m, const char *what);
_Noreturn void resource_error(machine *m, const char *resource);

/* resource_error(memory), raised without allocating. */
_Noreturn void memory_error(machine *m);

/* Calls `action`. Returns false if it raised, with the exception in m->ball. */
bool protect(machine *m, void (*action)(machine *m, void *data), void *data);

/* Puts m->ball on the heap and forgets it. */
cell take_ball(machine *m);
void discard_ball(machine *m);

#endif
