/* builtins/loader/dcg.h: from grammar rules to clauses. */
#ifndef LUGE_BUILTINS_LOADER_DCG_H
#define LUGE_BUILTINS_LOADER_DCG_H

#include "wam/database/builtin.h"

/* The clause for Head --> Body. Binds nothing. */
cell translate_grammar_rule(machine *m, cell rule);

extern const builtin dcg_builtins[];

#endif
