/* wam/atoms/utf8.h: stepping through text that is known to be valid UTF-8. */
#ifndef LUGE_WAM_ATOMS_UTF8_H
#define LUGE_WAM_ATOMS_UTF8_H

#include "wam/cell.h"

INLINE bool is_code_point(int64_t c)
{
    return c >= 0 && c <= 0x10FFFF && !(c >= 0xD800 && c <= 0xDFFF);
}

INLINE bool utf8_is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* Returns the character at `*next` and steps over it. */
INLINE int32_t utf8_next(const char **next)
{
    const unsigned char *p = (const unsigned char *)*next;
    int32_t c = *p++;
    if (UNLIKELY(c >= 0x80)) {
        int more = c >= 0xF0 ? 3 : c >= 0xE0 ? 2 : 1;
        for (c &= 0x3F >> more; more > 0; more--)
            c = c << 6 | (*p++ & 0x3F);
    }
    *next = (const char *)p;
    return c;
}

/* How many characters start in the eight bytes at `bytes`. */
INLINE size_t utf8_starts_in_word(const char *bytes)
{
    const uint64_t low_bits = UINT64_C(0x0101010101010101);
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return (size_t)(((~word >> 7 | word >> 6) & low_bits) * low_bits >> 56);
}

/* The offset that lies `count` characters after `offset`. The text is followed by a zero. */
INLINE size_t utf8_skip(const char *bytes, size_t offset, size_t count)
{
    for (; count >= sizeof(uint64_t); offset += sizeof(uint64_t))
        count -= utf8_starts_in_word(bytes + offset);
    for (; count > 0 || utf8_is_continuation(bytes[offset]); offset++)
        count -= !utf8_is_continuation(bytes[offset]);
    return offset;
}

INLINE size_t utf8_length(const char *bytes, size_t size)
{
    size_t length = 0, i = 0;
    for (; i + sizeof(uint64_t) <= size; i += sizeof(uint64_t))
        length += utf8_starts_in_word(bytes + i);
    for (; i < size; i++)
        length += !utf8_is_continuation(bytes[i]);
    return length;
}

#endif
