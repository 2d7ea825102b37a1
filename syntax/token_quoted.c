/* syntax/token_quoted.c: quoted tokens and their escape sequences (ISO 6.4.2 and 6.4.6).
 * Characters in quotes are never converted. */
#include "syntax/token.h"
#include "wam/atoms/atom.h"
#include "wam/atoms/utf8.h"
#include "wam/terms/heap.h"

/* What an escape sequence can yield in place of a character. */
enum { NO_CHAR = -2, UNKNOWN_ESCAPE = -3, UNFINISHED_ESCAPE = -4, NO_SUCH_CHAR = -5 };

enum { ESCAPE = 0x1B, DELETE = 0x7F, BEYOND_UNICODE = 0x110000 };

static const char *escape_problem(int32_t outcome)
{
    return outcome == UNKNOWN_ESCAPE      ? "unknown escape sequence: a backslash is written \\\\"
           : outcome == UNFINISHED_ESCAPE ? "unfinished escape sequence: expected one like \\x41\\"
                                          : "this escape sequence is not a Unicode character";
}

/* Reads up to `most` digits, and returns how many there were. */
static size_t scan_code(lexer *lx, size_t *at, int radix, size_t most, int32_t *code)
{
    size_t count = 0;
    *code = 0;
    for (int digit; count < most && (digit = digit_value(peek_raw(lx, *at))) < radix;
         ++*at, count++)
        if (*code < BEYOND_UNICODE)
            *code = *code * radix + digit;
    return count;
}

/* \101\ and \x41\, whose closing backslash the default syntax does not require. */
static int32_t scan_numeric_escape(lexer *lx, size_t *at, int radix)
{
    int32_t code;
    if (scan_code(lx, at, radix, SIZE_MAX, &code) == 0)
        return UNFINISHED_ESCAPE;
    if (peek_raw(lx, *at) == '\\')
        ++*at;
    else if (lx->strict)
        return UNFINISHED_ESCAPE;
    return is_code_point(code) ? code : NO_SUCH_CHAR;
}

static int32_t scan_unicode_escape(lexer *lx, size_t *at, size_t digits)
{
    int32_t code;
    if (scan_code(lx, at, 16, digits, &code) < digits)
        return UNFINISHED_ESCAPE;
    return is_code_point(code) ? code : NO_SUCH_CHAR;
}

static int32_t scan_extended_escape(lexer *lx, size_t *at, int32_t letter)
{
    switch (letter) {
    case 'e':
        return ESCAPE;
    case 's':
        return ' ';
    case 'u':
        return scan_unicode_escape(lx, at, 4);
    case 'U':
        return scan_unicode_escape(lx, at, 8);
    case 'c':
        while (class_of_char(peek_raw(lx, *at)) == CHAR_LAYOUT)
            *at = after(lx, *at);
        return NO_CHAR;
    default:
        return UNKNOWN_ESCAPE;
    }
}

/* Steps over the sequence whose backslash is at `*at`. */
static int32_t scan_escape(lexer *lx, size_t *at)
{
    int32_t c = peek_raw(lx, ++*at);
    if (c == END_OF_INPUT)
        return UNFINISHED_ESCAPE;
    if (digit_value(c) < 8)
        return scan_numeric_escape(lx, at, 8);
    *at = after(lx, *at);
    if (c == '\n') {
        while (!lx->strict && (peek_raw(lx, *at) == ' ' || peek_raw(lx, *at) == '\t'))
            ++*at;
        return NO_CHAR;
    }
    if (c == '\\' || class_of_char(c) == CHAR_QUOTE)
        return c;
    if (c == 'x')
        return scan_numeric_escape(lx, at, 16);
    for (int i = 0; CONTROL_ESCAPES[i]; i++)
        if (c == CONTROL_ESCAPES[i])
            return '\a' + i;
    return lx->strict ? UNKNOWN_ESCAPE : scan_extended_escape(lx, at, c);
}

static bool must_be_escaped(const lexer *lx, int32_t c)
{
    return lx->strict && (c < ' ' || c == DELETE);
}

