/* gc/mark/reversal.c: the default marker, and the one that the others fall back on. */
#include "gc/mark/reversal.h"

INLINE bool claim_to_mark(void *state, cell c, position *node)
{
    return claim(state, c, node);
}

/* Nothing has to find its way back to a root. So last arguments are followed from it without being
 * reversed, and a list that a root holds is walked once rather than there and back. */
void mark_by_reversal(collection *c, position node)
{
    tracer t = c->tracer;
    cell last;
    do {
        last = *node.p;
        if (step_down(&node) && find_pointer(t.young, &node))
            traverse_by_reversal(&t, node, claim_to_mark, &t);
    } while (claim(&t, last, &node));
    c->tracer = t;
}
