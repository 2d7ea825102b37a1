/* wam/terms/big_view.h: an integer or a fraction on the heap, as GMP reads it. */
#ifndef LUGE_WAM_TERMS_BIG_VIEW_H
#define LUGE_WAM_TERMS_BIG_VIEW_H

#include <gmp.h>

#include "wam/cell.h"

/* An integer of either size as GMP sees it, read in place. */
typedef struct {
    mpz_t z;
    mp_limb_t limb;
} integer_view;

mpz_srcptr view_integer(integer_view *view, cell integer);

/* For an operand that is only needed within the enclosing block. */
#define AS_MPZ(integer) view_integer(&(integer_view){0}, integer)

/* The same for an integer or a fraction. */
typedef struct {
    mpq_t q;
    integer_view whole;
} rational_view;

mpq_srcptr view_rational(rational_view *view, cell rational);

#define AS_MPQ(rational) view_rational(&(rational_view){0}, rational)

#endif
