/* wam/arithmetic/limbs.h: integers of any size, between the heap and GMP. */
#ifndef LUGE_WAM_ARITHMETIC_LIMBS_H
#define LUGE_WAM_ARITHMETIC_LIMBS_H

#include "wam/machine.h"
#include "wam/terms/big_view.h"

_Static_assert(sizeof(mp_limb_t) == sizeof(cell) && sizeof(long) == sizeof(cell),
               "a limb and a long must fill a cell");

/* GMP ends the process when it cannot allocate, so every computation starts by declaring a bound
 * on the size of its numbers here, which raises if that is too much. It returns the variable for
 * the result, which finish_integer then moves to the heap. */
mpz_ptr begin_integer(machine *m, size_t limbs);
cell finish_integer(machine *m, mpz_ptr result);

/* Raises resource_error(memory) for a size that the stack limit rules out. */
void check_integer_size(machine *m, size_t limbs);

cell copy_integer(machine *m, mpz_srcptr z);

INLINE size_t limb_count(cell integer)
{
    return is_small_int(integer) ? 1 : box_words(*box_of(integer)) - 1;
}

cell add_integers(machine *m, mpz_srcptr a, mpz_srcptr b, bool subtract);

/* One call of GMP, however long that takes: see wam/arithmetic/steps.h. */
cell multiply_at_once(machine *m, mpz_srcptr a, mpz_srcptr b);

/* `whole` is finite and has no fraction. */
cell integer_from_double(machine *m, double whole);

/* These round to nearest, and give an infinity if the result is too large. */
double integer_to_double(mpz_srcptr z);
double ratio_to_double(machine *m, mpz_srcptr numerator, mpz_srcptr denominator);

INLINE double integer_ratio(machine *m, cell numerator, cell denominator)
{
    return ratio_to_double(m, AS_MPZ(numerator), AS_MPZ(denominator));
}

#endif
