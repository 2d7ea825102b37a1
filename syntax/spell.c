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

bool has_char_above(const atom *a, int32_t highest)
{
    for (const char *next = a->text; next < a->text + a->size;)
        if (utf8_next(&next) > highest)
            return true;
    return false;
}

bool is_symbolic_with_back_quotes(const atom *a)
{
    for (const char *next = a->text; next < a->text + a->size;) {
        int32_t c = utf8_next(&next);
        if (c != '`' && class_of_char(c) != CHAR_SYMBOL)
            return false;
    }
    return strchr(a->text, '`') && strncmp(a->text, "/*", 2) != 0;
}

static void spell_escape(machine *m, buffer *out, int32_t c, const quoting_style *style)
{
    char escape[sizeof "\\U0010FFFF"];
    if (c >= '\a' && c <= '\r')
        (void)snprintf(escape, sizeof escape, "\\%c", CONTROL_ESCAPES[c - '\a']);
    else if (style->unicode_escapes)
        (void)snprintf(escape, sizeof escape, c > 0xFFFF ? "\\U%08X" : "\\u%04X", c & 0x1FFFFF);
    else
        (void)snprintf(escape, sizeof escape, m->flags.iso ? "\\%o\\" : "\\x%X\\", c & 0x1FFFFF);
    buffer_add_string(m, out, escape);
}

void spell_in_quotes(machine *m, buffer *out, const char *text, size_t size, char quote,
                     const quoting_style *style)
{
    int32_t highest = style->highest_char ? style->highest_char : INT32_MAX;
    buffer_add_byte(m, out, quote);
    for (const char *next = text; next < text + size;) {
        const char *start = next;
        int32_t c = utf8_next(&next);
        if (style->plain_backslash ? c == quote : c == quote || c == '\\')
            buffer_add_byte(m, out, style->plain_backslash ? quote : '\\');
        if (style->plain_backslash || (is_visible_char(c) && c <= highest))
            buffer_add(m, out, start, (size_t)(next - start));
        else
            spell_escape(m, out, c, style);
    }
    buffer_add_byte(m, out, quote);
}
