/* syntax/parser/parse.c: an operator-precedence parser with its own stack.
 *
 * The parser alternates between two states. Wanting an operand, it either finds a whole one or
 * opens a construct: a bracket or a prefix operator. Holding one, it either extends it with an
 * operator that fits the innermost construct, or hands it to that construct. */
#include "syntax/parser/parse.h"

#include "syntax/parser/dict.h"
#include "syntax/parser/errors.h"
#include "syntax/spell.h"
#include "wam/arithmetic/mixed.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"

void parser_init(parser *p, operator_scope scope, bool end_optional)
{
    memset(&p->variables, 0, sizeof p->variables);
    memset(&p->open, 0, sizeof p->open);
    p->variable_numbers = (cell_map){0};
    p->scope = scope;
    p->end_optional = end_optional;
    p->has_dot_calls = false;
    p->layout = NULL;
    p->multiline_quote = 0;
    stack_init(&p->arguments);
    buffer_init(&p->spelling);
}

void parser_free(parser *p)
{
    machine *m = p->lexer.m;
    if (p->variables.items)
        scratch_free(m, p->variables.items);
    if (p->open.items)
        scratch_free(m, p->open.items);
    cell_map_free(m, &p->variable_numbers);
    stack_free(m, &p->arguments);
    buffer_free(m, &p->spelling);
}

/* Tokens */

/* The token after the current one. A name with arguments or entries is no operator, and passes for
 * text. */
static token look_ahead(parser *p)
{
    lexer *lx = &p->lexer;
    token current = lx->token;
    size_t at = lx->at;
    next_token(lx);
    token next = lx->token;
    int32_t after_name = next.kind == TOKEN_NAME ? peek(lx, lx->at) : 0;
    bool has_arguments =
        after_name == '(' || (after_name == '{' && !p->scope.strict && can_be_tag(p, &next));
    lx->token = current;
    lx->at = at;
    if (has_arguments)
        next.kind = TOKEN_TEXT;
    return next;
}

static bool is_infix(const parser *p, const token *t)
{
    return t->kind == TOKEN_NAME && operator_named(p, t->value, INFIX).priority;
}

static bool is_infix_only(const parser *p, const token *t)
{
    return is_infix(p, t) && !operator_named(p, t->value, PREFIX).priority;
}

/* Quotes that a name does not need are a sign that it is meant as a plain atom. */
static bool is_needlessly_quoted(const parser *p, const token *t)
{
    return t->quoted && t->kind == TOKEN_NAME && !needs_quotes(atom_of(p->lexer.m, t->value));
}

INLINE bool opens_dict(const parser *p)
{
    const token *t = &p->lexer.token;
    return UNLIKELY(t->kind == '{') && !t->after_layout && !p->scope.strict;
}

/* Constructs */

/* `left` is NO_TERM for a prefix operator. */
static enum state open_operator(parser *p, enum construct_kind kind, cell name, span place,
                                priorities op, cell left)
{
    if (UNLIKELY(p->layout))
        layout_open(p->layout, place, left != NO_TERM);
    construct *c = open_construct(p, kind, innermost(p)->bracket, op.right);
    c->priority = op.priority;
    c->name = name;
    c->term = left;
    return WANT_OPERAND;
}

/* The current token is the opening parenthesis. */
INLINE enum state open_arguments(parser *p, cell name, size_t start, operand *result)
{
    construct *c = open_bracket(p, IN_ARGUMENTS, (span){start, p->previous.end});
    c->name = name;
    c->first_argument = p->arguments.count;
    advance(p);
    if (p->scope.strict || !skip(p, ')'))
        return WANT_OPERAND;
    cell empty = make_unfilled(p->lexer.m, MAKE_FUNCTOR(name, 0));
    return close_construct(p, SHAPE_COMPOUND, result, (operand){empty, 0});
}

/* Operands */

static cell variable_named(parser *p, cell name)
{
    machine *m = p->lexer.m;
    if (name != NO_TERM) {
        size_t *number = cell_map_at(m, &p->variable_numbers, name);
        if (*number) {
            p->variables.items[*number - 1].repeated = true;
            return p->variables.items[*number - 1].var;
        }
        *number = p->variables.count + 1;
    }
    MAKE_SCRATCH_ROOM(m, &p->variables);
    cell var = make_var(m);
    p->variables.items[p->variables.count++] = (parsed_variable){name, var, false};
    return var;
}

/* Whether the prefix operator that has just been read has an operand. In the default syntax it may
 * itself be the left operand of what follows, as in `- = x` and `'-'-x`, but not in
 * `dynamic is/2` or `\+ '=' == X`. */
static bool operand_follows(parser *p, const token *name)
{
    const token *t = &p->lexer.token;
    if (!can_start_term(t))
        return false;
    bool plain = is_needlessly_quoted(p, name);
    if (p->scope.strict || !(plain ? is_infix(p, t) : is_infix_only(p, t)))
        return true;
    token next = look_ahead(p);
    if (!plain && (opens_arguments(&next) ||
                   (t->value == ATOM(minus) && next.kind == TOKEN_NUMBER && !next.after_layout)))
        return true;
    if (!can_start_term(&next) || (next.kind == '{' && !next.after_layout && can_be_tag(p, t)))
        return true;
    if (is_needlessly_quoted(p, t))
        return is_infix(p, &next);
    return (next.value == ATOM(slash) || next.value == ATOM(int_divide)) && is_infix_only(p, &next);
}

