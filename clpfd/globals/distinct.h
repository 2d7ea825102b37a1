/* clpfd/globals/distinct.h: constraints on how many variables take each value. */
#ifndef LUGE_CLPFD_GLOBALS_DISTINCT_H
#define LUGE_CLPFD_GLOBALS_DISTINCT_H

#include "clpfd/core/general.h"

/* The last argument of these three is not used. */
bool post_all_different(solver *s, scope on, cell unused);
bool post_all_distinct(solver *s, scope on, cell unused);
bool post_circuit(solver *s, scope on, cell unused);

/* The last variables of the scope are the counts of the list of `keys`, which must ascend. */
bool post_cardinality(solver *s, scope on, cell keys);

#endif