bool scan_quoted_char(lexer *lx, size_t *at, int32_t *c)
{
    *c = peek_raw(lx, *at);
    if (*c == '\\' && !lx->flags.plain_backslash) {
        *c = scan_escape(lx, at);
        return *c >= 0;
    }
    if (*c == END_OF_INPUT || must_be_escaped(lx, *c))
        return false;
    *at = after(lx, *at);
    if (*c != '\'')
        return true;
    if (peek_raw(lx, *at) != '\'')
        return !lx->strict;
    ++*at;
    return true;
}

static cell make_char_list(machine *m, const buffer *text, bool codes)
{
    cell list = NIL, *tail = &list;
    for (const char *next = text->bytes; next < text->bytes + text->size;) {
        const char *start = next;
        int32_t c = utf8_next(&next);
        cell element = codes ? make_small_int(c) : intern_bytes(m, start, (size_t)(next - start));
        *tail = make_pair(m, element, NIL);
        tail = pair_of(*tail) + 1;
    }
    return list;
}

static cell quoted_value(lexer *lx, int32_t quote)
{
    const buffer *text = lx->spelling;
    cell kind = quote == '\''  ? ATOM(atom)
                : quote == '"' ? lx->double_quotes
                               : lx->flags.back_quotes;
    if (kind == ATOM(atom))
        return intern_bytes(lx->m, text->bytes, text->size);
    if (kind == ATOM(string))
        return make_string(lx->m, text->bytes, text->size);
    return make_char_list(lx->m, text, kind != ATOM(chars));
}

void reject_quote(lexer *lx, size_t quote)
{
    reject_token(lx, "this quote is never closed", quote, after(lx, quote));
}

/* Spells the run of characters from `at` that stand for themselves, as far as the window goes. */
static size_t spell_plain_run(lexer *lx, size_t at, int32_t quote)
{
    const char *start = lx->text + at, *p = start;
    while (p < lx->in->end && (uint8_t)*p >= ' ' && *p != quote && *p != '\\' && *p != DELETE)
        p++;
    buffer_add(lx->m, lx->spelling, start, (size_t)(p - start));
    return at + (size_t)(p - start);
}

/* Spells the text up to the closing quote, and returns the offset after that, or 0 if there is no
 * such quote. The first fault inside is left in `error`. */
static size_t spell_quoted(lexer *lx, int32_t quote)
{
    for (size_t at = after(lx, lx->at);;) {
        size_t start = at = spell_plain_run(lx, at, quote);
        int32_t c = peek_raw(lx, at);
        const char *problem = NULL;
        if (c == END_OF_INPUT || (c == '\n' && lx->strict))
            return 0;
        if (c == '\\' && !lx->flags.plain_backslash) {
            c = scan_escape(lx, &at);
            problem = c < NO_CHAR ? escape_problem(c) : NULL;
        } else if (c == quote) {
            if (peek_raw(lx, ++at) != quote)
                return at;
            at++;
        } else {
            at = after(lx, at);
            lx->token.multiline |= c == '\n';
            if (must_be_escaped(lx, c))
                problem = "a control character in quotes: expected an escape sequence such as \\t";
        }
        if (problem && !lx->error)
            reject_token(lx, problem, start, lx->at);
        if (c >= 0)
            buffer_add_char(lx->m, lx->spelling, c);
    }
}

/* Whether what follows quoted text suggests that its last quote was really meant to close it. */
static bool ends_plausibly(lexer *lx, size_t end)
{
    while (peek(lx, end) == ' ')
        end = after(lx, end);
    int32_t c = peek(lx, end);
    return c > 0 && c < ASCII_LIMIT && strchr(",)]}|.;\n", c);
}

void scan_quoted(lexer *lx)
{
    int32_t quote = peek(lx, lx->at);
    lx->spelling->size = 0;
    lx->error = NULL;
    lx->token.quoted = true;
    size_t end = spell_quoted(lx, quote);
    bool doubtful = lx->token.multiline && (lx->recovering || lx->error);
    if (end == 0 || (doubtful && !ends_plausibly(lx, end)))
        reject_quote(lx, lx->at);
    else if (lx->error)
        lx->at = end;
    else if (quote == '`' && lx->strict)
        reject_token(lx, "text in back quotes is not ISO syntax", lx->at, end);
    else
        accept_token(lx, quote == '\'' ? TOKEN_NAME : TOKEN_TEXT, quoted_value(lx, quote), end);
}
