/* clpfd/core/solver.c: the propagation loop.
 *
 * A change to a domain only queues the variable. Its watchers are told later, so nothing here
 * recurses, and several changes cost one visit. */
#include "clpfd/core/solver.h"

#include <stdlib.h>

#include "clpfd/core/bindings.h"
#include "clpfd/core/domain.h"
#include "wam/atoms/atom.h"
#include "wam/memory/scratch.h"
#include "wam/terms/heap.h"
#include "wam/terms/interrupts.h"

enum { STEPS_PER_POLL = 1 << 15 };

static bool propagate_bindings(machine *m)
{
    if (!has_solver_work(m))
        return true;
    m->running = NULL;
    solver *s = solver_begin(m);
    s->has_bindings = true;
    return propagate(s);
}

static solver *new_solver(machine *m)
{
    cell marker_name = make_permanent(m, intern(m, "clpfd"));
    solver *s = m->fd = allocate_zeroed(m, sizeof *s);
    s->m = m;
    s->stamp = SMALL(0);
    s->marker_name = marker_name;
    m->hooks.propagate = propagate_bindings;
    return s;
}

solver *solver_begin(machine *m)
{
    solver *s = LIKELY(m->fd) ? m->fd : new_solver(m);
    s->stamp += (cell)1 << STAMP_RUN_SHIFT;
    s->first_change = s->changed.head = s->changed.tail;
    s->queues[CHEAP].head = s->queues[CHEAP].tail;
    s->queues[COSTLY].head = s->queues[COSTLY].tail;
    s->origin = CHANGED_BY_OTHERS;
    s->propagating = s->searching = s->order_is_safe = s->has_bindings = false;
    s->patience = STEPS_PER_POLL;
    s->addends.count = s->workspace_used = 0;
    return s;
}

void solver_free(machine *m)
{
    solver *s = m->fd;
    if (!s)
        return;
    void *const blocks[] = {s->changed.items, s->queues[CHEAP].items, s->queues[COSTLY].items,
                            s->addends.items, s->own.items,           s->common.items,
                            s->given.items,   s->image.items,         s};
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        free(blocks[i]);
    m->fd = NULL;
    m->hooks.propagate = NULL;
}

/* A second copy of the items puts each where the wider mask will look for it. */
void ring_grow(machine *m, ring *r)
{
    size_t larger = r->capacity ? 2 * r->capacity : 64;
    r->items = reallocate(m, r->items, larger * sizeof *r->items);
    memcpy(r->items + r->capacity, r->items, r->capacity * sizeof *r->items);
    r->capacity = larger;
}

INLINE void *ring_pop(ring *r)
{
    return r->head == r->tail ? NULL : r->items[r->head++ & (r->capacity - 1)];
}

void *workspace(solver *s, size_t size)
{
    size_t words = (size + sizeof(uint64_t) - 1) / sizeof(uint64_t);
    if (words > COUNT_OF(s->workspace) - s->workspace_used)
        return memset(scratch_alloc(s->m, size), 0, size);
    s->workspace_used += words;
    return memset(s->workspace + s->workspace_used - words, 0, size);
}

/* Making propagators */

void *new_structure(machine *m, cell name, size_t size)
{
    size_t arity = size / sizeof(cell) - 1;
    if (arity > MAX_ARITY)
        heap_overflow(m);
    cell *start = heap_alloc(m, arity + 1);
    *start = MAKE_FUNCTOR(name, arity);
    return start;
}

void *new_propagator(solver *s, const propagator_kind *kind, size_t size, size_t count)
{
    propagator *p = new_structure(s->m, ATOM(call), size);
    p->kind = tag_pointer(kind, TAG_INT);
    p->stamp = SMALL(0);
    p->count = SMALL((int64_t)count);
    schedule(s, p);
    return p;
}

void change_kind(solver *s, propagator *p, const propagator_kind *kind)
{
    change_cell(s->m, &p->kind, tag_pointer(kind, TAG_INT));
}

void kill_propagator(solver *s, propagator *p)
{
    change_cell(s->m, &p->kind, DEAD);
}

void schedule(solver *s, propagator *p)
{
    if (p->stamp == s->stamp)
        return;
    p->stamp = s->stamp;
    ring_push(s->m, &s->queues[kind_of(p)->urgency == COSTLY ? COSTLY : CHEAP], p);
}

/* Returns how many are left. The list is made anew, since the loop below may be walking it. */
static size_t drop_dead_watchers(machine *m, cell *list)
{
    size_t all = 0, live = 0;
    for (cell rest = *list; rest != NIL; rest = pair_of(rest)[1], all++)
        live += as_propagator(pair_of(rest)[0])->kind != DEAD;
    if (live == all)
        return live;
    cell kept = NIL, *end = &kept;
    for (cell rest = *list; rest != NIL; rest = pair_of(rest)[1])
        if (as_propagator(pair_of(rest)[0])->kind != DEAD) {
            *end = make_pair(m, pair_of(rest)[0], NIL);
            end = pair_of(*end) + 1;
        }
    assign(m, list, kept);
    return live;
}

