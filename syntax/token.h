/* syntax/token.h: from characters to tokens (ISO 6.4).
 *
 * The lexer never advances its source. It names a character by its offset in bytes from the
 * source's `next`, which stays good when a refill moves the window. It is a plain value, so a copy
 * of it can look ahead. */
#ifndef LUGE_SYNTAX_TOKEN_H
#define LUGE_SYNTAX_TOKEN_H

#include "syntax/chars.h"
#include "syntax/source.h"
#include "syntax/state.h"
#include "wam/memory/allocate.h"
#include "wam/memory/buffer.h"
#include "wam/memory/cell_stack.h"

/* A bracket, a comma or a bar is a token whose kind is that character. */
enum token_kind {
    TOKEN_NAME,
    TOKEN_VARIABLE, /* the value is its name, or NO_TERM for _ */
    TOKEN_NUMBER,
    TOKEN_TEXT, /* in double or back quotes; the value is the term that it stands for */
    TOKEN_END,
    TOKEN_EOF,
    TOKEN_ERROR, /* the lexer has the message */
};

typedef struct {
    int kind;
    bool after_layout;
    bool quoted;
    bool multiline; /* quoted, with a raw newline inside */
    cell value;
    size_t start;
} token;

typedef struct {
    machine *m;
    source *in;
    const char *text; /* in->next */
    size_t plain;     /* the bytes below this offset are in the window and need no conversion */
    size_t at;        /* just past `token` */
    token token;
    buffer *spelling;     /* for a token whose text is not a slice of the input */
    cell_stack *comments; /* null, or gets the offsets of the start and the end of each */
    cell double_quotes;
    syntax_flags flags;
    int32_t zero; /* of the number being scanned, if that is not in ASCII; otherwise 0 */
    bool strict, converting;
    bool exhausted;  /* the source has reported its end, and is not asked again */
    bool recovering; /* skipping the rest of a faulty term */
    const char *error;
    size_t error_at;
} lexer;

void lexer_init(lexer *lx, machine *m, source *in, buffer *spelling, bool strict, bool convert);

void next_token(lexer *lx);

/* Rereads the input from just after an opening quote, taking that quote for a mistake. */
void reject_quote(lexer *lx, size_t quote);

/* The character at an offset, or END_OF_INPUT. Only `peek` applies char_conversion/2. */
int32_t peek_raw(lexer *lx, size_t at);
int32_t peek_slowly(lexer *lx, size_t at);

INLINE int32_t peek(lexer *lx, size_t at)
{
    if (LIKELY(at < lx->plain && (uint8_t)lx->text[at] < ASCII_LIMIT))
        return (uint8_t)lx->text[at];
    return peek_slowly(lx, at);
}

/* The offset after a character that has been peeked at. */
INLINE size_t after(const lexer *lx, size_t at)
{
    uint8_t lead = (uint8_t)lx->text[at];
    return at + (LIKELY(lead < ASCII_LIMIT) ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4);
}

/* For the files that scan one kind of token. Each scanner starts at `at` and sets `token`. */

void scan_number(lexer *lx);
void scan_number_in_script(lexer *lx, int32_t zero); /* whose digits start with this character */
void scan_quoted(lexer *lx);

/* Reads the character of a 0'c constant, if one starts at `*at`, and steps over it. */
bool scan_quoted_char(lexer *lx, size_t *at, int32_t *c);

INLINE void accept_token(lexer *lx, int kind, cell value, size_t end)
{
    lx->token.kind = kind;
    lx->token.value = value;
    lx->at = end;
}

/* Makes an error token that ends at `end`. */
void reject_token(lexer *lx, const char *message, size_t where, size_t end);

#endif
