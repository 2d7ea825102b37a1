/* tabling/scheduler.h: calling a tabled predicate.
 *
 * This is SLG resolution with local scheduling. The first call of a variant is a generator: it runs
 * the clauses, and stores each answer and fails. If it has met no incomplete table, that is all,
 * and it returns the answers. A call that does meet one takes the answers so far, and then waits as
 * a consumer. The leader of the tables that depend on one another resumes the consumers until none
 * has an answer to take. */
#ifndef LUGE_TABLING_SCHEDULER_H
#define LUGE_TABLING_SCHEDULER_H

#include "tabling/state.h"

void init_scheduler(machine *m, scheduler_code *routines);

/* These two take the arguments from the X registers, and return the code to go on with, or null
 * to fail. The first is the wrapper of a declaration's predicate. */
const code *call_declared(machine *m, void *declared);
const code *call_table(machine *m, declaration *d, bool negated);

/* The table for those arguments, or null. */
table *table_of_call(machine *m, declaration *d);

/* Has the running table, if it is incremental, depend on the clauses of a predicate. */
void note_use_of_clauses(machine *m, declaration *d);

/* A consumer has run a cut that should have come before it began to wait. */
void note_late_cut(machine *m);

#endif