/* The next purge waits for as many new watchers as survive this one, which pays for it. */
static void count_new_watcher(machine *m, fd_var *v)
{
    int64_t until_purge = small_int_value(v->until_purge) - 1;
    if (until_purge < 0) {
        until_purge = FIRST_PURGE;
        for (size_t event = 0; event < EVENT_COUNT; event++)
            until_purge += (int64_t)drop_dead_watchers(m, &v->watchers[event]);
    }
    change_cell(m, &v->until_purge, SMALL(until_purge));
}

void adjust_degree(solver *s, fd_var *v, int64_t by)
{
    if (!is_fixed(v))
        change_cell(s->m, &v->degree, SMALL(small_int_value(v->degree) + by));
}

/* A propagator that takes the place of another, during propagation, is not a new constraint. */
void watch(solver *s, fd_var *v, enum event event, propagator *p)
{
    if (is_fixed(v))
        return;
    if (!s->propagating) {
        count_new_watcher(s->m, v);
        adjust_degree(s, v, 1);
    }
    v->watched |= (cell)EVENT_BIT(event) << STAMP_EVENT_SHIFT;
    change_cell(s->m, &v->watchers[event], make_pair(s->m, as_term(p), v->watchers[event]));
}

/* Running them */

/* `spared` has made all of this change itself, and needs no second run for it. */
INLINE bool tell_list(solver *s, cell list, const propagator *spared)
{
    for (; list != NIL; list = pair_of(list)[1]) {
        propagator *p = as_propagator(pair_of(list)[0]);
        if (p->kind == DEAD)
            continue;
        const propagator_kind *kind = kind_of(p);
        s->patience--;
        if (kind->urgency == IMMEDIATE) {
            verdict found = kind->run(s, p);
            if (found == FAILED)
                return false;
            if (found == ENTAILED)
                change_cell(s->m, &p->kind, DEAD);
        } else if (p->stamp != s->stamp && p != spared) {
            p->stamp = s->stamp;
            ring_push(s->m, &s->queues[kind->urgency], p);
        }
    }
    return true;
}

/* A fixed variable lets go of its watchers, or a chain of dead ones could keep each other alive. */
INLINE bool tell_watchers(solver *s, fd_var *v, const propagator *settled)
{
    unsigned events = (unsigned)((v->stamp - s->stamp) >> STAMP_EVENT_SHIFT);
    const propagator *spared = events & CHANGED_BY_OTHERS ? NULL : settled;
    v->stamp = s->stamp;
    s->cause = v;
    s->events = events;
    for (unsigned left = events & (unsigned)(v->watched >> STAMP_EVENT_SHIFT); left;
         left &= left - 1) {
        cell *place = &v->watchers[__builtin_ctz(left)], list = *place;
        if (list == NIL)
            continue;
        if (events & EVENT_BIT(ON_FIXED))
            change_cell(s->m, place, NIL);
        if (!tell_list(s, list, spared))
            return false;
    }
    return true;
}

INLINE verdict run_queued(solver *s, propagator *p)
{
    p->stamp = SMALL(0);
    if (p->kind == DEAD)
        return NARROWED;
    s->patience -= (int64_t)count_of(p);
    s->cause = NULL;
    s->events = ALL_EVENTS;
    s->origin = 0;
    verdict found = kind_of(p)->run(s, p);
    s->origin = CHANGED_BY_OTHERS;
    s->workspace_used = 0;
    if (UNLIKELY(s->m->scratch))
        scratch_release(s->m);
    if (found == ENTAILED)
        change_cell(s->m, &p->kind, DEAD);
    return found;
}

static cell empty_into_list(machine *m, ring *r, cell list)
{
    for (void *item; (item = ring_pop(r));)
        list = make_pair(m, as_term(item), list);
    return list;
}

/* Returns true if the run must stop so that the heap can be collected. */
static bool pause_if_needed(solver *s)
{
    machine *m = s->m;
    s->patience = STEPS_PER_POLL;
    poll_interrupts(m);
    if (m->H <= m->heap_soft_limit)
        return false;
    cell waiting = empty_into_list(m, &s->queues[COSTLY], NIL);
    waiting = empty_into_list(m, &s->queues[CHEAP], waiting);
    put_off_work(m, empty_into_list(m, &s->changed, waiting));
    return true;
}

bool propagate(solver *s)
{
    const propagator *settled = NULL;
    s->propagating = true;
    for (;;) {
        if (UNLIKELY(s->patience < 0) && pause_if_needed(s))
            return true;
        fd_var *v = ring_pop(&s->changed);
        if (v) {
            if (!tell_watchers(s, v, settled))
                return false;
            continue;
        }
        settled = NULL;
        if (UNLIKELY(s->has_bindings)) {
            if (!take_in_bindings(s))
                return false;
            continue;
        }
        propagator *p = ring_pop(&s->queues[CHEAP]);
        if (!p && !(p = ring_pop(&s->queues[COSTLY])))
            return true;
        verdict found = run_queued(s, p);
        if (found == FAILED)
            return false;
        if (found == SETTLED)
            settled = p;
    }
}
