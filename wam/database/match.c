/* wam/database/match.c: a record is read in place for as long as it has constants, or the term has
 * the same structure. Only a variable on either side makes it worth copying to the heap. */
#include "wam/database/match.h"

#include "wam/database/key.h"
#include "wam/terms/heap.h"
#include "wam/terms/occurs.h"

/* Bounds the recursion, on cyclic and shared terms too. */
enum { MOST_COMPOUNDS = 32 };

typedef struct {
    machine *m;
    const record *record;
    cell *copy; /* of the whole record, or null */
    int compounds_left;
} matcher;

INLINE cell *copy_of_record(matcher *s)
{
    if (!s->copy) {
        s->copy = heap_alloc(s->m, s->record->size);
        image_load(s->record->cells, s->record->size, s->copy);
    }
    return s->copy;
}

static bool match_compound(matcher *s, cell own, cell t);

INLINE bool match_arguments(matcher *s, const cell *own, const cell *terms, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        cell t = deref(terms[i]), mine = own[i];
        if (!is_pointer(mine)) {
            if (tag_of(t) == TAG_REF)
                bind_plain(s->m, t, mine);
            else if (t != mine && !(is_attvar(t) && unify(s->m, t, mine)))
                return false;
        } else if (is_compound(mine) && !is_var(t) && s->compounds_left-- > 0) {
            if (!match_compound(s, mine, t))
                return false;
        } else if (!unify_by_flag(s->m, mine + (cell)copy_of_record(s), t)) {
            return false;
        }
    }
    return true;
}

static bool match_compound(matcher *s, cell own, cell t)
{
    const cell *start = s->record->cells + own / sizeof(cell);
    if (is_pair(own))
        return is_pair(t) && match_arguments(s, start, pair_of(t), 2);
    return has_functor(t, *start) &&
           match_arguments(s, start + 1, struct_of(t) + 1, functor_arity(*start));
}

bool match_head(machine *m, const clause *c, const cell *args)
{
    matcher s = {m, clause_record(c), NULL, MOST_COMPOUNDS};
    size_t arity = functor_arity(c->owner->functor);
    return arity == 0 || match_arguments(&s, clause_head_args(c), args, arity);
}

cell match_clause(machine *m, const clause *c, const cell *args)
{
    if (!c->is_rule)
        return match_head(m, c, args) ? ATOM(true) : NO_TERM;
    matcher s = {m, clause_record(c), NULL, MOST_COMPOUNDS};
    size_t arity = functor_arity(c->owner->functor);
    if (arity > 0 && !match_arguments(&s, clause_head_args(c), args, arity))
        return NO_TERM;
    return arg_of(*copy_of_record(&s), 1);
}

static bool may_unify(const cell *cells, cell own, cell t, int *steps_left)
{
    if (is_var(own) || is_var(t) || (is_box(own) && is_box(t)))
        return true;
    cell key = key_from((uintptr_t)cells, own);
    if (key != key_of(t))
        return false;
    size_t arity = is_compound(t) ? functor_arity(key) : 0;
    for (size_t i = 0; i < arity && (*steps_left)-- > 0; i++)
        if (!may_unify(cells, record_args(cells, own)[i], arg_of(t, i), steps_left))
            return false;
    return true;
}

bool may_unify_with_record(const record *r, cell term)
{
    int steps_left = 2 * MOST_COMPOUNDS;
    return may_unify(r->cells, r->cells[0], deref(term), &steps_left);
}
