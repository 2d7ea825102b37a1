/* syntax/token.c: the input window, layout, and the tokens that are not numbers or quoted. */
#include "syntax/token.h"

#include "wam/atoms/atom.h"
#include "wam/atoms/utf8.h"

static size_t window_size(const lexer *lx)
{
    return (size_t)(lx->in->end - lx->in->next);
}

static void note_window(lexer *lx)
{
    lx->text = lx->in->next;
    lx->plain = lx->converting ? 0 : window_size(lx);
}

void lexer_init(lexer *lx, machine *m, source *in, buffer *spelling, bool strict, bool convert)
{
    *lx = (lexer){.m = m,
                  .in = in,
                  .spelling = spelling,
                  .double_quotes = m->flags.double_quotes,
                  .flags = m->syntax->flags,
                  .strict = strict,
                  .converting = convert && m->syntax->conversions.count > 0,
                  .exhausted = !in->refill};
    note_window(lx);
}

int32_t peek_raw(lexer *lx, size_t at)
{
    while (at >= window_size(lx)) {
        if (lx->exhausted)
            return END_OF_INPUT;
        lx->exhausted = !lx->in->refill(lx->m, lx->in);
        note_window(lx);
    }
    const char *next = lx->text + at;
    return utf8_next(&next);
}

int32_t peek_slowly(lexer *lx, size_t at)
{
    int32_t c = peek_raw(lx, at);
    return lx->converting ? converted_char(lx->m, c) : c;
}

void reject_token(lexer *lx, const char *message, size_t where, size_t end)
{
    lx->error = message;
    lx->error_at = where;
    accept_token(lx, TOKEN_ERROR, NO_TERM, end);
}

static cell intern_converted(lexer *lx, size_t end)
{
    lx->spelling->size = 0;
    for (size_t at = lx->at; at < end; at = after(lx, at))
        buffer_add_char(lx->m, lx->spelling, peek(lx, at));
    return intern_bytes(lx->m, lx->spelling->bytes, lx->spelling->size);
}

INLINE void accept_name(lexer *lx, int kind, size_t end)
{
    cell name = UNLIKELY(lx->converting) ? intern_converted(lx, end)
                                         : intern_bytes(lx->m, lx->text + lx->at, end - lx->at);
    accept_token(lx, kind, name, end);
}

INLINE size_t skip_alphanumerics(lexer *lx, size_t at)
{
    while (is_alphanumeric(peek(lx, at)))
        at = after(lx, at);
    return at;
}

static void scan_word(lexer *lx)
{
    size_t end = skip_alphanumerics(lx, after(lx, lx->at));
    while (UNLIKELY(lx->m->syntax->dots_in_atoms) && peek(lx, end) == '.' &&
           is_alphanumeric(peek(lx, after(lx, end))))
        end = skip_alphanumerics(lx, after(lx, end));
    accept_name(lx, TOKEN_NAME, end);
}

static void scan_variable(lexer *lx, int32_t first)
{
    size_t second = after(lx, lx->at), end = skip_alphanumerics(lx, second);
    if (first == '_' && end == second)
        accept_token(lx, TOKEN_VARIABLE, NO_TERM, end);
    else
        accept_name(lx, lx->flags.var_prefix && first != '_' ? TOKEN_NAME : TOKEN_VARIABLE, end);
}

INLINE bool is_symbol(const lexer *lx, int32_t c)
{
    return class_of_char(c) == CHAR_SYMBOL ||
           (UNLIKELY(c == '`') && lx->flags.back_quotes == ATOM(symbol_char));
}

static void scan_symbols(lexer *lx, int32_t first)
{
    size_t end = after(lx, lx->at);
    enum char_class next = class_of_char(peek(lx, end));
    if (first == '.' && (next == CHAR_LAYOUT || next == CHAR_PERCENT || next == CHAR_END)) {
        accept_token(lx, TOKEN_END, NO_TERM, end);
        return;
    }
    while (is_symbol(lx, peek(lx, end)))
        end = after(lx, end);
    accept_name(lx, TOKEN_NAME, end);
}

