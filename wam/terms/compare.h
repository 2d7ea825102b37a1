/* wam/terms/compare.h: the standard order of terms, and identity. All three end on cyclic terms. */
#ifndef LUGE_WAM_TERMS_COMPARE_H
#define LUGE_WAM_TERMS_COMPARE_H

#include "wam/machine.h"

/* The standard order of terms: negative, zero or positive. */
int compare_terms(machine *m, cell a, cell b);

/* ==/2 */
bool terms_identical(machine *m, cell a, cell b);

/* Whether the terms would be identical if all their variables were one. */
bool same_shape(machine *m, cell a, cell b);

#endif
