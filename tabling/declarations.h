/* tabling/declarations.h: which predicates are tabled or incremental. */
#ifndef LUGE_TABLING_DECLARATIONS_H
#define LUGE_TABLING_DECLARATIONS_H

#include "tabling/store/tables.h"

/* The declaration of the predicate that a goal would call, or null if that is not tabled. The goal
 * loses its module qualifiers. */
declaration *declaration_of_goal(machine *m, cell *goal);

/* The same, and if there is one it puts the goal's arguments in the X registers, as a call would.
 */
declaration *load_tabled_goal(machine *m, cell goal);

/* permission_error(Action, non_tabled_procedure, Indicator) */
_Noreturn void refuse_untabled(machine *m, const char *action, cell goal);

/* The machine's hooks `changed` and `inspected`. */
void note_changed_predicate(machine *m, predicate *p);
void note_inspected_predicate(machine *m, predicate *p);

#endif
