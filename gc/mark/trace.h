/* gc/mark/trace.h: the step that every marker takes.
 *
 * Marking is by cell, so a variable inside a dead structure lives on alone. To claim a pointer is
 * to mark the cells that it leads to; they form a node, which the claimer must then scan. A cell
 * that was claimed alone is scanned again with its structure, which does no harm. */
#ifndef LUGE_GC_MARK_TRACE_H
#define LUGE_GC_MARK_TRACE_H

#include "gc/collection.h"

/* Where a scan stands in a node. Scans start at the last cell and step down. At the first cell, the
 * place is the tag of the pointer that led to the node. */
enum place {
    AT_VARIABLE = TAG_REF,
    IN_STRUCT = TAG_STRUCT,
    AT_HEAD = TAG_LIST,
    AT_TAIL,
    AT_ATTVAR = TAG_ATTVAR,
    AT_ATTRIBUTES,
};

typedef struct {
    cell *p;
    enum place place;
} position;

INLINE cell pack_position(position at)
{
    return (cell)at.p + at.place;
}

INLINE position unpack_position(cell word)
{
    return (position){address_of(word), (enum place)(word & TAG_MASK)};
}

/* Moves to the next cell of the node. If there is none, the packed position is left equal to the
 * pointer that led to the node. */
INLINE bool step_down(position *at)
{
    if (at->place == IN_STRUCT)
        return !is_functor(*--at->p);
    if (!(at->place & 1))
        return false;
    at->p--;
    at->place--;
    return true;
}

/* An attributed variable is an object of two cells only until it is bound. */
INLINE bool leads_to_one_cell(cell pointer)
{
    return is_var(pointer) && !(is_attvar(pointer) && *address_of(pointer) == pointer);
}

INLINE bool is_unbound(const cell *p)
{
    return is_var(*p) && address_of(*p) == p;
}

INLINE void count_node(tracer *t, cell *start, size_t size)
{
    t->live += size;
    if (UNLIKELY(t->u_next != t->u_end))
        *t->u_next++ = start;
}

INLINE void mark_object(tracer *t, cell *start, size_t size)
{
    count_node(t, start, size);
    if (LIKELY(place_of(start) + size < GROUP_CELLS)) {
        bit_group *group = group_of(t->bits, start);
        uint64_t range = (bit_of(start) << size) - bit_of(start);
        group->f |= range;
        if (LIKELY(!(group->m & range))) {
            group->m |= range;
            return;
        }
    }
    size_t claimed_alone = fill_bits(t->bits, start, start + size, BOTH_BITS);
    t->live -= claimed_alone;
    t->bound_variables -= (ptrdiff_t)claimed_alone;
}

INLINE void mark_box(tracer *t, cell *box)
{
    size_t size = 1 + box_words(*box);
    bit_group *group = group_of(t->bits, box);
    count_node(t, box, size);
    if (LIKELY(place_of(box) + size < GROUP_CELLS))
        group->f |= (bit_of(box) << size) - bit_of(box);
    else
        fill_bits(t->bits, box, box + size, F_BIT);
    group->m |= bit_of(box);
}

INLINE bool claim_variable(tracer *t, cell pointer, position *node)
{
    cell *p = address_of(pointer);
    if (UNLIKELY(!leads_to_one_cell(pointer))) {
        if (has_f(t->bits, p))
            return false;
        mark_object(t, p, 2);
        *node = (position){p + 1, AT_ATTRIBUTES};
        return true;
    }
    if (has_m(t->bits, p))
        return false;
    count_node(t, p, 1);
    group_of(t->bits, p)->m |= bit_of(p);
    if (*p == tag_pointer(p, TAG_REF))
        return false;
    t->bound_variables++;
    *node = unpack_position(pointer);
    return true;
}

/* Returns whether the cell leads to a node that nobody has claimed and that needs a scan. */
INLINE bool claim(tracer *t, cell c, position *node)
{
    if (!is_within(t->young, c))
        return false;
    cell *p = address_of(c);
    if (is_struct(c)) {
        if (has_f(t->bits, p))
            return false;
        size_t arity = functor_arity(*p);
        mark_object(t, p, 1 + arity);
        *node = (position){p + arity, IN_STRUCT};
        return arity > 0;
    }
    if (is_pair(c)) {
        if (has_f(t->bits, p))
            return false;
        mark_object(t, p, 2);
        *node = (position){p + 1, AT_TAIL};
        return true;
    }
    if (is_var(c))
        return claim_variable(t, c, node);
    if (is_box(c) && !has_f(t->bits, p))
        mark_box(t, p);
    return false;
}

/* A walk through a term that was built in one go drifts along the heap, though too unevenly for the
 * processor to follow: upwards if it takes first arguments first, and otherwise downwards. */
enum drift { DOWNWARDS = -4096, UPWARDS = 4096 }; /* how far to look ahead, in bytes */

INLINE bool is_near(const cell *from, const cell *to)
{
    enum { NEAR = 1024 };
    return (uintptr_t)to - (uintptr_t)from + NEAR < 2 * (uintptr_t)NEAR;
}

INLINE void prefetch_ahead(const cell *from, const cell *to, enum drift drift)
{
    __builtin_prefetch((const char *)to + (intptr_t)is_near(from, to) * drift);
}

/* A marker scans a claimed node, and so marks all that can be reached from it. */
typedef void marker_function(collection *c, position node);

#endif
