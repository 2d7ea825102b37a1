/* builtins/args.h: what every file of built-ins needs, and readers that check an argument.
 * Each reader dereferences, and raises the ISO error for an unbound or ill-typed argument. */
#ifndef LUGE_BUILTINS_ARGS_H
#define LUGE_BUILTINS_ARGS_H

#include "wam/arithmetic/big.h"
#include "wam/arithmetic/eval.h"
#include "wam/arithmetic/float.h"
#include "wam/arithmetic/mixed.h"
#include "wam/arithmetic/text.h"
#include "wam/atoms/atom.h"
#include "wam/database/predicate.h"
#include "wam/memory/allocate.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"
#include "wam/terms/unify.h"
#include "wam/terms/walk.h"

cell need_nonvar(machine *m, cell t);
cell need_atom(machine *m, cell t);
cell need_callable(machine *m, cell t);
cell need_compound(machine *m, cell t);
cell need_number(machine *m, cell t);
cell need_integer(machine *m, cell t);
bool need_bool(machine *m, cell t);

/* An integer, clamped to the range of the result. */
int64_t need_int(machine *m, cell t);

/* The same, with domain_error(not_less_than_zero, _) for a negative one. */
size_t need_size(machine *m, cell t);

/* Returns the length of a proper list. */
size_t need_list(machine *m, cell t);

/* Accepts a list or a partial list, as an output argument may be. */
void need_partial_list(machine *m, cell t);

/* Name/Arity or Name//Arity, perhaps qualified, with the errors of abolish/1. Returns the functor.
 */
cell need_indicator(machine *m, cell t, module **in);

/* Raises permission_error(access, sandboxed, Name/Arity) in an engine without files, processes or
 * foreign calls. */
void need_system_access(machine *m);

#endif
