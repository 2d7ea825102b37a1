/* builtins/text/conversion.c: between atoms, strings, numbers and lists of codes or characters. */
#include "builtins/text/atoms.h"
#include "syntax/chars.h"
#include "syntax/read.h"

bool unify_text(machine *m, cell out, text content, enum text_kind kind)
{
    buffer storage;
    buffer_init(&storage);
    text given;
    if (!is_var(out) &&
        get_text(m, out, kind & TEXT_LIST ? TEXT_LIST : TEXT_ATOMIC, &storage, &given)) {
        bool equal = texts_equal(given, content);
        buffer_free(m, &storage);
        return equal;
    }
    return unify_result(m, out, make_text(m, content, kind));
}

/* The kinds of text that are accepted where ISO asks for a list of this kind. */
INLINE unsigned list_kinds(const machine *m, enum text_kind kind)
{
    return is_strict_call(m) ? kind : TEXT_LIST | TEXT_STRING;
}

/* Raises the error for an argument that is not a whole list of this kind. */
static _Noreturn void list_error(machine *m, cell list, enum text_kind kind)
{
    bool by_first = !is_strict_call(m) && is_pair(list) &&
                    (is_integer(arg_of(list, 0)) || char_code_of(m, arg_of(list, 0)) >= 0);
    text_error(m, list, by_first ? TEXT_LIST : kind);
}

INLINE text list_text(machine *m, cell list, enum text_kind kind, buffer *storage)
{
    text content;
    if (!get_text(m, list, list_kinds(m, kind), storage, &content))
        list_error(m, list, kind);
    return content;
}

/* Unifies a list argument, which may be partly given, with this text. */
static bool unify_list(machine *m, cell list, text content, enum text_kind kind)
{
    if (!is_var(list)) {
        buffer storage;
        buffer_init(&storage);
        text given;
        if (get_text(m, list, list_kinds(m, kind), &storage, &given))
            return texts_equal(given, content);
        if (is_strict_call(m))
            need_partial_text_list(m, list, kind);
    }
    return unify_result(m, list, make_text_list(m, content, kind, NIL));
}

INLINE bool atom_and_list(machine *m, cell *args, enum text_kind kind)
{
    buffer storage;
    buffer_init(&storage);
    if (!is_var(args[0]))
        return unify_list(m, args[1], text_of(m, args[0], atom_kinds(m), &storage), kind);
    text content = list_text(m, args[1], kind, &storage);
    return unify_result(m, args[0], intern_bytes(m, content.bytes, content.size));
}

/** atom_codes(?Atom, ?Codes) is det.
 * Codes lists the code points of Atom. One of the two must be given. */
static bool bi_atom_codes(machine *m, cell *args)
{
    return atom_and_list(m, args, TEXT_CODES);
}

/** atom_chars(?Atom, ?Chars) is det.
 * Chars lists the characters of Atom as one-character atoms. One of the two must be given. */
static bool bi_atom_chars(machine *m, cell *args)
{
    return atom_and_list(m, args, TEXT_CHARS);
}

/* read_number, with a short cut for a few plain digits. */
static cell number_spelt(machine *m, text content)
{
    enum { DIGITS_THAT_FIT = 18 };
    int64_t value = 0;
    size_t i = 0;
    for (; i < content.size && i < DIGITS_THAT_FIT && digit_value(content.bytes[i]) < 10; i++)
        value = 10 * value + (content.bytes[i] - '0');
    return i > 0 && i == content.size ? make_small_int(value)
                                      : read_number(m, content.bytes, content.size);
}

/* The same, if the text has no layout or comment before the number. */
static cell bare_number_spelt(machine *m, text content)
{
    const char *digit = content.bytes + (content.bytes[0] == '-' || content.bytes[0] == '+');
    int32_t first = utf8_next(&digit);
    bool is_digit = first < ASCII_LIMIT ? digit_value(first) < 10 : decimal_weight(first) >= 0;
    return is_digit ? number_spelt(m, content) : NO_TERM;
}

