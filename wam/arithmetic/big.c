/* wam/arithmetic/big.c: integers of any size, to and from those of C. */
#include "wam/arithmetic/big.h"

#include "wam/arithmetic/wide.h"
#include "wam/terms/big_view.h"

cell make_integer(machine *m, int64_t value)
{
    return make_wide(m, value);
}

cell make_unsigned(machine *m, uint64_t value)
{
    return make_wide(m, value);
}

bool integer_to_int64(cell integer, int64_t *value)
{
    mpz_srcptr z = AS_MPZ(integer);
    *value = mpz_get_si(z);
    return mpz_fits_slong_p(z);
}

bool integer_to_uint64(cell integer, uint64_t *value)
{
    mpz_srcptr z = AS_MPZ(integer);
    *value = mpz_get_ui(z);
    return mpz_fits_ulong_p(z);
}
