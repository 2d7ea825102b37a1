/* native/paths.c: the waiting paths, and the versions of each place where paths meet. */
#include "native/paths.h"

#include "wam/memory/scratch.h"

typedef struct version {
    struct version *next;
    asm_label label;
    state state;
} version;

static asm_label wait_in(translator *t, path_list *list, node *at, action *first, operand o)
{
    MAKE_SCRATCH_ROOM(t->m, list);
    list->items[list->count] = (path){asm_new_label(t->a), at, first, o, t->s};
    return list->items[list->count++].label;
}

asm_label later(translator *t, action *first, operand o)
{
    return wait_in(t, &t->likely, t->node, first, o);
}

asm_label rarely(translator *t, action *first, operand o)
{
    return wait_in(t, &t->rare, t->node, first, o);
}

asm_label later_at(translator *t, node *target)
{
    return wait_in(t, &t->likely, target, NULL, (operand){0});
}

static void do_nothing(translator *t, operand unused)
{
}

asm_label onward(translator *t)
{
    return later(t, do_nothing, (operand){0});
}

const code *need_landing(translator *t, node *n)
{
    if (!n->landing_label) {
        n->landing_label = later_at(t, n);
        t->likely.items[t->likely.count - 1].state = (state){0};
    }
    return n->at;
}

bool resume_path(translator *t, path *resumed)
{
    path_list *list = t->likely.count > 0 ? &t->likely : &t->rare;
    if (list->count == 0)
        return false;
    *resumed = list->items[--list->count];
    asm_place(t->a, resumed->label);
    t->node = resumed->node;
    t->s = resumed->state;
    return true;
}

void step_to_next(translator *t)
{
    debts *owed = &t->s.owed;
    if (t->node->traits & TAKES_ARG && owed->mode == READING)
        owed->offset += sizeof(cell);
    t->node = t->next;
    if (t->node && !(t->node->live & S_SLOT)) {
        owed->mode = OUTSIDE_TERMS;
        owed->offset = 0;
    }
}

void end_with(translator *t, asm_label target)
{
    asm_jump(t->a, target);
    t->next = NULL;
}

asm_label begin_cold(translator *t)
{
    t->a->current++;
    return asm_here(t->a);
}

void end_cold(translator *t)
{
    t->a->current--;
}

slot_set kept_slots(const translator *t)
{
    return t->s.alternative && !t->s.args_lost ? t->s.alternative->live : 0;
}

slot_set live_before(const translator *t)
{
    return t->node->live | kept_slots(t);
}

slot_set live_after(const translator *t)
{
    return t->node[1].live | kept_slots(t);
}

/* Versions */

/* The most that two facts both say. */
static fact common_fact(fact a, fact b)
{
    if (a.kind == b.kind)
        return (fact){a.kind, a.key == b.key ? a.key : NO_TERM};
    if (is_unbound(a) && is_unbound(b))
        return FACT(UNBOUND);
    return FACT(is_bound(a) && is_bound(b) ? NONVAR : UNKNOWN);
}

/* Whether code for one state could serve the other, given the right facts. Unless something lazy is
 * pending, H can be moved to suit. */
static bool has_same_shape(const state *a, const state *b)
{
    const debts *x = &a->owed, *y = &b->owed;
    if (a->alternative != b->alternative || x->pending != y->pending || x->mode != y->mode ||
        x->offset != y->offset || x->level != y->level || x->tentative != y->tentative ||
        (x->heap != y->heap && is_lazy(x)) || a->args_lost != b->args_lost)
        return false;
    for (int slot = X_SLOTS; slot < SLOT_COUNT; slot++)
        if ((a->facts[slot].kind == DOUBLE) != (b->facts[slot].kind == DOUBLE))
            return false;
    return true;
}

/* How much that `s` knows would be lost in code for `other`, or -1 if that assumes too much. */
static int loss(const state *s, const state *other)
{
    int lost = 0;
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        fact known = s->facts[slot], assumed = other->facts[slot];
        fact common = common_fact(known, assumed);
        if (common.kind != assumed.kind || common.key != assumed.key)
            return -1;
        lost += known.kind != assumed.kind || known.key != assumed.key;
    }
    return lost;
}

static void forget_the_useless(translator *t)
{
    state *s = &t->s;
    slot_set live = live_before(t);
    slot_set wanted = t->node->wanted | (kept_slots(t) ? s->alternative->wanted : 0);
    for (int slot = 0; slot < SLOT_COUNT; slot++)
        if (!((live & wanted) >> slot & 1))
            s->facts[slot] = FACT(UNKNOWN);
    if (!(live & LEVEL_SLOT))
        s->owed.level = LEVEL_STORED;
}

static size_t version_limit(const translator *t)
{
    enum { SMALL_GRAPH = 120, LARGE_GRAPH = 1000 };
    size_t size = t->graph->count;
    return size < SMALL_GRAPH ? 3 : size < LARGE_GRAPH && t->node != t->graph->nodes ? 2 : 1;
}

/* Once there are enough versions, a new one assumes only what all of its shape do. */
static void generalise(state *s, const version *versions)
{
    for (const version *v = versions; v; v = v->next) {
        if (!has_same_shape(s, &v->state))
            continue;
        for (int slot = 0; slot < SLOT_COUNT; slot++)
            s->facts[slot] = common_fact(s->facts[slot], v->state.facts[slot]);
    }
}

bool join_version(translator *t, void (*simplify)(translator *t))
{
    forget_the_useless(t);
    state *s = &t->s;
    const version *best = NULL;
    size_t alike = 0, rivals = 0;
    int least = 0;
    for (const version *v = t->node->versions; v; v = v->next) {
        bool is_alike = has_same_shape(s, &v->state);
        int lost = is_alike ? loss(s, &v->state) : -1;
        alike += is_alike;
        rivals += is_lazy(&v->state.owed) &&
                  (v->state.alternative == s->alternative || s->owed.pending >= NEW_CHOICE);
        if (lost >= 0 && (!best || lost < least)) {
            best = v;
            least = lost;
        }
    }
    if (best && (least == 0 || alike >= version_limit(t))) {
        asm_operate(t->a, ADD, R_H, R_H, IMM(s->owed.heap - best->state.owed.heap));
        asm_jump(t->a, best->label);
        return true;
    }
    bool can_simplify =
        s->owed.pending >= NEW_CHOICE ? t->node != s->alternative : s->owed.tentative > 0;
    if (can_simplify && alike == 0 && rivals > version_limit(t)) {
        simplify(t);
        return join_version(t, simplify);
    }
    if (alike >= version_limit(t))
        generalise(s, t->node->versions);
    version *v = scratch_alloc(t->m, sizeof *v);
    *v = (version){t->node->versions, asm_here(t->a), *s};
    t->node->versions = v;
    return false;
}
