/* gc/mark/shunt.c: shortening chains of bound variables.
 *
 * A pointer to a bound variable may be replaced by the variable's value only if that cell can never
 * change again: backtracking resets a cell that is on the trail, and setarg/3 may assign to any
 * argument of a live term. Which cells those are is known once marking is over. The other bound
 * variables are bypassed, and become garbage in this same collection. */
#include "gc/mark/shunt.h"

#include "gc/mark/trace.h"
#include "gc/root_walk.h"

static void keep_in_place(const tracer *t, const cell *p)
{
    if (points_into(t->young, (cell)p) && has_m(t->bits, p))
        group_of(t->bits, p)->f |= bit_of(p);
}

/* C code may assign to the cell that a pin points to. */
static void keep_changeable_cells(const collection *c)
{
    const machine *m = c->m;
    for (const trail_entry *e = c->trail_start; e < m->TR; e++) {
        if (!is_note(NOTE_ROOT, (cell)e->address))
            continue;
        const cell *p = address_of(note_pointer((cell)e->address));
        keep_in_place(&c->tracer, p);
        if (e->old == make_note(NOTE_ROOT, tag_pointer(p, TAG_ATTVAR)))
            keep_in_place(&c->tracer, p + 1);
    }
    for (size_t i = 0; i < m->pins.count; i++)
        if (is_note(NOTE_ROOT, m->pins.cells[i]))
            keep_in_place(&c->tracer, address_of(note_pointer(m->pins.cells[i])));
}

INLINE bool can_bypass(const tracer *t, cell c)
{
    return is_var(c) && is_within(t->young, c) && !has_f(t->bits, address_of(c)) &&
           !is_unbound(address_of(c));
}

/* Also points the whole chain at its end, so that no chain is followed twice. */
INLINE cell end_of_chain(const tracer *t, cell start)
{
    cell end = *address_of(start);
    if (LIKELY(!can_bypass(t, end)))
        return end;
    while (can_bypass(t, end))
        end = *address_of(end);
    for (cell link = start; link != end;) {
        cell *p = address_of(link);
        link = *p;
        *p = end;
    }
    return end;
}

INLINE void shunt_root(void *data, cell *root)
{
    const tracer *t = data;
    if (!is_note(NOTE_ROOT, *root) || !can_bypass(t, note_pointer(*root)))
        return;
    cell end = end_of_chain(t, note_pointer(*root));
    *root = points_into(t->young, end) ? make_note(NOTE_ROOT, end) : end;
}

static void shunt_objects(const collection *c)
{
    const tracer t = c->tracer;
    const bit_group *last = group_of(t.bits, c->high);
    for (const bit_group *group = group_of(t.bits, c->low); group <= last; group++) {
        if (c->is_scattered && last - group >= GROUPS_AHEAD && live_bits(group + GROUPS_AHEAD))
            prefetch_group(t.bits, group + GROUPS_AHEAD);
        for (uint64_t bits = group->m & group->f; bits; bits &= bits - 1) {
            cell *p = first_cell_of(t.bits, group) + lowest_bit(bits);
            if (can_bypass(&t, *p))
                *p = end_of_chain(&t, *p);
        }
    }
}

static void unmark_bypassed(collection *c)
{
    side_table table = c->tracer.bits;
    const bit_group *last = group_of(table, c->high);
    size_t bypassed = 0;
    for (bit_group *group = group_of(table, c->low); group <= last; group++) {
        for (uint64_t bits = group->m & ~group->f; bits; bits &= bits - 1) {
            if (!is_unbound(first_cell_of(table, group) + lowest_bit(bits))) {
                group->m &= ~(bits & -bits);
                bypassed++;
            }
        }
    }
    c->tracer.live -= bypassed;
    c->tally.shunted_variables = bypassed;
}

/* The passes cost in proportion to the live cells, the roots and the bitmap. Requiring the gain to
 * be a fair share of that keeps a gathering collection independent of the amount of garbage. */
static bool is_worth_shunting(const collection *c)
{
    size_t cost = c->tracer.live + c->roots + (size_t)(c->high - c->low) / GROUP_CELLS;
    return c->tracer.bound_variables > (ptrdiff_t)(cost / 16);
}

void shunt_variables(collection *c)
{
    if (!is_worth_shunting(c))
        return;
    keep_changeable_cells(c);
    tracer t = c->tracer;
    walk_marked_roots(c, STAMP_SHUNTED, shunt_root, &t);
    shunt_objects(c);
    unmark_bypassed(c);
}
