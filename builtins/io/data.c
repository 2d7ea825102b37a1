/* builtins/io/data.c: what the readers of CSV and JSON share. */
#include "builtins/io/internal.h"

static bool ends_line(char byte)
{
    return byte == '\n' || byte == '\r';
}

void consume_lines(stream *s, size_t size)
{
    const char *end = s->source.next + size, *found;
    while ((found = memchr(s->source.next, '\r', (size_t)(end - s->source.next)))) {
        consume(s, (size_t)(found + 1 - s->source.next));
        if (found + 1 == s->source.end || found[1] != '\n') {
            s->source.line++;
            s->source.column = 0;
        }
    }
    consume(s, (size_t)(end - s->source.next));
}

/* The line that the stream is in, or an empty string if its start has left the window. */
static cell current_line(machine *m, const stream *s)
{
    const char *start = s->source.next, *end = start;
    if (!has_window(s))
        return make_string(m, "", 0);
    while (start > s->window.bytes && !ends_line(start[-1]))
        start--;
    bool whole = (int64_t)utf8_length(start, (size_t)(end - start)) == s->source.column;
    while (end < s->source.end && !ends_line(*end) && *end != '\0')
        end++;
    return make_string(m, start, whole ? (size_t)(end - start) : 0);
}

void data_error(machine *m, stream *s, size_t offset, const char *format, cell what)
{
    consume_lines(s, offset);
    cell position = make_term(m, intern(m, "position"), s->source.name ? s->source.name : NIL,
                              make_small_int(s->source.line), make_small_int(s->source.column + 1),
                              current_line(m, s));
    cell formal = make_term(m, intern(m, "syntax_error"), make_term(m, intern(m, format), what));
    raise_term(m, make_term(m, intern(m, "error"), formal, position));
}
