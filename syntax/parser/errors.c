/* syntax/parser/errors.c: the wording of the parser's errors. */
#include "syntax/parser/errors.h"

enum state fail_at(parser *p, size_t where, const char *message)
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

enum state fail_here(parser *p, const char *message)
{
    return fail_at(p, p->lexer.token.start, message);
}

enum state fail_for_operand(parser *p)
{
    switch (p->lexer.token.kind) {
    case TOKEN_END:
        return fail_here(p, "expected a term before the full stop");
    case TOKEN_EOF:
        return fail_here(p, "expected a term before the end of the input");
    default:
        if (p->lexer.token.kind == '|' && innermost(p)->kind == IN_BRACES)
            return fail_here(p, "expected a term: luge does not have quasi quotations");
        return fail_here(p, "expected a term");
    }
}

enum state fail_to_close(parser *p, enum construct_kind kind)
{
    static const char *const expected[] = {
        [IN_CLAUSE] = "expected an operator or a full stop",
        [IN_PARENTHESES] = "expected an operator or ')'",
        [IN_BRACES] = "expected an operator or '}'",
        [IN_ARGUMENTS] = "expected an operator, ',' or ')'",
        [IN_DICT] = "expected an operator, ',' or '}'",
        [IN_LIST] = "expected an operator, ',', '|' or ']'",
        [IN_LIST_TAIL] = "expected an operator or ']'",
    };
    const token *t = &p->lexer.token;
    if (t->kind == TOKEN_NAME && (operator_named(p, t->value, INFIX).priority ||
                                  operator_named(p, t->value, POSTFIX).priority))
        return fail_here(p, "operator priority clash: expected parentheses");
    if (t->kind == '(' && t->after_layout)
        return fail_here(p, "expected an operator, or no space before '('");
    if (t->kind == TOKEN_EOF && kind == IN_CLAUSE)
        return fail_here(p, "expected a full stop before the end of the input");
    return fail_here(p, expected[kind]);
}
