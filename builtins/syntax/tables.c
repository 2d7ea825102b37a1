/* builtins/syntax/tables.c: the operator and character conversion tables (ISO 8.14.3 to 8.14.6). */
#include "builtins/syntax/syntax.h"
#include "syntax/chars.h"
#include "syntax/operators.h"
#include "syntax/read.h"
#include "syntax/state.h"
#include "wam/emulator/retry.h"

enum { FIRST_CALL = TAG_INT, LATIN_1_LIMIT = 256 };

static bool is_priority(cell t)
{
    return is_small_int(t) && small_int_value(t) >= 0 && small_int_value(t) <= MAX_PRIORITY;
}

/* The libraries are read with the operators of `system`, so no program may change those. */
static module *operator_module(machine *m, module *named)
{
    return named == m->system ? m->user : named;
}

/* The restrictions of ISO 6.3.4.3. Only ISO mode keeps a name from being infix and postfix. */
static void check_definition(machine *m, const module *in, int priority, enum fixity fixity,
                             cell name)
{
    if (name == ATOM(comma))
        permission_error(m, "modify", "operator", name);
    bool allowed = (name != NIL && name != ATOM(curly)) || (fixity == POSTFIX && !m->flags.iso);
    if (name == ATOM(bar) && priority > 0)
        allowed = fixity == INFIX && priority > COMMA_PRIORITY;
    if (allowed && m->flags.iso && priority > 0 && fixity != PREFIX) {
        enum fixity rival = fixity == INFIX ? POSTFIX : INFIX;
        allowed = !find_operator(m, (operator_scope){in, true}, name, rival).priority;
    }
    if (!allowed)
        permission_error(m, "create", "operator", name);
}

static bool is_postfix(const machine *m, cell type)
{
    return operator_type_of(m, type) == TYPE_XF || operator_type_of(m, type) == TYPE_YF;
}

/** op(+Priority, +Type, :Names) is det.
 * Makes an atom, or each atom of a list, an operator of the module being loaded. Type is one of fx,
 * fy, xfx, xfy, yfx, xf and yf. Priority is 1 to 1200, or 0 to remove the operator. Operators of
 * `user` are seen by every module of the program. After an error nothing has changed. With [] or {}
 * as a postfix operator, a[1] reads as []([1], a), and f(x){y} as {}({y}, f(x)). */
static bool bi_op(machine *m, cell *args)
{
    module *in = m->source_module;
    cell names = strip_module(m, args[2], &in);
    in = operator_module(m, in);
    need_nonvar(m, args[0]);
    need_nonvar(m, args[1]);
    if (is_atom(names) && (names != NIL || m->flags.iso || is_postfix(m, args[1])))
        names = make_pair(m, names, NIL);
    need_bound_elements(m, names);
    if (!is_priority(need_integer(m, args[0])))
        domain_error(m, "operator_priority", args[0]);
    enum operator_type type = operator_type_of(m, need_atom(m, args[1]));
    if (type == NO_TYPE)
        domain_error(m, "operator_specifier", args[1]);

    int priority = (int)small_int_value(args[0]);
    for (cell rest = names; rest != NIL; rest = arg_of(rest, 1))
        check_definition(m, in, priority, fixity_of(type), need_atom(m, arg_of(rest, 0)));
    for (cell rest = names; rest != NIL; rest = arg_of(rest, 1))
        define_operator(m, in, priority, args[1], arg_of(rest, 0));
    return true;
}

/* Takes the first of the answers in a built-in's state, or NO_TERM, and leaves the rest for its
 * retry. */
static cell take_answer(machine *m, cell *answers)
{
    if (*answers == NIL)
        return NO_TERM;
    cell answer = arg_of(*answers, 0);
    *answers = arg_of(*answers, 1);
    if (*answers != NIL)
        retry_later(m);
    return answer;
}

INLINE bool may_match(cell pattern, cell constant)
{
    return pattern == constant || is_var(pattern);
}

/* Adds a definition that the arguments of current_op/3 allow. */
static cell add_operator(machine *m, const operator_def *def, const cell *args, cell answers)
{
    cell priority = make_small_int(def->priorities.priority),
         type = operator_type_name(m, def->type);
    if (!may_match(args[0], priority) || !may_match(args[1], type))
        return answers;
    return make_pair(m, make_term(m, ATOM(minus), priority, type, def->name), answers);
}

