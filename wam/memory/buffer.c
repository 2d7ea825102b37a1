/* wam/memory/buffer.c: growing a buffer, and encoding into it. */
#include "wam/memory/buffer.h"

#include "wam/memory/raise.h"

void buffer_grow(machine *m, buffer *b, size_t more)
{
    if (more > m->stack_limit)
        memory_error(m);
    size_t needed = b->size + more + 1, capacity = needed + needed / 2;
    b->bytes = scratch_outgrow(m, b->bytes, b->small, b->size, capacity);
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