static text number_text(machine *m, cell number, buffer *storage)
{
    format_number(m, storage, need_number(m, number));
    return buffer_text(storage);
}

static bool number_and_list(machine *m, cell *args, enum text_kind kind)
{
    buffer storage;
    buffer_init(&storage);
    if (!is_var(args[0]))
        need_number(m, args[0]);
    text content;
    if (get_text(m, args[1], list_kinds(m, kind), &storage, &content)) {
        cell number = number_spelt(m, content);
        if (number == NO_TERM)
            raise_error(m, make_term(m, intern(m, "syntax_error"), intern(m, "illegal_number")),
                        NULL);
        return unify_result(m, args[0], number);
    }
    if (is_var(args[0]))
        list_error(m, args[1], kind);
    return unify_list(m, args[1], number_text(m, args[0], &storage), kind);
}

/** number_codes(?Number, ?Codes) is det.
 * Codes spell Number. They may start with layout; any other text that is not a number is a syntax
 * error. */
static bool bi_number_codes(machine *m, cell *args)
{
    return number_and_list(m, args, TEXT_CODES);
}

/** number_chars(?Number, ?Chars) is det.
 * As number_codes/2, with a list of characters. */
static bool bi_number_chars(machine *m, cell *args)
{
    return number_and_list(m, args, TEXT_CHARS);
}

/** atom_number(?Atom, ?Number) is semidet.
 * Atom, or a string, spells Number in Prolog syntax. Fails if it spells no number. */
static bool bi_atom_number(machine *m, cell *args)
{
    buffer storage;
    buffer_init(&storage);
    if (is_var(args[0]))
        return unify_text(m, args[0], number_text(m, args[1], &storage), TEXT_ATOM);
    cell number = bare_number_spelt(m, text_of(m, args[0], TEXT_ATOM | TEXT_STRING, &storage));
    return number != NO_TERM && unify_result(m, args[1], number);
}

/** number_string(?Number, ?String) is semidet.
 * As atom_number/2, with the arguments exchanged; the text that it makes is a string. */
static bool bi_number_string(machine *m, cell *args)
{
    buffer storage;
    buffer_init(&storage);
    if (is_var(args[1]))
        return unify_text(m, args[1], number_text(m, args[0], &storage), TEXT_STRING);
    cell number = bare_number_spelt(m, text_of(m, args[1], TEXT_ANY, &storage));
    return number != NO_TERM && unify_result(m, args[0], number);
}

/** name(?Constant, ?Codes) is det.
 * Codes spell Constant. Given only Codes, Constant is a number if they spell one, else an atom. */
static bool bi_name(machine *m, cell *args)
{
    buffer storage;
    buffer_init(&storage);
    if (!is_var(args[0]))
        return unify_list(m, args[1], text_of(m, args[0], TEXT_ATOMIC, &storage), TEXT_CODES);
    text content = list_text(m, args[1], TEXT_CODES, &storage);
    cell number = bare_number_spelt(m, content);
    return unify_result(m, args[0], number != NO_TERM ? number : make_text(m, content, TEXT_ATOM));
}

/* Relates any two forms of one text; an unbound argument gets the kind given for it. */
static bool convert(machine *m, cell a, enum text_kind a_kind, cell b, enum text_kind b_kind)
{
    buffer storage, other_storage;
    buffer_init(&storage);
    buffer_init(&other_storage);
    if (is_var(a))
        return unify_text(m, a, text_of(m, b, TEXT_ANY, &storage), a_kind);
    unsigned kinds = a == NIL && a_kind == TEXT_ATOM ? TEXT_ATOM : TEXT_ANY;
    text content = text_of(m, a, kinds, &storage);
    text given;
    if (is_pair(b) && get_text(m, b, TEXT_LIST, &other_storage, &given))
        return texts_equal(given, content);
    return unify_text(m, b, content, is_string(b) ? TEXT_STRING : b_kind);
}

/** atom_string(?Atom, ?String) is det.
 * Atom and String have the same text. The one that is given may be any text or a number. */
