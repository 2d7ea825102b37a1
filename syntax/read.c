/* syntax/read.c: reading one term from a source: positions, variable lists and syntax errors. */
#include "syntax/read.h"

#include "syntax/parser/parse.h"
#include "wam/arithmetic/mixed.h"
#include "wam/atoms/utf8.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"

static int64_t count_chars(const char *start, const char *end)
{
    const uint64_t high_bits = UINT64_C(0x8080808080808080);
    const char *p = start;
    for (uint64_t word; end - p >= (ptrdiff_t)sizeof word; p += sizeof word) {
        memcpy(&word, p, sizeof word);
        if (word & high_bits)
            break;
    }
    return p - start + (int64_t)utf8_length(p, (size_t)(end - p));
}

static void advance_source(source *in, size_t size)
{
    const char *end = in->next + size;
    while (in->next < end) {
        const char *newline = memchr(in->next, '\n', (size_t)(end - in->next));
        const char *stop = newline ? newline + 1 : end;
        int64_t length = count_chars(in->next, stop);
        in->characters += length;
        in->column = newline ? 0 : in->column + length;
        in->line += newline != NULL;
        in->next = stop;
    }
}

/* The line around an offset. Spaces stand for any part of it that was read before this term. Its
 * length is bounded, or many errors on one line would take quadratic time. */
static cell line_text(lexer *lx, size_t at, int64_t column)
{
    enum { MOST_BEFORE = 1 << 15, MOST_AFTER = 1000 };
    if (column > MOST_BEFORE)
        return make_string(lx->m, "", 0);
    size_t start = at, end = at;
    for (int32_t c; end - at < MOST_AFTER && (c = peek_raw(lx, end)) != '\n' && c != END_OF_INPUT;)
        end = after(lx, end);
    while (start > 0 && lx->text[start - 1] != '\n')
        start--;
    buffer *line = lx->spelling;
    line->size = 0;
    if (start == 0) {
        memset(buffer_reserve(lx->m, line, (size_t)lx->in->column), ' ', (size_t)lx->in->column);
        line->size = (size_t)lx->in->column;
    }
    buffer_add(lx->m, line, lx->text + start, end - start);
    return make_string(lx->m, line->bytes, line->size);
}

/* An error at the end of the input is shown after the last thing that can be seen. */
static size_t visible_position(lexer *lx, size_t at)
{
    if (peek_raw(lx, at) == END_OF_INPUT)
        while (at > 0 && (uint8_t)lx->text[at - 1] <= ' ')
            at--;
    return at;
}

static cell describe_error(lexer *lx)
{
    machine *m = lx->m;
    size_t at = visible_position(lx, lx->error_at);
    source where = *lx->in;
    advance_source(&where, at);
    cell text = line_text(lx, at, where.column);
    cell position = make_term(m, intern(m, "position"), where.name == NO_TERM ? NIL : where.name,
                              make_small_int(where.line), make_small_int(where.column + 1), text);
    cell formal = make_term(m, intern(m, "syntax_error"), intern(m, lx->error));
    return make_term(m, ATOM(error), formal, position);
}

static _Noreturn void skip_term_and_raise(lexer *lx)
{
    cell ball = describe_error(lx);
    lx->recovering = true;
    while (lx->token.kind != TOKEN_END && lx->token.kind != TOKEN_EOF)
        next_token(lx);
    advance_source(lx->in, lx->at);
    raise_term(lx->m, ball);
}

static void list_variables(machine *m, const parser *p, read_options *options)
{
    options->variables = options->variable_names = options->singletons = NIL;
    for (size_t i = p->variables.count; i-- > 0;) {
        parsed_variable v = p->variables.items[i];
        options->variables = make_pair(m, v.var, options->variables);
        if (v.name == NO_TERM)
            continue;
        cell binding = make_term(m, ATOM(equals), v.name, v.var);
        options->variable_names = make_pair(m, binding, options->variable_names);
        if (!v.repeated)
            options->singletons = make_pair(m, binding, options->singletons);
    }
}

static bool is_strict(const machine *m, const read_options *options)
{
    return m->flags.iso && !options->library;
}

