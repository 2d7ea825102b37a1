/* tabling/store/words.h: from terms on the heap to the words that store them, and back. */
#ifndef LUGE_TABLING_STORE_WORDS_H
#define LUGE_TABLING_STORE_WORDS_H

#include "tabling/store/nodes.h"
#include "wam/memory/overwrite.h"

/* The terms of one call or answer are converted under one numbering of their variables. While it
 * lasts, each variable is overwritten with its number, so nothing else may read the heap. */
typedef struct {
    size_t start; /* in the machine's log of overwrites */
} numbering;

INLINE numbering begin_numbering(const machine *m)
{
    return (numbering){m->overwrites.count};
}

INLINE size_t numbered_count(const machine *m, numbering variables)
{
    return m->overwrites.count - variables.start;
}

INLINE cell numbered_variable(const machine *m, numbering variables, size_t number)
{
    return m->overwrites.items[variables.start + number].old;
}

INLINE void end_numbering(machine *m, numbering variables)
{
    if (numbered_count(m, variables) > 0)
        restore_overwrites(m, variables.start);
}

INLINE cell number_variable(machine *m, numbering variables, cell var)
{
    size_t number = numbered_count(m, variables);
    overwrite(m, address_of(var), number << 3 | TAG_HEADER);
    return variable_word(number);
}

cell word_of_other(machine *m, numbering variables, cell term);

/* NO_TERM if the term is cyclic or has an attributed variable. */
INLINE cell word_of(machine *m, numbering variables, cell term)
{
    term = deref(term);
    if (LIKELY(is_constant_word(term)))
        return term;
    if (tag_of(term) == TAG_REF)
        return number_variable(m, variables, term);
    return word_of_other(m, variables, term);
}

/* Raises the type error for a term that word_of has refused. The numbering must have ended. */
_Noreturn void refuse_term(machine *m, cell term);

/* The words of one call or answer are converted with one set of variables. These start the set:
 * empty, or with terms that stand for the first `count`. */
void begin_terms(machine *m);
void begin_terms_with(machine *m, const cell *variables, size_t count);

cell term_of_other(machine *m, cell word);

INLINE cell term_of(machine *m, cell word)
{
    return LIKELY(is_constant_word(word)) ? word : term_of_other(m, word);
}

#endif
