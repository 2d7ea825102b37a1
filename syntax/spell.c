/* syntax/spell.c: which atoms need quotes, and what goes between them. */
#include "syntax/spell.h"

#include <stdio.h>

#include "syntax/chars.h"
#include "wam/atoms/utf8.h"

static bool is_all(const atom *a, enum char_class least, enum char_class most)
{
    for (const char *next = a->text; next < a->text + a->size;) {
        enum char_class class = class_of_char(utf8_next(&next));
        if (class < least || class > most)
            return false;
    }
    return true;
}

static enum char_class first_class(const atom *a)
{
    const char *text = a->text;
    return class_of_char(utf8_next(&text));
}

bool needs_quotes(const atom *a)
{
    switch (first_class(a)) {
    case CHAR_SMALL:
        return !is_all(a, CHAR_SMALL, CHAR_MARK);
    case CHAR_SYMBOL:
        return a->index == ATOM_INDEX_dot || strncmp(a->text, "/*", 2) == 0 ||
               !is_all(a, CHAR_SYMBOL, CHAR_SYMBOL);
    case CHAR_SOLO:
        return a->length != 1;
    default:
        return a->index != ATOM_INDEX_nil && a->index != ATOM_INDEX_curly;
    }
}

bool is_variable_name(const atom *a)
{
    return first_class(a) == CHAR_CAPITAL && is_all(a, CHAR_SMALL, CHAR_MARK);
}

static void spell_escape(machine *m, buffer *out, int32_t c)
{
    char escape[sizeof "\\4177777\\"];
    if (c >= '\a' && c <= '\r')
        (void)snprintf(escape, sizeof escape, "\\%c", CONTROL_ESCAPES[c - '\a']);
    else
        (void)snprintf(escape, sizeof escape, m->flags.iso ? "\\%o\\" : "\\x%X\\", c & 0x1FFFFF);
    buffer_add_string(m, out, escape);
}

void spell_in_quotes(machine *m, buffer *out, const char *text, size_t size, char quote)
{
    buffer_add_byte(m, out, quote);
    for (const char *next = text; next < text + size;) {
        const char *start = next;
        int32_t c = utf8_next(&next);
        if (c == quote || c == '\\')
            buffer_add_byte(m, out, '\\');
        if (is_visible_char(c))
            buffer_add(m, out, start, (size_t)(next - start));
        else
            spell_escape(m, out, c);
    }
    buffer_add_byte(m, out, quote);
}
