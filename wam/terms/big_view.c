/* wam/terms/big_view.c: pointing GMP at limbs that stay where they are. */
#include "wam/terms/big_view.h"

mpz_srcptr view_integer(integer_view *view, cell integer)
{
    if (!is_small_int(integer)) {
        cell *box = box_of(integer);
        return mpz_roinit_n(view->z, (mp_limb_t *)box + 2, (mp_size_t)box[1]);
    }
    int64_t n = small_int_value(integer);
    view->limb = (mp_limb_t)(n < 0 ? -n : n);
    return mpz_roinit_n(view->z, &view->limb, (n > 0) - (n < 0));
}
