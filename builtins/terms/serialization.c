/* builtins/terms/serialization.c: any term as a string of ASCII characters, and back.
 *
 * A term is a sequence of items in preorder, each a letter, a count, and what those call for.
 * Atoms, variables and compound terms are numbered as they first appear and are referred to
 * afterwards, which keeps sharing and cycles. A count goes six bits to a character, lowest first,
 * and text goes a count for each character. The reader builds only what is valid, whatever it is
 * given. */
#include <math.h>

#include "builtins/terms/terms.h"
#include "builtins/text.h"
#include "syntax/cell_map.h"
#include "wam/arithmetic/fraction.h"
#include "wam/arithmetic/text.h"
#include "wam/atoms/utf8.h"

enum item {
    ITEM_EARLIER = '=', /* its number */
    ITEM_VARIABLE = 'v',
    ITEM_ATTRIBUTED = 'w', /* the count of attributes, their modules, then their values */
    ITEM_ATOM = 'a',       /* text */
    ITEM_STRING = 's',     /* text */
    ITEM_SMALL = 'i',      /* the 61 bits, turned so that the sign is the lowest */
    ITEM_FLOAT = 'f',      /* the 64 bits */
    ITEM_BIG = 'n',        /* text of hexadecimal digits */
    ITEM_FRACTION = 'r',   /* two like that */
    ITEM_COMPOUND = 'c',   /* the arity, the name, then the arguments */
};

enum { FORMAT_MARK = '1', COUNT_BITS = 6, MORE_BITS = 1 << COUNT_BITS, HEXADECIMAL = 16 };

/* Writing */

typedef struct {
    machine *m;
    buffer out;
    cell_map numbers; /* from 1 */
    cell_stack pending;
} encoder;

static void put_count(encoder *e, uint64_t count)
{
    for (; count >= MORE_BITS; count >>= COUNT_BITS)
        buffer_add_byte(e->m, &e->out, (char)(MORE_BITS | count % MORE_BITS));
    buffer_add_byte(e->m, &e->out, (char)count);
}

static void put_item(encoder *e, enum item item, uint64_t count)
{
    buffer_add_byte(e->m, &e->out, (char)item);
    put_count(e, count);
}

static void put_characters(encoder *e, enum item item, const char *bytes, size_t size)
{
    put_item(e, item, utf8_length(bytes, size));
    for (const char *end = bytes + size; bytes < end;)
        put_count(e, (uint64_t)utf8_next(&bytes));
}

static void put_big(encoder *e, cell integer)
{
    buffer digits;
    buffer_init(&digits);
    format_integer(e->m, &digits, integer, HEXADECIMAL);
    put_characters(e, ITEM_BIG, digits.bytes, digits.size);
    buffer_free(e->m, &digits);
}

/* Refers to a term that has appeared before. Otherwise gives it its number and returns false. */
static bool put_reference(encoder *e, cell t)
{
    size_t *number = cell_map_at(e->m, &e->numbers, t);
    if (*number) {
        put_item(e, ITEM_EARLIER, *number - 1);
        return true;
    }
    *number = e->numbers.count;
    return false;
}

static void put_name(encoder *e, cell name)
{
    if (!put_reference(e, name))
        put_characters(e, ITEM_ATOM, atom_text(e->m, name), atom_of(e->m, name)->size);
}

static void put_attributed(encoder *e, cell var)
{
    cell first = deref(*attributes_of(var)), rest = first;
    size_t count = 0;
    enum { MAX_ATTRIBUTES = 1 << 20 }; /* setarg/3 can make the chain a ring */
    for (; has_functor(rest, FUNCTOR(att, 3)) && is_atom(arg_of(rest, 0)) && count < MAX_ATTRIBUTES;
         rest = arg_of(rest, 2))
        count++;
    if (rest != NIL) /* the state of a constraint solver means nothing elsewhere */
        permission_error(e->m, "fast_serialize", "constrained_variable", var);
    put_item(e, ITEM_ATTRIBUTED, count);
    for (rest = first; rest != NIL; rest = arg_of(rest, 2)) {
        put_name(e, arg_of(rest, 0));
        stack_push(e->m, &e->pending, arg_of(rest, 1));
    }
}

