/* syntax/spell.h: spelling atoms and strings so that they read back. */
#ifndef LUGE_SYNTAX_SPELL_H
#define LUGE_SYNTAX_SPELL_H

#include "wam/atoms/atom.h"
#include "wam/memory/allocate.h"
#include "wam/memory/buffer.h"

bool needs_quotes(const atom *a);
bool is_variable_name(const atom *a);

/* Appends the text between quotes, with escape sequences where it needs them. */
void spell_in_quotes(machine *m, buffer *out, const char *text, size_t size, char quote);

#endif
