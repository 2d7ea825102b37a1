/* syntax/read.h: from text to terms. */
#ifndef LUGE_SYNTAX_READ_H
#define LUGE_SYNTAX_READ_H

#include "syntax/source.h"
#include "syntax/state.h"

typedef struct {
    module *module;            /* whose operators apply; null for m->source_module */
    cell double_quotes;        /* NO_TERM for the flag's value */
    const syntax_flags *flags; /* null for the machine's */
    bool library;              /* luge's own source: the default syntax, whatever the flags say */
    bool end_optional;         /* the end of input may stand for the final dot */
    bool want_variables, want_layout;
    cell comments; /* NO_TERM, or a list that gains Position-String for each, the latest first */
    int64_t byte_offset; /* of the source, for those positions */

    /* Results. The lists are as in read_term/2, and are made only if `want_variables`. */
    cell variables, variable_names, singletons;
    cell layout;        /* as subterm_positions/1 gives it, if `want_layout` */
    bool has_dot_calls; /* the term holds functional notation: Dict.Key, read as '$dot'/2 */
    int64_t line, column, characters; /* where the term starts, counted as in `source` */
} read_options;

void syntax_init(machine *m);
void syntax_free(machine *m);

/* Reads a term and its end dot. Returns NO_TERM at the end of input. After a syntax error the
 * source is past the faulty term, and this raises
 *     error(syntax_error(Message), position(File, Line, Column, LineText))
 * where Message is an atom that reads as a phrase, File is [] if the source has no name, Column
 * counts characters from 1, and LineText is a string: of a very long line the start, or nothing. */
cell read_term(machine *m, source *in, read_options *options);

/* Advances the source to where the next term starts. */
void skip_to_term(machine *m, source *in, read_options *options);

/* The number that the whole text spells, as number_codes/2 reads it, or NO_TERM. */
cell read_number(machine *m, const char *text, size_t size);

/* op/3 with checked arguments; `type` is an atom such as xfx. */
void define_operator(machine *m, module *in, int priority, cell type, cell name);

#endif
