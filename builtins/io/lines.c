/* builtins/io/lines.c: reading many characters at once.
 * Each built-in makes its result before it consumes anything, so a full heap loses no input. */
#include "builtins/io/internal.h"

static text unread_text(const stream *s, size_t from, size_t to)
{
    return (text){s->source.next + from, to - from};
}

static cell unread_string(machine *m, const stream *s, size_t from, size_t to)
{
    return make_string(m, s->source.next + from, to - from);
}

/* The size of the next line, with its newline if it has one. */
static size_t line_size(machine *m, stream *s)
{
    size_t searched = 0;
    do {
        const char *newline = memchr(s->source.next + searched, '\n', unread_size(s) - searched);
        if (newline)
            return (size_t)(newline + 1 - s->source.next);
        searched = unread_size(s);
    } while (refill_window(m, &s->source));
    return searched;
}

static bool read_line(machine *m, const cell *args, enum text_kind kind)
{
    stream *s = need_input(m, args[0], USE_ANY);
    size_t size = line_size(m, s), end = size;
    const char *line = s->source.next;
    if (end > 0 && line[end - 1] == '\n')
        end -= end > 1 && line[end - 2] == '\r' ? 2 : 1;
    cell result = size == 0             ? ATOM(end_of_file)
                  : kind == TEXT_STRING ? unread_string(m, s, 0, end)
                                        : make_text_list(m, unread_text(s, 0, end), kind, NIL);
    consume(s, size);
    s->past_end = size == 0;
    return unify(m, args[1], result);
}

/** read_line_to_string(+Stream, -String) is det.
 * Reads a line without its LF or CR LF. At the end, String is end_of_file. */
static bool bi_read_line_to_string(machine *m, cell *args)
{
    return read_line(m, args, TEXT_STRING);
}

/** read_line_to_codes(+Stream, -Codes) is det.
 * Reads a line without its LF or CR LF. At the end, Codes is end_of_file. */
static bool bi_read_line_to_codes2(machine *m, cell *args)
{
    return read_line(m, args, TEXT_CODES);
}

/* Consumes `size` bytes as the list in args[1], with the tail args[2], which is [] if `last`. */
static bool take_list(machine *m, stream *s, const cell *args, enum text_kind kind, size_t size,
                      bool last)
{
    cell list = make_text_list(m, unread_text(s, 0, size), kind, args[2]);
    consume(s, size);
    return (!last || unify(m, args[2], NIL)) && unify(m, args[1], list);
}

/** read_line_to_codes(+Stream, -Codes, ?Tail) is det.
 * Reads a line with its newline, as a list that ends in Tail. Tail is [] at the end of input. */
static bool bi_read_line_to_codes3(machine *m, cell *args)
{
    stream *s = need_input(m, args[0], USE_ANY);
    size_t size = line_size(m, s);
    return take_list(m, s, args, TEXT_CODES, size, size == 0 || s->source.next[size - 1] != '\n');
}

static bool read_pending(machine *m, const cell *args, enum text_kind kind)
{
    stream *s = need_input(m, args[0], USE_ANY);
    bool last = unread_size(s) == 0 && !refill_window(m, &s->source);
    return take_list(m, s, args, kind, unread_size(s), last);
}

/** read_pending_codes(+Stream, -Codes, ?Tail) is det.
 * Reads the text that is at hand, waiting only if there is none, as a list that ends in Tail. At
 * the end of input both are []. */
static bool bi_read_pending_codes(machine *m, cell *args)
{
    return read_pending(m, args, TEXT_CODES);
}

/** read_pending_chars(+Stream, -Chars, ?Tail) is det.
 * As read_pending_codes/3, with characters. */
static bool bi_read_pending_chars(machine *m, cell *args)
{
    return read_pending(m, args, TEXT_CHARS);
}

/* The size of the next `length` characters, or of all that are left. */
static size_t size_of_next(machine *m, stream *s, size_t length)
{
    size_t size = 0;
    while (length > 0 && look_ahead(m, s, &size) != END_OF_INPUT)
        length--;
    return size;
}

