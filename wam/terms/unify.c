/* wam/terms/unify.c: general unification.
 *
 * Cycles and sharing are found by a union-find over the compound terms, kept beside the heap. It is
 * consulted only in short bursts between long unchecked runs, and a burst goes on for as long as it
 * keeps finding terms that it knows. The idea is from Adams and Dybvig, "Efficient Nondestructive
 * Equality Checking for Trees and Graphs". */
#include "wam/terms/unify.h"

#include "wam/memory/cell_stack.h"
#include "wam/terms/classes.h"
#include "wam/terms/occurs.h"

enum { UNCHECKED_RUN = 2048, BURST = 32, LEVELS_WITHOUT_STACK = 32 };

INLINE void bind(machine *m, cell var, cell value)
{
    if (UNLIKELY(is_attvar(var)))
        bind_attvar(m, var, value);
    else
        bind_plain(m, var, value);
}

enum match { CLASH, MATCH, GO_INSIDE };

/* Does all but look inside two compound terms of one kind. The younger of two variables is bound to
 * the older, and a plain one to an attributed one. */
INLINE enum match unify_outside(machine *m, cell *left, cell *right)
{
    cell a = *left = deref(*left), b = *right = deref(*right);
    if (is_var(a)) {
        if (!is_var(b) || (tag_of(a) == tag_of(b) ? a > b : is_attvar(b)))
            bind(m, a, b);
        else if (a != b)
            bind(m, b, a);
    } else if (is_var(b)) {
        bind(m, b, a);
    } else if (a != b) {
        if (tag_of(a) != tag_of(b) || !is_pointer(a))
            return CLASH;
        if (!is_box(a))
            return GO_INSIDE;
        return boxes_equal(box_of(a), box_of(b)) ? MATCH : CLASH;
    }
    return MATCH;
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
            a = *left++;
            b = *right++;
            count--;
            if (a == b)
                continue;
            enum match match = unify_outside(m, &a, &b);
            if (match == CLASH)
                return false;
            if (match == GO_INSIDE)
                break;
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

/* Most terms have little but leaves to compare, and those need no stack. Nor does a last argument,
 * which is followed for a few levels, so that a short list needs none either. */
static __attribute__((noinline)) bool unify_arguments(machine *m, cell a, cell b)
{
    for (int levels = LEVELS_WITHOUT_STACK; levels > 0; levels--) {
        const cell *left = address_of(a), *right = address_of(b), *end = left + 2;
        if (is_struct(a)) {
            if (*left != *right++)
                return false;
            end = left + 1 + functor_arity(*left);
            left++;
        }
        cell x, y;
        enum match match = MATCH;
        do {
            if (left == end)
                return true;
            x = *left++;
            y = *right++;
        } while (x == y || (match = unify_outside(m, &x, &y)) == MATCH);
        if (match == CLASH)
            return false;
        if (left != end)
            break;
        a = x;
        b = y;
    }
    return unify_deeply(m, a, b);
}

INLINE bool unify_any(machine *m, cell a, cell b)
{
    enum match match = unify_outside(m, &a, &b);
    return match == GO_INSIDE ? unify_arguments(m, a, b) : match == MATCH;
}

bool unify_cyclically(machine *m, cell a, cell b)
{
    return unify_any(m, a, b);
}

bool unify(machine *m, cell a, cell b)
{
    return UNLIKELY(m->flags.occurs_check) ? unify_under_flag(m, a, b) : unify_any(m, a, b);
}

bool can_unify(machine *m, cell a, cell b)
{
    trial t = trial_begin(m);
    bool unifies = m->flags.occurs_check ? unify_finitely(m, a, b) : unify_cyclically(m, a, b);
    trial_undo(m, t);
    return unifies;
}
