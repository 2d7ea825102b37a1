/* clpfd/core/general.h: the layout of every propagator but the linear ones. */
#ifndef LUGE_CLPFD_CORE_GENERAL_H
#define LUGE_CLPFD_CORE_GENERAL_H

#include "clpfd/core/domain.h"

typedef struct {
    propagator head;
    cell note;        /* what the library makes residual goals from; [] for none */
    cell has_repeats; /* a variable occurs twice, so narrowing one place may narrow another */
    cell variables[]; /* followed by data of the propagator's own */
} general;

INLINE fd_var *variable_at(const general *p, size_t i)
{
    return as_fd_var(p->variables[i]);
}

INLINE cell *data_of(general *p)
{
    return p->variables + count_of(&p->head);
}

/* The verdict of a propagator that leaves nothing for a second run, unless it has repeats. */
INLINE verdict settled_if(const general *p, bool holds)
{
    return !holds ? FAILED : p->has_repeats == ATOM(true) ? NARROWED : SETTLED;
}

/* The variables and the note of a constraint that is about to be posted. */
typedef struct {
    fd_var **variables;
    size_t count;
    cell note;
} scope;

/* The variables of a list, in scratch memory. */
scope need_scope(solver *s, cell list, cell note);

/* Posts a propagator that watches all its variables. The caller fills in the cells of data.
 * It must have checked its arguments first, since an error term could take a copy of all this. */
general *post_general(solver *s, const propagator_kind *kind, scope on, enum event event,
                      size_t data_cells);

void replace_in_general(solver *s, general *p, const fd_var *gone, const fd_var *kept);

/* How many of the variables are not fixed, counting no further than 2. */
size_t count_open(const general *p);

#endif
