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

mpq_srcptr view_rational(rational_view *view, cell rational)
{
    static const mp_limb_t one = 1;
    *mpq_numref(view->q) = *view_integer(&view->whole, rational);
    if (is_fraction(rational)) {
        const cell *box = box_of(rational);
        size_t used = 1 + mpz_size(mpq_numref(view->q));
        mpz_roinit_n(mpq_denref(view->q), (const mp_limb_t *)box + 1 + used,
                     (mp_size_t)(box_words(*box) - used));
    } else {
        mpz_roinit_n(mpq_denref(view->q), &one, 1);
    }
    return view->q;
}
