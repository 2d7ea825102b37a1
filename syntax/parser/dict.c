/* syntax/parser/dict.c: parsing dicts. The entries wait among the parser's arguments. */
#include "syntax/parser/dict.h"

#include "syntax/parser/errors.h"
#include "wam/arithmetic/mixed.h"
#include "wam/atoms/utf8.h"
#include "wam/terms/dict.h"

static bool is_colon(const token *t)
{
    return t->kind == TOKEN_NAME && t->value == ATOM(colon);
}

/* Whether the braces that open at the current token are empty, or start with a key and a colon. A
 * key has one token, or two as in -1 and []. */
static bool entries_follow(parser *p)
{
    lexer *lx = &p->lexer;
    token current = lx->token;
    size_t at = lx->at;
    next_token(lx);
    bool entries = lx->token.kind == '}';
    if (!entries) {
        bool may_go_on =
            lx->token.kind == '[' || lx->token.kind == '{' || lx->token.value == ATOM(minus);
        next_token(lx);
        if (may_go_on && !is_colon(&lx->token))
            next_token(lx);
        entries = is_colon(&lx->token);
    }
    lx->token = current;
    lx->at = at;
    return entries;
}

bool can_be_tag(const parser *p, const token *name)
{
    const char *text = atom_text(p->lexer.m, name->value);
    return name->quoted || is_alphanumeric(utf8_next(&text));
}

/* A prefix operator keeps its operand, as in -{a} or not{a:b}. The words of declarations, such as
 * table, give way. */
bool is_dict_tag(parser *p, const token *name)
{
    machine *m = p->lexer.m;
    if (!can_be_tag(p, name))
        return false;
    const operator_def *def = search_operators(operators_named(m, name->value), p->scope, PREFIX);
    return !def || ((name->quoted || def->extension) && entries_follow(p));
}

/* Steps over a key, or returns NO_TERM. */
static cell parse_key(parser *p)
{
    const token *t = &p->lexer.token, first = *t;
    if (skip(p, '[') || skip(p, '{'))
        return skip(p, first.kind == '[' ? ']' : '}') ? first.kind == '[' ? NIL : ATOM(curly)
                                                      : NO_TERM;
    if (!skip(p, TOKEN_NAME) && !skip(p, TOKEN_NUMBER))
        return NO_TERM;
    cell key = first.value;
    if (key == ATOM(minus) && t->kind == TOKEN_NUMBER && !t->after_layout) {
        key = negate_number(p->lexer.m, t->value);
        advance(p);
    }
    return is_dict_key(key) ? key : NO_TERM;
}

static enum state open_entry(parser *p)
{
    const token *t = &p->lexer.token;
    size_t start = t->start;
    if ((innermost(p)->name = parse_key(p)) == NO_TERM)
        return fail_at(p, start, "expected a key of a dict: an atom or a small integer");
    hold_leaf(p, start, false);
    if (!is_colon(t))
        return fail_here(p,
                         "expected ':' after a key of a dict, and a space if a symbol follows it");
    advance(p);
    if (UNLIKELY(p->layout))
        layout_open(p->layout, p->previous, true);
    return WANT_OPERAND;
}

/* The previous token is the closing brace. */
static enum state close_dict(parser *p, operand *result)
{
    const construct *c = innermost(p);
    dict_entry *entries = (dict_entry *)(p->arguments.items + c->first_argument);
    size_t count = (p->arguments.count - c->first_argument) / 2;
    if (sort_dict_entries(p->lexer.m, entries, count) != NO_TERM)
        return fail_at(p, p->previous.start, "this dict has a key twice");
    p->arguments.count = c->first_argument;
    cell dict = make_dict(p->lexer.m, c->term, entries, count);
    return close_construct(p, SHAPE_DICT, result, (operand){dict, 0});
}

enum state open_dict(parser *p, cell tag, span tag_place, operand *result)
{
    construct *c = open_bracket(p, IN_DICT, tag_place);
    c->term = tag;
    c->first_argument = p->arguments.count;
    advance(p);
    return skip(p, '}') ? close_dict(p, result) : open_entry(p);
}

enum state add_dict_value(parser *p, operand *held)
{
    cell key = innermost(p)->name;
    stack_push(p->lexer.m, &p->arguments, held->term);
    stack_push(p->lexer.m, &p->arguments, key);
    if (UNLIKELY(p->layout))
        layout_close(p->layout, SHAPE_DICT_ENTRY, p->previous.end, key);
    if (skip(p, ','))
        return open_entry(p);
    return skip(p, '}') ? close_dict(p, held) : fail_to_close(p, IN_DICT);
}
