/* wam/memory/raise.c: the chain of handlers. */
#include "wam/memory/raise.h"

#include <setjmp.h>
#include <stdlib.h>

#include "wam/memory/overwrite.h"
#include "wam/memory/scratch.h"

typedef struct handler {
    sigjmp_buf landing;
    struct handler *outer;
    size_t overwrites;
} handler;

/* Scratch memory that outlives a protect() passes to the one around it. */
static void leave_handler(machine *m, const handler *h)
{
    m->handler = h->outer;
    m->scratch_level--;
    for (scratch_block *b = m->scratch; b && b->level > m->scratch_level; b = b->older)
        b->level = m->scratch_level;
}

bool protect(machine *m, void (*action)(machine *m, void *data), void *data)
{
    handler h;
    h.outer = m->handler;
    h.overwrites = m->overwrites.count;
    m->handler = &h;
    m->scratch_level++;
    if (sigsetjmp(h.landing, 0)) {
        scratch_release(m);
        leave_handler(m, &h);
        return false;
    }
    action(m, data);
    leave_handler(m, &h);
    return true;
}

void discard_ball(machine *m)
{
    if (m->ball != m->out_of_memory)
        free(m->ball);
    m->ball = NULL;
}

void abandon_walks(machine *m)
{
    restore_overwrites(m, m->handler->overwrites);
}

void raise_again(machine *m)
{
    abandon_walks(m);
    siglongjmp(m->handler->landing, 1);
}

void memory_error(machine *m)
{
    m->atoms_due = true; /* and so counted objects: the catcher may let go of both */
    request_collection(m);
    discard_ball(m);
    m->ball = m->out_of_memory;
    raise_again(m);
}
