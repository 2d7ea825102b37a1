/* wam/unify.c: general unification.
 *
 * Cycles and sharing are found by a union-find over the compound terms, kept beside the heap. It is
 * consulted only in short bursts between long unchecked runs, and a burst goes on for as long as it
 * keeps finding terms that it knows. The idea is from Adams and Dybvig, "Efficient Nondestructive
 * Equality Checking for Trees and Graphs". */
#include "wam/unify.h"

#include "wam/memory.h"

enum { UNCHECKED_RUN = 2048, BURST = 32 };

typedef struct {
    cell term, parent;
} merge;

typedef struct {
    merge *slots; /* open addressing; a term that is absent is the root of its class */
    size_t count, mask;
} classes;

static merge *find_slot(const classes *c, cell term)
{
    size_t i = (term * UINT64_C(0x9E3779B97F4A7C15)) >> 32;
    while (c->slots[i & c->mask].term && c->slots[i & c->mask].term != term)
        i++;
    return &c->slots[i & c->mask];
}

static void grow_classes(machine *m, classes *c)
{
    classes old = *c;
    size_t size = old.slots ? 2 * (old.mask + 1) : 256;
    c->slots = memset(scratch_alloc(m, size * sizeof(merge)), 0, size * sizeof(merge));
    c->mask = size - 1;
    for (size_t i = 0; old.slots && i <= old.mask; i++)
        if (old.slots[i].term)
            *find_slot(c, old.slots[i].term) = old.slots[i];
    scratch_free(m, old.slots);
}

static cell find_root(const classes *c, cell term)
{
    for (merge *slot, *child = NULL; (slot = find_slot(c, term))->term; child = slot) {
        term = slot->parent;
        if (child)
            child->parent = term;
    }
    return term;
}

/* Returns whether the two were in one class already. */
static bool unite(machine *m, classes *c, cell a, cell b)
{
    if (2 * c->count >= c->mask)
        grow_classes(m, c);
    a = find_root(c, a);
    b = find_root(c, b);
    if (a == b)
        return true;
    *find_slot(c, a) = (merge){a, b};
    c->count++;
    return false;
}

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
            if (unite(m, seen, a, b)) {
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
    if (UNLIKELY(seen.slots))
        scratch_free(m, seen.slots);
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
