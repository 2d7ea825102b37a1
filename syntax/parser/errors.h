/* syntax/parser/errors.h: telling the lexer why a term cannot be parsed. Each returns FAILED. */
#ifndef LUGE_SYNTAX_PARSER_ERRORS_H
#define LUGE_SYNTAX_PARSER_ERRORS_H

#include "syntax/parser/constructs.h"

enum state fail_at(parser *p, size_t where, const char *message);

/* These blame the current token. */
enum state fail_here(parser *p, const char *message);
enum state fail_for_operand(parser *p);
enum state fail_to_close(parser *p, enum construct_kind kind);

#endif
