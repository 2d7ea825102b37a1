/* syntax/parser/constructs.h: what the files of the parser share: its states, its stack of open
 * constructs, and its view of the tokens. */
#ifndef LUGE_SYNTAX_PARSER_CONSTRUCTS_H
#define LUGE_SYNTAX_PARSER_CONSTRUCTS_H

#include "syntax/parser/parse.h"

enum construct_kind {
    IN_CLAUSE,
    IN_PARENTHESES,
    IN_BRACES,
    IN_ARGUMENTS,
    IN_DICT,
    IN_LIST,
    IN_LIST_TAIL,
    IN_PREFIX,
    IN_INFIX,
    IN_BLOCK, /* the list or braces of a postfix [] or {}, as in a[1] */
};

/* Something that has been begun, and waits for a term. */
typedef struct construct {
    enum construct_kind kind;
    enum construct_kind bracket; /* the innermost kind that is not an operator */
    int most;                    /* the highest priority that the awaited term may have */
    int priority;                /* of an operator */
    cell name;                   /* of an operator or a compound term; the key of a dict */
    cell term;                   /* a left operand, a tag, or the list so far */
    union {
        size_t first_argument;
        cell *tail;
    };
} construct;

typedef struct {
    cell term;
    int priority;
} operand;

enum state { WANT_OPERAND, HOLD_OPERAND, FINISHED, FAILED };

/* Tokens */

INLINE void advance(parser *p)
{
    p->multiline_quote = UNLIKELY(p->lexer.token.multiline) ? p->lexer.token.start + 1 : 0;
    p->previous = (span){p->lexer.token.start, p->lexer.at};
    next_token(&p->lexer);
}

INLINE bool skip(parser *p, int kind)
{
    if (p->lexer.token.kind != kind)
        return false;
    advance(p);
    return true;
}

INLINE bool opens_arguments(const token *t)
{
    return t->kind == '(' && !t->after_layout;
}

INLINE bool can_start_term(const token *t)
{
    return t->kind <= TOKEN_TEXT || t->kind == '(' || t->kind == '[' || t->kind == '{';
}

INLINE priorities operator_named(const parser *p, cell name, enum fixity fixity)
{
    return name == ATOM(comma) ? (priorities){0} /* only the bare comma is an operator */
                               : find_operator(p->lexer.m, p->scope, name, fixity);
}

/* Constructs */

INLINE construct *innermost(const parser *p)
{
    return &p->open.items[p->open.count - 1];
}

INLINE construct *open_construct(parser *p, enum construct_kind kind, enum construct_kind bracket,
                                 int most)
{
    MAKE_SCRATCH_ROOM(p->lexer.m, &p->open);
    construct *c = &p->open.items[p->open.count++];
    c->kind = kind;
    c->bracket = bracket;
    c->most = most;
    return c;
}

/* The default syntax lets an argument have any priority, and ends it at a comma. */
INLINE construct *open_bracket(parser *p, enum construct_kind kind, span name)
{
    if (UNLIKELY(p->layout) && kind != IN_CLAUSE)
        layout_open(p->layout, name, false);
    bool limited = p->scope.strict && kind >= IN_ARGUMENTS;
    return open_construct(p, kind, kind, limited ? ARGUMENT_PRIORITY : MAX_PRIORITY);
}

/* The previous token was the construct's last. */
INLINE enum state close_construct(parser *p, enum shape shape, operand *result, operand whole)
{
    if (UNLIKELY(p->layout))
        layout_close(p->layout, shape, p->previous.end, NO_TERM);
    p->open.count--;
    *result = whole;
    return HOLD_OPERAND;
}

/* The text from `start` to the end of the previous token is a whole operand. */
INLINE enum state hold_leaf(parser *p, size_t start, bool is_text)
{
    if (UNLIKELY(p->layout))
        layout_leaf(p->layout, (span){start, p->previous.end}, is_text);
    return HOLD_OPERAND;
}

#endif
