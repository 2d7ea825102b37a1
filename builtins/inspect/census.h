/* builtins/inspect/census.h: the census of the heap as a term, for library/system/census.pl.
 *
 * The term is census(Bytes, Functors, Holders). Each of the two lists has, in no order,
 * row(What, Count, Bytes, Contents). */
#ifndef LUGE_BUILTINS_INSPECT_CENSUS_H
#define LUGE_BUILTINS_INSPECT_CENSUS_H

#include "wam/database/builtin.h"

/* The collector's listener. It takes a census when the heap overflows and, if a report is wanted,
 * when the heap has grown. */
void take_census_if_due(machine *m, size_t arity, bool full);

/* The census with the most live cells so far, or `none`. */
cell peak_census(machine *m);

extern const builtin census_builtins[];

#endif
