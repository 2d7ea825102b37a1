/* clpfd/globals/logic.h: the connectives, and the reified constraints that are not comparisons. */
#ifndef LUGE_CLPFD_GLOBALS_LOGIC_H
#define LUGE_CLPFD_GLOBALS_LOGIC_H

#include "clpfd/core/general.h"

/* Over three truth values. Bit a + 2b + 4c of the integer `table` allows that combination. */
bool post_connective(solver *s, scope on, cell table);

/* Over a variable and the truth of its being in the domain. */
bool post_membership(solver *s, scope on, cell domain);

/* Over two variables. Unifies `order` with <, = or > once their bounds tell which. */
bool post_order(solver *s, scope on, cell order);

#endif
