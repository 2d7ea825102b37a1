/* syntax/write_tokens.h: putting out tokens, with no space between them unless they would then
 * read as one. */
#ifndef LUGE_SYNTAX_WRITE_TOKENS_H
#define LUGE_SYNTAX_WRITE_TOKENS_H

#include "syntax/spell.h"
#include "syntax/write.h"

/* The tokens that restrict what may follow them, beyond what their last character does. */
enum previous_token { OTHER_TOKEN, PREFIX_OPERATOR, PREFIX_MINUS, KEY_COLON, ZERO, OTHER_NUMBER };

typedef struct {
    machine *m;
    buffer *out;
    size_t start; /* where this term began in `out` */
    const write_options *options;
    bool strict, natural_rationals;
    quoting_style quoting;
    cell back_quotes;
    enum previous_token previous;
} token_writer;

token_writer start_tokens(machine *m, buffer *out, const write_options *options);

int32_t last_char(const token_writer *w);

/* Prepares for a token that starts with this character. Like the next two, it returns whether that
 * took a space. */
bool begin_token(token_writer *w, int32_t first);

/* `quote` is 0 for none. */
bool put_token(token_writer *w, const char *text, size_t size, char quote);
bool put_atom(token_writer *w, cell name);

INLINE void put_punctuation(token_writer *w, char c)
{
    buffer_add_byte(w->m, w->out, c);
    w->previous = OTHER_TOKEN;
}

/* A comma or a bar. */
void put_separator(token_writer *w, char separator);

/* As in S_1. */
void put_numbered(token_writer *w, const char *prefix, int64_t number);

/* What '$VAR'(Which) stands for. */
void put_variable(token_writer *w, cell which);

/* Anything but a compound term. */
void put_leaf(token_writer *w, cell t);

#endif
