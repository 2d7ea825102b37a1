/* wam/terms/ratio_order.h: comparing fractions without GMP ending the process.
 *
 * GMP does that if it has no memory for the cross products, and a comparison cannot raise. */
#ifndef LUGE_WAM_TERMS_RATIO_ORDER_H
#define LUGE_WAM_TERMS_RATIO_ORDER_H

#include <gmp.h>

/* -1, 0 or 1. The fractions need not be in lowest terms. */
int compare_ratios(mpq_srcptr a, mpq_srcptr b);

/* What that falls back on: it takes quadratic time, and no memory. */
int compare_ratios_in_place(mpq_srcptr a, mpq_srcptr b);

#endif
