/* syntax/parse.c: an operator-precedence parser with its own stack.
 *
 * The parser alternates between two states. Wanting an operand, it either finds a whole one or
 * opens a construct: a bracket or a prefix operator. Holding one, it either extends it with an
 * operator that fits the innermost construct, or hands it to that construct. */
#include "syntax/parse.h"

#include "wam/arithmetic/eval.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"

enum construct_kind {
    IN_CLAUSE,
    IN_PARENTHESES,
    IN_BRACES,
    IN_ARGUMENTS,
    IN_LIST,
    IN_LIST_TAIL,
    IN_PREFIX,
    IN_INFIX,
};

/* Something that has been begun, and waits for a term. */
typedef struct construct {
    enum construct_kind kind;
    enum construct_kind bracket; /* the innermost kind that is not an operator */
    int most;                    /* the highest priority that the awaited term may have */
    int priority;                /* of an operator */
    cell name;                   /* of an operator or a compound term */
    cell term;                   /* a left operand, or the list so far */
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

void parser_init(parser *p, operator_scope scope, bool end_optional)
{
    memset(&p->variables, 0, sizeof p->variables);
    memset(&p->open, 0, sizeof p->open);
    p->variable_numbers = (cell_map){0};
    p->scope = scope;
    p->end_optional = end_optional;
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

INLINE void advance(parser *p)
{
    p->multiline_quote = UNLIKELY(p->lexer.token.multiline) ? p->lexer.token.start + 1 : 0;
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

static bool can_start_term(const token *t)
{
    return t->kind <= TOKEN_TEXT || t->kind == '(' || t->kind == '[' || t->kind == '{';
}

/* The token after the current one. A name with arguments is no operator, and passes for text. */
static token look_ahead(parser *p)
{
    lexer *lx = &p->lexer;
    token current = lx->token;
    size_t at = lx->at;
    next_token(lx);
    token next = lx->token;
    bool has_arguments = next.kind == TOKEN_NAME && peek(lx, lx->at) == '(';
    lx->token = current;
    lx->at = at;
    if (has_arguments)
        next.kind = TOKEN_TEXT;
    return next;
}

INLINE priorities operator_named(const parser *p, cell name, enum fixity fixity)
{
    return name == ATOM(comma) ? (priorities){0} /* only the bare comma is an operator */
                               : find_operator(p->lexer.m, p->scope, name, fixity);
}

static bool is_infix_only(const parser *p, const token *t)
{
    return t->kind == TOKEN_NAME && operator_named(p, t->value, INFIX).priority &&
           !operator_named(p, t->value, PREFIX).priority;
}

/* Errors */

static enum state fail_at(parser *p, size_t where, const char *message)
{
    lexer *lx = &p->lexer;
    if (p->multiline_quote) {
        /* Trouble straight after text that spans lines: its closing quote opens some other text. */
        reject_quote(lx, p->multiline_quote - 1);
    } else if (lx->token.kind != TOKEN_ERROR) {
        lx->error = message;
        lx->error_at = where;
    }
    return FAILED;
}

static enum state fail(parser *p, const char *message)
{
    return fail_at(p, p->lexer.token.start, message);
}

static enum state fail_for_operand(parser *p)
{
    switch (p->lexer.token.kind) {
    case TOKEN_END:
        return fail(p, "expected a term before the full stop");
    case TOKEN_EOF:
        return fail(p, "expected a term before the end of the input");
    default:
        return fail(p, "expected a term");
    }
}

static enum state fail_to_close(parser *p, enum construct_kind kind)
{
    static const char *const expected[] = {
        [IN_CLAUSE] = "expected an operator or a full stop",
        [IN_PARENTHESES] = "expected an operator or ')'",
        [IN_BRACES] = "expected an operator or '}'",
        [IN_ARGUMENTS] = "expected an operator, ',' or ')'",
        [IN_LIST] = "expected an operator, ',', '|' or ']'",
        [IN_LIST_TAIL] = "expected an operator or ']'",
    };
    const token *t = &p->lexer.token;
    if (t->kind == TOKEN_NAME && (operator_named(p, t->value, INFIX).priority ||
                                  operator_named(p, t->value, POSTFIX).priority))
        return fail(p, "operator priority clash: expected parentheses");
    if (t->kind == '(' && t->after_layout)
        return fail(p, "expected an operator, or no space before '('");
    if (t->kind == TOKEN_EOF && kind == IN_CLAUSE)
        return fail(p, "expected a full stop before the end of the input");
    return fail(p, expected[kind]);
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
INLINE construct *open_bracket(parser *p, enum construct_kind kind)
{
    bool limited = p->scope.strict && kind >= IN_ARGUMENTS;
    return open_construct(p, kind, kind, limited ? ARGUMENT_PRIORITY : MAX_PRIORITY);
}

static enum state open_operator(parser *p, enum construct_kind kind, cell name, priorities op,
                                cell left)
{
    construct *c = open_construct(p, kind, innermost(p)->bracket, op.right);
    c->priority = op.priority;
    c->name = name;
    c->term = left;
    return WANT_OPERAND;
}

/* The current token is the opening parenthesis. */
INLINE enum state open_arguments(parser *p, cell name, operand *result)
{
    advance(p);
    if (!p->scope.strict && skip(p, ')')) {
        result->term = name;
        return HOLD_OPERAND;
    }
    construct *c = open_bracket(p, IN_ARGUMENTS);
    c->name = name;
    c->first_argument = p->arguments.count;
    return WANT_OPERAND;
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
 * itself be the left operand of what follows, as in `- = x`, but not in `dynamic is/2`. */
static bool operand_follows(parser *p)
{
    const token *t = &p->lexer.token;
    if (!can_start_term(t))
        return false;
    if (p->scope.strict || !is_infix_only(p, t))
        return true;
    token next = look_ahead(p);
    if (t->value == ATOM(minus) && next.kind == TOKEN_NUMBER && !next.after_layout)
        return true;
    bool indicator = next.value == ATOM(slash) || next.value == ATOM(int_divide);
    return opens_arguments(&next) || !can_start_term(&next) ||
           (indicator && is_infix_only(p, &next));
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

/* A name that is an operator somewhere, and has no arguments. */
static enum state parse_operator_name(parser *p, cell name, size_t start)
{
    priorities op = operator_named(p, name, PREFIX);
    if (op.priority && operand_follows(p)) {
        int most = innermost(p)->most;
        if (op.priority > most && p->scope.strict)
            return fail_at(p, start, "operator priority clash: expected parentheses");
        if (op.priority > most) /* as in X = \+a */
            op.priority = op.right = (int16_t)most;
        return open_operator(p, IN_PREFIX, name, op, NO_TERM);
    }
    if (p->scope.strict && name != ATOM(comma) && is_operator(p->lexer.m, p->scope, name) &&
        !stands_alone(p))
        return fail_at(p, start, "an operator as an operand: expected parentheses around it");
    return HOLD_OPERAND;
}

/* The current token is the one after the name, which began at `start`. */
INLINE enum state parse_name(parser *p, cell name, size_t start, operand *result)
{
    const token *t = &p->lexer.token;
    if (opens_arguments(t))
        return open_arguments(p, name, result);
    result->term = name;
    if (name == ATOM(minus) && t->kind == TOKEN_NUMBER &&
        (p->scope.strict || t->start == start + 1)) {
        result->term = negate_number(p->lexer.m, t->value);
        advance(p);
        return HOLD_OPERAND;
    }
    return atom_of(p->lexer.m, name)->operators ? parse_operator_name(p, name, start)
                                                : HOLD_OPERAND;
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
        if (UNLIKELY(opens_arguments(&p->lexer.token)))
            return fail_at(p, t.start, "a variable cannot have arguments: expected an atom");
        result->term = variable_named(p, t.value);
        return HOLD_OPERAND;
    case '(':
        open_bracket(p, IN_PARENTHESES);
        return WANT_OPERAND;
    case '[':
        if (skip(p, ']'))
            return parse_name(p, NIL, t.start, result);
        open_bracket(p, IN_LIST)->tail = NULL;
        return WANT_OPERAND;
    case '{':
        if (skip(p, '}'))
            return parse_name(p, ATOM(curly), t.start, result);
        open_bracket(p, IN_BRACES);
        return WANT_OPERAND;
    case TOKEN_NAME:
        return parse_name(p, t.value, t.start, result);
    default:
        return HOLD_OPERAND;
    }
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
    return t->kind == TOKEN_NAME && t->value != ATOM(comma) ? t->value : NO_TERM;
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
    if (fits(p, infix, left)) {
        *next = open_operator(p, IN_INFIX, name, infix, left->term);
    } else if (fits(p, postfix, left)) {
        *left = (operand){make_term(m, name, left->term), postfix.priority};
        *next = HOLD_OPERAND;
    } else {
        return false;
    }
    advance(p);
    return true;
}

INLINE enum state close_construct(parser *p, operand *result, cell term, int priority)
{
    p->open.count--;
    *result = (operand){term, priority};
    return HOLD_OPERAND;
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
    return close_construct(p, held, term, 0);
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
    return skip(p, ']') ? close_construct(p, held, c->term, 0) : fail_to_close(p, IN_LIST);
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
    case IN_INFIX:
        return close_construct(p, held, make_term(m, c->name, c->term, held->term), c->priority);
    case IN_PREFIX:
        return close_construct(p, held, make_term(m, c->name, held->term), c->priority);
    case IN_LIST_TAIL:
        *c->tail = held->term;
        if (skip(p, ']'))
            return close_construct(p, held, c->term, 0);
        break;
    case IN_PARENTHESES:
        if (skip(p, ')'))
            return close_construct(p, held, held->term, 0);
        break;
    case IN_BRACES:
        if (skip(p, '}'))
            return close_construct(p, held, make_term(m, ATOM(curly), held->term), 0);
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
    open_bracket(p, IN_CLAUSE);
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
