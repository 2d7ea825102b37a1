/* wam/ops_arith.h: the handlers of arithmetic. Small integers are handled here with their tags on,
 * floats one call away in wam/inline_arith.c, and everything else by wam/arith.h. */
#ifndef LUGE_WAM_OPS_ARITH_H
#define LUGE_WAM_OPS_ARITH_H

#include "wam/inline_arith.h"
#include "wam/ops_test.h"

/* Whether both operands are small integers. They come back dereferenced. */
INLINE bool are_small(cell *a, cell *b)
{
    if (!is_small_int(*a) && UNLIKELY(!is_small_int(*a = deref(*a)))) {
        *b = deref(*b);
        return false;
    }
    return is_small_int(*b) || LIKELY(is_small_int(*b = deref(*b)));
}

INLINE enum outcome order_of_numbers(registers *r, cell a, cell b)
{
    if (LIKELY(are_small(&a, &b)))
        return order_of_integers(a, b);
    return OUT_OF_LINE(compare_operands(r->m, a, b));
}

OP(test_numbers)
{
    return branch(r, order_of_numbers(r, X(i->a), X(i->b)) & i->c, i->d);
}

OP(test_number)
{
    if (!is_small_int(i->c))
        __builtin_unreachable();
    return branch(r, order_of_numbers(r, X(i->a), i->c) & i->b, i->d);
}

OP(evaluate)
{
    cell t = deref(X(i->b));
    X(i->a) = LIKELY(is_small_int(t)) ? t : OUT_OF_LINE(evaluate_operand(r->m, t));
    return STEP_NEXT;
}

OP(apply)
{
    X(i->a) = OUT_OF_LINE(apply_evaluable(r->m, i->d, X(i->b), X(i->c)));
    return STEP_NEXT;
}

/* Each of these works on tagged integers, and returns false to leave a case to the slow path. */

INLINE bool small_add(int64_t a, int64_t b, int64_t *result)
{
    return !__builtin_add_overflow(a - TAG_INT, b, result);
}

INLINE bool small_subtract(int64_t a, int64_t b, int64_t *result)
{
    return !__builtin_sub_overflow(a, b - TAG_INT, result);
}

INLINE bool small_multiply(int64_t a, int64_t b, int64_t *result)
{
    bool fits = !__builtin_mul_overflow(a - TAG_INT, b >> 3, result);
    *result |= TAG_INT;
    return fits;
}

INLINE bool small_divide(int64_t a, int64_t b, int64_t *result)
{
    return false;
}

INLINE bool small_int_divide(int64_t a, int64_t b, int64_t *result)
{
    if (b <= TAG_INT)
        return false;
    *result = (int64_t)make_small_int((a >> 3) / (b >> 3));
    return true;
}

INLINE bool small_modulo(int64_t a, int64_t b, int64_t *result)
{
    if (b <= TAG_INT)
        return false;
    int64_t remainder = (a >> 3) % (b >> 3);
    *result = (int64_t)make_small_int(remainder < 0 ? remainder + (b >> 3) : remainder);
    return true;
}

INLINE bool small_shift_left(int64_t a, int64_t b, int64_t *result)
{
    return (uint64_t)b >> 3 < 59 &&
           small_multiply(a, (int64_t)make_small_int(INT64_C(1) << (b >> 3)), result);
}

INLINE bool small_shift_right(int64_t a, int64_t b, int64_t *result)
{
    *result = (int64_t)make_small_int(a >> 3 >> (b >> 3 & 63));
    return (uint64_t)b >> 3 < 64;
}

INLINE bool small_bit_and(int64_t a, int64_t b, int64_t *result)
{
    *result = a & b;
    return true;
}

INLINE bool small_bit_or(int64_t a, int64_t b, int64_t *result)
{
    *result = a | b;
    return true;
}

#define OPERATE(name, right, slow_path)                                             \
    cell a = X(i->b), b = (right);                                                  \
    int64_t result;                                                                 \
    if (LIKELY(are_small(&a, &b) && small_##name((int64_t)a, (int64_t)b, &result))) \
        X(i->a) = (cell)result;                                                     \
    else                                                                            \
        X(i->a) = OUT_OF_LINE(slow_path);                                           \
    return STEP_NEXT

#define FLOAT_OR_INTEGER_OP(name)                                  \
    OP(name)                                                       \
    {                                                              \
        OPERATE(name, X(i->c), name##_operands(r->m, a, b, i->a)); \
    }

#define INTEGER_OP(name, functor)                                               \
    OP(name)                                                                    \
    {                                                                           \
        OPERATE(name, X(i->c), apply_functor(r->m, FUNCTOR(functor, 2), a, b)); \
    }

FLOAT_OR_INTEGER_OP(add)
FLOAT_OR_INTEGER_OP(subtract)
FLOAT_OR_INTEGER_OP(multiply)
FLOAT_OR_INTEGER_OP(divide)
INTEGER_OP(int_divide, int_divide)
INTEGER_OP(modulo, mod)
INTEGER_OP(shift_left, shift_left)
INTEGER_OP(shift_right, shift_right)
INTEGER_OP(bit_and, bit_and)
INTEGER_OP(bit_or, bit_or)

OP(add_constant)
{
    if (!is_small_int(i->c))
        __builtin_unreachable();
    OPERATE(add, i->c, add_operands(r->m, a, b, i->a));
}

#endif
