/* wam/database/match.h: unifying a term with a record where it lies. */
#ifndef LUGE_WAM_DATABASE_MATCH_H
#define LUGE_WAM_DATABASE_MATCH_H

#include "wam/database/clause.h"

/* Unifies the arguments of a clause's head with these. */
bool match_head(machine *m, const clause *c, const cell *args);

/* The same, and returns a copy of the body, or NO_TERM. The body of a fact is `true`. */
cell match_clause(machine *m, const clause *c, const cell *args);

/* False only if they cannot unify. Binds nothing, and its time does not grow with their size. */
bool may_unify_with_record(const record *r, cell term);

#endif
