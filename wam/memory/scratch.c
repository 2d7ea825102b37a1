/* wam/memory/scratch.c: the list of scratch blocks. */
#include "wam/memory/scratch.h"

#include <stdlib.h>

#include "wam/memory/raise.h"

/* Makes the neighbours of a block point at it, after it has been made or moved. */
static void *link_block(machine *m, scratch_block *block)
{
    if (block->older)
        block->older->newer = block;
    if (block->newer)
        block->newer->older = block;
    else
        m->scratch = block;
    return block + 1;
}

void *scratch_resize(machine *m, void *data, size_t size)
{
    if (size > m->stack_limit)
        memory_error(m);
    scratch_block *old = data ? (scratch_block *)data - 1 : NULL;
    scratch_block *block = reallocate(m, old, sizeof *block + size);
    if (!data)
        *block = (scratch_block){.older = m->scratch, .level = m->scratch_level};
    return link_block(m, block);
}

void *scratch_alloc(machine *m, size_t size)
{
    return scratch_resize(m, NULL, size);
}

void scratch_free(machine *m, void *data)
{
    if (!data)
        return;
    scratch_block *block = (scratch_block *)data - 1;
    if (block->older)
        block->older->newer = block->newer;
    if (block->newer)
        block->newer->older = block->older;
    else
        m->scratch = block->older;
    free(block);
}

void scratch_release(machine *m)
{
    scratch_block *block = m->scratch;
    while (block && block->level >= m->scratch_level) {
        scratch_block *older = block->older;
        free(block);
        block = older;
    }
    if (block)
        block->newer = NULL;
    m->scratch = block;
}

void *scratch_outgrow(machine *m, void *items, const void *small, size_t used, size_t size)
{
    if (items != small)
        return scratch_resize(m, items, size);
    return memcpy(scratch_alloc(m, size), small, used);
}
