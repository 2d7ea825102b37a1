/* gc/mark/fastmark.c: the markers that use a stack of fixed size. After Kurokawa, "A New Fast and
 * Safe Marking Algorithm", with his pairs widened to nodes of any arity.
 *
 * Where the paper gives up, because checking has freed no slot, the node that would have been
 * pushed is marked by pointer reversal. No entry is checked twice, so marking takes linear time in
 * a stack of any size. */
#include "gc/mark/fastmark.h"

#include "gc/mark/reversal.h"

/* As in the paper, the bottom mark and the top each take a word. */
enum { RESERVED_WORDS = 2 };

typedef struct {
    cell *bottom, *top, *end;
    cell *checked; /* the entries below here have been through stacked-node checking */
    cell *deepest;
} mark_stack;

INLINE mark_stack open_stack(const collection *c)
{
    cell *bottom = c->gc->mark_stack;
    return (mark_stack){bottom, bottom, bottom + c->gc->options.mark_stack - RESERVED_WORDS, bottom,
                        bottom};
}

INLINE void close_stack(collection *c, const mark_stack *s)
{
    size_t depth = (size_t)(s->deepest - s->bottom);
    if (depth > c->tally.deepest_mark_stack)
        c->tally.deepest_mark_stack = depth;
}

INLINE void push(mark_stack *s, position node)
{
    *s->top++ = pack_position(node);
    s->deepest = s->top > s->deepest ? s->top : s->deepest;
}

INLINE position pop(mark_stack *s)
{
    s->top--;
    s->checked = s->top < s->checked ? s->top : s->checked;
    return unpack_position(*s->top);
}

static bool is_unclaimed(const tracer *t, cell c)
{
    if (!points_into(t->young, c))
        return false;
    const cell *p = address_of(c);
    return leads_to_one_cell(c) ? !has_m(t->bits, p) : !has_f(t->bits, p);
}

/* Alg. 5: follows the node for as long as it has just one unmarked child. Returns whether it came
 * to a node with more, which must then stay on the stack. */
static bool check_node(tracer *t, position *node)
{
    for (;;) {
        cell only_child = NO_TERM;
        position at = *node;
        do {
            if (is_unclaimed(t, *at.p)) {
                if (only_child)
                    return true;
                only_child = *at.p;
            }
        } while (step_down(&at));
        if (!claim(t, only_child, node))
            return false;
    }
}

/* Alg. 4, stacked-node checking, of the entries from `start` up to `end`. Returns their new end. */
static cell *check_stacked_nodes(tracer *t, cell *start, const cell *end)
{
    cell *kept = start;
    for (const cell *entry = start; entry < end; entry++) {
        position node = unpack_position(*entry);
        if (check_node(t, &node))
            *kept++ = pack_position(node);
    }
    return kept;
}

INLINE void push_or_recover(collection *c, tracer *t, mark_stack *s, position node)
{
    if (UNLIKELY(s->top == s->end)) {
        c->tally.mark_stack_overflows++;
        c->tracer = *t;
        s->top = s->checked = check_stacked_nodes(&c->tracer, s->checked, s->top);
        if (s->top == s->end)
            mark_by_reversal(c, node);
        *t = c->tracer;
        if (s->top == s->end)
            return;
    }
    push(s, node);
}

/* Alg. 2: a node is pushed only when a sibling is unmarked too. With `look_ahead`, Alg. 3: it waits
 * in a local variable, and is pushed only if the sibling's descendants branch as well. */
INLINE void fastmark(collection *c, position at, bool look_ahead)
{
    tracer t = c->tracer;
    mark_stack s = open_stack(c);
    position waiting = {0};
    for (;;) {
        position next = {0}, child;
        do {
            if (!claim(&t, *at.p, &child))
                continue;
            if (next.p && look_ahead) {
                if (waiting.p)
                    push_or_recover(c, &t, &s, waiting);
                waiting = next;
            } else if (next.p) {
                push_or_recover(c, &t, &s, next);
            }
            next = child;
        } while (step_down(&at));

        if (next.p) {
            prefetch_ahead(at.p, next.p, UPWARDS);
            at = next;
        } else if (waiting.p) {
            at = waiting;
            waiting.p = NULL;
        } else if (s.top > s.bottom) {
            at = pop(&s);
        } else {
            break;
        }
    }
    close_stack(c, &s);
    c->tracer = t;
}

void mark_fast(collection *c, position node)
{
    fastmark(c, node, false);
}

void mark_looking_ahead(collection *c, position node)
{
    fastmark(c, node, true);
}

/* Takes one cell from a node, a pair's head before its tail. Returns whether any are left. */
INLINE bool take_cell(position *at, cell *taken)
{
    if (at->place == AT_TAIL) {
        *taken = at->p[-1];
        at->place = AT_VARIABLE;
        return true;
    }
    *taken = *at->p;
    return step_down(at);
}

/* Alg. 1, the baseline: what is left of every node is pushed, whether or not it leads anywhere. */
void mark_by_stacking(collection *c, position at)
{
    tracer t = c->tracer;
    mark_stack s = open_stack(c);
    for (;;) {
        cell child;
        if (take_cell(&at, &child))
            push_or_recover(c, &t, &s, at);
        if (claim(&t, child, &at))
            continue;
        if (s.top == s.bottom)
            break;
        at = pop(&s);
    }
    close_stack(c, &s);
    c->tracer = t;
}