/* Whether the atom that has just been read is all that its brackets or its argument hold. */
static bool stands_alone(const parser *p)
{
    enum construct_kind kind = innermost(p)->kind;
    const token *t = &p->lexer.token;
    if (kind >= IN_PREFIX || can_start_term(t))
        return false;
    return kind >= IN_ARGUMENTS || (t->kind != ',' && t->kind != '|');
}

/* A name that is an operator somewhere, and has no arguments. The key in Dict.table is none. */
static enum state parse_operator_name(parser *p, const token *name)
{
    const construct *c = innermost(p);
    priorities op = operator_named(p, name->value, PREFIX);
    if (op.priority && !(c->kind == IN_INFIX && c->name == ATOM(dollar_dot)) &&
        operand_follows(p, name)) {
        if (op.priority > c->most && p->scope.strict)
            return fail_at(p, name->start, "operator priority clash: expected parentheses");
        if (op.priority > c->most) /* as in X = \+a */
            op.priority = op.right = (int16_t)c->most;
        return open_operator(p, IN_PREFIX, name->value, (span){name->start, p->previous.end}, op,
                             NO_TERM);
    }
    if (p->scope.strict && name->value != ATOM(comma) &&
        is_operator(p->lexer.m, p->scope, name->value) && !stands_alone(p))
        return fail_at(p, name->start, "an operator as an operand: expected parentheses around it");
    return hold_leaf(p, name->start, false);
}

/* The current token is the one after the name. */
INLINE enum state parse_name(parser *p, const token *name, operand *result)
{
    const token *t = &p->lexer.token;
    if (opens_arguments(t))
        return open_arguments(p, name->value, name->start, result);
    if (opens_dict(p) && is_dict_tag(p, name))
        return open_dict(p, name->value, p->previous, result);
    result->term = name->value;
    if (name->value == ATOM(minus) && t->kind == TOKEN_NUMBER &&
        (p->scope.strict || t->start == name->start + 1)) {
        result->term = negate_number(p->lexer.m, t->value);
        advance(p);
    } else if (operators_named(p->lexer.m, name->value)) {
        return parse_operator_name(p, name);
    }
    return hold_leaf(p, name->start, false);
}

INLINE enum state parse_variable(parser *p, const token *name, operand *result)
{
    if (UNLIKELY(opens_arguments(&p->lexer.token))) {
        if (name->value != NO_TERM && p->lexer.m->syntax->variable_functors)
            return open_arguments(p, name->value, name->start, result);
        return fail_at(p, name->start, "a variable cannot have arguments: expected an atom");
    }
    result->term = variable_named(p, name->value);
    return opens_dict(p) ? open_dict(p, result->term, p->previous, result)
                         : hold_leaf(p, name->start, false);
}

INLINE enum state parse_operand(parser *p, operand *result)
{
    token t = p->lexer.token;
    if (UNLIKELY(!can_start_term(&t)))
        return fail_for_operand(p);
    advance(p);
    *result = (operand){t.value, 0};
    switch (t.kind) {
    case TOKEN_VARIABLE:
        return parse_variable(p, &t, result);
    case '(':
        open_bracket(p, IN_PARENTHESES, p->previous);
        return WANT_OPERAND;
    case '[':
        if (!skip(p, ']')) {
            open_bracket(p, IN_LIST, p->previous)->tail = NULL;
            return WANT_OPERAND;
        }
        t.value = NIL;
        break;
    case '{':
        if (!skip(p, '}')) {
            open_bracket(p, IN_BRACES, p->previous);
            return WANT_OPERAND;
        }
        t.value = ATOM(curly);
        break;
    case TOKEN_NAME:
        break;
    default:
        return hold_leaf(p, t.start, t.kind == TOKEN_TEXT);
    }
    return parse_name(p, &t, result);
}

/* What follows an operand */

INLINE bool fits(const parser *p, priorities op, const operand *left)
{
    return op.priority && op.priority <= innermost(p)->most && left->priority <= op.left;
}

/* The name that the current token would have as an operator, or NO_TERM. */
INLINE cell following_operator(const parser *p)
{
    const token *t = &p->lexer.token;
    enum construct_kind bracket = innermost(p)->bracket;
    if (t->kind == ',')
        return bracket < IN_ARGUMENTS ? ATOM(comma) : NO_TERM;
    if (t->kind == '|')
        return bracket < IN_LIST ? ATOM(bar) : NO_TERM;
    if (t->kind == TOKEN_NAME)
        return t->value != ATOM(comma) ? t->value : NO_TERM;
    return t->kind == '[' ? NIL : t->kind == '{' ? ATOM(curly) : NO_TERM;
}

