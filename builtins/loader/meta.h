/* builtins/loader/meta.h: what meta_predicate/1 says about the arguments of a predicate. */
#ifndef LUGE_BUILTINS_LOADER_META_H
#define LUGE_BUILTINS_LOADER_META_H

#include "wam/machine.h"

/* Checks a declaration such as maplist(2, ?, ?). Returns a bit for each argument to qualify. */
uint64_t need_meta_args(machine *m, cell head);

void set_meta_declaration(machine *m, predicate *p, cell head);

/* NO_TERM if the predicate has none. */
cell meta_declaration(machine *m, const predicate *p);

#endif
