/* builtins/text/characters.c: the classes and cases of characters, by Unicode and in any locale. */
#include <utf8proc.h>

#include "builtins/text/atoms.h"
#include "syntax/chars.h"
#include "wam/emulator/retry.h"

enum { LAST_CHAR = 0x10FFFF, NO = -1 };

INLINE bool in_range(int32_t c, int32_t first, int32_t last)
{
    return c >= first && c <= last;
}

static bool in_categories(int32_t c, utf8proc_category_t first, utf8proc_category_t last)
{
    return in_range((int32_t)utf8proc_category(c), (int32_t)first, (int32_t)last);
}

static bool is_one_of(int32_t c, const char *members)
{
    return in_range(c, 1, ASCII_LIMIT - 1) && strchr(members, c);
}

static int32_t to_lower(int32_t c)
{
    return c >= ASCII_LIMIT ? utf8proc_tolower(c) : in_range(c, 'A', 'Z') ? c + 'a' - 'A' : c;
}

static int32_t to_upper(int32_t c)
{
    enum { SHARP_S = 0xDF }; /* its capital is rare, and Unicode does not map to it */
    if (c >= ASCII_LIMIT)
        return c == SHARP_S ? c : utf8proc_toupper(c);
    return in_range(c, 'a', 'z') ? c + 'A' - 'a' : c;
}

static bool is_alpha(int32_t c)
{
    return c < ASCII_LIMIT ? in_range(c | 0x20, 'a', 'z') : is_alphanumeric(c);
}

static bool is_upper(int32_t c)
{
    return c < ASCII_LIMIT ? in_range(c, 'A', 'Z') : utf8proc_category(c) == UTF8PROC_CATEGORY_LU;
}

static bool is_lower(int32_t c)
{
    return c < ASCII_LIMIT ? in_range(c, 'a', 'z') : utf8proc_category(c) == UTF8PROC_CATEGORY_LL;
}

static bool is_space(int32_t c)
{
    if (c < ASCII_LIMIT)
        return c == ' ' || in_range(c, '\t', '\r');
    bool no_break = c == 0xA0 || c == 0x2007 || c == 0x202F;
    return !no_break && in_categories(c, UTF8PROC_CATEGORY_ZS, UTF8PROC_CATEGORY_ZP);
}

/* This includes the separators of lines and of paragraphs. */
static bool is_control(int32_t c)
{
    return in_categories(c, UTF8PROC_CATEGORY_ZL, UTF8PROC_CATEGORY_CC);
}

static bool is_print(int32_t c)
{
    return !is_control(c) && utf8proc_category(c) != UTF8PROC_CATEGORY_CN;
}

/* A class has a test of the character `c`. A relation has the kind of its argument, and that
 * argument's value or NO. Names are searched in this order. */
