/* syntax/write.h: from terms to text. */
#ifndef LUGE_SYNTAX_WRITE_H
#define LUGE_SYNTAX_WRITE_H

#include "wam/memory.h"

typedef struct {
    module *module; /* whose operators apply; null for m->source_module */
    bool quoted, ignore_ops, number_vars;
    bool spacing;        /* a space after the comma between arguments */
    int priority;        /* 0 stands for 1200 */
    size_t max_depth;    /* 0 for no limit */
    cell variable_names; /* a checked list of Name = Var, or NO_TERM */
} write_options;

/* Appends the term as UTF-8. */
void write_term(machine *m, buffer *out, cell term, const write_options *options);

#endif
