/* wam/database/match.c: a record is read in place for as long as it has constants, or the term has
 * the same structure. What needs a copy on the heap is put off until all the rest has matched. */
#include "wam/database/match.h"

#include "wam/database/key.h"
#include "wam/terms/heap.h"
#include "wam/terms/unify.h"

/* The first bounds the recursion, on cyclic and shared terms too. */
enum { MOST_COMPOUNDS = 32, MOST_WAITING = 32 };

typedef struct {
    machine *m;
    const record *record;
    cell *copy; /* of the whole record, or null */
    int compounds_left;
    size_t waiting_count;
    struct {
        cell own, term;
    } waiting[MOST_WAITING];
} matcher;

static bool unify_waiting(matcher *s)
{
    if (!s->copy) {
        s->copy = heap_alloc(s->m, s->record->size);
        image_load(s->record->cells, s->record->size, s->copy);
    }
    for (size_t i = 0; i < s->waiting_count; i++)
        if (!unify(s->m, s->waiting[i].own + (cell)s->copy, s->waiting[i].term))
            return false;
    s->waiting_count = 0;
    return true;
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
        } else {
            s->waiting[s->waiting_count].own = mine;
            s->waiting[s->waiting_count++].term = t;
            if (s->waiting_count == MOST_WAITING && !unify_waiting(s))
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

INLINE bool match_in_place(machine *m, matcher *s, const clause *c, const cell *args)
{
    s->m = m;
    s->record = clause_record(c);
    s->copy = NULL;
    s->compounds_left = MOST_COMPOUNDS;
    s->waiting_count = 0;
    size_t arity = functor_arity(c->owner->functor);
    return arity == 0 || match_arguments(s, clause_head_args(c), args, arity);
}

bool match_head(machine *m, const clause *c, const cell *args)
{
    matcher s;
    return match_in_place(m, &s, c, args) && (s.waiting_count == 0 || unify_waiting(&s));
}

cell match_clause(machine *m, const clause *c, const cell *args)
{
    matcher s;
    if (!c->is_rule)
        return match_head(m, c, args) ? ATOM(true) : NO_TERM;
    return match_in_place(m, &s, c, args) && unify_waiting(&s) ? arg_of(*s.copy, 1) : NO_TERM;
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
