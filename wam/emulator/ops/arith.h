/* wam/emulator/ops/arith.h: the handlers of arithmetic. Small integers are handled here,
 * floats one call away in wam/emulator/ops/inline_arith.c, and everything else by
 * wam/arithmetic/eval.h. */
#ifndef LUGE_WAM_EMULATOR_OPS_ARITH_H
#define LUGE_WAM_EMULATOR_OPS_ARITH_H

#include "wam/emulator/ops/inline_arith.h"
#include "wam/emulator/ops/test.h"

/* Whether the term is a small integer; if so, `*value` is eight times that. */
INLINE bool is_small(cell t, int64_t *value)
{
    cell bare;
    if (!untag(t, TAG_INT, &bare) &&
        UNLIKELY(!is_var(t) ||
                 (!untag(*address_of(t), TAG_INT, &bare) && !untag(deref(t), TAG_INT, &bare))))
        return false;
    *value = (int64_t)bare;
    return true;
}

INLINE bool in_range(int64_t value, range r)
{
    return (uint64_t)value - r.least <= r.span;
}

OP(test_numbers)
{
    int64_t a, b, difference;
    if (LIKELY(is_small(X(i->a), &a) && is_small(X(i->b), &b) &&
               !__builtin_sub_overflow(a, b, &difference)))
        return branch(r, in_range(difference, i->c.range), i->d);
    return branch(r, OUT_OF_LINE(compare_operands(r->m, X(i->a), X(i->b), &i->c)), i->d);
}

OP(test_number)
{
    int64_t a;
    if (LIKELY(is_small(X(i->a), &a)))
        return branch(r, in_range(a, i->c.range), i->d);
    return branch(r, OUT_OF_LINE(compare_operands(r->m, X(i->a), i->b, &i->c)), i->d);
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

/* Each of these works on eight times its integers, and returns false to leave a case to the slow
 * path. */

INLINE bool small_add(int64_t a, int64_t b, int64_t *result)
{
    return !__builtin_add_overflow(a, b, result);
}

INLINE bool small_subtract(int64_t a, int64_t b, int64_t *result)
{
    return !__builtin_sub_overflow(a, b, result);
}

INLINE bool small_multiply(int64_t a, int64_t b, int64_t *result)
{
    return !__builtin_mul_overflow(a, b >> 3, result);
}

INLINE bool small_divide(int64_t a, int64_t b, int64_t *result)
{
    return false;
}

INLINE bool small_int_divide(int64_t a, int64_t b, int64_t *result)
{
    if (UNLIKELY(b <= 0))
        return false;
    *result = a / b * 8;
    return true;
}

INLINE bool small_modulo(int64_t a, int64_t b, int64_t *result)
{
    if (UNLIKELY(b <= 0))
        return false;
    if ((b & (b - 1)) == 0)
        *result = a & (b - 1);
    else
        *result = a % b < 0 ? a % b + b : a % b;
    return true;
}

INLINE bool small_shift_left(int64_t a, int64_t b, int64_t *result)
{
    return (uint64_t)b >> 3 < 60 && !__builtin_mul_overflow(a, INT64_C(1) << (b >> 3), result);
}

INLINE bool small_shift_right(int64_t a, int64_t b, int64_t *result)
{
    *result = a >> (b >> 3 & 63) & -8;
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

#define OPERATE(name, slow_path)                                                               \
    int64_t a, b, result;                                                                      \
    if (LIKELY(is_small(X(i->b), &a) && is_small(X(i->c), &b) && small_##name(a, b, &result))) \
        X(i->a) = (cell)result + TAG_INT;                                                      \
    else                                                                                       \
        X(i->a) = OUT_OF_LINE(slow_path);                                                      \
    return STEP_NEXT

#define FLOAT_OR_INTEGER_OP(name)                                     \
    OP(name)                                                          \
    {                                                                 \
        OPERATE(name, name##_operands(r->m, X(i->b), X(i->c), i->a)); \
    }

#define INTEGER_OP(name, functor)                                                  \
    OP(name)                                                                       \
    {                                                                              \
        OPERATE(name, apply_functor(r->m, FUNCTOR(functor, 2), X(i->b), X(i->c))); \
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

/* The constant's tag goes into the sum. */
OP(add_constant)
{
    int64_t a, result;
    if (LIKELY(is_small(X(i->b), &a) && small_add(a, (int64_t)i->c, &result)))
        X(i->a) = (cell)result;
    else
        X(i->a) = OUT_OF_LINE(add_operands(r->m, X(i->b), i->c, i->a));
    return STEP_NEXT;
}

#endif
