/* tabling/delays.h: the conditions that the running goal has assumed, as in Chen and Warren's SLG
 * resolution.
 *
 * The delay list has, newest first, the undefined answers and negations that the goal has used. One
 * of a complete table is undefined for good, and is listed as a goal. One of an incomplete table
 * may yet turn out true or false, and is listed as a literal, a small integer. An answer that is
 * found with delays leaves a rule, for tabling/wellfounded.h to solve. */
#ifndef LUGE_TABLING_DELAYS_H
#define LUGE_TABLING_DELAYS_H

#include "tabling/state.h"

/* An answer of the table at a position or, with NO_ROW, the claim that it has none. */
INLINE cell make_literal(uint32_t position, uint32_t row)
{
    return make_small_int((int64_t)position << 32 | row);
}

INLINE uint32_t literal_position(cell literal)
{
    return (uint32_t)(small_int_value(literal) >> 32);
}

INLINE uint32_t literal_row(cell literal)
{
    return (uint32_t)small_int_value(literal);
}

/* In a rule, stands for all that is undefined for good. */
#define UNDEFINED_LITERAL make_literal(0, 0)

/* The cells of a rule. */
enum { RULE_HEAD, RULE_LENGTH, RULE_BODY };

INLINE cell current_delays(const machine *m)
{
    return *backtrackable(m, DELAY_LIST);
}

INLINE void set_delays(machine *m, cell delays)
{
    if (UNLIKELY(delays != current_delays(m)))
        set_backtrackable(m, DELAY_LIST, delays);
}

/* Adds an answer to the delay list or, given NO_ROW, the table's negation. */
void delay_answer(machine *m, const table *t, uint32_t row);

/* Adds an answer that holds if the delays do. */
void add_conditional_answer(machine *m, subgoal *to, const cell *words);

#endif
