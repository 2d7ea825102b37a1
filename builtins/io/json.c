/* builtins/io/json.c: the tokens of JSON (RFC 8259), for library(json), which does the nesting. */
#include <math.h>
#include <stdio.h>

#include "builtins/io/internal.h"

typedef struct {
    machine *m;
    stream *stream;
    int32_t c;          /* the current character */
    size_t start, next; /* where it starts and ends in the unread text */
} scanner;

static void advance(scanner *p)
{
    p->start = p->next;
    p->c = look_ahead(p->m, p->stream, &p->next);
}

static _Noreturn void refuse(const scanner *p, size_t offset, const char *what)
{
    data_error(p->m, p->stream, offset, "json", intern(p->m, what));
}

/* For a character that cannot come here. Two of them tell more than `what` would. */
static _Noreturn void refuse_character(const scanner *p, cell what)
{
    if (p->c == END_OF_INPUT || p->c == 0)
        refuse(p, p->start, p->c == 0 ? "nul_character" : "unexpected_end_of_file");
    data_error(p->m, p->stream, p->start, "json", what);
}

/* A scanner at the next token, with the white space before it consumed. */
static scanner at_token(machine *m, cell target)
{
    scanner p = {.m = m, .stream = need_input(m, target, USE_ANY)};
    do
        advance(&p);
    while (p.c == ' ' || p.c == '\n' || p.c == '\t' || p.c == '\r');
    if (p.start > 0)
        consume_lines(p.stream, p.start);
    p.next -= p.start;
    p.start = 0;
    return p;
}

static int32_t read_hexadecimal_unit(scanner *p, size_t escape)
{
    int32_t unit = 0;
    for (int i = 0; i < 4; i++) {
        advance(p);
        int32_t letter = p->c | ('a' - 'A');
        if (p->c >= '0' && p->c <= '9')
            unit = 16 * unit + p->c - '0';
        else if (letter >= 'a' && letter <= 'f')
            unit = 16 * unit + letter - 'a' + 10;
        else
            refuse(p, escape, "illegal_string_escape");
    }
    return unit;
}

/* A character beyond U+FFFF is written as the two units of its UTF-16. */
static int32_t read_unicode_escape(scanner *p, size_t escape)
{
    int32_t first = read_hexadecimal_unit(p, escape);
    if (is_code_point(first))
        return first;
    advance(p);
    bool backslash = p->c == '\\';
    advance(p);
    int32_t second = backslash && p->c == 'u' ? read_hexadecimal_unit(p, escape) : 0;
    if ((first & 0xFC00) != 0xD800 || (second & 0xFC00) != 0xDC00)
        refuse(p, escape, "illegal_surrogate_pair");
    return 0x10000 + ((first & 0x3FF) << 10 | (second & 0x3FF));
}

static const char escape_letters[] = "\"\\/bfnrt", escaped_characters[] = "\"\\/\b\f\n\r\t";

static const char *find_character(const char *set, int32_t c)
{
    return c > 0 && c < 0x80 ? strchr(set, c) : NULL;
}

static int32_t read_escape(scanner *p)
{
    size_t escape = p->start;
    advance(p);
    if (p->c == 'u')
        return read_unicode_escape(p, escape);
    const char *letter = find_character(escape_letters, p->c);
    if (!letter)
        refuse(p, escape, "illegal_string_escape");
    return escaped_characters[letter - escape_letters];
}

static cell read_string(scanner *p, enum text_kind kind)
{
    buffer content;
    buffer_init(&content);
    for (advance(p); p->c != '"'; advance(p)) {
        if (p->c == END_OF_INPUT)
            refuse(p, 0, "eof_in_string");
        if (p->c == 0)
            refuse(p, p->start, "nul_character");
        buffer_add_char(p->m, &content, p->c == '\\' ? read_escape(p) : p->c);
    }
    cell result = make_text(p->m, buffer_text(&content), kind);
    buffer_free(p->m, &content);
    consume(p->stream, p->next);
    return result;
}

static void skip_digits(scanner *p)
{
    if (p->c < '0' || p->c > '9')
        refuse(p, 0, "illegal_number");
    while (p->c >= '0' && p->c <= '9')
        advance(p);
}

static cell float_so_far(const scanner *p)
{
    buffer spelling;
    buffer_init(&spelling);
    buffer_add(p->m, &spelling, p->stream->source.next, p->start);
    double value = parse_float(p->m, buffer_string(&spelling));
    buffer_free(p->m, &spelling);
    if (isinf(value))
        refuse(p, 0, "float_overflow");
    return make_float(p->m, value);
}

