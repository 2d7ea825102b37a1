/* wam/emulator/cleanup.c: the list of pending cleanup handlers.
 *
 * PIN_CLEANUPS lists them, newest first. Holding them there, rather than in their choice points,
 * keeps early reset away from the bindings that a handler may look at. */
#include "wam/emulator/cleanup.h"

#include "wam/code/routines.h"
#include "wam/emulator/choice.h"
#include "wam/memory/pin.h"
#include "wam/terms/heap.h"
#include "wam/upcalls.h"

void push_cleanup(machine *m, cell handler)
{
    cell handlers = make_pair(m, handler, *pinned(m, PIN_CLEANUPS));
    m->x[0] = hide_pointer(m->cleanup_choice);
    m->cleanup_choice = push_choice(m, 1, m->routines->cleanup_failed);
    *pinned(m, PIN_CLEANUPS) = handlers;
}

cell take_cleanup(machine *m, cell reason)
{
    enum {
        GRACE = 256
    }; /* calls that the handler can make before an interrupt or a limit stops it */
    if (m->fuel < GRACE) {
        m->inferences_at_empty += (uint64_t)(GRACE - m->fuel);
        m->fuel = GRACE;
    }
    cell handlers = *pinned(m, PIN_CLEANUPS);
    *pinned(m, PIN_CLEANUPS) = arg_of(handlers, 1);
    m->cleanup_choice = hidden_pointer(m->cleanup_choice->args[0]);
    return make_term(m, functor_name(UPCALL_CLEANUP), arg_of(handlers, 0), reason);
}

void queue_cleanups(machine *m, const choice *level)
{
    while (m->cleanup_choice < level)
        queue_goal(m, take_cleanup(m, ATOM(cut)));
}
