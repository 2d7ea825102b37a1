/* wam/memory/buffer.h: text that is being put together. */
#ifndef LUGE_WAM_MEMORY_BUFFER_H
#define LUGE_WAM_MEMORY_BUFFER_H

#include "wam/memory/scratch.h"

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

#endif
