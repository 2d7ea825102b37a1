/* builtins/text/substring.c: parts of a text by position.
 *
 * Positions count characters. In ASCII text they are byte offsets too; otherwise an enumeration
 * carries its byte offset from one answer to the next, so that it never starts over. */
#include "builtins/text/atoms.h"
#include "wam/emulator/retry.h"

#define UNKNOWN SIZE_MAX

typedef struct {
    text content;
    size_t length;
} measured_text;

static measured_text measure(machine *m, cell t, unsigned kinds, buffer *storage)
{
    buffer_init(storage);
    text content = text_of(m, t, kinds, storage);
    return (measured_text){content, length_of(m, t, content)};
}

/* The offset that lies `count` characters after `offset`. */
static size_t advance(const measured_text *t, size_t offset, size_t count)
{
    if (t->length == t->content.size)
        return offset + count;
    const char *bytes = t->content.bytes;
    for (; count >= sizeof(uint64_t); offset += sizeof(uint64_t))
        count -= utf8_starts_in_word(bytes + offset);
    for (; count > 0 || utf8_is_continuation(bytes[offset]); offset++)
        count -= !utf8_is_continuation(bytes[offset]);
    return offset;
}

/* The offset of a position, counted from the end if that is near. */
static size_t offset_of(const measured_text *t, size_t position)
{
    size_t after = t->length - position, offset = t->content.size;
    if (t->length == offset || after > t->length / 8)
        return advance(t, 0, position);
    while (after > 0)
        after -= !utf8_is_continuation(t->content.bytes[--offset]);
    return offset;
}

enum { WHOLE, BEFORE, LENGTH, AFTER, PART, OFFSET_STATE, COUNT_STATE };

/* What a call knows, in characters. */
typedef struct {
    size_t before, length, after;
} span;

/* Works out the third number from the other two. Returns false if they cannot add up. */
static bool complete(span *s, size_t total)
{
    size_t *numbers[] = {&s->before, &s->length, &s->after}, *missing = NULL, unknown = 0;
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        if (*numbers[i] == UNKNOWN) {
            missing = numbers[i];
            unknown++;
        } else if (*numbers[i] > total) {
            return false;
        } else {
            total -= *numbers[i];
        }
    }
    if (unknown == 1)
        *missing = total;
    return unknown > 0 || total == 0;
}

static bool unify_span(machine *m, cell *args, size_t before, size_t length, size_t total)
{
    return unify_count(m, args[BEFORE], before) && unify_count(m, args[LENGTH], length) &&
           unify_count(m, args[AFTER], total - before - length);
}

static void retry_from(machine *m, cell *args, size_t offset, size_t count)
{
    args[OFFSET_STATE] = make_small_int((int64_t)offset);
    args[COUNT_STATE] = make_small_int((int64_t)count);
    retry_later(m);
}

/* The count in the state is the position of its offset. */
static bool each_occurrence(machine *m, cell *args, const measured_text *whole,
                            const measured_text *part)
{
    size_t from = (size_t)small_int_value(args[OFFSET_STATE]);
    size_t found = find_text(whole->content, from, part->content);
    if (found == NOT_FOUND)
        return false;
    size_t before = (size_t)small_int_value(args[COUNT_STATE]) +
                    utf8_length(whole->content.bytes + from, found - from);
    if (before + part->length < whole->length)
        retry_from(m, args, advance(whole, found, 1), before + 1);
    return unify_span(m, args, before, part->length, whole->length);
}

/* Picks the next answer when at most one number is known, and returns its offset. The count in the
 * state is what varies: the length, the position, or position * (total + 1) + length. */
