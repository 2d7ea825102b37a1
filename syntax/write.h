/* syntax/write.h: from terms to text. */
#ifndef LUGE_SYNTAX_WRITE_H
#define LUGE_SYNTAX_WRITE_H

#include "syntax/state.h"
#include "wam/memory/buffer.h"

/* For an option that a flag stands in for. */
enum override { BY_FLAG, CHOSEN_OFF, CHOSEN_ON };

typedef struct {
    module *module; /* whose operators apply; null for m->source_module */
    bool quoted, ignore_ops, number_vars;
    bool spacing;   /* a space after the comma between arguments */
    bool canonical; /* with `ignore_ops`: as write_canonical/1, naming variables A, B and _ */
    bool dot_lists; /* lists as '.'(Head, Tail) */
    bool no_braces; /* {a} as {}(a) */
    bool quote_non_ascii;
    bool full_stop;       /* end with a dot that cannot join the last token */
    int priority;         /* 0 stands for 1200; below 0, every operator term is bracketed */
    size_t max_depth;     /* 0 for no limit */
    size_t enough_bytes;  /* writing may stop once `out` has this many; 0 for no limit */
    cell variable_names;  /* a checked list of Name = Var, or NO_TERM */
    int32_t highest_char; /* that the output can hold, or 0 for any; quoting escapes the others */
    int32_t preceding;    /* the character that the first token must not join, or 0 */
    bool is_operand;      /* an atom that is an operator gets brackets */
    enum override escapes, unicode_escapes;
    cell back_quotes;                       /* NO_TERM for the flag's value */
    const enum attribute_style *attributes; /* null for the flag's value */
} write_options;

/* Appends the term as UTF-8. Unless `max_depth` cuts it short, a cyclic term is written as
 * @(Template, [S_1 = Value, ...]). */
void write_term(machine *m, buffer *out, cell term, const write_options *options);

#endif