#define CHAR_TYPES(CLASS, RELATION)                                                \
    CLASS(alpha, is_alpha(c))                                                      \
    CLASS(digit, in_range(c, '0', '9'))                                            \
    CLASS(space, is_space(c))                                                      \
    CLASS(alnum, is_alphanumeric(c) && c != '_')                                   \
    CLASS(upper, is_upper(c))                                                      \
    CLASS(lower, is_lower(c))                                                      \
    CLASS(csym, is_alphanumeric(c))                                                \
    CLASS(csymf, is_alpha(c) || c == '_')                                          \
    CLASS(white, c == ' ' || c == '\t')                                            \
    CLASS(punct, is_print(c) && !is_space(c) && (!is_alphanumeric(c) || c == '_')) \
    CLASS(graph, is_print(c) && !is_space(c))                                      \
    CLASS(print, is_print(c))                                                      \
    CLASS(cntrl, is_control(c))                                                    \
    CLASS(ascii, c < ASCII_LIMIT)                                                  \
    CLASS(end_of_line, in_range(c, '\n', '\r'))                                    \
    CLASS(newline, c == '\n')                                                      \
    CLASS(end_of_file, c == END_OF_INPUT)                                          \
    CLASS(period, is_one_of(c, ".?!"))                                             \
    CLASS(quote, is_one_of(c, "'\"`"))                                             \
    CLASS(paren, is_one_of(c, "()[]{}"))                                           \
    CLASS(decimal, decimal_weight(c) != NO)                                        \
    CLASS(prolog_var_start, class_of_char(c) == CHAR_CAPITAL)                      \
    CLASS(prolog_atom_start, class_of_char(c) == CHAR_SMALL)                       \
    CLASS(prolog_identifier_continue, is_alphanumeric(c))                          \
    CLASS(prolog_symbol, class_of_char(c) == CHAR_SYMBOL)                          \
    RELATION(digit, WEIGHT, in_range(c, '0', '9') ? c - '0' : NO)                  \
    RELATION(to_lower, CHARACTER, to_upper(c))                                     \
    RELATION(to_upper, CHARACTER, to_lower(c))                                     \
    RELATION(upper, CHARACTER, is_upper(c) && to_lower(c) != c ? to_lower(c) : NO) \
    RELATION(lower, CHARACTER, is_lower(c) && to_upper(c) != c ? to_upper(c) : NO) \
    RELATION(xdigit, WEIGHT, digit_value(c) < 16 ? digit_value(c) : NO)            \
    RELATION(decimal, WEIGHT, decimal_weight(c))                                   \
    RELATION(paren, CHARACTER, c == '(' ? ')' : c == '[' ? ']' : c == '{' ? '}' : NO)

enum argument { NONE, WEIGHT, CHARACTER };

#define AS_CLASS_ID(name, test) IS_##name,
#define AS_RELATION_ID(name, argument, value) HAS_##name,
enum char_type { CHAR_TYPES(AS_CLASS_ID, AS_RELATION_ID) CHAR_TYPE_COUNT };
#define FIRST_RELATION HAS_digit

#define AS_CLASS_ROW(name, test) {#name, sizeof #name - 1, NONE},
#define AS_RELATION_ROW(name, argument, value) {#name, sizeof #name - 1, argument},
static const struct {
    const char *name;
    uint32_t size;
    enum argument argument;
} char_types[] = {CHAR_TYPES(AS_CLASS_ROW, AS_RELATION_ROW)};

/* NO if the character is not of this type; otherwise the argument's value, if there is one. */
static int32_t classify(int32_t c, enum char_type type)
{
    if (c == END_OF_INPUT && type != IS_end_of_file)
        return NO;
#define AS_CLASS_CASE(name, test) \
    case IS_##name:               \
        return (test) ? 0 : NO;
#define AS_RELATION_CASE(name, argument, value) \
    case HAS_##name:                            \
        return value;
    switch (type) {
        CHAR_TYPES(AS_CLASS_CASE, AS_RELATION_CASE)
    default:
        return NO;
    }
}

static enum char_type need_char_type(machine *m, cell t)
{
    bool relation = is_struct(t) && functor_arity(*struct_of(t)) == 1;
    if (!relation && !is_atom(t))
        type_error(m, "char_type", t);
    const atom *name = atom_of(m, functor_of(t));
    size_t end = relation ? CHAR_TYPE_COUNT : FIRST_RELATION;
    for (size_t i = relation ? FIRST_RELATION : 0; i < end; i++) {
        if (name->size == char_types[i].size && name->text[0] == char_types[i].name[0] &&
            strcmp(name->text, char_types[i].name) == 0)
            return (enum char_type)i;
    }
    type_error(m, "char_type", t);
}

/* A character in any form: a code, or an atom or string of length one, or the end of a file. */
static int32_t need_character(machine *m, cell t)
{
    if (is_small_int(t) &&
        (is_code_point(small_int_value(t)) || small_int_value(t) == END_OF_INPUT))
        return (int32_t)small_int_value(t);
    if (t == ATOM(end_of_file))
        return END_OF_INPUT;
    if (is_string(t) && string_length(t) == 1) {
        const char *bytes = string_bytes(t);
        return utf8_next(&bytes);
    }
    if (char_code_of(m, t) < 0)
        type_error(m, "character", t);
    return char_code_of(m, t);
}