static size_t next_span(machine *m, cell *args, const measured_text *whole, span *s)
{
    size_t offset = (size_t)small_int_value(args[OFFSET_STATE]);
    size_t count = (size_t)small_int_value(args[COUNT_STATE]), total = whole->length;
    if (s->before != UNKNOWN) {
        s->length = count;
        offset = count == 0 ? offset_of(whole, s->before) : offset;
        if (s->before + count < total)
            retry_from(m, args, offset, count + 1);
    } else if (s->length != UNKNOWN || s->after != UNKNOWN) {
        size_t last = total - (s->length != UNKNOWN ? s->length : s->after);
        s->before = count;
        s->length = s->length != UNKNOWN ? s->length : last - count;
        if (count < last)
            retry_from(m, args, advance(whole, offset, 1), count + 1);
    } else {
        s->before = count / (total + 1);
        s->length = count % (total + 1);
        if (s->before + s->length < total)
            retry_from(m, args, offset, count + 1);
        else if (s->before < total)
            retry_from(m, args, advance(whole, offset, 1), (s->before + 1) * (total + 1));
    }
    return offset;
}

static size_t optional_size(machine *m, cell t)
{
    return is_var(t) ? UNKNOWN : need_size(m, t);
}

static bool sub_text(machine *m, cell *args, unsigned kinds, enum text_kind kind)
{
    buffer whole_storage, part_storage;
    measured_text whole = measure(m, args[WHOLE], kinds, &whole_storage), part = {0};
    bool part_given = !is_var(args[PART]);
    if (part_given)
        part = measure(m, args[PART], kinds, &part_storage);
    span s;
    s.before = optional_size(m, args[BEFORE]);
    s.length = optional_size(m, args[LENGTH]);
    s.after = optional_size(m, args[AFTER]);
    if (part_given) {
        if (s.length != UNKNOWN && s.length != part.length)
            return false;
        s.length = part.length;
    }
    if (!complete(&s, whole.length))
        return false;

    bool placed = s.before != UNKNOWN && s.length != UNKNOWN;
    if (part_given && !placed)
        return each_occurrence(m, args, &whole, &part);
    size_t start = placed ? offset_of(&whole, s.before) : next_span(m, args, &whole, &s);
    if (!unify_span(m, args, s.before, s.length, whole.length))
        return false;
    text found = slice(whole.content, start, advance(&whole, start, s.length));
    return part_given ? texts_equal(found, part.content)
                      : unify_result(m, args[PART], make_text(m, found, kind));
}

/** sub_atom(+Atom, ?Before, ?Length, ?After, ?Part) is nondet.
 * Part is the Length characters of Atom that have Before characters to their left and After to
 * their right. Answers come by rising Before, then rising Length. */
static bool bi_sub_atom(machine *m, cell *args)
{
    return sub_text(m, args, atom_kinds(m), TEXT_ATOM);
}

/** sub_string(+String, ?Before, ?Length, ?After, ?Part) is nondet.
 * As sub_atom/5, but Part is a string. */
static bool bi_sub_string(machine *m, cell *args)
{
    return sub_text(m, args, TEXT_ANY, TEXT_STRING);
}

static bool code_at(machine *m, cell *args, bool must_exist)
{
    buffer storage;
    size_t index = need_size(m, args[0]);
    measured_text whole = measure(m, args[1], TEXT_ANY, &storage);
    if (index - 1 < whole.length) {
        const char *place = whole.content.bytes + offset_of(&whole, index - 1);
        return unify_count(m, args[2], (size_t)utf8_next(&place));
    }
    if (must_exist) {
        cell range =
            make_term(m, intern(m, "range"), make_small_int(1), make_unsigned(m, whole.length));
        raise_error(m, make_term(m, intern(m, "domain_error"), range, args[0]), NULL);
    }
    return false;
}

/** string_code(+Index, +String, -Code) is semidet.
 * Code is the character at Index, counted from 1. Fails if there is none. */
static bool bi_string_code(machine *m, cell *args)
{
    return code_at(m, args, false);
}

/** get_string_code(+Index, +String, -Code) is det.
 * As string_code/3, but an Index out of range is a domain error. */
static bool bi_get_string_code(machine *m, cell *args)
{
    return code_at(m, args, true);
}

const builtin substring_builtins[] = {
    {"sub_atom", 5, bi_sub_atom, BUILTIN_RETRIES},
    {"sub_string", 5, bi_sub_string, BUILTIN_RETRIES},
    {"string_code", 3, bi_string_code, BUILTIN_INLINE},
    {"get_string_code", 3, bi_get_string_code, BUILTIN_INLINE},
    {0},
};
