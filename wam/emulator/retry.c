/* wam/emulator/retry.c: the choice points of built-ins, and their last calls. */
#include "wam/emulator/retry.h"

#include "wam/code/routines.h"
#include "wam/database/cursor.h"
#include "wam/emulator/choice.h"
#include "wam/upcalls.h"

/* The choice point holds the arguments, the state, and last the built-in itself. */
void retry_later(machine *m)
{
    const builtin *row = m->running->builtin;
    bool walks = row->flags & BUILTIN_WALKS_CLAUSES;
    size_t count = row->arity + (walks ? CURSOR_CELLS : RETRY_STATE_COUNT);
    m->x[count] = hide_pointer(m->running);
    push_choice(m, count + 1,
                walks ? m->routines->retry_clause_builtin : m->routines->retry_builtin);
}

void count_up(machine *m, cell var, cell from, cell to)
{
    m->x[COUNTED_VAR] = var;
    m->x[COUNTED_NOW] = from;
    m->x[COUNTED_LAST] = to;
    push_choice(m, COUNTED_ARITY, m->routines->retry_count);
    bind_plain(m, var, from);
}

/* The built-in returns into a call/1 of its own module, with the goal in X0. */
bool continue_with(machine *m, cell goal)
{
    m->continued = get_predicate(m, calling_module(m), UPCALL_CALL);
    m->x[0] = goal;
    m->heap_limit = NULL;
    return true;
}