/* Looking ahead meets a comment twice. Line comments that follow one another count as one. */
static void note_comment(lexer *lx, size_t start)
{
    cell_stack *notes = lx->comments;
    if (LIKELY(!notes))
        return;
    size_t end = lx->at - (lx->text[lx->at - 1] == '\n');
    cell *last = notes->count ? notes->items + notes->count - 2 : NULL;
    if (last && start < last[1])
        return;
    if (last && start == last[1] + 1 && lx->text[start] == '%' && lx->text[last[0]] == '%') {
        last[1] = end;
    } else {
        stack_push(lx->m, notes, start);
        stack_push(lx->m, notes, end);
    }
}

static void skip_line_comment(lexer *lx)
{
    while (peek_raw(lx, lx->at) != END_OF_INPUT) {
        const char *newline = memchr(lx->text + lx->at, '\n', window_size(lx) - lx->at);
        if (newline) {
            lx->at = (size_t)(newline - lx->text) + 1;
            return;
        }
        lx->at = window_size(lx);
    }
}

/* In default mode comments nest. If they do not balance, the first end mark closes them all. */
static bool skip_block_comment(lexer *lx)
{
    size_t at = after(lx, after(lx, lx->at)), depth = 1, first_end = 0;
    for (int32_t previous = 0, c; (c = peek(lx, at)) != END_OF_INPUT; previous = c) {
        at = after(lx, at);
        if (previous == '/' && c == '*' && !lx->strict) {
            depth++;
        } else if (previous == '*' && c == '/') {
            if (--depth == 0) {
                lx->at = at;
                return true;
            }
            first_end = first_end ? first_end : at;
        }
    }
    if (first_end) {
        lx->at = first_end;
        return true;
    }
    reject_token(lx, "this comment is never closed: expected */", lx->at, at);
    return false;
}

void next_token(lexer *lx)
{
    lx->token.quoted = lx->token.multiline = false;
    for (lx->token.after_layout = false;; lx->token.after_layout = true) {
        size_t start = lx->token.start = lx->at;
        int32_t c = peek(lx, start);
        switch (class_of_char(c)) {
        case CHAR_LAYOUT:
            lx->at = after(lx, start);
            continue;
        case CHAR_PERCENT:
            skip_line_comment(lx);
            note_comment(lx, start);
            continue;
        case CHAR_SYMBOL:
            if (c != '/' || peek(lx, after(lx, start)) != '*') {
                scan_symbols(lx, c);
            } else if (skip_block_comment(lx)) {
                note_comment(lx, start);
                continue;
            }
            break;
        case CHAR_SMALL:
            scan_word(lx);
            break;
        case CHAR_CAPITAL:
            scan_variable(lx, c);
            break;
        case CHAR_DIGIT:
            scan_number(lx);
            break;
        case CHAR_PUNCTUATION:
            accept_token(lx, c, NO_TERM, after(lx, start));
            break;
        case CHAR_SOLO:
            accept_name(lx, TOKEN_NAME, after(lx, start));
            break;
        case CHAR_QUOTE:
            if (is_symbol(lx, c))
                scan_symbols(lx, c);
            else
                scan_quoted(lx);
            break;
        case CHAR_END:
            accept_token(lx, TOKEN_EOF, NO_TERM, start);
            break;
        case CHAR_CURLY_QUOTE:
            reject_token(lx, "a curly quote: expected a straight quote, ' or \"", start,
                         after(lx, start));
            break;
        case CHAR_ILLEGAL:
        case CHAR_MARK:
            if (decimal_weight(c) >= 0 && !lx->strict)
                scan_number_in_script(lx, c - decimal_weight(c));
            else
                reject_token(lx, "this character is allowed only in quotes and comments", start,
                             after(lx, start));
            break;
        }
        return;
    }
}
