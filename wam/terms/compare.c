/* wam/terms/compare.c: the standard order of terms, and identity.
 *
 * Variables < numbers < handles < strings < atoms < compound terms. Numbers compare by value, and
 * a float precedes an equal rational; in strict mode every float precedes every rational.
 *
 * Two terms are walked as trees, on a credit of cells. When it runs out, the two subterms at hand
 * are looked up in a union-find table: skipped if they are already taken to be equal, and otherwise
 * united, which earns more credit. So the walk is linear in the size of the graphs, ends on cycles,
 * and changes nothing. The idea is from Adams and Dybvig, "Efficient nondestructive equality
 * checking for trees and graphs". */
#include "wam/terms/compare.h"

#include <math.h>

#include "wam/atoms/atom.h"
#include "wam/terms/classes.h"
#include "wam/terms/number_order.h"
#include "wam/terms/walk.h"

enum { FIRST_CREDIT = 1024, CREDIT_PER_UNION = 64 };

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* UTF-8 sorts by bytes as it does by code points. */
INLINE int compare_bytes(const char *a, size_t a_size, const char *b, size_t b_size)
{
    if (a[0] != b[0]) /* even the empty text has its terminator */
        return (unsigned char)a[0] - (unsigned char)b[0];
    int order = memcmp(a, b, a_size < b_size ? a_size : b_size);
    return order ? order : ORDER(a_size, b_size);
}

INLINE int compare_names(const machine *m, cell a, cell b)
{
    const atom *x = atom_of(m, a), *y = atom_of(m, b);
    return compare_bytes(x->text, x->size, y->text, y->size);
}

static bool is_nan(cell t)
{
    return is_float(t) && isnan(float_value(t));
}

static int order_numbers(const machine *m, cell a, cell b)
{
    int by_type = is_float(b) - is_float(a);
    if (by_type && m->flags.iso)
        return by_type;
    int by_value = compare_exactly(a, b);
    if (by_value == UNORDERED)
        by_value = is_nan(b) - is_nan(a);
    if (by_value || by_type || !is_float(a))
        return by_value ? by_value : by_type;
    return ORDER((int64_t)box_of(a)[1], (int64_t)box_of(b)[1]); /* -0.0 precedes 0.0 */
}

enum rank { RANK_VAR, RANK_NUMBER, RANK_HANDLE, RANK_STRING, RANK_ATOM, RANK_COMPOUND };

INLINE enum rank rank_of(cell t)
{
    switch (tag_of(t)) {
    case TAG_REF:
    case TAG_ATTVAR:
        return RANK_VAR;
    case TAG_INT:
        return RANK_NUMBER;
    case TAG_BOX:
        return is_string(t) ? RANK_STRING : RANK_NUMBER;
    case TAG_ATOM:
        return is_atom(t) ? RANK_ATOM : RANK_HANDLE;
    default:
        return RANK_COMPOUND;
    }
}

/* Orders two different cells by their principal functors. */
static int compare_roots(const machine *m, cell a, cell b)
{
    enum rank rank = rank_of(a);
    if (rank != rank_of(b))
        return (int)rank - (int)rank_of(b);
    switch (rank) {
    case RANK_NUMBER:
        return order_numbers(m, a, b);
    case RANK_STRING:
        return compare_bytes(string_bytes(a), string_size(a), string_bytes(b), string_size(b));
    case RANK_ATOM:
        return compare_names(m, a, b);
    case RANK_COMPOUND: {
        cell f = functor_of(a), g = functor_of(b);
        int by_arity = ORDER(functor_arity(f), functor_arity(g));
        return by_arity ? by_arity : compare_names(m, f, g);
    }
    default:
        return ORDER(a, b);
    }
}

enum question { ASK_ORDER, ASK_IDENTITY, ASK_SHAPE };

INLINE bool same_functor(cell a, cell b)
{
    return is_struct(a) ? has_functor(b, *struct_of(a)) : is_pair(a) && is_pair(b);
}

/* The answer for two different cells that have no arguments in common to compare. */
INLINE int compare_leaves(const machine *m, cell a, cell b, enum question question)
{
    if (question == ASK_ORDER) {
        if (is_small_int(a) && is_small_int(b))
            return (int64_t)a < (int64_t)b ? -1 : 1;
        return is_atom(a) && is_atom(b) ? compare_names(m, a, b) : compare_roots(m, a, b);
    }
    if (question == ASK_SHAPE && is_var(a) && is_var(b))
        return 0;
    return !(is_box(a) && is_box(b) && boxes_equal(box_of(a), box_of(b)));
}

/* Compares the arguments of two terms with the same functor. */
INLINE int compare_arguments(machine *m, cell a, cell b, enum question question)
{
    cell_stack pending;
    stack_init(&pending);
    classes assumed = {0};
    ptrdiff_t credit = FIRST_CREDIT;
    cell_range left = argument_range(a);
    const cell *right = args_of(b);
    int order = 0;

    for (;;) {
        if (left.next == left.end) {
            if (pending.count == 0)
                break;
            right = (const cell *)stack_pop(&pending);
            left = pop_range(&pending);
            continue;
        }
        a = deref(*left.next++);
        b = deref(*right++);
        if (a == b)
            continue;
        if (!same_functor(a, b)) {
            order = compare_leaves(m, a, b, question);
            if (order)
                break;
            continue;
        }
        cell_range inner = argument_range(a);
        credit -= inner.end - inner.next;
        if (UNLIKELY(credit < 0)) {
            if (!unite_classes(m, &assumed, a, b))
                continue;
            credit = CREDIT_PER_UNION;
        }
        if (left.next != left.end) {
            push_range(m, &pending, left);
            stack_push(m, &pending, (cell)right);
        }
        left = inner;
        right = args_of(b);
    }
    classes_free(m, &assumed);
    stack_free(m, &pending);
    return order;
}

/* These two keep the walk's frame off the path that constants take. */
static __attribute__((noinline)) int order_arguments(machine *m, cell a, cell b)
{
    return compare_arguments(m, a, b, ASK_ORDER);
}

static __attribute__((noinline)) bool arguments_match(machine *m, cell a, cell b,
                                                      enum question question)
{
    return compare_arguments(m, a, b, question == ASK_SHAPE ? ASK_SHAPE : ASK_IDENTITY) == 0;
}

int compare_terms(machine *m, cell a, cell b)
{
    a = deref(a);
    b = deref(b);
    if (a == b)
        return 0;
    return same_functor(a, b) ? order_arguments(m, a, b) : compare_leaves(m, a, b, ASK_ORDER);
}

INLINE bool terms_match(machine *m, cell a, cell b, enum question question)
{
    a = deref(a);
    b = deref(b);
    if (a == b)
        return true;
    return same_functor(a, b) ? arguments_match(m, a, b, question)
                              : compare_leaves(m, a, b, question) == 0;
}

bool terms_identical(machine *m, cell a, cell b)
{
    return terms_match(m, a, b, ASK_IDENTITY);
}

bool same_shape(machine *m, cell a, cell b)
{
    return terms_match(m, a, b, ASK_SHAPE);
}
