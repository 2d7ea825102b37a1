/* gc/mark/reversal.c: the default marker, and the one that the others fall back on. */
#include "gc/mark/reversal.h"

INLINE bool claim_to_mark(void *state, cell c, position *node)
{
    return claim(state, c, node);
}

void mark_by_reversal(collection *c, position node)
{
    tracer t = c->tracer;
    traverse_by_reversal(&t, node, claim_to_mark, &t);
    c->tracer = t;
}
