/* wam/terms/bind.h: every way to change a heap cell: binding, assignment and trials. */
#ifndef LUGE_WAM_TERMS_BIND_H
#define LUGE_WAM_TERMS_BIND_H

#include "wam/machine.h"

/* Binds a variable that has no attributes. The trail cannot overflow here: its reservation has an
 * entry for every heap cell. */
INLINE void bind_plain(machine *m, cell var, cell value)
{
    cell *address = (cell *)var;
    *address = value;
    if (address < m->HB)
        *m->TR++ = (trail_entry){address, var};
}

/* As opposed to an assignment. */
INLINE bool is_binding(const trail_entry *entry)
{
    return is_var(entry->old) && address_of(entry->old) == entry->address;
}

INLINE void undo_trail(machine *m, trail_entry *mark)
{
    for (trail_entry *entry = m->TR; entry != mark;) {
        entry--;
        *entry->address = entry->old;
    }
    m->TR = mark;
}

/* Assignment that backtracking undoes. */
void assign(machine *m, cell *address, cell value);

/* Assignment that backtracking keeps. `value` is atomic or a copy that the caller has just made;
 * unless it is immediate, the heap is frozen at its present top. */
void assign_forever(machine *m, cell *address, cell value);

/* Keeps all that is now on the heap from being freed by backtracking. */
void freeze_heap(machine *m);

/* Between these two, every binding is trailed; the second undoes them all and forgets the goals
 * that they woke. It does not reset H. */
typedef struct {
    trail_entry *TR;
    cell *HB;
    cell woken;
} trial;

trial trial_begin(machine *m);
void trial_undo(machine *m, trial t);

#endif
