/* wam/emulator/select.h: entering a predicate whose clauses are chosen by index. */
#ifndef LUGE_WAM_EMULATOR_SELECT_H
#define LUGE_WAM_EMULATOR_SELECT_H

#include "wam/machine.h"

/* The entry point of a dynamic or very large predicate, and its alternative. They return the code
 * to go on with. */
const code *select_clause(machine *m, predicate *p);
const code *retry_clause(machine *m);

#endif
