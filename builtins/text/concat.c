/* builtins/text/concat.c: joining and splitting text. */
#include "builtins/text/atoms.h"
#include "wam/emulator/retry.h"

size_t find_text(text whole, size_t from, text part)
{
    const char *found = memmem(whole.bytes + from, whole.size - from, part.bytes, part.size);
    return found ? (size_t)(found - whole.bytes) : NOT_FOUND;
}

/* Cuts the whole at each character in turn; the state is the offset of the cut. */
static bool each_split(machine *m, cell *args, text whole, enum text_kind kind)
{
    size_t cut = (size_t)small_int_value(args[3]);
    if (cut < whole.size) {
        const char *next = whole.bytes + cut;
        utf8_next(&next);
        args[3] = make_small_int(next - whole.bytes);
        retry_later(m);
    }
    return unify_result(m, args[0], make_text(m, slice(whole, 0, cut), kind)) &&
           unify_result(m, args[1], make_text(m, slice(whole, cut, whole.size), kind));
}

/* Each argument that is bound is text of these `kinds`; the others get text of this `kind`. */
static bool concatenate(machine *m, cell *args, unsigned kinds, enum text_kind kind)
{
    if (is_var(args[2]) && (is_var(args[0]) || is_var(args[1])))
        instantiation_error(m);
    buffer storage[3];
    text part[3] = {{0}};
    for (size_t i = 0; i < 3; i++) {
        buffer_init(&storage[i]);
        if (!is_var(args[i]))
            part[i] = text_of(m, args[i], kinds, &storage[i]);
    }
    text front = part[0], back = part[1], whole = part[2];
    if (!whole.bytes) {
        buffer_reserve(m, &storage[2], front.size + back.size);
        buffer_add(m, &storage[2], front.bytes, front.size);
        buffer_add(m, &storage[2], back.bytes, back.size);
        return unify_result(m, args[2], make_text(m, buffer_text(&storage[2]), kind));
    }
    if (!front.bytes && !back.bytes)
        return each_split(m, args, whole, kind);
    if (front.size + back.size > whole.size)
        return false;

    size_t cut = front.bytes ? front.size : whole.size - back.size;
    text head = slice(whole, 0, cut), rest = slice(whole, cut, whole.size);
    if ((front.bytes && !texts_equal(front, head)) || (back.bytes && !texts_equal(back, rest)))
        return false;
    if (!front.bytes)
        return unify_result(m, args[0], make_text(m, head, kind));
    return back.bytes || unify_result(m, args[1], make_text(m, rest, kind));
}

/** atom_concat(?Front, ?Back, ?Whole) is nondet.
 * Whole is Front followed by Back. Given only Whole, it yields each split in turn. */
static bool bi_atom_concat(machine *m, cell *args)
{
    return concatenate(m, args, atom_kinds(m), TEXT_ATOM);
}

/** string_concat(?Front, ?Back, ?Whole) is nondet.
 * As atom_concat/3, but the results are strings. */
static bool bi_string_concat(machine *m, cell *args)
{
    return concatenate(m, args, TEXT_ANY, TEXT_STRING);
}

/** text_concat(?Front, ?Back, ?Whole) is nondet.
 * As atom_concat/3, for any text. The results are strings if an argument is one, otherwise lists if
 * an argument is one, and otherwise atoms. */
static bool bi_text_concat(machine *m, cell *args)
{
    enum text_kind kind = TEXT_ATOM;
    for (size_t i = 0; i < 3 && kind != TEXT_STRING; i++) {
        if (is_string(args[i]))
            kind = TEXT_STRING;
        else if (is_pair(args[i]))
            kind = is_atom(arg_of(args[i], 0)) ? TEXT_CHARS : TEXT_CODES;
    }
    return concatenate(m, args, TEXT_ANY, kind);
}

/* Appends the elements with `separator` between them. Returns false if any part is unbound. */
static bool join(machine *m, cell list, text separator, buffer *out)
{
    need_partial_list(m, list);
    for (bool first = true; is_pair(list); list = arg_of(list, 1), first = false) {
        cell element = arg_of(list, 0);
        if (is_var(element))
            return false;
        if (!first && separator.size > 0)
            buffer_add(m, out, separator.bytes, separator.size);
        text content;
        if (is_number(element))
            format_number(m, out, element);
        else if (get_text(m, element, TEXT_ATOM | TEXT_STRING, out, &content))
            buffer_add(m, out, content.bytes, content.size);
        else
            type_error(m, "text", element);
    }
    return list == NIL;
}

static cell split_at(machine *m, text whole, text separator, enum text_kind kind)
{
    cell_stack parts;
    stack_init(&parts);
    size_t start = 0;
    for (size_t end; (end = find_text(whole, start, separator)) != NOT_FOUND;) {
        stack_push(m, &parts, make_text(m, slice(whole, start, end), kind));
        start = end + separator.size;
    }
    stack_push(m, &parts, make_text(m, slice(whole, start, whole.size), kind));
    return make_list(m, parts.count, parts.items, NIL);
}

