/* gc/compact/gather.c: finding the live blocks without looking at the garbage. After Sahlin,
 * "Making Garbage Collection Independent of the Amount of Garbage".
 *
 * The live cells are traversed a second time, again by pointer reversal. A cell that still has its
 * m bit has not been visited. Where a node is followed by a cell with neither bit, a block ends,
 * and that dead cell becomes the block's link. */
#include "gc/compact/gather.h"

#include "gc/mark/reversal.h"
#include "gc/root_walk.h"

static void link_if_dead(collection *c, cell *next)
{
    if (!is_live(c->tracer.bits, next))
        add_block(c, next);
}

/* If the last cell has been visited alone, then so has the cell after it. */
static void visit_cells(collection *c, cell *start, size_t size)
{
    side_table bits = c->tracer.bits;
    if (has_m(bits, start + size - 1))
        link_if_dead(c, start + size);
    if (place_of(start) + size < GROUP_CELLS) {
        uint64_t range = (bit_of(start) << size) - bit_of(start);
        group_of(bits, start)->m &= ~range;
        group_of(bits, start)->f |= range;
    } else {
        fill_bits(bits, start, start + size, F_BIT);
    }
}

static void visit_box(collection *c, cell *box)
{
    cell *end = box + 1 + box_words(*box);
    group_of(c->tracer.bits, box)->m &= ~bit_of(box);
    fill_bits(c->tracer.bits, box + 1, end, M_BIT);
    link_if_dead(c, end);
}

static bool claim_to_gather(void *state, cell term, position *node)
{
    collection *c = state;
    side_table bits = c->tracer.bits;
    if (!points_into(c->tracer.young, term))
        return false;
    cell *p = address_of(term);
    bool two_cells = is_pair(term) || (is_var(term) && !leads_to_one_cell(term));
    if (!has_m(bits, p) && !(two_cells && has_m(bits, p + 1)))
        return false;

    if (is_box(term)) {
        visit_box(c, p);
        return false;
    }
    if (is_struct(term))
        *node = (position){p + functor_arity(*p), IN_STRUCT};
    else if (two_cells)
        *node = (position){p + 1, is_pair(term) ? AT_TAIL : AT_ATTRIBUTES};
    else
        *node = unpack_position(term);
    visit_cells(c, p, (size_t)(node->p - p) + 1);
    return !is_functor(*node->p);
}

static void gather_term(collection *c, cell term)
{
    position node;
    if (claim_to_gather(c, term, &node))
        traverse_by_reversal(&c->tracer, node, claim_to_gather, c);
}

static void gather_root(void *data, cell *root)
{
    if (is_note(NOTE_ROOT, *root))
        gather_term(data, note_pointer(*root));
}

/* The trail keeps the attributes of a variable that it will make unbound again. */
static void gather_restorable_attributes(collection *c)
{
    for (const trail_entry *e = c->trail_start; e < c->m->TR; e++) {
        cell *p = address_of(note_pointer((cell)e->address));
        if (e->old == make_note(NOTE_ROOT, tag_pointer(p, TAG_ATTVAR)))
            gather_term(c, tag_pointer(p + 1, TAG_REF));
    }
}

void gather_blocks(collection *c)
{
    walk_marked_roots(c, STAMP_GATHERED, gather_root, c);
    gather_restorable_attributes(c);
    c->listed = c->gathered = true;
}
