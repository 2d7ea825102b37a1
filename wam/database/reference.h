/* wam/database/reference.h: the handles that stand for clauses. */
#ifndef LUGE_WAM_DATABASE_REFERENCE_H
#define LUGE_WAM_DATABASE_REFERENCE_H

#include "wam/database/clause.h"

/* The handle that stands for a clause, and back: null once the clause has been erased. */
cell clause_reference(machine *m, clause *c);
clause *referenced_clause(machine *m, cell reference);

/* Empties the reference of a clause that is about to be freed, if it has one. */
void forget_reference(machine *m, const clause *c);

#endif
