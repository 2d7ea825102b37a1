/* wam/emulator/ops/inline_arith.c: floats for compiled arithmetic, and the way to the general
 * evaluator. */
#include "wam/emulator/ops/inline_arith.h"

#include <math.h>

#include "wam/database/predicate.h"
#include "wam/terms/heap.h"

INLINE cell on_heap(machine *m, cell operand)
{
    operand = deref(operand);
    if (is_small_int(operand))
        return operand;
    if (is_float(operand) && (box_of(operand) < heap_base(m) || box_of(operand) >= m->H))
        return make_float(m, float_value(operand));
    return is_number(operand) ? operand : evaluate(m, operand);
}

/* Says which predicate an error comes from. For an operation, that is taken to be is/2. */
static void blame(machine *m, cell functor)
{
    if (!m->running || m->running->functor != functor)
        m->running = find_predicate(m, m->system, functor);
}

cell evaluate_operand(machine *m, cell operand)
{
    blame(m, FUNCTOR(is, 2));
    return on_heap(m, operand);
}

cell apply_evaluable(machine *m, const evaluable *e, cell a, cell b)
{
    blame(m, FUNCTOR(is, 2));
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

bool compare_operands(machine *m, cell a, cell b, const comparison *test)
{
    double x, y;
    if (LIKELY(as_doubles(a, b, &x, &y)))
        return test->outcomes & (x < y    ? IF_LESS
                                 : x > y  ? IF_GREATER
                                 : x == y ? IF_EQUAL
                                          : IF_UNORDERED);
    blame(m, MAKE_FUNCTOR(MAKE_ATOM(test->name), 2));
    a = on_heap(m, a);
    return test->outcomes >> (compare_numbers(a, on_heap(m, b)) + 1) & 1;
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
#define FLOAT_OPERATION(name, operator, functor)                         \
    cell name##_operands(machine *m, cell a, cell b, uint32_t target)    \
    {                                                                    \
        double x, y;                                                     \
        if (LIKELY(as_doubles(a, b, &x, &y) && isfinite(x operator y) && \
                   !m->flags.careful_floats))                            \
            return float_result(m, x operator y, target);                \
        return apply_functor(m, FUNCTOR(functor, 2), a, b);              \
    }

FLOAT_OPERATION(add, +, plus)
FLOAT_OPERATION(subtract, -, minus)
FLOAT_OPERATION(multiply, *, star)
FLOAT_OPERATION(divide, /, slash)
