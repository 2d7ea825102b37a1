/* wam/database/body.c: checking a body, and copying its control constructs when it has variable
 * goals.
 */
#include "wam/database/body.h"

#include "wam/memory/allocate.h"
#include "wam/memory/cell_stack.h"
#include "wam/terms/heap.h"

enum verdict { BODY_GOOD, BODY_HAS_VARIABLES, BODY_BAD };

static bool is_control(cell t)
{
    return is_struct(t) && is_control_functor(*struct_of(t));
}

static bool is_qualified(cell t)
{
    return has_functor(t, FUNCTOR(colon, 2)) && is_atom(arg_of(t, 0));
}

/* A body with more constructs than could fit in the stacks is cyclic, or as good as cyclic. */
static enum verdict check_body(machine *m, cell term, cell_stack *pending)
{
    enum verdict verdict = BODY_GOOD;
    size_t steps = (size_t)(m->H - heap_base(m)) + (1 << 20);
    for (;; steps--) {
        term = deref(term);
        if (steps == 0)
            return BODY_BAD;
        if (is_control(term)) {
            stack_push(m, pending, args_of(term)[1]);
            term = args_of(term)[0];
        } else if (is_qualified(term)) {
            term = args_of(term)[1];
        } else {
            if (is_var(term))
                verdict = BODY_HAS_VARIABLES;
            else if (!is_callable(term))
                return BODY_BAD;
            if (pending->count == 0)
                return verdict;
            term = stack_pop(pending);
        }
    }
}

/* The stack holds the addresses of goals that have been copied but not yet converted. */
static cell wrap_variables(machine *m, cell term, cell_stack *pending)
{
    stack_push(m, pending, (cell)&term);
    while (pending->count > 0) {
        cell *place = (cell *)stack_pop(pending), goal = deref(*place);
        if (is_var(goal)) {
            *place = make_term(m, ATOM(call), goal);
        } else if (is_control(goal) || is_qualified(goal)) {
            *place = make_compound(m, functor_name(*struct_of(goal)), 2, args_of(goal));
            stack_push(m, pending, (cell)args_of(*place));
            stack_push(m, pending, (cell)(args_of(*place) + 1));
        }
    }
    return term;
}

cell convert_body(machine *m, cell term)
{
    cell_stack pending;
    stack_init(&pending);
    enum verdict verdict = check_body(m, term, &pending);
    if (verdict == BODY_HAS_VARIABLES)
        term = wrap_variables(m, term, &pending);
    stack_free(m, &pending);
    return verdict == BODY_BAD ? NO_TERM : deref(term);
}
