/* gc/tables.h: the memory that the collector uses beside the heap. */
#ifndef LUGE_GC_TABLES_H
#define LUGE_GC_TABLES_H

#include "gc/state.h"

/* Gets all the memory that collecting under these options needs, so that a collection cannot fail.
 * If it raises, the present options can still be used. */
void provide_tables(machine *m, const collector_options *options);
void free_tables(collector *gc);

/* Gives the system back the parts of the tables that describe the heap above `top`. */
void trim_tables(collector *gc, const cell *top);

#endif
