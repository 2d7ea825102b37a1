/* wam/terms/error.h: raising error terms from C, by the jump in wam/memory/raise.h. */
#ifndef LUGE_WAM_TERMS_ERROR_H
#define LUGE_WAM_TERMS_ERROR_H

#include "wam/memory/raise.h"

/* Throws a copy of `ball`. Only a catcher written as unwind(_) catches a ball of that form, so
 * unwind(halt(Status)) and unwind(abort) pass a catch-all, though cleanup handlers still run. */
_Noreturn void raise_term(machine *m, cell ball);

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

/* Puts m->ball on the heap and forgets it. */
cell take_ball(machine *m);

#endif
