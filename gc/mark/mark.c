/* gc/mark/mark.c: the order in which the roots are marked.
 *
 * First comes all that execution can reach as it goes forward, then each choice point from the
 * newest. A cell that is still unmarked when its trail entry's turn comes can be reached only after
 * backtracking has undone that entry. */
#include "gc/mark/mark.h"

#include "gc/mark/fastmark.h"
#include "gc/mark/reversal.h"
#include "gc/mark/trail.h"
#include "gc/root_walk.h"

static void scan_node(collection *c, position node)
{
    static marker_function *const markers[] = {
        [MARK_REVERSAL] = mark_by_reversal,
        [MARK_FASTMARK] = mark_fast,
        [MARK_LOOKAHEAD] = mark_looking_ahead,
        [MARK_STACK] = mark_by_stacking,
    };
    markers[c->gc->options.marker](c, node);
}

static void mark_term(collection *c, cell term)
{
    position node;
    if (claim(&c->tracer, term, &node))
        scan_node(c, node);
}

/* Most young roots of a deep stack are variables that lead no further. */
INLINE void mark_root(void *data, cell *root)
{
    collection *c = data;
    const region young = c->tracer.young;
    cell term = *root;
    c->roots++;
    if (!points_into(young, term))
        return;
    *root = make_note(NOTE_ROOT, term);
    position node;
    if (tag_of(term) != TAG_REF)
        mark_term(c, term);
    else if (claim_variable(&c->tracer, term, &node) && points_into(young, *node.p))
        scan_node(c, node);
}

/* Every change to an old cell since the last collection is on the trail or in `remembered`. */
static void mark_from_old_cells(collection *c)
{
    for (const trail_entry *e = c->trail_start; e < c->m->TR; e++)
        if (e->address < c->low)
            mark_root(c, e->address);
    walk_remembered(c, mark_root, c);
}

static void mark_segment(collection *c, const choice *b, trail_entry *bottom, trail_entry *top)
{
    prune_segment(c, b, bottom, top);
    for (trail_entry *e = bottom; e < top; e++) {
        if (is_dropped(e))
            continue;
        if (e->old == tag_pointer(e->address, TAG_ATTVAR))
            mark_term(c, tag_pointer(attributes_of(e->old), TAG_REF));
        mark_root(c, &e->old);
        mark_root(c, (cell *)&e->address);
    }
}

void mark_from_roots(collection *c)
{
    machine *m = c->m;
    walk_plan plan = plan_walk(c, STAMP_MARKED);
    walk_forward_roots(m, c->arity, plan, mark_root, c);
    if (!c->full)
        mark_from_old_cells(c);

    trail_entry *top = m->TR;
    for (choice *b = m->B; b; b = b->previous) {
        trail_entry *bottom = b->TR > c->trail_start ? b->TR : c->trail_start;
        if (bottom < top)
            mark_segment(c, b, bottom, top);
        if (!is_young_choice(plan, b))
            break;
        walk_choice(plan, b, mark_root, c);
        c->roots++;
        c->level_choices += b->H == c->low;
        top = bottom;
    }
}
