/* wam/emulator/ops/test.h: the handlers that inspect and compare terms. */
#ifndef LUGE_WAM_EMULATOR_OPS_TEST_H
#define LUGE_WAM_EMULATOR_OPS_TEST_H

#include "wam/database/key.h"
#include "wam/emulator/call.h"
#include "wam/emulator/ops/ops.h"
#include "wam/terms/compare.h"
#include "wam/terms/walk.h"

OP(test_type)
{
    return branch(r, type_of(deref(X(i->a))) & i->b, i->c);
}

INLINE bool identical(registers *r, cell a, cell b)
{
    a = deref(a);
    b = deref(b);
    if (a == b)
        return true;
    if (tag_of(a) != tag_of(b) || !(is_compound(a) || is_box(a)))
        return false;
    return OUT_OF_LINE(terms_identical(r->m, a, b));
}

OP(test_identical)
{
    return branch(r, identical(r, X(i->a), X(i->b)), i->c);
}

OP(test_different)
{
    return branch(r, !identical(r, X(i->a), X(i->b)), i->c);
}

OP(test_is)
{
    return branch(r, deref(X(i->a)) == i->b, i->c);
}

OP(test_is_not)
{
    return branch(r, deref(X(i->a)) != i->b, i->c);
}

INLINE enum outcome order_of_integers(cell a, cell b)
{
    return 1 + ((int64_t)a >= (int64_t)b) + 2 * ((int64_t)a > (int64_t)b);
}

INLINE enum outcome order_of_terms(registers *r, cell a, cell b)
{
    a = deref(a);
    b = deref(b);
    if (is_small_int(a) && is_small_int(b))
        return order_of_integers(a, b);
    int order = OUT_OF_LINE(compare_terms(r->m, a, b));
    return order < 0 ? IF_LESS : order > 0 ? IF_GREATER : IF_EQUAL;
}

OP(test_order)
{
    return branch(r, order_of_terms(r, X(i->a), X(i->b)) & i->c, i->d);
}

OP(order)
{
    enum outcome order = order_of_terms(r, X(i->b), X(i->c));
    X(i->a) = order == IF_LESS ? ATOM(less) : order == IF_EQUAL ? ATOM(equals) : ATOM(greater);
    return STEP_NEXT;
}

/* Errors, and the search for an unbound b, are left to the predicate, which runs as a woken goal.
 */
OP(arg)
{
    cell n = deref(X(i->b)), t = deref(X(i->c));
    size_t place = (size_t)small_int_value(n) - 1;
    if (LIKELY(is_small_int(n) && is_compound(t) && place < functor_arity(functor_of(t))))
        X(i->a) = args_of(t)[place];
    else if (is_small_int(n) && is_compound(t) && small_int_value(n) >= 0)
        return STEP_FAIL;
    else
        X(i->a) = OUT_OF_LINE(queue_arg(r->m, n, t));
    return STEP_NEXT;
}

#endif
