/* wam/inline_arith.c: floats for compiled arithmetic, and the way to the general evaluator. */
#include "wam/inline_arith.h"

#include <math.h>

#include "wam/heap.h"
#include "wam/predicate.h"

INLINE cell on_heap(machine *m, cell operand)
{
    operand = deref(operand);
    if (is_small_int(operand))
        return operand;
    if (is_float(operand) && (box_of(operand) < heap_base(m) || box_of(operand) >= m->H))
        return make_float(m, float_value(operand));
    return is_number(operand) ? operand : evaluate(m, operand);
}

/* Errors in compiled arithmetic are said to come from is/2. */
static void blame_is(machine *m)
{
    if (!m->running || m->running->functor != FUNCTOR(is, 2))
        m->running = find_predicate(m, m->system, FUNCTOR(is, 2));
}

cell evaluate_operand(machine *m, cell operand)
{
    blame_is(m);
    return on_heap(m, operand);
}

cell apply_evaluable(machine *m, const evaluable *e, cell a, cell b)
{
    blame_is(m);
    a = e->arity > 0 ? on_heap(m, a) : NO_TERM;
    b = e->arity > 1 ? on_heap(m, b) : NO_TERM;
    return e->apply(m, a, b);
}

cell apply_functor(machine *m, cell functor, cell a, cell b)
{
    return apply_evaluable(m, find_evaluable(m, functor), a, b);
}

/* An integer counts if a double holds it exactly. */
INLINE bool as_double(cell t, double *value)
{
    if (LIKELY(is_float(t))) {
        *value = float_value(t);
        return true;
    }
    *value = (double)small_int_value(t);
    return is_small_int(t) && fabs(*value) < 0x1p53;
}

INLINE bool as_doubles(cell a, cell b, double *x, double *y)
{
    if (LIKELY(is_float(a) && is_float(b))) {
        *x = float_value(a);
        *y = float_value(b);
        return true;
    }
    a = deref(a);
    b = deref(b);
    return as_double(a, x) && as_double(b, y) && (is_box(a) || is_box(b));
}

enum outcome compare_operands(machine *m, cell a, cell b)
{
    double x, y;
    if (LIKELY(as_doubles(a, b, &x, &y)))
        return x < y ? IF_LESS : x > y ? IF_GREATER : x == y ? IF_EQUAL : IF_UNORDERED;
    a = evaluate_operand(m, a);
    return 1 << (compare_numbers(a, on_heap(m, b)) + 1);
}

INLINE cell float_result(machine *m, double value, uint32_t target)
{
    cell *box = m->H;
    if (target >= FIRST_FLOAT_REGISTER)
        box = m->floats[target - FIRST_FLOAT_REGISTER];
    else
        m->H += 2; /* the compiler has counted these cells */
    box[0] = FLOAT_HEADER;
    memcpy(box + 1, &value, sizeof value);
    return tag_pointer(box, TAG_BOX);
}

/* A result that is not finite is left to the evaluator, which knows what to raise. */
#define FLOAT_OPERATION(name, operator, functor)                        \
    cell name##_operands(machine *m, cell a, cell b, uint32_t target)   \
    {                                                                   \
        double x, y;                                                    \
        if (LIKELY(as_doubles(a, b, &x, &y) && isfinite(x operator y))) \
            return float_result(m, x operator y, target);               \
        return apply_functor(m, FUNCTOR(functor, 2), a, b);             \
    }

FLOAT_OPERATION(add, +, plus)
FLOAT_OPERATION(subtract, -, minus)
FLOAT_OPERATION(multiply, *, star)
FLOAT_OPERATION(divide, /, slash)