/* Makes the operand the left one of the operator `name`. Returns false if that does not fit. */
static bool extend(parser *p, cell name, operand *left, enum state *next)
{
    machine *m = p->lexer.m;
    priorities infix = find_operator(m, p->scope, name, INFIX);
    priorities postfix = name == ATOM(comma) ? (priorities){0} : operator_named(p, name, POSTFIX);
    if (infix.priority && postfix.priority) {
        token right = look_ahead(p);
        if (can_start_term(&right) && !is_infix_only(p, &right))
            postfix.priority = 0;
        else
            infix.priority = 0;
    }
    const token *t = &p->lexer.token;
    span place = {t->start, p->lexer.at};
    if (UNLIKELY(name == ATOM(dot)) && !operators_named(m, name) && !t->quoted &&
        !p->scope.strict) {
        infix = DOT_CALL;
        name = ATOM(dollar_dot);
        p->has_dot_calls = true;
    }
    if (fits(p, infix, left)) {
        *next = open_operator(p, IN_INFIX, name, place, infix, left->term);
        advance(p);
    } else if (!fits(p, postfix, left)) {
        return false;
    } else if (t->kind == '[' || t->kind == '{') {
        postfix.right = 0;
        *next = open_operator(p, IN_BLOCK, name, place, postfix, left->term);
    } else {
        open_operator(p, IN_PREFIX, name, place, postfix, left->term); /* to be closed at once */
        advance(p);
        operand whole = {make_term(m, name, left->term), postfix.priority};
        *next = close_construct(p, SHAPE_COMPOUND, left, whole);
    }
    return true;
}

INLINE enum state add_argument(parser *p, const construct *c, operand *held)
{
    machine *m = p->lexer.m;
    stack_push(m, &p->arguments, held->term);
    if (skip(p, ','))
        return WANT_OPERAND;
    if (!skip(p, ')'))
        return fail_to_close(p, IN_ARGUMENTS);
    size_t arity = p->arguments.count - c->first_argument;
    if (arity > MAX_ARITY)
        representation_error(m, "max_arity");
    p->arguments.count = c->first_argument;
    cell term = make_compound(m, c->name, arity, p->arguments.items + c->first_argument);
    return close_construct(p, SHAPE_COMPOUND, held, (operand){term, 0});
}

INLINE enum state add_element(parser *p, construct *c, operand *held)
{
    cell pair = make_pair(p->lexer.m, held->term, NIL);
    *(c->tail ? c->tail : &c->term) = pair;
    c->tail = pair_of(pair) + 1;
    if (skip(p, ','))
        return WANT_OPERAND;
    if (skip(p, '|')) {
        c->kind = IN_LIST_TAIL;
        return WANT_OPERAND;
    }
    return skip(p, ']') ? close_construct(p, SHAPE_LIST, held, (operand){c->term, 0})
                        : fail_to_close(p, IN_LIST);
}

INLINE enum state close_operator(parser *p, enum shape shape, operand *result, cell term)
{
    return close_construct(p, shape, result, (operand){term, innermost(p)->priority});
}

/* Hands a finished operand to the innermost construct. */
INLINE enum state deliver(parser *p, operand *held)
{
    machine *m = p->lexer.m;
    construct *c = innermost(p);
    switch (c->kind) {
    case IN_ARGUMENTS:
        return add_argument(p, c, held);
    case IN_LIST:
        return add_element(p, c, held);
    case IN_DICT:
        return add_dict_value(p, held);
    case IN_INFIX:
        return close_operator(p, SHAPE_COMPOUND, held, make_term(m, c->name, c->term, held->term));
    case IN_PREFIX:
        return close_operator(p, SHAPE_COMPOUND, held, make_term(m, c->name, held->term));
    case IN_BLOCK:
        return close_operator(p, SHAPE_BLOCK, held,
                              held->term == c->name ? make_term(m, c->name, c->term)
                                                    : make_term(m, c->name, held->term, c->term));
    case IN_LIST_TAIL:
        *c->tail = held->term;
        if (skip(p, ']'))
            return close_construct(p, SHAPE_LIST_WITH_TAIL, held, (operand){c->term, 0});
        break;
    case IN_PARENTHESES:
        if (skip(p, ')'))
            return close_construct(p, SHAPE_PARENTHESES, held, (operand){held->term, 0});
        break;
    case IN_BRACES:
        if (skip(p, '}'))
            return close_construct(p, SHAPE_BRACES, held,
                                   (operand){make_term(m, ATOM(curly), held->term), 0});
        break;
    case IN_CLAUSE:
        if (p->lexer.token.kind == TOKEN_END ||
            (p->lexer.token.kind == TOKEN_EOF && p->end_optional))
            return FINISHED;
        break;
    }
    return fail_to_close(p, c->kind);
}

cell parse_term(parser *p)
{
    operand held = {NO_TERM, 0};
    enum state state = WANT_OPERAND;
    open_bracket(p, IN_CLAUSE, (span){0});
    while (state < FINISHED) {
        if (state == WANT_OPERAND) {
            state = parse_operand(p, &held);
        } else {
            cell name = following_operator(p);
            if (name == NO_TERM || !extend(p, name, &held, &state))
                state = deliver(p, &held);
        }
    }
    return state == FINISHED ? held.term : NO_TERM;
}