static void put_constant(encoder *e, cell t)
{
    if (is_atom(t)) {
        put_name(e, t);
    } else if (is_small_int(t)) {
        int64_t n = small_int_value(t);
        put_item(e, ITEM_SMALL, n < 0 ? (uint64_t)~n * 2 + 1 : (uint64_t)n * 2);
    } else if (is_string(t)) {
        put_characters(e, ITEM_STRING, string_bytes(t), string_size(t));
    } else if (is_float(t)) {
        put_item(e, ITEM_FLOAT, box_of(t)[1]);
    } else if (is_big_int(t)) {
        put_big(e, t);
    } else if (is_fraction(t)) {
        put_item(e, ITEM_FRACTION, 0);
        put_big(e, numerator_of(e->m, t));
        put_big(e, denominator_of(e->m, t));
    } else {
        permission_error(e->m, "fast_serialize", "blob", t);
    }
}

static void put_root(encoder *e, cell t)
{
    if (is_atomic(t)) {
        put_constant(e, t);
    } else if (put_reference(e, t)) {
        return;
    } else if (is_attvar(t)) {
        put_attributed(e, t);
    } else if (is_var(t)) {
        put_item(e, ITEM_VARIABLE, 0);
    } else {
        size_t arity = functor_arity(functor_of(t));
        put_item(e, ITEM_COMPOUND, arity);
        put_name(e, functor_name(functor_of(t)));
        while (arity > 0)
            stack_push(e->m, &e->pending, arg_of(t, --arity));
    }
}

static cell serialized(machine *m, cell term)
{
    encoder e = {.m = m};
    buffer_init(&e.out);
    stack_init(&e.pending);
    buffer_add_byte(m, &e.out, FORMAT_MARK);
    for (put_root(&e, term); e.pending.count > 0;)
        put_root(&e, stack_pop(&e.pending));
    return make_string(m, e.out.bytes, e.out.size);
}

/* Reading */

typedef struct {
    machine *m;
    const char *next, *end;
    buffer spelling;
    cell_stack earlier;
    cell_stack holes; /* the addresses that the items to come will fill */
} decoder;

static void expect(const decoder *d, bool condition)
{
    if (UNLIKELY(!condition))
        raise_error(
            d->m,
            make_term(d->m, intern(d->m, "syntax_error"), intern(d->m, "fast_term_serialized")),
            "the data is damaged, or does not come from fast_write/2");
}

static uint8_t get_byte(decoder *d)
{
    expect(d, d->next < d->end);
    return (uint8_t)*d->next++;
}

static uint64_t get_count(decoder *d)
{
    uint64_t count = 0;
    for (int shift = 0;; shift += COUNT_BITS) {
        uint8_t byte = get_byte(d);
        expect(d, shift < 64);
        count |= (uint64_t)(byte % MORE_BITS) << shift;
        if (byte < MORE_BITS)
            return count;
    }
}

static text get_characters(decoder *d, uint64_t count)
{
    for (d->spelling.size = 0; count > 0; count--) {
        int64_t c = (int64_t)get_count(d);
        expect(d, is_code_point(c));
        buffer_add_char(d->m, &d->spelling, (int32_t)c);
    }
    return buffer_text(&d->spelling);
}

static cell get_big(decoder *d, uint64_t count)
{
    text number = get_characters(d, count);
    bool negative = number.bytes[0] == '-';
    size_t size = number.size - negative;
    expect(d, size > 0 && strspn(number.bytes + negative, "0123456789abcdef") == size);
    cell integer = parse_integer(d->m, number.bytes + negative, size, HEXADECIMAL);
    return negative ? negate_number(d->m, integer) : integer;
}

static cell get_fraction(decoder *d)
{
    cell parts[2];
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        expect(d, get_byte(d) == ITEM_BIG);
        parts[i] = get_big(d, get_count(d));
    }
    expect(d, parts[1] != make_small_int(0));
    return divide_rationals(d->m, parts[0], parts[1]);
}

