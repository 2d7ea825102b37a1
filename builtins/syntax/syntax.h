/* builtins/syntax/syntax.h: what the built-ins for reading and writing terms share. */
#ifndef LUGE_BUILTINS_SYNTAX_SYNTAX_H
#define LUGE_BUILTINS_SYNTAX_SYNTAX_H

#include "builtins/args.h"
#include "builtins/flags.h"
#include "builtins/text.h"

extern const builtin table_builtins[], reading_builtins[], writing_builtins[];
extern const prolog_flag syntax_flag_table[];

#define BACK_QUOTE_TYPES "codes chars string symbol_char"
#define ATTRIBUTE_STYLES "ignore dots write portray" /* in the order of enum attribute_style */

/* Raises unless the term is a list with no unbound element. */
void need_bound_elements(machine *m, cell list);

/* The same for options, which it returns. A dict becomes a list of Name = Value. */
cell need_options(machine *m, cell options);

/* 1 for true, 0 for false, and -1 for any other term but a variable, which raises. Outside ISO
 * mode, on and off count too. */
int truth_of(machine *m, cell value);

/* Splits Name(Value) or, outside ISO mode, Name = Value. Returns the name, or NO_TERM for any other
 * term. Raises if the name is unbound. */
cell split_option(machine *m, cell option, cell *value);

/* Programs for SWI-Prolog hand one list of options to several predicates. So outside ISO mode an
 * option that has a name, but is unknown, gets a warning after the call. False if it is an error.
 */
bool pass_over_option(machine *m, cell option, cell name);

/* The module of this name. One that does not exist would have the operators of `user`. */
module *module_for_syntax(machine *m, cell name);

/* The place of a term among the space-separated names of atoms, or -1. */
int place_among(const machine *m, cell term, const char *names);

/* Whether print/1 comes down to offering the dereferenced term to portray/1 and, if that refuses,
 * writing it as writeq/1 does, with its parts offered in turn. */
bool is_portrayed_simply(machine *m, cell term);

/* The term as a string or an atom, written with quotes and then with a list of write options. */
cell term_to_text(machine *m, cell term, cell options, enum text_kind kind);

#endif