/* `separator` is NO_TERM for a predicate that has none, and so cannot split. */
static bool join_or_split(machine *m, cell list, cell separator, cell whole, enum text_kind kind)
{
    buffer storage, joined;
    buffer_init(&storage);
    buffer_init(&joined);
    text between = separator ? text_of(m, separator, TEXT_ATOMIC, &storage) : (text){"", 0};
    if (join(m, list, between, &joined))
        return unify_result(m, whole, make_text(m, buffer_text(&joined), kind));
    if (!separator || is_var(whole))
        instantiation_error(m);
    if (between.size == 0)
        domain_error(m, "non_empty_atom", separator);
    return unify(m, list, split_at(m, text_of(m, whole, TEXT_ATOMIC, &joined), between, kind));
}

/** atomic_list_concat(+List, -Atom) is det.
 * concat_atom(+List, -Atom) is det.
 * Atom joins the atoms, strings and numbers of List. */
static bool bi_atomic_list_concat(machine *m, cell *args)
{
    return join_or_split(m, args[0], NO_TERM, args[1], TEXT_ATOM);
}

/** atomic_list_concat(?List, +Separator, ?Atom) is det.
 * concat_atom(?List, +Separator, ?Atom) is det.
 * Atom joins the elements of List with Separator between them. If List is not fully given, Atom is
 * split at each Separator instead: atomic_list_concat(L, -, 'a-b') gives [a,b]. */
static bool bi_atomic_list_concat_3(machine *m, cell *args)
{
    return join_or_split(m, args[0], args[1], args[2], TEXT_ATOM);
}

/** atomics_to_string(+List, -String) is det.
 * As atomic_list_concat/2, but the result is a string. */
static bool bi_atomics_to_string(machine *m, cell *args)
{
    return join_or_split(m, args[0], NO_TERM, args[1], TEXT_STRING);
}

/** atomics_to_string(?List, +Separator, ?String) is det.
 * As atomic_list_concat/3, but the results are strings. */
static bool bi_atomics_to_string_3(machine *m, cell *args)
{
    return join_or_split(m, args[0], args[1], args[2], TEXT_STRING);
}

/* A set of characters: a bitmap for ASCII, and for the rest the text that lists them. */
typedef struct {
    uint64_t ascii[2];
    text members;
} char_set;

static char_set need_char_set(machine *m, cell t, buffer *storage)
{
    char_set set = {.members = text_of(m, t, TEXT_ANY, storage)};
    for (size_t i = 0; i < set.members.size; i++) {
        unsigned char byte = (unsigned char)set.members.bytes[i];
        if (byte < 0x80)
            set.ascii[byte / 64] |= UINT64_C(1) << byte % 64;
    }
    return set;
}

/* Whether the byte at `offset` is part of a character in the set. */
INLINE bool in_set(const char_set *set, text whole, size_t offset)
{
    unsigned char byte = (unsigned char)whole.bytes[offset];
    if (LIKELY(byte < 0x80))
        return set->ascii[byte / 64] >> byte % 64 & 1;
    const char *start = whole.bytes + offset;
    while (utf8_is_continuation(*start))
        start--;
    const char *end = start;
    utf8_next(&end);
    return find_text(set->members, 0, (text){start, (size_t)(end - start)}) != NOT_FOUND;
}

static size_t without_trailing(const char_set *pad, text whole, size_t start, size_t end)
{
    while (end > start && in_set(pad, whole, end - 1))
        end--;
    return end;
}

/** split_string(+Text, +Separators, +Pad, -Strings) is det.
 * Cuts Text at each character of Separators, and strips the characters of Pad from each piece.
 * A character in both merges runs of separators: split_string("a  b", " ", " ", ["a","b"]). */
static bool bi_split_string(machine *m, cell *args)
{
    buffer storage[3];
    for (size_t i = 0; i < 3; i++)
        buffer_init(&storage[i]);
    text whole = text_of(m, args[0], TEXT_ANY, &storage[0]);
    char_set separators = need_char_set(m, args[1], &storage[1]);
    char_set pad = need_char_set(m, args[2], &storage[2]);
    cell_stack pieces;
    stack_init(&pieces);

    size_t last = without_trailing(&pad, whole, 0, whole.size);
    for (size_t start = 0;;) {
        while (start < last && in_set(&pad, whole, start))
            start++;
        size_t end = start;
        while (end < last && !in_set(&separators, whole, end))
            end++;
        text piece = slice(whole, start, without_trailing(&pad, whole, start, end));
        stack_push(m, &pieces, make_text(m, piece, TEXT_STRING));
        if (end == last)
            break;
        const char *next = whole.bytes + end;
        utf8_next(&next);
        start = (size_t)(next - whole.bytes);
    }
    return unify_result(m, args[3], make_list(m, pieces.count, pieces.items, NIL));
}

const builtin concat_builtins[] = {
    {"atom_concat", 3, bi_atom_concat, BUILTIN_RETRIES},
    {"string_concat", 3, bi_string_concat, BUILTIN_RETRIES},
    {"text_concat", 3, bi_text_concat, BUILTIN_RETRIES},
    {"atomic_list_concat", 2, bi_atomic_list_concat, 0},
    {"atomic_list_concat", 3, bi_atomic_list_concat_3, 0},
    {"concat_atom", 2, bi_atomic_list_concat, 0},
    {"concat_atom", 3, bi_atomic_list_concat_3, 0},
    {"atomics_to_string", 2, bi_atomics_to_string, 0},
    {"atomics_to_string", 3, bi_atomics_to_string_3, 0},
    {"split_string", 4, bi_split_string, 0},
    {0},
};
