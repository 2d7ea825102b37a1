/* clpfd/globals/table.h: tuples_in/2. */
#ifndef LUGE_CLPFD_GLOBALS_TABLE_H
#define LUGE_CLPFD_GLOBALS_TABLE_H

#include "clpfd/core/general.h"

/* The scope is any number of tuples end to end, each as long as the lists of integers in `rows`.
 * Its note is a list with one for each tuple. */
bool post_tuples(solver *s, scope on, cell rows);

#endif
