/* builtins/io/characters.c: one character or byte at a time (ISO 8.12 and 8.13).
 * The standard checks an unbound stream first, then the type of the item, then the stream. */
#include "builtins/io/internal.h"
#include "wam/terms/interrupts.h"

enum reading { PEEK, GET };

/* Defines bi_NAME1 on the current stream, and bi_NAME2 on a given one, from an expression in
 * `target` and `item`. */
#define ON_EITHER_STREAM(name, expression)                   \
    static bool bi_##name##1(machine * m, cell * args)       \
    {                                                        \
        cell target = NO_TERM, item = args[0];               \
        return expression;                                   \
    }                                                        \
    static bool bi_##name##2(machine * m, cell * args)       \
    {                                                        \
        cell target = bound_stream(m, args), item = args[1]; \
        return expression;                                   \
    }

INLINE cell bound_stream(machine *m, const cell *args)
{
    if (is_var(args[0]))
        instantiation_error(m);
    return args[0];
}

/* Unifies with an atom or a small integer. */
INLINE bool unify_constant(machine *m, cell item, cell constant)
{
    if (tag_of(item) != TAG_REF)
        return item == constant || (is_attvar(item) && unify(m, item, constant));
    bind_plain(m, item, constant);
    return true;
}

INLINE bool is_between(cell t, int64_t low, int64_t high)
{
    return is_small_int(t) && small_int_value(t) >= low && small_int_value(t) <= high;
}

INLINE bool is_code(cell t)
{
    return is_small_int(t) && is_code_point(small_int_value(t));
}

INLINE int32_t next_char(machine *m, stream *s, enum reading reading)
{
    size_t size = 0;
    int32_t c = look_ahead(m, s, &size);
    if (reading == GET) {
        consume(s, size);
        s->past_end = c == END_OF_INPUT;
    }
    if (UNLIKELY(c == 0) && m->flags.iso)
        representation_error(m, "character");
    return c;
}

static bool input_char(machine *m, cell target, cell item, enum reading reading)
{
    if (!is_var(item) && item != ATOM(end_of_file) && char_code_of(m, item) < 0)
        type_error(m, "in_character", item);
    int32_t c = next_char(m, need_input(m, target, USE_TEXT), reading);
    return unify_constant(m, item, c == END_OF_INPUT ? ATOM(end_of_file) : make_char(m, c));
}

static bool input_code(machine *m, cell target, cell item, enum reading reading)
{
    if (!is_var(item) && !is_integer(item))
        type_error(m, "integer", item);
    stream *s = need_input(m, target, USE_TEXT);
    if (!is_var(item) && item != make_small_int(END_OF_INPUT) && !is_code(item))
        representation_error(m, "in_character_code");
    return unify_constant(m, item, make_small_int(next_char(m, s, reading)));
}

static bool input_byte(machine *m, cell target, cell item, enum reading reading)
{
    if (!is_var(item) && !is_between(item, END_OF_INPUT, UINT8_MAX))
        type_error(m, "in_byte", item);
    stream *s = need_input(m, target, USE_BYTES);
    s->seek_bom = MARK_NONE;
    int byte = peek_byte(m, s);
    if (reading == GET && byte == END_OF_INPUT) {
        s->past_end = true;
    } else if (reading == GET) {
        s->raw_decoded = ++s->raw_next;
        s->source.characters++;
    }
    return unify_constant(m, item, make_small_int(byte));
}

static bool output_char(machine *m, cell target, cell item)
{
    int32_t c = char_code_of(m, item);
    if (c < 0)
        type_error(m, "character", need_nonvar(m, item));
    write_char(m, need_output(m, target, USE_TEXT), c);
    return true;
}

static bool output_code(machine *m, cell target, cell item)
{
    if (!is_small_int(item))
        need_integer(m, item);
    stream *s = need_output(m, target, USE_TEXT);
    if (!is_code(item))
        representation_error(m, "character_code");
    write_char(m, s, (int32_t)small_int_value(item));
    return true;
}

static bool output_byte(machine *m, cell target, cell item)
{
    if (!is_between(item, 0, UINT8_MAX))
        type_error(m, "byte", need_nonvar(m, item));
    stream *s = need_output(m, target, USE_BYTES);
    char byte = (char)small_int_value(item);
    put_bytes(m, s, &byte, 1);
    s->source.characters++;
    finish_output(m, s, s->source.line);
    return true;
}

static bool output_spaces(machine *m, cell target, cell item)
{
    static const char spaces[] = "                                ";
    stream *s = need_output(m, target, USE_ANY);
    int64_t count = need_int(m, evaluate(m, item)), most = sizeof spaces - 1;
    for (; count > most; count -= most) {
        put_text(m, s, spaces, (size_t)most);
        poll_interrupts(m);
    }
    stream_write(m, s, spaces, count > 0 ? (size_t)count : 0);
    return true;
}