static bool bi_atom_string(machine *m, cell *args)
{
    return convert(m, args[0], TEXT_ATOM, args[1], TEXT_STRING);
}

/** string_to_atom(?String, ?Atom) is det.
 * An older name for atom_string/2, with the arguments exchanged. */
static bool bi_string_to_atom(machine *m, cell *args)
{
    return convert(m, args[0], TEXT_STRING, args[1], TEXT_ATOM);
}

/** string_codes(?String, ?Codes) is det.
 * string_to_list(?String, ?Codes) is det.
 * Codes lists the code points of String. The one that is given may be any text or a number. */
static bool bi_string_codes(machine *m, cell *args)
{
    return convert(m, args[0], TEXT_STRING, args[1], TEXT_CODES);
}

/** string_chars(?String, ?Chars) is det.
 * As string_codes/2, with a list of characters. */
static bool bi_string_chars(machine *m, cell *args)
{
    return convert(m, args[0], TEXT_STRING, args[1], TEXT_CHARS);
}

/** text_to_string(+Text, -String) is det.
 * String has the text of an atom, a string, or a list of codes or characters. */
static bool bi_text_to_string(machine *m, cell *args)
{
    buffer storage;
    buffer_init(&storage);
    text content = text_of(m, args[0], TEXT_ANY & ~TEXT_NUMBER, &storage);
    return unify_result(m, args[1], make_text(m, content, TEXT_STRING));
}

/** char_code(?Char, ?Code) is det.
 * Code is the code point of the one-character atom Char. One of the two must be given. */
static bool bi_char_code(machine *m, cell *args)
{
    int32_t c = char_code_of(m, args[0]);
    if (c < 0 && !is_var(args[0]))
        type_error(m, "character", args[0]);
    if (c >= 0 && is_var(args[1]))
        return unify_count(m, args[1], (size_t)c);
    int64_t code = need_int(m, args[1]);
    if (!is_code_point(code))
        representation_error(m, "character_code");
    return c >= 0 ? c == code : unify_result(m, args[0], make_char(m, (int32_t)code));
}

INLINE bool unify_length(machine *m, cell *args, unsigned kinds)
{
    buffer storage;
    buffer_init(&storage);
    size_t length = length_of(m, args[0], text_of(m, args[0], kinds, &storage));
    return is_var(args[1]) ? unify_count(m, args[1], length) : need_size(m, args[1]) == length;
}

/** atom_length(+Atom, ?Length) is det.
 * Atom has Length characters, counted as code points. */
static bool bi_atom_length(machine *m, cell *args)
{
    return unify_length(m, args,
                        is_pair(args[0]) && !is_strict_call(m) ? TEXT_LIST : atom_kinds(m));
}

/** string_length(+Text, ?Length) is det.
 * Text, of any kind, has Length characters. */
static bool bi_string_length(machine *m, cell *args)
{
    return unify_length(m, args, TEXT_ANY);
}

const builtin conversion_builtins[] = {
    {"atom_codes", 2, bi_atom_codes, BUILTIN_INLINE},
    {"atom_chars", 2, bi_atom_chars, BUILTIN_INLINE},
    {"number_codes", 2, bi_number_codes, BUILTIN_INLINE},
    {"number_chars", 2, bi_number_chars, BUILTIN_INLINE},
    {"atom_number", 2, bi_atom_number, BUILTIN_INLINE},
    {"number_string", 2, bi_number_string, 0},
    {"name", 2, bi_name, 0},
    {"atom_string", 2, bi_atom_string, 0},
    {"string_to_atom", 2, bi_string_to_atom, 0},
    {"string_codes", 2, bi_string_codes, 0},
    {"string_to_list", 2, bi_string_codes, 0},
    {"string_chars", 2, bi_string_chars, 0},
    {"text_to_string", 2, bi_text_to_string, 0},
    {"char_code", 2, bi_char_code, BUILTIN_INLINE},
    {"atom_length", 2, bi_atom_length, BUILTIN_INLINE},
    {"string_length", 2, bi_string_length, BUILTIN_INLINE},
    {0},
};