/* `comments` is used if the options ask for them. */
static void start_lexer(lexer *lx, machine *m, source *in, buffer *spelling, cell_stack *comments,
                        const read_options *options)
{
    lexer_init(lx, m, in, spelling, is_strict(m, options),
               m->flags.char_conversion && !options->library);
    if (options->library) {
        lx->double_quotes = ATOM(string);
        lx->flags = (syntax_flags){0};
    }
    if (options->double_quotes != NO_TERM)
        lx->double_quotes = options->double_quotes;
    if (options->flags)
        lx->flags = *options->flags;
    if (options->comments != NO_TERM)
        stack_init(lx->comments = comments);
    next_token(lx);
}

static void list_comments(const lexer *lx, read_options *options)
{
    machine *m = lx->m;
    source where = *lx->in;
    for (size_t i = 0; i < lx->comments->count; i += 2) {
        size_t start = lx->comments->items[i], end = lx->comments->items[i + 1];
        advance_source(&where, start - (size_t)(where.next - lx->text));
        cell position =
            make_term(m, intern(m, "$stream_position"), make_small_int(where.characters),
                      make_small_int(where.line), make_small_int(where.column),
                      make_small_int(options->byte_offset + (int64_t)start));
        cell comment = make_string(m, lx->text + start, end - start);
        options->comments =
            make_pair(m, make_term(m, ATOM(minus), position, comment), options->comments);
    }
    stack_free(m, lx->comments);
}

cell read_term(machine *m, source *in, read_options *options)
{
    parser p;
    layout places;
    cell_stack comments;
    lexer *lx = &p.lexer;
    const module *in_module = options->module ? options->module : m->source_module;
    parser_init(&p, (operator_scope){in_module, is_strict(m, options)}, options->end_optional);
    start_lexer(lx, m, in, &p.spelling, &comments, options);
    if (options->want_layout)
        layout_init(p.layout = &places, lx);

    size_t start = lx->token.start;
    cell term = NO_TERM;
    if (lx->token.kind != TOKEN_EOF && (term = parse_term(&p)) == NO_TERM)
        skip_term_and_raise(lx);
    options->has_dot_calls = p.has_dot_calls;
    if (options->want_variables)
        list_variables(m, &p, options);
    if (lx->comments)
        list_comments(lx, options);
    if (p.layout) {
        if (term == NO_TERM)
            layout_leaf(&places, (span){start, start}, false);
        options->layout = layout_result(&places);
        layout_free(&places);
    }

    advance_source(in, start);
    options->line = in->line;
    options->column = in->column;
    options->characters = in->characters;
    advance_source(in, lx->at - start);
    parser_free(&p);
    return term;
}

void skip_to_term(machine *m, source *in, read_options *options)
{
    buffer spelling;
    cell_stack comments;
    lexer lx;
    buffer_init(&spelling);
    start_lexer(&lx, m, in, &spelling, &comments, options);
    if (lx.comments)
        list_comments(&lx, options);
    advance_source(in, lx.token.start);
    buffer_free(m, &spelling);
}

static cell parse_signed_number(lexer *lx)
{
    next_token(lx);
    bool negative = lx->token.kind == TOKEN_NAME && lx->token.value == ATOM(minus);
    bool positive = lx->token.kind == TOKEN_NAME && lx->token.value == ATOM(plus) && !lx->strict;
    if (negative || positive) {
        size_t sign = lx->token.start;
        next_token(lx);
        if (lx->token.start != sign + 1 && !lx->strict)
            return NO_TERM;
    }
    if (lx->token.kind != TOKEN_NUMBER || peek_raw(lx, lx->at) != END_OF_INPUT)
        return NO_TERM;
    return negative ? negate_number(lx->m, lx->token.value) : lx->token.value;
}

cell read_number(machine *m, const char *text, size_t size)
{
    source in = source_from_text(text, size);
    buffer spelling;
    lexer lx;
    buffer_init(&spelling);
    lexer_init(&lx, m, &in, &spelling, m->flags.iso, false);
    cell number = parse_signed_number(&lx);
    buffer_free(m, &spelling);
    return number;
}