/* Each is a structure of its priority, type and name. */
static cell matching_operators(machine *m, const module *in, const cell *args, cell name)
{
    if (!is_var(args[0]) && !is_priority(args[0]))
        domain_error(m, "operator_priority", args[0]);
    if (!is_var(args[1]) && operator_type_of(m, args[1]) == NO_TYPE)
        domain_error(m, "operator_specifier", args[1]);
    operator_scope scope = {in, m->flags.iso};
    cell answers = NIL;
    if (is_var(name)) {
        for (const operator_def *def = m->syntax->newest_operator; def; def = def->older)
            if (search_operators(operators_named(m, def->name), scope, def->fixity) == def)
                answers = add_operator(m, def, args, answers);
        return answers;
    }
    const operator_def *namesakes = operators_named(m, need_atom(m, name));
    for (int fixity = POSTFIX; namesakes && fixity >= PREFIX; fixity--) {
        const operator_def *def = search_operators(namesakes, scope, (enum fixity)fixity);
        if (def)
            answers = add_operator(m, def, args, answers);
    }
    return answers;
}

/** current_op(?Priority, ?Type, :Name) is nondet.
 * Name is an operator of this priority and type, among those in force when the call began. */
static bool bi_current_op(machine *m, cell *args)
{
    cell qualifier = NO_TERM, name = strip_module_name(m, args[2], &qualifier);
    if (args[3] == FIRST_CALL)
        args[3] = matching_operators(
            m, qualifier ? module_for_syntax(m, qualifier) : m->source_module, args, name);
    cell answer = take_answer(m, &args[3]);
    return answer != NO_TERM && unify(m, args[0], args_of(answer)[0]) &&
           unify(m, args[1], args_of(answer)[1]) && unify(m, name, args_of(answer)[2]);
}

/** char_conversion(+From, +To) is det.
 * While the flag char_conversion is on, the reader takes the character From for To, except in
 * quotes. Converting a character to itself undoes this. */
static bool bi_char_conversion(machine *m, cell *args)
{
    int32_t from = char_code_of(m, need_nonvar(m, args[0]));
    int32_t to = char_code_of(m, need_nonvar(m, args[1]));
    if (from < 0 || to < 0)
        representation_error(m, "character");
    set_char_conversion(m, from, to);
    return true;
}

static cell add_conversion(machine *m, cell pattern, int32_t from, cell answers)
{
    cell answer = make_pair(m, make_char(m, from), make_char(m, converted_char(m, from)));
    return can_unify(m, pattern, answer) ? make_pair(m, answer, answers) : answers;
}

static cell matching_conversions(machine *m, cell pattern)
{
    for (size_t i = 0; i < 2; i++)
        if (!is_var(arg_of(pattern, i)) && char_code_of(m, arg_of(pattern, i)) < 0)
            type_error(m, "character", arg_of(pattern, i));
    int32_t from = char_code_of(m, arg_of(pattern, 0)), to = char_code_of(m, arg_of(pattern, 1));
    if (from >= 0)
        return add_conversion(m, pattern, from, NIL);

    cell answers = to >= LATIN_1_LIMIT ? add_conversion(m, pattern, to, NIL) : NIL;
    for (size_t i = 0; i < m->syntax->conversions.count; i++)
        if (m->syntax->conversions.items[i].from >= LATIN_1_LIMIT)
            answers = add_conversion(m, pattern, m->syntax->conversions.items[i].from, answers);
    for (int32_t c = LATIN_1_LIMIT; c-- > 0;)
        answers = add_conversion(m, pattern, c, answers);
    return answers;
}

/** current_char_conversion(?From, ?To) is nondet.
 * The reader takes From for To. With both unbound, it gives the first 256 characters and any other
 * that is converted. */
static bool bi_current_char_conversion(machine *m, cell *args)
{
    cell pattern = make_pair(m, args[0], args[1]);
    if (args[2] == FIRST_CALL)
        args[2] = matching_conversions(m, pattern);
    cell answer = take_answer(m, &args[2]);
    return answer != NO_TERM && unify(m, pattern, answer);
}

const builtin table_builtins[] = {
    {"op", 3, bi_op, 0},
    {"current_op", 3, bi_current_op, BUILTIN_RETRIES},
    {"char_conversion", 2, bi_char_conversion, 0},
    {"current_char_conversion", 2, bi_current_char_conversion, BUILTIN_RETRIES},
    {0},
};
