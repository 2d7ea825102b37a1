/* wam/terms/number_order.h: comparing numbers by value, for arithmetic and for the standard order.
 */
#ifndef LUGE_WAM_TERMS_NUMBER_ORDER_H
#define LUGE_WAM_TERMS_NUMBER_ORDER_H

#include "wam/cell.h"

#define SIGN_OF_DIFFERENCE(x, y) (((x) > (y)) - ((x) < (y)))

/* Compares two numbers by value: -1, 0 or 1, or UNORDERED if either is a NaN. */
enum { UNORDERED = 2 };
int compare_exactly(cell a, cell b);

/* The same, but a fraction equals the float that is nearest to it, so that 0.1 =:= 1r10. */
int compare_numbers(cell a, cell b);

#endif
