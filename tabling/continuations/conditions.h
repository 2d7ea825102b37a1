/* tabling/continuations/conditions.h: a shift in the condition of an if-then-else, or under \+/1.
 *
 * When the continuation commits, the else branch that was left behind must not run. But it cannot
 * cut that far: the choice points between belong to whoever called it. So it cuts a stand-in, and
 * records the outcome in a term. The shift leaves a gate above its goal's choice points, and when
 * backtracking comes to that, it drops those that the outcomes rule out. A copy of the continuation
 * has outcomes of its own, which no gate reads. */
#ifndef LUGE_TABLING_CONTINUATIONS_CONDITIONS_H
#define LUGE_TABLING_CONTINUATIONS_CONDITIONS_H

#include "wam/code/routines.h"

/* The alternatives of three kinds of choice point. */
typedef struct {
    escape_routine gate, stand_in, probe;
} condition_code;

void init_conditions(machine *m, condition_code *c);

/* Returns the outcome term for the choice point of a construct, and adds both to a list for the
 * gate, which starts as []. Returns [] if the choice point has no else branch. */
cell watch_condition(machine *m, const choice *construct, cell *watched);

void push_gate(machine *m, cell watched);

/* Returns the choice point that the code of the present environment is to drop when it commits. */
const choice *push_stand_in(machine *m, cell outcome);

#endif
