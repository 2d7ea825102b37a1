/* wam/database/reclaim.h: freeing erased clauses and replaced code. */
#ifndef LUGE_WAM_DATABASE_RECLAIM_H
#define LUGE_WAM_DATABASE_RECLAIM_H

#include "wam/machine.h"

/* Frees the erased clauses and the code that nothing can still run. Call at a safe point. The
 * machine does so by itself as they pile up. */
void reclaim_clauses(machine *m);

#endif
