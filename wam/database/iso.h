/* wam/database/iso.h: the predicates that a program may not redefine: the control constructs, and
 * the built-ins of ISO 13211-1 with its corrigenda. */
#ifndef LUGE_WAM_DATABASE_ISO_H
#define LUGE_WAM_DATABASE_ISO_H

#include "wam/machine.h"

bool is_iso_predicate(const machine *m, cell functor);

#endif