static cell character_term(machine *m, int32_t c, enum text_kind kind)
{
    return kind == TEXT_CODES  ? make_small_int(c)
           : c == END_OF_INPUT ? ATOM(end_of_file)
                               : make_char(m, c);
}

/* The one character that a case conversion yields for `given`. */
static int32_t converted(enum char_type type, int32_t given)
{
    return given == END_OF_INPUT ? given : type == HAS_to_lower ? to_lower(given) : to_upper(given);
}

static bool is_conversion(enum char_type type)
{
    return type == HAS_to_lower || type == HAS_to_upper;
}

/* Whether the character has the type that `term` names, whose argument may become bound. */
static bool has_type(machine *m, int32_t c, enum char_type type, cell term, enum text_kind kind)
{
    int32_t value = classify(c, type);
    if (value == NO || char_types[type].argument == NONE)
        return value != NO;
    cell argument = arg_of(term, 0);
    if (char_types[type].argument == WEIGHT)
        return unify_count(m, argument, (size_t)value);
    if (is_var(argument))
        return unify_result(m, argument, character_term(m, value, kind));
    int32_t given = need_character(m, argument);
    return given == value || (is_conversion(type) && converted(type, given) == c);
}

/* The first character from `c` on that has the type, or one past LAST_CHAR. */
static int32_t next_of_type(int32_t c, enum char_type type)
{
    bool ascii_only = type == IS_digit || type == HAS_digit || type == HAS_xdigit ||
                      type == HAS_paren || (type >= IS_ascii && type <= IS_paren) ||
                      type == IS_white;
    for (; c <= (ascii_only ? ASCII_LIMIT : LAST_CHAR); c++)
        if ((c < 0 || is_code_point(c)) && classify(c, type) != NO)
            return c;
    return LAST_CHAR + 1;
}

/* The character that a relation's bound argument determines. */
static int32_t character_for(machine *m, enum char_type type, cell argument)
{
    if (char_types[type].argument == WEIGHT) {
        int64_t weight = need_int(m, argument);
        int64_t radix = type == HAS_xdigit ? 16 : 10;
        return weight >= 0 && weight < radix ? "0123456789abcdef"[weight] : END_OF_INPUT;
    }
    int32_t given = need_character(m, argument);
    if (type == HAS_paren)
        return given == ')' ? '(' : given == ']' ? '[' : '{';
    return converted(type == HAS_lower ? HAS_to_lower : type, given);
}

static bool each_character(machine *m, cell *args, enum char_type type, enum text_kind kind)
{
    int32_t c;
    if (char_types[type].argument != NONE && !is_var(arg_of(args[1], 0))) {
        c = character_for(m, type, arg_of(args[1], 0));
    } else {
        c = next_of_type((int32_t)small_int_value(args[2]) + END_OF_INPUT, type);
        int32_t next = next_of_type(c + 1, type);
        if (next <= LAST_CHAR) {
            args[2] = make_small_int(next - END_OF_INPUT);
            retry_later(m);
        }
    }
    return has_type(m, c, type, args[1], kind) &&
           unify_result(m, args[0], character_term(m, c, kind));
}

static bool each_type(machine *m, cell *args, enum text_kind kind)
{
    int32_t c = need_character(m, need_nonvar(m, args[0]));
    size_t type = (size_t)small_int_value(args[2]);
    if (type + 1 < CHAR_TYPE_COUNT) {
        args[2] = make_small_int((int64_t)type + 1);
        retry_later(m);
    }
    cell term =
        most_general_term(m, intern(m, char_types[type].name), char_types[type].argument != NONE);
    return has_type(m, c, (enum char_type)type, term, kind) && unify_result(m, args[1], term);
}

