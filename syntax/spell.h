/* syntax/spell.h: spelling atoms and strings so that they read back. */
#ifndef LUGE_SYNTAX_SPELL_H
#define LUGE_SYNTAX_SPELL_H

#include "wam/atoms/atom.h"
#include "wam/memory/allocate.h"
#include "wam/memory/buffer.h"

/* All zeros is the style of writeq/1. */
typedef struct {
    int32_t highest_char; /* any above it is escaped; 0 for no limit */
    bool plain_backslash; /* for a reader whose flag character_escapes is false */
    bool unicode_escapes; /* \u00A0 in place of \xA0\ */
} quoting_style;

bool needs_quotes(const atom *a);
bool is_variable_name(const atom *a);
bool has_char_above(const atom *a, int32_t highest);

/* Whether the atom would need no quotes if the back quote were a symbol character. */
bool is_symbolic_with_back_quotes(const atom *a);

/* Appends the text between quotes, with escape sequences where it needs them. */
void spell_in_quotes(machine *m, buffer *out, const char *text, size_t size, char quote,
                     const quoting_style *style);

#endif
