/* clpfd/core/domain_terms.h: domains as programs write them, such as 1..3 \/ 5 \/ 8..sup. */
#ifndef LUGE_CLPFD_CORE_DOMAIN_TERMS_H
#define LUGE_CLPFD_CORE_DOMAIN_TERMS_H

#include "clpfd/core/solver.h"

/* The result is in order, and is the solver's list `given`. */
const range_list *need_domain(solver *s, cell domain);

cell domain_term(solver *s, const fd_var *v);

/* An integer, inf or sup. */
cell bound_term(machine *m, bound b);

#endif
