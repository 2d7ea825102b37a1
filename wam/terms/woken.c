/* wam/terms/woken.c: the queue of woken goals.
 *
 * PIN_WOKEN is a list, newest first, of goals and of Attributes-Value pairs. It counts only while
 * m->woken is set, so backtracking has just the flag to clear. */
#include "wam/terms/woken.h"

#include "wam/memory/pin.h"
#include "wam/terms/heap.h"
#include "wam/upcalls.h"

cell woken_list(const machine *m)
{
    return m->woken ? *pinned(m, PIN_WOKEN) : NIL;
}

bool has_solver_work(const machine *m)
{
    for (cell list = woken_list(m); list != NIL; list = arg_of(list, 1))
        if (is_solver_work(arg_of(list, 0)))
            return true;
    return false;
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
    return chain == NIL ? goals
                        : prepend_goal(m, make_term(m, functor_name(UPCALL_WAKEUP), chain), goals);
}
