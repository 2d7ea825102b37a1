/* syntax/parser/parse.h: from tokens to a term (ISO 6.3). */
#ifndef LUGE_SYNTAX_PARSER_PARSE_H
#define LUGE_SYNTAX_PARSER_PARSE_H

#include "syntax/cell_map.h"
#include "syntax/operators.h"
#include "syntax/parser/layout.h"
#include "syntax/token.h"
#include "wam/memory/buffer.h"
#include "wam/memory/cell_stack.h"

typedef struct {
    cell name; /* NO_TERM for _ */
    cell var;
    bool repeated;
} parsed_variable;

typedef struct {
    lexer lexer;
    operator_scope scope;
    bool end_optional;
    bool has_dot_calls;
    layout *layout; /* null unless positions are wanted */
    span previous;  /* of the token before the current one */
    struct {
        parsed_variable *items; /* in order of appearance */
        size_t count, capacity;
    } variables;
    cell_map variable_numbers; /* by name, from 1 */
    struct {
        struct construct *items;
        size_t count, capacity;
    } open;
    cell_stack arguments; /* of all the open compound terms */
    buffer spelling;
    size_t multiline_quote; /* 1 + the start of the previous token if that is multiline, else 0 */
} parser;

/* Leaves the caller to set up the lexer, with `spelling`, and to fetch the first token. */
void parser_init(parser *p, operator_scope scope, bool end_optional);
void parser_free(parser *p);

/* Parses up to the end token. Returns NO_TERM after an error, which the lexer then describes. */
cell parse_term(parser *p);

#endif
