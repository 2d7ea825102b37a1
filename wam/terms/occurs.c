/* wam/terms/occurs.c: the occurs check, made after unifying, from the bindings on the trail. */
#include "wam/terms/occurs.h"

#include "wam/memory/overwrite.h"
#include "wam/terms/walk.h"

/* Whether a variable bound since `first` occurs in its own value. */
static bool made_cycle(machine *m, const trail_entry *first)
{
    bool found = false;
    for (const trail_entry *entry = first; !found && entry < m->TR; entry++) {
        cell value = *entry->address;
        if (!is_binding(entry) || !is_compound(value))
            continue;
        size_t log_start = m->overwrites.count;
        overwrite(m, entry->address, entry->old);
        found = occurs_in(m, entry->old, value);
        restore_overwrites(m, log_start);
    }
    return found;
}

bool unify_finitely(machine *m, cell a, cell b)
{
    enum { FEW_BINDINGS = 8 };
    const trail_entry *first = m->TR;
    cell *boundary = m->HB;
    m->HB = m->H; /* so that the trail lists every binding */
    bool unified = unify(m, a, b);
    m->HB = boundary;
    if (!unified)
        return false;
    /* Many variables may be bound to one large term; a single walk clears them all. */
    return (m->TR - first > FEW_BINDINGS && is_acyclic(m, a)) || !made_cycle(m, first);
}
