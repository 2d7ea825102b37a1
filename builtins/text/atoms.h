/* builtins/text/atoms.h: what the built-ins on atoms and strings share.
 *
 * In strict mode an ISO predicate takes only atoms where the standard says so. Otherwise it takes
 * any constant for its text, and a bound output matches if it spells the same. */
#ifndef LUGE_BUILTINS_TEXT_ATOMS_H
#define LUGE_BUILTINS_TEXT_ATOMS_H

#include "builtins/terms/terms.h"
#include "builtins/text.h"
#include "wam/atoms/utf8.h"

extern const builtin character_builtins[], concat_builtins[], conversion_builtins[],
    substring_builtins[];

/* The kinds of text that are accepted where ISO asks for an atom. */
INLINE unsigned atom_kinds(const machine *m)
{
    return is_strict_call(m) ? TEXT_ATOM : TEXT_ATOMIC;
}

/* need_text, with atoms in line. [] is text of two characters unless lists are accepted. */
INLINE text text_of(machine *m, cell t, unsigned kinds, buffer *storage)
{
    if (LIKELY(is_atom(t) && t != NIL && kinds & TEXT_ATOM))
        return (text){atom_text(m, t), atom_of(m, t)->size};
    return need_text(m, t, kinds, storage);
}

/* The number of characters in `content`, which is the text of `t`. */
INLINE size_t length_of(const machine *m, cell t, text content)
{
    if (is_atom(t) && content.size > 0)
        return atom_of(m, t)->length;
    return is_string(t) ? string_length(t) : utf8_length(content.bytes, content.size);
}

/* A part of a text, given by byte offsets. It is not followed by a zero. */
INLINE text slice(text whole, size_t start, size_t end)
{
    return (text){whole.bytes + start, end - start};
}

INLINE bool texts_equal(text a, text b)
{
    return a.size == b.size && memcmp(a.bytes, b.bytes, a.size) == 0;
}

/* The offset of the first `part` that starts at `from` or later, or NOT_FOUND. */
#define NOT_FOUND SIZE_MAX
size_t find_text(text whole, size_t from, text part);

/* Unifies `out` with text of this kind, or compares spellings if it is a constant already. */
bool unify_text(machine *m, cell out, text content, enum text_kind kind);

#endif
