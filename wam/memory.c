/* wam/memory.c: lasting memory, scratch memory, and the growable things built on them. */
#include "wam/memory.h"

#include <stdlib.h>

#include "wam/error.h"
#include "wam/pages.h"
#include "wam/scratch.h"

void *try_reallocate(machine *m, void *block, size_t size)
{
    if (UNLIKELY(m->allocations_until_failure) && --m->allocations_until_failure == 0)
        return NULL;
    size += size == 0;
    void *result = block ? realloc(block, size) : malloc(size);
    if (UNLIKELY(size >= 2 * (size_t)HUGE_PAGE) && result && !block)
        prefer_huge_pages(result, size);
    return result;
}

void *reallocate(machine *m, void *block, size_t size)
{
    void *result = try_reallocate(m, block, size);
    if (UNLIKELY(!result))
        memory_error(m);
    return result;
}

void *allocate(machine *m, size_t size)
{
    return reallocate(m, NULL, size);
}

void *allocate_zeroed(machine *m, size_t size)
{
    return memset(allocate(m, size), 0, size);
}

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

/* Doubles an array that may still be in its owner's small storage. */
static void *outgrow(machine *m, void *items, const void *small, size_t used, size_t size)
{
    if (items != small)
        return scratch_resize(m, items, size);
    return memcpy(scratch_alloc(m, size), small, used);
}

void stack_grow(machine *m, cell_stack *s)
{
    size_t bytes = s->capacity * sizeof(cell);
    s->items = outgrow(m, s->items, s->small, bytes, 2 * bytes);
    s->capacity *= 2;
}

void buffer_grow(machine *m, buffer *b, size_t more)
{
    if (more > m->stack_limit)
        memory_error(m);
    size_t needed = b->size + more + 1, capacity = needed + needed / 2;
    b->bytes = outgrow(m, b->bytes, b->small, b->size, capacity);
    b->capacity = capacity;
}

void buffer_add_wide_char(machine *m, buffer *b, int32_t c)
{
    char *out = buffer_reserve(m, b, 4);
    int more = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
    static const unsigned char lead[] = {0, 0xC0, 0xE0, 0xF0};
    *out++ = (char)(lead[more] | c >> 6 * more);
    b->size += (size_t)more + 1;
    while (more-- > 0)
        *out++ = (char)(0x80 | (c >> 6 * more & 0x3F));
}

void restore_overwrites(machine *m, size_t count)
{
    enum { WORTH_KEEPING = 1 << 14 };
    overwrite_log *log = &m->overwrites;
    while (log->count > count) {
        trail_entry entry = log->items[--log->count];
        *entry.address = entry.old;
    }
    if (log->count == 0 && log->capacity > WORTH_KEEPING) {
        free(log->items);
        *log = (overwrite_log){0};
    }
}
