/* tabling/modes.h: answers with moded arguments, of which a table keeps one for each combination of
 * the other arguments. */
#ifndef LUGE_TABLING_MODES_H
#define LUGE_TABLING_MODES_H

#include "tabling/completion.h"

/* Merges the answer in a template into the table. Returns null when that is done, or the code of a
 * goal that works out the new values and returns to the routine merged_answer. */
const code *merge_answer(machine *m, subgoal *to, cell template);

/* The slots of that routine's environment. */
enum { MERGED_TEMPLATE, MERGED_LEVEL, MERGED_SLOT_COUNT };

/* Replaces the answer by the one in the template, unless they are the same. */
void store_merged_answer(machine *m, subgoal *to, cell template);

#endif
