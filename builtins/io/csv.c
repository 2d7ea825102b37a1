/* builtins/io/csv.c: splitting one record of a table into fields, for library(csv). */
#include "builtins/io/internal.h"
#include "syntax/read.h"

enum { CONTROL_Z = 0x1A };

typedef struct {
    machine *m;
    stream *stream;
    int32_t separator;
    bool quotes, strip, convert;
    int32_t c;          /* the current character */
    size_t start, next; /* where it starts and ends in the unread text */
    bool blank;         /* the record has had nothing but white space so far */
    buffer field;
} splitter;

static _Noreturn void refuse(splitter *p, size_t offset, cell what)
{
    data_error(p->m, p->stream, offset, "csv", what);
}

static void advance(splitter *p)
{
    p->start = p->next;
    p->c = look_ahead(p->m, p->stream, &p->next);
    if (UNLIKELY(p->c == 0) && p->stream->source.line == 1) /* the sign of UTF-16 with no mark */
        refuse(p, p->start, intern(p->m, "nul_character"));
}

INLINE bool ends_field(const splitter *p)
{
    return p->c == p->separator || p->c == '\n' || p->c == '\r' || p->c == END_OF_INPUT;
}

static bool is_padding(int32_t c)
{
    return c == ' ' || c == '\t';
}

static void read_quoted(splitter *p)
{
    size_t opening = p->start;
    for (advance(p);; advance(p)) {
        if (p->c == END_OF_INPUT)
            refuse(p, opening, intern(p->m, "unclosed_quote"));
        if (p->c == '"') {
            advance(p);
            if (p->c != '"')
                break;
        }
        buffer_add_char(p->m, &p->field, p->c);
    }
    while (p->strip && is_padding(p->c) && !ends_field(p))
        advance(p);
    if (!ends_field(p))
        refuse(p, p->start, make_term(p->m, intern(p->m, "after_quote"), make_char(p->m, p->c)));
    p->blank = false;
}

static void read_plain(splitter *p)
{
    size_t first = p->start;
    for (; !ends_field(p); advance(p))
        p->blank &= is_padding(p->c) || p->c == CONTROL_Z;
    buffer_add(p->m, &p->field, p->stream->source.next + first, p->start - first);
    while (p->strip && p->field.size > 0 && is_padding(p->field.bytes[p->field.size - 1]))
        p->field.size--;
}

/* As name/2 has it, except that a space makes no digit group: 12 34 is more likely two things. */
static cell number_in(machine *m, text content)
{
    char digit = content.bytes[content.bytes[0] == '-' || content.bytes[0] == '+'];
    if (digit < '0' || digit > '9' || memchr(content.bytes, ' ', content.size))
        return NO_TERM;
    return read_number(m, content.bytes, content.size);
}

static cell read_field(splitter *p)
{
    p->field.size = 0;
    /* Spaces that are stripped separate only once, but each tab stands for a column. */
    while (p->strip && (p->c == ' ' || (p->c == '\t' && p->separator != '\t')))
        advance(p);
    if (p->quotes && p->c == '"')
        read_quoted(p);
    else
        read_plain(p);
    text content = buffer_text(&p->field);
    cell number = p->convert ? number_in(p->m, content) : NO_TERM;
    return number ? number : make_text(p->m, content, TEXT_ATOM);
}

static cell read_record(splitter *p)
{
    cell_stack fields;
    stack_init(&fields);
    stack_push(p->m, &fields, read_field(p));
    while (p->c == p->separator) {
        p->blank = false;
        advance(p);
        stack_push(p->m, &fields, read_field(p));
    }
    size_t after = p->next;
    if (p->c == '\r' && look_ahead(p->m, p->stream, &after) == '\n')
        p->next = after;
    cell list = make_list(p->m, fields.count, fields.items, NIL);
    return p->blank ? make_term(p->m, intern(p->m, "blank"), list) : list;
}

/* '$csv_record'(+Stream, +Separator, +IgnoreQuotes, +Strip, +Convert, -Line, -Record). Record is a
 * list of fields, blank(Fields) for a line of white space, or end_of_file. */
static bool bi_csv_record(machine *m, cell *args)
{
    int64_t separator = need_int(m, args[1]);
    if (!is_code_point(separator))
        representation_error(m, "character_code");
    splitter p = {.m = m,
                  .stream = need_input(m, args[0], USE_ANY),
                  .separator = (int32_t)separator,
                  .quotes = !need_bool(m, args[2]),
                  .strip = need_bool(m, args[3]),
                  .convert = need_bool(m, args[4]),
                  .blank = true};
    buffer_init(&p.field);
    cell line = make_small_int(p.stream->source.line);
    advance(&p);
    cell record = p.c == END_OF_INPUT ? ATOM(end_of_file) : read_record(&p);
    consume_lines(p.stream, p.next);
    return unify(m, args[5], line) && unify(m, args[6], record);
}

const builtin csv_builtins[] = {
    {"$csv_record", 7, bi_csv_record, 0},
    {0},
};
