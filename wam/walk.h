/* wam/walk.h: questions about whole terms. None recurses in C, loops on a cyclic term, or takes
 * more than linear time on a shared one. */
#ifndef LUGE_WAM_WALK_H
#define LUGE_WAM_WALK_H

#include "wam/memory.h"

/* The standard order of terms: negative, zero or positive. */
int compare_terms(machine *m, cell a, cell b);

/* ==/2 */
bool terms_identical(machine *m, cell a, cell b);

bool is_ground(machine *m, cell term);
bool is_acyclic(machine *m, cell term);

/* Pushes each variable of the term once, depth first and left to right. */
void collect_variables(machine *m, cell term, cell_stack *variables);

/* Follows a list to its end, which it returns dereferenced: [] for a proper list, a variable for
 * a partial one, and a pair for a cyclic one. `length` gets the number of pairs passed. */
cell skip_list(cell list, size_t *length);

#endif
