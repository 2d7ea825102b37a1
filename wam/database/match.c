/* wam/database/match.c: unifying a call with a clause where it lies. */
#include "wam/database/match.h"

#include "wam/terms/occurs.h"
#include "wam/terms/unify.h"

bool match_head(machine *m, const clause *c, const cell *args)
{
    size_t arity = functor_arity(c->owner->functor), i = 0;
    const cell *head = arity ? clause_head_args(c) : NULL;
    for (; i < arity && !is_pointer(head[i]); i++) {
        cell t = deref(args[i]);
        if (tag_of(t) == TAG_REF)
            bind_plain(m, t, head[i]);
        else if (t != head[i] && !unify(m, t, head[i]))
            return false;
    }
    if (i == arity)
        return true;
    head = args_of(record_load(m, clause_record(c)));
    for (; i < arity; i++)
        if (!unify_by_flag(m, head[i], args[i]))
            return false;
    return true;
}
