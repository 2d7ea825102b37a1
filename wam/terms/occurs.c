/* wam/terms/occurs.c: the occurs check, made after unifying, from the bindings on the trail. */
#include "wam/terms/occurs.h"

#include "wam/atoms/atom.h"
#include "wam/memory/overwrite.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"
#include "wam/terms/record.h"
#include "wam/terms/walk.h"

/* Whether a variable bound since `first` occurs in its own value. */
static bool made_cycle(machine *m, const trail_entry *first, bool raises)
{
    bool found = false;
    for (const trail_entry *entry = first; !found && entry < m->TR; entry++) {
        cell value = *entry->address;
        if (!is_binding(entry) || !is_compound(value))
            continue;
        size_t log_start = m->overwrites.count;
        overwrite(m, entry->address, entry->old);
        found = occurs_in(m, entry->old, value);
        if (found && raises) {
            cell formal = make_term(m, intern(m, "occurs_check"), entry->old, value);
            raise_error(m, copy_term(m, formal, COPY_PLAIN), NULL);
        }
        restore_overwrites(m, log_start);
    }
    return found;
}

static bool unify_and_check(machine *m, cell a, cell b, bool raises)
{
    enum { FEW_BINDINGS = 8 };
    const trail_entry *first = m->TR;
    cell *boundary = m->HB;
    m->HB = m->H; /* so that the trail lists every binding */
    bool unified = unify_cyclically(m, a, b);
    m->HB = boundary;
    if (!unified)
        return false;
    /* Many variables may be bound to one large term; a single walk clears them all. */
    return (m->TR - first > FEW_BINDINGS && is_acyclic(m, a)) || !made_cycle(m, first, raises);
}

bool unify_finitely(machine *m, cell a, cell b)
{
    return unify_and_check(m, a, b, false);
}

bool unify_under_flag(machine *m, cell a, cell b)
{
    return unify_and_check(m, a, b, m->flags.occurs_check_raises);
}
