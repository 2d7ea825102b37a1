/* builtins/syntax/syntax.h: what the built-ins for reading and writing terms share. */
#ifndef LUGE_BUILTINS_SYNTAX_SYNTAX_H
#define LUGE_BUILTINS_SYNTAX_SYNTAX_H

#include "builtins/args.h"
#include "builtins/text.h"

extern const builtin table_builtins[], reading_builtins[], writing_builtins[];

/* Raises unless the term is a list with no unbound element. */
void need_bound_elements(machine *m, cell list);

/* Splits Name(Value) or, outside ISO mode, Name = Value. Returns the name, or NO_TERM for any other
 * term. Raises if the name is unbound. */
cell split_option(machine *m, cell option, cell *value);

/* The place of a term among the space-separated names of atoms, or -1. */
int place_among(const machine *m, cell term, const char *names);

/* The term as a string or an atom, written with quotes and then with a list of write options. */
cell term_to_text(machine *m, cell term, cell options, enum text_kind kind);

#endif
