/* syntax/naming.h: names for the parts of a term that is about to be written.
 *
 * A variable is named by overwriting it with a label. The caller restores the overwrites. */
#ifndef LUGE_SYNTAX_NAMING_H
#define LUGE_SYNTAX_NAMING_H

#include "syntax/cell_map.h"
#include "wam/memory/allocate.h"
#include "wam/memory/buffer.h"

/* A label is a functor cell, which no term can be. Its name is the text to write. */
INLINE bool is_label(cell t)
{
    return tag_of(t) == TAG_HEADER;
}

void label_variable(machine *m, cell var, cell name);

/* Appends the name that '$VAR'(Number) stands for: A to Z, then A1 and so on. */
void spell_variable_number(machine *m, buffer *out, uint64_t number);

/* Names the variables in a list of Name = Var. The leftmost name wins. */
void name_variables(machine *m, cell bindings);

/* Names a term's variables A, B and so on, and those that occur once _. */
void name_all_variables(machine *m, cell term);

/* Returns @(Term, [Part = Copy, ...]), with one entry for each compound part that closes a cycle.
 * The copy is shallow, so writing ends if each part is written as its number in `parts`; any other
 * compound term has 0 there. */
cell cut_cycles(machine *m, cell term, cell_map *parts);

#endif
