/* clpfd/core/general.c: posting a propagator over a list of variables. */
#include "clpfd/core/general.h"

#include "builtins/args.h"
#include "clpfd/core/bindings.h"

scope need_scope(solver *s, cell list, cell note)
{
    scope on = {.count = need_list(s->m, list), .note = note};
    on.variables = scratch_alloc(s->m, (on.count + 1) * sizeof(fd_var *));
    for (size_t i = 0; i < on.count; i++, list = arg_of(deref(list), 1))
        on.variables[i] = need_fd_var(s, arg_of(deref(list), 0));
    return on;
}

general *post_general(solver *s, const propagator_kind *kind, scope on, enum event event,
                      size_t data_cells)
{
    general *p =
        new_propagator(s, kind, sizeof *p + (on.count + data_cells) * sizeof(cell), on.count);
    p->note = on.note;
    p->has_repeats = ATOM(false);
    for (size_t i = 0; i < on.count; i++) {
        fd_var *v = on.variables[i];
        size_t slot = (size_t)small_int_value(v->slot);
        p->variables[i] = as_term(v);
        if (slot < i && on.variables[slot] == v) {
            p->has_repeats = ATOM(true);
        } else {
            v->slot = SMALL((int64_t)i);
            watch(s, v, event, &p->head);
        }
    }
    return p;
}

void replace_in_general(solver *s, general *p, const fd_var *gone, const fd_var *kept)
{
    size_t occurrences = 0;
    for (size_t i = 0; i < count_of(&p->head); i++) {
        if (variable_at(p, i) == gone)
            assign(s->m, &p->variables[i], as_term(kept));
        occurrences += variable_at(p, i) == kept;
    }
    if (occurrences > 1)
        assign(s->m, &p->has_repeats, ATOM(true));
}

size_t count_open(const general *p)
{
    size_t open = 0;
    for (size_t i = 0; i < count_of(&p->head) && open < 2; i++)
        open += !is_fixed(variable_at(p, i));
    return open;
}
