/* wam/terms/bind.c: assignment and trials. */
#include "wam/terms/bind.h"

#include "wam/memory/allocate.h"
#include "wam/memory/pin.h"
#include "wam/memory/stacks.h"
#include "wam/terms/error.h"
#include "wam/terms/woken.h"

void assign(machine *m, cell *address, cell value)
{
    m->heap_changes++;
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
    m->heap_changes++;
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