static cell numbered(decoder *d, cell t)
{
    stack_push(d->m, &d->earlier, t);
    return t;
}

static cell get_atom_or_earlier(decoder *d, uint8_t item, uint64_t count)
{
    if (item == ITEM_ATOM)
        return numbered(d, make_text(d->m, get_characters(d, count), TEXT_ATOM));
    expect(d, item == ITEM_EARLIER && count < d->earlier.count && d->earlier.items[count]);
    return d->earlier.items[count];
}

static cell get_name(decoder *d)
{
    uint8_t item = get_byte(d);
    cell name = get_atom_or_earlier(d, item, get_count(d));
    expect(d, is_atom(name));
    return name;
}

static cell get_attributed(decoder *d, uint64_t count)
{
    cell *cells = heap_alloc(d->m, 2), *end = cells + 1;
    cell var = numbered(d, cells[0] = tag_pointer(cells, TAG_ATTVAR));
    for (; count > 0; count--) {
        cell attribute = *end = make_term(d->m, ATOM(att), get_name(d), NIL, NIL);
        stack_push(d->m, &d->holes, (cell)(args_of(attribute) + 1));
        end = args_of(attribute) + 2;
    }
    *end = NIL;
    return var;
}

static cell get_compound(decoder *d, uint64_t arity)
{
    expect(d, arity <= MAX_ARITY && arity <= (uint64_t)(d->end - d->next));
    size_t number = d->earlier.count;
    numbered(d, NO_TERM); /* it comes before its name */
    cell t = make_unfilled(d->m, MAKE_FUNCTOR(get_name(d), arity));
    while (arity > 0)
        stack_push(d->m, &d->holes, (cell)(args_of(t) + --arity));
    return d->earlier.items[number] = t;
}

static cell get_root(decoder *d)
{
    uint8_t item = get_byte(d);
    uint64_t count = get_count(d);
    double value;
    switch (item) {
    case ITEM_VARIABLE:
        return numbered(d, make_var(d->m));
    case ITEM_ATTRIBUTED:
        return get_attributed(d, count);
    case ITEM_STRING:
        return make_text(d->m, get_characters(d, count), TEXT_STRING);
    case ITEM_SMALL:
        return make_integer(d->m, count % 2 ? ~(int64_t)(count / 2) : (int64_t)(count / 2));
    case ITEM_FLOAT:
        memcpy(&value, &count, sizeof value);
        return make_float(d->m, isnan(value) ? NAN : value);
    case ITEM_BIG:
        return get_big(d, count);
    case ITEM_FRACTION:
        return get_fraction(d);
    case ITEM_COMPOUND:
        return get_compound(d, count);
    default:
        return get_atom_or_earlier(d, item, count);
    }
}

static cell deserialized(machine *m, text data)
{
    decoder d = {.m = m, .next = data.bytes, .end = data.bytes + data.size};
    buffer_init(&d.spelling);
    stack_init(&d.earlier);
    stack_init(&d.holes);
    expect(&d, get_byte(&d) == FORMAT_MARK);
    cell term = get_root(&d);
    while (d.holes.count > 0) {
        cell *hole = (cell *)stack_pop(&d.holes);
        *hole = get_root(&d);
    }
    expect(&d, d.next == d.end);
    return term;
}

/** fast_term_serialized(?Term, ?String) is det.
 * String holds Term in a compact form that needs no operators or flags to read, with its sharing,
 * cycles and attributes. If String is bound, Term is made from it. A handle cannot be stored. */
static bool bi_fast_term_serialized(machine *m, cell *args)
{
    if (is_var(args[1]))
        return unify(m, args[1], serialized(m, args[0]));
    buffer storage;
    buffer_init(&storage);
    return unify(m, args[0], deserialized(m, need_text(m, args[1], TEXT_ANY, &storage)));
}

const builtin serialization_builtins[] = {
    {"fast_term_serialized", 2, bi_fast_term_serialized, 0},
    {0},
};
