/* wam/database/match.h: unifying a call with a clause where it lies. */
#ifndef LUGE_WAM_DATABASE_MATCH_H
#define LUGE_WAM_DATABASE_MATCH_H

#include "wam/database/clause.h"

/* Unifies the arguments of a fact with these. */
bool match_head(machine *m, const clause *c, const cell *args);

#endif