INLINE bool character_type(machine *m, cell *args, enum text_kind kind)
{
    if (is_var(args[1]))
        return each_type(m, args, kind);
    enum char_type type = need_char_type(m, args[1]);
    if (is_var(args[0]))
        return each_character(m, args, type, kind);
    return has_type(m, need_character(m, args[0]), type, args[1], kind);
}

/** char_type(?Char, ?Type) is nondet.
 * Char is of Type: alpha, alnum, csym, csymf, digit, space, white, upper, lower, punct, graph,
 * print, cntrl, ascii, period, quote, paren, newline, end_of_line, end_of_file, digit(Weight),
 * xdigit(Weight), upper(Lower), lower(Upper), to_lower(Other), where Char is the lower case of
 * Other, or to_upper(Other). One of the two arguments must be given. */
static bool bi_char_type(machine *m, cell *args)
{
    return character_type(m, args, TEXT_CHARS);
}

/** code_type(?Code, ?Type) is nondet.
 * As char_type/2, but the characters that it yields are codes. */
static bool bi_code_type(machine *m, cell *args)
{
    return character_type(m, args, TEXT_CODES);
}

static text change_case(machine *m, cell t, unsigned kinds, int32_t (*change)(int32_t), buffer *out)
{
    buffer storage;
    buffer_init(&storage);
    buffer_init(out);
    text content = text_of(m, t, kinds, &storage);
    for (const char *next = content.bytes; next < content.bytes + content.size;)
        buffer_add_char(m, out, change(utf8_next(&next)));
    return buffer_text(out);
}

static bool unify_case(machine *m, cell *args, int32_t (*change)(int32_t), enum text_kind kind)
{
    buffer changed;
    unsigned kinds = kind == TEXT_ATOM ? TEXT_ATOMIC : TEXT_ANY;
    return unify_text(m, args[1], change_case(m, args[0], kinds, change, &changed), kind);
}

/** upcase_atom(+Text, -Atom) is det.
 * Atom is Text in upper case. */
static bool bi_upcase_atom(machine *m, cell *args)
{
    return unify_case(m, args, to_upper, TEXT_ATOM);
}

/** downcase_atom(+Text, -Atom) is det.
 * Atom is Text in lower case. */
static bool bi_downcase_atom(machine *m, cell *args)
{
    return unify_case(m, args, to_lower, TEXT_ATOM);
}

/** string_upper(+Text, -String) is det.
 * String is Text in upper case. */
static bool bi_string_upper(machine *m, cell *args)
{
    return unify_case(m, args, to_upper, TEXT_STRING);
}

/** string_lower(+Text, -String) is det.
 * String is Text in lower case. */
static bool bi_string_lower(machine *m, cell *args)
{
    return unify_case(m, args, to_lower, TEXT_STRING);
}

/* '$normalized_space'(+Text, -String): see normalize_space/2. */
static bool bi_normalized_space(machine *m, cell *args)
{
    buffer storage, out;
    buffer_init(&storage);
    buffer_init(&out);
    text content = text_of(m, args[0], TEXT_ANY, &storage);
    bool after_space = false;
    for (const char *next = content.bytes; next < content.bytes + content.size;) {
        int32_t c = utf8_next(&next);
        if (!is_space(c) && after_space && out.size > 0)
            buffer_add_byte(m, &out, ' ');
        after_space = is_space(c);
        if (!after_space)
            buffer_add_char(m, &out, c);
    }
    return unify_text(m, args[1], buffer_text(&out), TEXT_STRING);
}

const builtin character_builtins[] = {
    {"char_type", 2, bi_char_type, BUILTIN_RETRIES},
    {"code_type", 2, bi_code_type, BUILTIN_RETRIES},
    {"upcase_atom", 2, bi_upcase_atom, 0},
    {"downcase_atom", 2, bi_downcase_atom, 0},
    {"string_upper", 2, bi_string_upper, 0},
    {"string_lower", 2, bi_string_lower, 0},
    {"$normalized_space", 2, bi_normalized_space, 0},
    {0},
};