/** get_char(?Char) is semidet.
 * get_char(+Stream, ?Char) is semidet.
 * Reads the next character, or end_of_file. */
ON_EITHER_STREAM(get_char, input_char(m, target, item, GET))

/** peek_char(?Char) is semidet.
 * peek_char(+Stream, ?Char) is semidet.
 * Char is the next character, or end_of_file. It stays unread. */
ON_EITHER_STREAM(peek_char, input_char(m, target, item, PEEK))

/** get_code(?Code) is semidet.
 * get_code(+Stream, ?Code) is semidet.
 * get0(?Code) is semidet.
 * get0(+Stream, ?Code) is semidet.
 * Reads the code of the next character, or -1 at the end. */
ON_EITHER_STREAM(get_code, input_code(m, target, item, GET))

/** peek_code(?Code) is semidet.
 * peek_code(+Stream, ?Code) is semidet.
 * Code is that of the next character, or -1 at the end. It stays unread. */
ON_EITHER_STREAM(peek_code, input_code(m, target, item, PEEK))

/** get_byte(?Byte) is semidet.
 * get_byte(+Stream, ?Byte) is semidet.
 * Reads the next byte of a binary stream, or -1 at the end. */
ON_EITHER_STREAM(get_byte, input_byte(m, target, item, GET))

/** peek_byte(?Byte) is semidet.
 * peek_byte(+Stream, ?Byte) is semidet.
 * Byte is the next byte of a binary stream, or -1 at the end. It stays unread. */
ON_EITHER_STREAM(peek_byte, input_byte(m, target, item, PEEK))

/** put_char(+Char) is det.
 * put_char(+Stream, +Char) is det.
 * Writes a character. */
ON_EITHER_STREAM(put_char, output_char(m, target, item))

/** put_code(+Code) is det.
 * put_code(+Stream, +Code) is det.
 * Writes the character with this code. */
ON_EITHER_STREAM(put_code, output_code(m, target, item))

/** put_byte(+Byte) is det.
 * put_byte(+Stream, +Byte) is det.
 * Writes a byte to a binary stream. */
ON_EITHER_STREAM(put_byte, output_byte(m, target, item))

/** tab(+Count) is det.
 * tab(+Stream, +Count) is det.
 * Writes Count spaces. Count is an arithmetic expression. */
ON_EITHER_STREAM(tab, output_spaces(m, target, item))

/** nl is det.
 * Ends the line on the current output. */
static bool bi_nl0(machine *m, cell *args)
{
    write_char(m, need_output(m, NO_TERM, USE_TEXT), '\n');
    return true;
}

/** nl(+Stream) is det.
 * Ends the line on Stream. */
static bool bi_nl1(machine *m, cell *args)
{
    write_char(m, need_output(m, args[0], USE_TEXT), '\n');
    return true;
}

const builtin character_io_builtins[] = {
    {"get_char", 1, bi_get_char1, BUILTIN_INLINE},
    {"get_char", 2, bi_get_char2, BUILTIN_INLINE},
    {"peek_char", 1, bi_peek_char1, BUILTIN_INLINE},
    {"peek_char", 2, bi_peek_char2, BUILTIN_INLINE},
    {"get_code", 1, bi_get_code1, BUILTIN_INLINE},
    {"get_code", 2, bi_get_code2, BUILTIN_INLINE},
    {"peek_code", 1, bi_peek_code1, BUILTIN_INLINE},
    {"peek_code", 2, bi_peek_code2, BUILTIN_INLINE},
    {"get_byte", 1, bi_get_byte1, BUILTIN_INLINE},
    {"get_byte", 2, bi_get_byte2, BUILTIN_INLINE},
    {"peek_byte", 1, bi_peek_byte1, BUILTIN_INLINE},
    {"peek_byte", 2, bi_peek_byte2, BUILTIN_INLINE},
    {"put_char", 1, bi_put_char1, BUILTIN_INLINE},
    {"put_char", 2, bi_put_char2, BUILTIN_INLINE},
    {"put_code", 1, bi_put_code1, BUILTIN_INLINE},
    {"put_code", 2, bi_put_code2, BUILTIN_INLINE},
    {"put_byte", 1, bi_put_byte1, BUILTIN_INLINE},
    {"put_byte", 2, bi_put_byte2, BUILTIN_INLINE},
    {"nl", 0, bi_nl0, BUILTIN_INLINE},
    {"nl", 1, bi_nl1, BUILTIN_INLINE},
    {"get0", 1, bi_get_code1, 0},
    {"get0", 2, bi_get_code2, 0},
    {"tab", 1, bi_tab1, 0},
    {"tab", 2, bi_tab2, 0},
    {0},
};
