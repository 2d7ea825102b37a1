/* gc/root_walk.h: the walks over the roots, as templates that each phase fills with its action.
 *
 * Choice points share their older environments. So that a walk takes linear time, it stamps each
 * environment that it leaves by its link, and stops at one that has its stamp. */
#ifndef LUGE_GC_ROOT_WALK_H
#define LUGE_GC_ROOT_WALK_H

#include "gc/collection.h"

/* The low bits of an environment's link. Between collections the stamp is STAMP_NONE. */
enum {
    STAMP_NONE,
    STAMP_MARKED,
    STAMP_SHUNTED,
    STAMP_GATHERED,
    STAMP_MASK = 3,
    /* All the slots that can be reached through this link have been through a collection. They
     * are never written again, so they hold only old terms for as long as this environment lasts.
     */
    OLD_PARENTS = 4,
};

typedef struct {
    uintptr_t stamp; /* with OLD_PARENTS, in the walk that ends a collection */
    const cell *low; /* the walk leaves out what is known to be older; null to leave nothing out */
} walk_plan;

typedef void root_action(void *data, cell *root);

INLINE walk_plan plan_walk(const collection *c, uintptr_t stamp)
{
    return (walk_plan){stamp, c->full ? NULL : c->low};
}

/* A collection leaves old_top above the H of every choice point, and H never falls below old_top.
 */
INLINE bool is_young_choice(walk_plan plan, const choice *b)
{
    return b && b->H >= plan.low;
}

INLINE void walk_cells(cell *cells, size_t count, root_action *act, void *data)
{
    for (size_t i = 0; i < count; i++)
        act(data, &cells[i]);
}

void walk_listed_slots(frame *e, live_map slots, root_action *act, void *data);

INLINE void walk_slots(frame *e, live_map slots, root_action *act, void *data)
{
    if (UNLIKELY(!(slots & 1))) {
        walk_listed_slots(e, slots, act, data);
        return;
    }
    for (slots >>= 1; slots; slots &= slots - 1)
        act(data, &e->y[lowest_bit(slots)]);
}

INLINE void walk_environments(walk_plan plan, frame *e, const code *continuation, root_action *act,
                              void *data)
{
    for (; e; continuation = e->continuation, e = frame_parent(e)) {
        walk_slots(e, live_slots(continuation), act, data);
        if (((e->link ^ plan.stamp) & STAMP_MASK) == 0 || (plan.low && e->link & OLD_PARENTS))
            return;
        e->link = (e->link & ~(uintptr_t)STAMP_MASK) | plan.stamp;
    }
}

/* What execution can reach without backtracking. */
INLINE void walk_forward_roots(machine *m, size_t arity, walk_plan plan, root_action *act,
                               void *data)
{
    walk_cells(m->x, arity, act, data);
    walk_cells(m->pins.cells, m->pins.count, act, data);
    walk_environments(plan, m->E, m->CP, act, data);
}

INLINE void walk_choice(walk_plan plan, choice *b, root_action *act, void *data)
{
    walk_cells(b->args, choice_arity(b), act, data);
    walk_environments(plan, b->E, b->CP, act, data);
}

INLINE void walk_stacks(machine *m, size_t arity, walk_plan plan, root_action *act, void *data)
{
    walk_forward_roots(m, arity, plan, act, data);
    for (choice *b = m->B; is_young_choice(plan, b); b = b->previous)
        walk_choice(plan, b, act, data);
}

/* Backtracking may have made a remembered cell young again, or freed it. */
INLINE void walk_remembered(const collection *c, root_action *act, void *data)
{
    const address_list *list = &c->m->remembered;
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] < c->low)
            act(data, list->items[i]);
}

/* For the phases after marking. The action must pass over any root that is not a NOTE_ROOT. */
INLINE void walk_marked_roots(const collection *c, uintptr_t stamp, root_action *act, void *data)
{
    walk_stacks(c->m, c->arity, plan_walk(c, stamp), act, data);
    walk_remembered(c, act, data);
    for (trail_entry *e = c->trail_start, *top = c->m->TR; e < top; e++) {
        if (is_note(NOTE_ROOT, (cell)e->address))
            act(data, (cell *)&e->address);
        else if (e->address)
            act(data, e->address); /* an old cell */
        act(data, &e->old);
    }
}

#endif
