/* wam/bind.c: the rarer ways to change a cell: attributed variables, assignment and trials.
 *
 * PIN_WOKEN is a list, newest first, of goals and of Attributes-Value pairs. It counts only while
 * m->woken is set, so backtracking has just the flag to clear. */
#include "wam/atom.h"
#include "wam/error.h"
#include "wam/heap.h"
#include "wam/memory.h"
#include "wam/unify.h"

static cell woken_list(const machine *m)
{
    return m->woken ? *pinned(m, PIN_WOKEN) : NIL;
}

void queue_goal(machine *m, cell goal)
{
    *pinned(m, PIN_WOKEN) = make_pair(m, goal, woken_list(m));
    m->woken = true;
    m->heap_limit = NULL;
}

/* Queues the hooks, and returns the cell in which they will find the variable's value. */
static cell *queue_hooks(machine *m, cell attvar)
{
    cell binding = make_term(m, ATOM(minus), *attributes_of(attvar), NIL);
    queue_goal(m, binding);
    return args_of(binding) + 1;
}

static void set_attvar(machine *m, cell attvar, cell value)
{
    cell *address = address_of(attvar);
    *address = value;
    if (address < m->HB)
        *m->TR++ = (trail_entry){address, attvar};
}

void bind_attvar(machine *m, cell attvar, cell value)
{
    *queue_hooks(m, attvar) = value;
    set_attvar(m, attvar, value);
}

cell meet_attvar(machine *m, cell attvar, enum tag tag)
{
    if (*address_of(attvar) != attvar)
        return *address_of(attvar);
    cell *value = queue_hooks(m, attvar);
    *value = tag_pointer(m->H, tag);
    set_attvar(m, attvar, *value);
    return NO_TERM;
}

static cell prepend_goal(machine *m, cell goal, cell goals)
{
    return goals == NO_TERM ? goal : make_term(m, ATOM(comma), goal, goals);
}

cell take_woken_goal(machine *m)
{
    cell chain = NIL, goals = NO_TERM;
    for (cell list = woken_list(m); list != NIL; list = arg_of(list, 1)) {
        cell item = arg_of(list, 0);
        if (has_functor(item, FUNCTOR(minus, 2)))
            chain = make_term(m, ATOM(wakeup), arg_of(item, 0), arg_of(item, 1), chain);
        else
            goals = prepend_goal(m, item, goals);
    }
    m->woken = false;
    *pinned(m, PIN_WOKEN) = NIL;
    return chain == NIL ? goals : prepend_goal(m, make_term(m, ATOM(run_hooks), chain), goals);
}

void assign(machine *m, cell *address, cell value)
{
    if (address < m->HB) {
        if (UNLIKELY(m->TR >= m->trail_limit)) {
            if ((size_t)((char *)m->TR - m->trail.low) > 2 * m->stack_limit)
                resource_error(m, "trail");
            request_collection(m);
        }
        *m->TR++ = (trail_entry){address, *address};
    }
    *address = value;
}

void freeze_heap(machine *m)
{
    m->frozen_top = m->H;
    update_barrier(m);
}

void assign_forever(machine *m, cell *address, cell value)
{
    if (is_pointer(value)) {
        address_list *list = &m->remembered;
        bool is_repeat = list->count > 0 && list->items[list->count - 1] == address;
        if (address < m->old_top && !is_repeat) {
            MAKE_ROOM(m, list);
            list->items[list->count++] = address;
        }
        freeze_heap(m);
    }
    *address = value;
}

trial trial_begin(machine *m)
{
    trial t = {m->TR, m->HB, woken_list(m)};
    m->HB = m->H;
    return t;
}

void trial_undo(machine *m, trial t)
{
    undo_trail(m, t.TR);
    m->HB = t.HB;
    m->woken = t.woken != NIL;
    *pinned(m, PIN_WOKEN) = t.woken;
}

bool can_unify(machine *m, cell a, cell b)
{
    trial t = trial_begin(m);
    bool unifies = unify(m, a, b);
    trial_undo(m, t);
    return unifies;
}
