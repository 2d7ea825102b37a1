/* builtins/text.c: from terms to UTF-8 and back. */
#include "builtins/text.h"

#include "builtins/args.h"
#include "builtins/terms/state.h"
#include "wam/atoms/utf8.h"

INLINE int32_t code_of_char(const machine *m, cell t)
{
    if (!is_atom(t) || atom_of(m, t)->length != 1)
        return -1;
    const char *bytes = atom_text(m, t);
    return utf8_next(&bytes);
}

int32_t char_code_of(const machine *m, cell t)
{
    return code_of_char(m, deref(t));
}

static __attribute__((noinline)) cell intern_char(machine *m, int32_t c)
{
    buffer b;
    buffer_init(&b);
    buffer_add_char(m, &b, c);
    return intern_bytes(m, b.bytes, b.size);
}

INLINE cell char_atom(machine *m, int32_t c)
{
    if (!m->globals || (size_t)c >= COUNT_OF(m->globals->ascii_chars))
        return intern_char(m, c);
    cell *known = &m->globals->ascii_chars[c];
    if (UNLIKELY(*known == NO_TERM))
        *known = make_permanent(m, intern_char(m, c));
    return *known;
}

cell make_char(machine *m, int32_t c)
{
    return char_atom(m, c);
}

/* The first element decides whether a list is one of codes or of characters. */
INLINE bool holds_codes(cell list, unsigned kinds)
{
    if ((kinds & TEXT_LIST) != TEXT_LIST)
        return kinds & TEXT_CODES;
    return is_integer(arg_of(list, 0));
}

/* The character that a list element stands for, or -1. */
INLINE int32_t element_code(const machine *m, cell element, bool codes)
{
    if (!codes)
        return code_of_char(m, element);
    bool valid = is_small_int(element) && is_code_point(small_int_value(element));
    return valid ? (int32_t)small_int_value(element) : -1;
}

/* Adds as many ASCII codes as the buffer has room for, which also bounds a cyclic list, and returns
 * the rest of the list. */
INLINE cell add_ascii_codes(cell list, buffer *out)
{
    const cell not_ascii = ~(make_small_int(0x7F) ^ TAG_INT);
    char *next = out->bytes + out->size, *end = out->bytes + out->capacity - 1;
    for (; is_pair(list) && next < end; list = deref(pair_of(list)[1])) {
        cell code = deref(pair_of(list)[0]);
        if ((code & not_ascii) != TAG_INT)
            break;
        *next++ = (char)small_int_value(code);
    }
    out->size = (size_t)(next - out->bytes);
    return list;
}

static bool add_list_text(machine *m, cell list, unsigned kinds, buffer *out)
{
    bool codes = holds_codes(list, kinds);
    if (codes && (list = add_ascii_codes(list, out)) == NIL)
        return true;
    size_t length;
    if (skip_list(list, &length) != NIL)
        return false;
    for (; list != NIL; list = deref(pair_of(list)[1])) {
        int32_t c = element_code(m, deref(pair_of(list)[0]), codes);
        if (c < 0)
            return false;
        if (c < 0x80)
            buffer_add_byte(m, out, (char)c);
        else
            buffer_add_char(m, out, c);
    }
    return true;
}

bool get_text(machine *m, cell t, unsigned kinds, buffer *storage, text *result)
{
    t = deref(t);
    if (t == NIL && kinds & TEXT_LIST) {
        *result = (text){"", 0};
    } else if (is_atom(t) && kinds & TEXT_ATOM) {
        *result = (text){atom_text(m, t), atom_of(m, t)->size};
    } else if (is_string(t) && kinds & TEXT_STRING) {
        *result = (text){string_bytes(t), string_size(t)};
    } else {
        size_t start = storage->size;
        if (is_number(t) && kinds & TEXT_NUMBER) {
            format_number(m, storage, t);
        } else if (!is_pair(t) || !(kinds & TEXT_LIST) || !add_list_text(m, t, kinds, storage)) {
            storage->size = start;
            return false;
        }
        *result = (text){buffer_string(storage) + start, storage->size - start};
    }
    return true;
}

void need_partial_text_list(machine *m, cell list, unsigned kinds)
{
    need_partial_list(m, list);
    list = deref(list);
    bool codes = is_pair(list) && holds_codes(list, kinds);
    for (; is_pair(list); list = arg_of(list, 1)) {
        cell element = arg_of(list, 0);
        if (is_var(element) && (kinds & TEXT_LIST) == TEXT_LIST)
            break;
        if (is_var(element) || element_code(m, element, codes) >= 0)
            continue;
        if (!codes)
            type_error(m, "character", element);
        need_integer(m, element);
        representation_error(m, "character_code");
    }
}

void text_error(machine *m, cell t, unsigned kinds)
{
    t = need_nonvar(m, t);
    if (is_pair(t) && kinds & TEXT_LIST) {
        need_partial_text_list(m, t, kinds);
        instantiation_error(m);
    }
    if (kinds & TEXT_ATOM)
        type_error(m, kinds & TEXT_LIST ? "text" : "atom", t);
    type_error(m, kinds & TEXT_LIST ? "list" : kinds & TEXT_STRING ? "string" : "number", t);
}

text need_text(machine *m, cell t, unsigned kinds, buffer *storage)
{
    text result;
    if (!get_text(m, t, kinds, storage, &result))
        text_error(m, t, kinds);
    return result;
}

cell make_text_list(machine *m, text content, enum text_kind kind, cell tail)
{
    size_t length = utf8_length(content.bytes, content.size);
    if (length == 0)
        return tail;
    cell *first = heap_alloc(m, 2 * length), *end = first + 2 * length;
    const char *next = content.bytes;
    for (cell *pair = first; pair < end; pair += 2) {
        int32_t c = utf8_next(&next);
        pair[0] = kind == TEXT_CHARS ? char_atom(m, c) : make_small_int(c);
        pair[1] = tag_pointer(pair + 2, TAG_LIST);
    }
    end[-1] = tail;
    return tag_pointer(first, TAG_LIST);
}

cell make_text(machine *m, text content, enum text_kind kind)
{
    if (kind == TEXT_ATOM)
        return intern_bytes(m, content.bytes, content.size);
    if (kind == TEXT_STRING)
        return make_string(m, content.bytes, content.size);
    return make_text_list(m, content, kind, NIL);
}
