/* syntax/parser/dict.h: parsing Tag{Key:Value, ...}. */
#ifndef LUGE_SYNTAX_PARSER_DICT_H
#define LUGE_SYNTAX_PARSER_DICT_H

#include "syntax/parser/constructs.h"

/* Whether the name is a word or in quotes. */
bool can_be_tag(const parser *p, const token *name);

/* Whether the name that has just been read is the tag of a dict. */
bool is_dict_tag(parser *p, const token *name);

/* The current token is the opening brace. */
enum state open_dict(parser *p, cell tag, span tag_place, operand *result);

/* Takes the value of the latest key. */
enum state add_dict_value(parser *p, operand *held);

#endif
