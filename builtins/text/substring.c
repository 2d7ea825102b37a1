/* builtins/text/substring.c: parts of a text by position.
 *
 * Positions count characters. In ASCII text they are byte offsets too; otherwise an enumeration
 * carries its byte offset from one answer to the next, so that it never starts over. */
#include "builtins/text/atoms.h"
#include "builtins/text/positions.h"
#include "wam/atoms/milestones.h"
#include "wam/emulator/retry.h"

#define UNKNOWN SIZE_MAX

typedef struct {
    cell term;
    text content;
    size_t length;
} measured_text;

INLINE measured_text measure(machine *m, cell t, unsigned kinds, buffer *storage)
{
    buffer_init(storage);
    text content = text_of(m, t, kinds, storage);
    return (measured_text){t, content, length_of(m, t, content)};
}

/* The offset that lies `count` characters after `offset`. */
INLINE size_t advance(const measured_text *t, size_t offset, size_t count)
{
    return t->length == t->content.size ? offset + count
                                        : utf8_skip(t->content.bytes, offset, count);
}

INLINE size_t offset_of(machine *m, const measured_text *t, size_t position)
{
    if (milestone_count(t->content.size, t->length) > 0 && !is_pair(t->term))
        return offset_in_long_text(m, t->term, position);
    return advance(t, 0, position);
}

enum { WHOLE, BEFORE, LENGTH, AFTER, PART, OFFSET_STATE, COUNT_STATE };

/* What a call knows, in characters. */
typedef struct {
    size_t before, length, after;
} span;

/* Works out the third number from the other two. Returns false if they cannot add up. */
INLINE bool complete(span *s, size_t total)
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

INLINE bool unify_span(machine *m, cell *args, size_t before, size_t length, size_t total)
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
        offset = count == 0 ? offset_of(m, whole, s->before) : offset;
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

INLINE size_t optional_size(machine *m, cell t)
{
    if (is_small_int(t) && small_int_value(t) >= 0)
        return (size_t)small_int_value(t);
    return is_var(t) ? UNKNOWN : need_size(m, t);
}

static cell make_part(machine *m, text part, enum text_kind kind)
{
    return part.size == 1 && kind == TEXT_ATOM ? make_char(m, part.bytes[0])
                                               : make_text(m, part, kind);
}

/* `start` is the offset of the span. */
INLINE text text_at(machine *m, const measured_text *whole, size_t start, span s)
{
    size_t end = s.length > MILESTONE_SPACING ? offset_of(m, whole, s.before + s.length)
                                              : advance(whole, start, s.length);
    return slice(whole->content, start, end);
}

/* The call that a scanner makes for each character needs none of the general case. */
INLINE bool asks_for_part_at(const cell *args)
{
    return is_small_int(args[BEFORE]) && is_small_int(args[LENGTH]) && is_var(args[AFTER]) &&
           is_var(args[PART]) && (int64_t)(args[BEFORE] | args[LENGTH]) >= 0;
}

INLINE bool part_at(machine *m, cell *args, const measured_text *whole, enum text_kind kind)
{
    span s = {(size_t)small_int_value(args[BEFORE]), (size_t)small_int_value(args[LENGTH]), 0};
    if (s.before + s.length > whole->length)
        return false;
    text part = text_at(m, whole, offset_of(m, whole, s.before), s);
    return unify_count(m, args[AFTER], whole->length - s.before - s.length) &&
           unify_result(m, args[PART], make_part(m, part, kind));
}

static bool sub_text(machine *m, cell *args, unsigned kinds, enum text_kind kind)
{
    buffer whole_storage, part_storage;
    measured_text whole = measure(m, args[WHOLE], kinds, &whole_storage), part = {0};
    if (asks_for_part_at(args))
        return part_at(m, args, &whole, kind);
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
    size_t start = placed ? offset_of(m, &whole, s.before) : next_span(m, args, &whole, &s);
    if (!unify_span(m, args, s.before, s.length, whole.length))
        return false;
    text found = text_at(m, &whole, start, s);
    return part_given ? texts_equal(found, part.content)
                      : unify_result(m, args[PART], make_part(m, found, kind));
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
        const char *place = whole.content.bytes + offset_of(m, &whole, index - 1);
        return unify_count(m, args[2], (size_t)utf8_next(&place));
    }
    if (must_exist) {
        cell range =
            make_term(m, intern(m, "range"), make_small_int(1), make_unsigned(m, whole.length));
        raise_error(m, make_term(m, intern(m, "domain_error"), range, args[0]), NULL);
    }
    return false;
}

/** string_code(?Index, +String, ?Code) is nondet.
 * Code is the character at Index, counted from 1. Fails if there is none. An unbound Index takes
 * each position in turn. */
static bool bi_string_code(machine *m, cell *args)
{
    if (!is_var(args[0]))
        return code_at(m, args, false);
    buffer storage;
    measured_text whole = measure(m, args[1], TEXT_ANY, &storage);
    size_t position = (size_t)small_int_value(args[3]);
    if (position >= whole.length)
        return false;
    if (position + 1 < whole.length) {
        args[3] = make_small_int((int64_t)position + 1);
        retry_later(m);
    }
    const char *place = whole.content.bytes + offset_of(m, &whole, position);
    return unify_count(m, args[2], (size_t)utf8_next(&place)) &&
           unify_count(m, args[0], position + 1);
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
    {"string_code", 3, bi_string_code, BUILTIN_RETRIES},
    {"get_string_code", 3, bi_get_string_code, BUILTIN_INLINE},
    {0},
};
