/* wam/memory.h: memory outside the stacks. Everything here raises memory_error on failure. */
#ifndef LUGE_WAM_MEMORY_H
#define LUGE_WAM_MEMORY_H

#include "wam/machine.h"

/* Lasting memory, released with free(). All of the engine's allocation goes through these, so that
 * a test can make any one allocation fail. The first returns null rather than raising. */
void *try_reallocate(machine *m, void *block, size_t size);
void *reallocate(machine *m, void *block, size_t size);
void *allocate(machine *m, size_t size);
void *allocate_zeroed(machine *m, size_t size);

/* Makes room for one more element in anything that has `items`, `count` and `capacity`. */
#define MAKE_ROOM_WITH(resize, m, list)                                                 \
    do {                                                                                \
        if (UNLIKELY((list)->count == (list)->capacity)) {                              \
            size_t larger_ = (list)->capacity ? 2 * (list)->capacity : 16;              \
            (list)->items =                                                             \
                resize(m, (list)->items, larger_ * sizeof(__typeof__(*(list)->items))); \
            (list)->capacity = larger_;                                                 \
        }                                                                               \
    } while (0)
#define MAKE_ROOM(m, list) MAKE_ROOM_WITH(reallocate, m, list)
#define MAKE_SCRATCH_ROOM(m, list) MAKE_ROOM_WITH(scratch_resize, m, list)

/* Scratch memory is freed by itself when the running built-in returns or when anything raises.
 * Code that may run many times within one built-in, or outside any, frees its own. A block may
 * not be larger than the stack limit. */
void *scratch_alloc(machine *m, size_t size);
void *scratch_resize(machine *m, void *block, size_t size);
void scratch_free(machine *m, void *block);

/* Frees all that was allocated since the innermost protect() began. */
void scratch_release(machine *m);

/* A stack of cells for walking terms: on the C stack while it is small, then in scratch memory. */
typedef struct {
    cell *items;
    size_t count, capacity;
    cell small[64];
} cell_stack;

INLINE void stack_init(cell_stack *s)
{
    s->items = s->small;
    s->count = 0;
    s->capacity = COUNT_OF(s->small);
}

void stack_grow(machine *m, cell_stack *s);

INLINE void stack_push(machine *m, cell_stack *s, cell c)
{
    if (UNLIKELY(s->count == s->capacity))
        stack_grow(m, s);
    s->items[s->count++] = c;
}

INLINE cell stack_pop(cell_stack *s)
{
    return s->items[--s->count];
}

INLINE void stack_free(machine *m, cell_stack *s)
{
    if (UNLIKELY(s->items != s->small))
        scratch_free(m, s->items);
}

/* Growable bytes, kept like a cell_stack. There is always room for a terminating zero. */
typedef struct {
    char *bytes;
    size_t size, capacity;
    char small[232];
} buffer;

INLINE void buffer_init(buffer *b)
{
    b->bytes = b->small;
    b->size = 0;
    b->capacity = sizeof b->small;
}

void buffer_grow(machine *m, buffer *b, size_t more);

/* Returns room for `more` bytes at the end; the caller adds what it used to `size`. */
INLINE char *buffer_reserve(machine *m, buffer *b, size_t more)
{
    if (UNLIKELY(more >= b->capacity - b->size))
        buffer_grow(m, b, more);
    return b->bytes + b->size;
}

INLINE void buffer_add_byte(machine *m, buffer *b, char byte)
{
    *buffer_reserve(m, b, 1) = byte;
    b->size++;
}

INLINE void buffer_add(machine *m, buffer *b, const char *bytes, size_t size)
{
    memcpy(buffer_reserve(m, b, size), bytes, size);
    b->size += size;
}

INLINE void buffer_add_string(machine *m, buffer *b, const char *string)
{
    buffer_add(m, b, string, strlen(string));
}

void buffer_add_wide_char(machine *m, buffer *b, int32_t c);

/* Appends a code point as UTF-8. */
INLINE void buffer_add_char(machine *m, buffer *b, int32_t c)
{
    if (LIKELY(c < 0x80))
        buffer_add_byte(m, b, (char)c);
    else
        buffer_add_wide_char(m, b, c);
}

INLINE const char *buffer_string(buffer *b)
{
    b->bytes[b->size] = '\0';
    return b->bytes;
}

INLINE void buffer_free(machine *m, buffer *b)
{
    if (UNLIKELY(b->bytes != b->small))
        scratch_free(m, b->bytes);
}

/* Changes a cell for the length of a walk, to mark it as visited or to forward it. The walk notes
 * m->overwrites.count when it starts and restores to that when it ends. */
INLINE void overwrite(machine *m, cell *address, cell value)
{
    MAKE_ROOM(m, &m->overwrites);
    m->overwrites.items[m->overwrites.count++] = (trail_entry){address, *address};
    *address = value;
}

void restore_overwrites(machine *m, size_t count);

#endif