static cell read_number(scanner *p)
{
    bool negative = p->c == '-';
    if (negative)
        advance(p);
    skip_digits(p);
    size_t integer_end = p->start;
    if (p->c == '.') {
        advance(p);
        skip_digits(p);
    }
    if (p->c == 'e' || p->c == 'E') {
        advance(p);
        if (p->c == '+' || p->c == '-')
            advance(p);
        skip_digits(p);
    }
    cell number;
    if (p->start > integer_end) {
        number = float_so_far(p);
    } else {
        number = parse_integer(p->m, p->stream->source.next + negative, p->start - negative, 10);
        number = negative ? negate_number(p->m, number) : number;
    }
    consume(p->stream, p->start);
    return number;
}

static cell read_constant(scanner *p, const char *word)
{
    cell name = intern(p->m, word);
    for (const char *letter = word + 1; *letter; letter++) {
        advance(p);
        if (p->c != *letter)
            data_error(p->m, p->stream, 0, "json",
                       make_term(p->m, intern(p->m, "json_expected"), name));
    }
    cell constant = make_term(p->m, intern(p->m, "@"), name);
    consume(p->stream, p->next);
    return constant;
}

/* '$json_scalar'(+Stream, +Kind, -Value) reads a number, a string as text of Kind (atom or string),
 * or a constant as @(Name). */
static bool bi_json_scalar(machine *m, cell *args)
{
    scanner p = at_token(m, args[0]);
    cell value;
    if (p.c == '"')
        value = read_string(&p, args[1] == ATOM(atom) ? TEXT_ATOM : TEXT_STRING);
    else if (p.c == '-' || (p.c >= '0' && p.c <= '9'))
        value = read_number(&p);
    else if (p.c == 't' || p.c == 'f' || p.c == 'n')
        value = read_constant(&p, p.c == 't' ? "true" : p.c == 'f' ? "false" : "null");
    else
        refuse_character(&p, intern(m, "illegal_json"));
    return unify(m, args[2], value);
}

/* '$json_key'(+Stream, -Atom) reads the name of a member, and the colon after it. */
static bool bi_json_key(machine *m, cell *args)
{
    scanner p = at_token(m, args[0]);
    cell key = p.c == '"' ? read_string(&p, TEXT_ATOM) : NO_TERM;
    p = at_token(m, args[0]);
    if (!key || p.c != ':')
        refuse_character(&p, intern(m, "illegal_json"));
    consume(p.stream, p.next);
    return unify(m, args[1], key);
}

/* '$json_take'(+Stream, +Code) takes the next token if it is this character; -1 is the end. */
static bool bi_json_take(machine *m, cell *args)
{
    scanner p = at_token(m, args[0]);
    if (args[1] != make_small_int(p.c))
        return false;
    consume(p.stream, p.next);
    return true;
}

/* '$json_error'(+Stream, +What) raises a syntax error at the next token. */
static bool bi_json_error(machine *m, cell *args)
{
    scanner p = at_token(m, args[0]);
    refuse_character(&p, args[1]);
}

static void add_unit_escape(machine *m, buffer *out, int32_t unit)
{
    enum { SIZE = sizeof "\\u0000" };
    out->size += (size_t)snprintf(buffer_reserve(m, out, SIZE), SIZE, "\\u%04x", (uint16_t)unit);
}

static void add_escape(machine *m, buffer *out, int32_t c)
{
    const char *special = find_character(escaped_characters, c);
    if (special) {
        buffer_add_byte(m, out, '\\');
        buffer_add_byte(m, out, escape_letters[special - escaped_characters]);
    } else if (c <= UINT16_MAX) {
        add_unit_escape(m, out, c);
    } else {
        add_unit_escape(m, out, 0xD800 | (c - 0x10000) >> 10);
        add_unit_escape(m, out, 0xDC00 | (c & 0x3FF));
    }
}

/* '$json_write_string'(+Stream, +Text). It escapes what the encoding lacks, and the slash of "</",
 * which would end a script in a web page. */
static bool bi_json_write_string(machine *m, cell *args)
{
    stream *s = need_output(m, args[0], USE_ANY);
    buffer storage, out;
    buffer_init(&storage);
    buffer_init(&out);
    text content = need_text(m, args[1], TEXT_ATOMIC, &storage);
    int32_t highest = stream_highest_char(s), previous = 0;
    buffer_add_byte(m, &out, '"');
    for (const char *next = content.bytes; next < content.bytes + content.size;) {
        int32_t c = utf8_next(&next);
        if (c < ' ' || c == '"' || c == '\\' || (c == '/' && previous == '<') || c > highest)
            add_escape(m, &out, c);
        else
            buffer_add_char(m, &out, c);
        previous = c;
    }
    buffer_add_byte(m, &out, '"');
    stream_write(m, s, out.bytes, out.size);
    return true;
}

const builtin json_builtins[] = {
    {"$json_scalar", 3, bi_json_scalar, 0},
    {"$json_key", 2, bi_json_key, 0},
    {"$json_take", 2, bi_json_take, 0},
    {"$json_error", 2, bi_json_error, 0},
    {"$json_write_string", 2, bi_json_write_string, 0},
    {0},
};