/** read_string(+Stream, ?Length, -String) is det.
 * Reads Length characters, or fewer at the end of input. If Length is unbound, reads all. */
static bool bi_read_string3(machine *m, cell *args)
{
    stream *s = need_input(m, args[0], USE_ANY);
    bool all = is_var(args[1]);
    while (all && refill_window(m, &s->source))
        continue;
    size_t size = all ? unread_size(s) : size_of_next(m, s, need_size(m, args[1]));
    cell string = unread_string(m, s, 0, size);
    int64_t before = s->source.characters;
    consume(s, size);
    return (!all || unify(m, args[1], make_small_int(s->source.characters - before))) &&
           unify(m, args[2], string);
}

/** peek_string(+Stream, +Length, -String) is det.
 * String is the next Length characters, or fewer at the end of input. They stay unread. */
static bool bi_peek_string(machine *m, cell *args)
{
    stream *s = need_input(m, args[0], USE_ANY);
    size_t size = size_of_next(m, s, need_size(m, args[1]));
    return unify(m, args[2], unread_string(m, s, 0, size));
}

static bool contains(text set, int32_t c)
{
    for (const char *next = set.bytes; next < set.bytes + set.size;)
        if (utf8_next(&next) == c)
            return true;
    return false;
}

/** read_string(+Stream, +Separators, +Pad, -Separator, -String) is det.
 * Reads up to and over the first character that is in Separators; Separator is its code, or -1 at
 * the end of input. Characters in Pad are removed from both ends of String. */
static bool bi_read_string5(machine *m, cell *args)
{
    stream *s = need_input(m, args[0], USE_ANY);
    buffer separator_storage, pad_storage;
    buffer_init(&separator_storage);
    buffer_init(&pad_storage);
    text separators = need_text(m, args[1], TEXT_ANY, &separator_storage);
    text pad = need_text(m, args[2], TEXT_ANY, &pad_storage);
    size_t start = 0, size = 0;
    int32_t c;
    while (contains(pad, c = look_ahead(m, s, &size)))
        start = size;
    size_t end = start;
    for (; c != END_OF_INPUT && !contains(separators, c); c = look_ahead(m, s, &size))
        if (!contains(pad, c))
            end = size;
    cell string = unread_string(m, s, start, end);
    consume(s, size);
    return unify(m, args[3], make_small_int(c)) && unify(m, args[4], string);
}

/* '$read_block'(+Stream, -String) reads the text that is at hand, or fails at the end of input. */
static bool bi_read_block(machine *m, cell *args)
{
    enum { MOST = 4096 }; /* bytes; the list of a block should fit the cache */
    stream *s = need_input(m, args[0], USE_ANY);
    if (unread_size(s) == 0 && !refill_window(m, &s->source))
        return false;
    size_t size = unread_size(s) < MOST ? unread_size(s) : MOST;
    while (size < unread_size(s) && utf8_is_continuation(s->source.next[size]))
        size++;
    cell string = unread_string(m, s, 0, size);
    consume(s, size);
    return unify(m, args[1], string);
}

/* '$text_codes'(+Text, -Codes, ?Tail) */
static bool bi_text_codes(machine *m, cell *args)
{
    buffer storage;
    buffer_init(&storage);
    text content = need_text(m, args[0], TEXT_ANY, &storage);
    return unify(m, args[1], make_text_list(m, content, TEXT_CODES, args[2]));
}

const builtin line_builtins[] = {
    {"read_line_to_string", 2, bi_read_line_to_string, 0},
    {"read_line_to_codes", 2, bi_read_line_to_codes2, 0},
    {"read_line_to_codes", 3, bi_read_line_to_codes3, 0},
    {"read_pending_codes", 3, bi_read_pending_codes, 0},
    {"read_pending_chars", 3, bi_read_pending_chars, 0},
    {"read_string", 3, bi_read_string3, 0},
    {"read_string", 5, bi_read_string5, 0},
    {"peek_string", 3, bi_peek_string, 0},
    {"$read_block", 2, bi_read_block, 0},
    {"$text_codes", 3, bi_text_codes, 0},
    {0},
};
