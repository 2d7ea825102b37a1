/* builtins/text.h: the terms that stand for text, seen as UTF-8. */
#ifndef LUGE_BUILTINS_TEXT_H
#define LUGE_BUILTINS_TEXT_H

#include "wam/memory/allocate.h"
#include "wam/memory/buffer.h"

/* Followed by a zero byte, and may hold others. It is valid until the built-in returns or runs a
 * query. */
typedef struct {
    const char *bytes;
    size_t size; /* in bytes */
} text;

enum text_kind {
    TEXT_ATOM = 1,
    TEXT_STRING = 2,
    TEXT_NUMBER = 4,
    TEXT_CODES = 8,
    TEXT_CHARS = 16,
    TEXT_LIST = TEXT_CODES | TEXT_CHARS, /* if lists are accepted, [] is the empty text */
    TEXT_ATOMIC = TEXT_ATOM | TEXT_STRING | TEXT_NUMBER,
    TEXT_ANY = TEXT_ATOMIC | TEXT_LIST,
};

/* The text of a term of one of these kinds. `storage`, already initialised, is used if the text
 * has to be made. The first returns false for any other term; the second raises. */
bool get_text(machine *m, cell t, unsigned kinds, buffer *storage, text *result);
text need_text(machine *m, cell t, unsigned kinds, buffer *storage);

/* Raises the error that need_text has for a term that is not text of these kinds. */
_Noreturn void text_error(machine *m, cell t, unsigned kinds);

/* Accepts a list or a partial list whose elements are unbound or of the list kinds given. */
void need_partial_text_list(machine *m, cell list, unsigned kinds);

/* An atom, a string, or a list of codes or characters. */
cell make_text(machine *m, text content, enum text_kind kind);

/* A list of codes or characters that ends in `tail`. */
cell make_text_list(machine *m, text content, enum text_kind kind, cell tail);

INLINE text buffer_text(buffer *b)
{
    return (text){buffer_string(b), b->size};
}

/* A one-character atom, and its code; char_code_of returns -1 for any other term. */
cell make_char(machine *m, int32_t c);
int32_t char_code_of(const machine *m, cell t);

#endif
