/* compiler/goals.h: what the compiler knows about the tests that it puts in line. */
#ifndef LUGE_COMPILER_GOALS_H
#define LUGE_COMPILER_GOALS_H

#include "wam/code/instructions.h"

enum { SMALL_TERM = 200, NONE = -1 };

/* Counts nodes, giving up past SMALL_TERM. */
int term_size(cell t);

/* The types that a type test accepts, and the outcomes that a comparison does; 0 for other goals.
 */
uint32_t tested_types(cell functor);
unsigned number_outcomes(cell functor);
unsigned order_outcomes(cell functor);

/* The same comparison with its operands exchanged. */
INLINE unsigned mirrored(unsigned outcomes)
{
    return (outcomes & (IF_EQUAL | IF_UNORDERED)) | (outcomes & IF_LESS ? IF_GREATER : 0) |
           (outcomes & IF_GREATER ? IF_LESS : 0);
}

/* Whether a goal is a small tree of tests under ',', ';' and \+. A disjunction counts only in a
 * condition, where one solution is enough. */
bool is_test(cell t, bool in_condition);

#endif
