/* wam/unify.c: general unification.
 *
 * Cycles and sharing are found by a union-find over the compound terms, kept beside the heap. It is
 * consulted only in short bursts between long unchecked runs, and a burst goes on for as long as it
 * keeps finding terms that it knows. The idea is from Adams and Dybvig, "Efficient Nondestructive
 * Equality Checking for Trees and Graphs". */
#include "wam/unify.h"

#include "wam/classes.h"

enum { UNCHECKED_RUN = 2048, BURST = 32 };

/* The younger of two variables is bound to the older, and a plain one to an attributed one. */
INLINE void bind_variables(machine *m, cell a, cell b)
{
    bool bind_a = is_attvar(a) == is_attvar(b) ? a > b : is_attvar(b);
    cell var = bind_a ? a : b, value = bind_a ? b : a;
    if (is_attvar(var))
        bind_attvar(m, var, value);
    else
        bind_plain(m, var, value);
}

/* For two different dereferenced terms that are not compound terms of one kind. */
INLINE bool unify_leaves(machine *m, cell a, cell b)
{
    if (!is_var(a)) {
        if (!is_var(b))
            return is_box(a) && is_box(b) && boxes_equal(box_of(a), box_of(b));
        cell swapped = a;
        a = b;
        b = swapped;
    }
    if (UNLIKELY(is_var(b)))
        bind_variables(m, a, b);
    else if (UNLIKELY(is_attvar(a)))
        bind_attvar(m, a, b);
    else
        bind_plain(m, a, b);
    return true;
}

INLINE bool both_compound(cell a, cell b)
{
    return tag_of(a) == tag_of(b) && is_compound(a);
}

/* The stack holds, for each term that has arguments left, their two addresses and their count. */
INLINE bool unify_compounds(machine *m, cell a, cell b, cell_stack *pending, classes *seen)
{
    for (int steps = UNCHECKED_RUN;;) {
        const cell *left = address_of(a), *right = address_of(b);
        size_t count = 2;
        if (is_struct(a)) {
            if (*left != *right++)
                return false;
            count = functor_arity(*left++);
        }
        if (UNLIKELY(--steps < BURST)) {
            if (!unite_classes(m, seen, a, b)) {
                count = 0;
                steps = BURST;
            } else if (steps == 0) {
                steps = UNCHECKED_RUN;
            }
        }
        for (;;) {
            if (count == 0) {
                if (pending->count == 0)
                    return true;
                count = stack_pop(pending);
                right = (const cell *)stack_pop(pending);
                left = (const cell *)stack_pop(pending);
            }
            a = deref(*left++);
            b = deref(*right++);
            count--;
            if (a == b)
                continue;
            if (both_compound(a, b))
                break;
            if (!unify_leaves(m, a, b))
                return false;
        }
        if (count > 0) {
            stack_push(m, pending, (cell)left);
            stack_push(m, pending, (cell)right);
            stack_push(m, pending, count);
        }
    }
}

static __attribute__((noinline)) bool unify_deeply(machine *m, cell a, cell b)
{
    cell_stack pending;
    classes seen = {0};
    stack_init(&pending);
    bool unified = unify_compounds(m, a, b, &pending, &seen);
    stack_free(m, &pending);
    classes_free(m, &seen);
    return unified;
}

/* Most terms have little but leaves to compare, and those need no stack. */
bool unify(machine *m, cell a, cell b)
{
    a = deref(a);
    b = deref(b);
    if (a == b)
        return true;
    if (!both_compound(a, b))
        return unify_leaves(m, a, b);
    const cell *left = address_of(a), *right = address_of(b);
    size_t count = 2;
    if (is_struct(a)) {
        if (*left != *right++)
            return false;
        count = functor_arity(*left++);
    }
    for (size_t i = 0; i < count; i++) {
        cell x = deref(left[i]), y = deref(right[i]);
        if (x == y)
            continue;
        if (both_compound(x, y))
            return unify_deeply(m, a, b);
        if (!unify_leaves(m, x, y))
            return false;
    }
    return true;
}
