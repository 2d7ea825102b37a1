/* compiler/terms.c: the code that builds a term, and the code that unifies with one. */
#include "compiler/emit.h"
#include "wam/code/routines.h"
#include "wam/terms/walk.h"

/* A ground term of this many nodes is quicker to copy than to build. */
enum { WORTH_COPYING = 12 };

static operand temporary(clause_compiler *c, int wanted)
{
    return (operand){take_temporary(c, wanted), NULL};
}

static bool is_new(const clause_compiler *c, cell t)
{
    return is_var(t) && !variable_of(c, t)->place.defined;
}

/* Unification */

static void skip_argument(clause_compiler *c)
{
    instruction *previous = &c->program->items[c->program->count - 1];
    if (previous->op == OP_unify_void)
        previous->operands[0]++;
    else
        EMIT(c->program, unify_void, 1);
}

static void unify_with_variable(clause_compiler *c, variable *v)
{
    if (is_void(c, v)) {
        skip_argument(c);
        note_use(c, v);
    } else if (!v->place.defined) {
        EMIT(c->program, unify_variable, define_variable(c, v));
    } else {
        operand o = variable_operand(c, v);
        EMIT(c->program, unify_value, o.reg);
        release(c, o);
    }
}

/* A compound last argument is entered at once. The others wait in registers until this term is
 * complete, since a term being written must be contiguous. */
static void unify_arguments(clause_compiler *c, cell t)
{
    size_t arity = functor_arity(functor_of(t));
    int waiting[arity + 1];
    for (size_t i = 0; i < arity; i++) {
        cell arg = arg_of(t, i);
        waiting[i] = NONE;
        if (is_var(arg)) {
            unify_with_variable(c, variable_of(c, arg));
        } else if (!is_pointer(arg)) {
            EMIT(c->program, unify_constant, arg);
        } else if (i + 1 < arity || is_box(arg)) {
            waiting[i] = take_temporary(c, NONE);
            EMIT(c->program, unify_variable, waiting[i]);
        } else {
            if (is_pair(arg))
                EMIT(c->program, unify_list, 0);
            else
                EMIT(c->program, unify_structure, *struct_of(arg));
            unify_arguments(c, arg);
        }
    }
    for (size_t i = 0; i < arity; i++)
        if (waiting[i] != NONE)
            get_term(c, arg_of(t, i), (operand){waiting[i], NULL});
}

static void get_variable(clause_compiler *c, variable *v, operand source)
{
    if (v->place.defined) {
        operand o = variable_operand(c, v);
        EMIT(c->program, get_value, o.reg, source.reg);
        release(c, o);
        release(c, source);
        c->may_have_woken = true;
        return;
    }
    release(c, source);
    if (v->place.reg == NONE && is_free(c, source.reg))
        occupy_register(c, v, source.reg);
    int reg = define_variable(c, v);
    if (reg != source.reg)
        EMIT(c->program, move, reg, source.reg);
}

void get_term(clause_compiler *c, cell t, operand source)
{
    if (is_var(t)) {
        get_variable(c, variable_of(c, t), source);
        return;
    }
    c->may_have_woken = true;
    if (is_box(t) || is_template(t)) {
        operand made = put_term(c, t, NONE);
        EMIT(c->program, get_value, made.reg, source.reg);
        release(c, made);
    } else if (is_pair(t)) {
        EMIT(c->program, get_list, source.reg);
    } else if (is_struct(t)) {
        EMIT(c->program, get_structure, source.reg, *struct_of(t));
    } else {
        EMIT(c->program, get_constant, source.reg, t);
    }
    release(c, source);
    if (is_compound(t) && !is_template(t))
        unify_arguments(c, t);
}

/* A variable that is a whole argument stays in that argument's register. */
void emit_head(clause_compiler *c, const goal *g)
{
    bool done[g->arity + 1];
    for (int i = 0; i < g->arity; i++) {
        done[i] = is_new(c, g->args[i]);
        set_holder(c, i, REG_TEMPORARY);
        if (done[i]) {
            occupy_register(c, variable_of(c, g->args[i]), i);
            define_variable(c, variable_of(c, g->args[i]));
        }
    }
    bool matches = c->owner->flags & PRED_SINGLE_SIDED;
    operand mark = matches ? temporary(c, NONE) : (operand){0};
    if (matches)
        EMIT(c->program, begin_match, mark.reg);
    for (int i = 0; i < g->arity; i++)
        if (!done[i])
            get_term(c, g->args[i], (operand){i, NULL});
    if (matches) {
        EMIT(c->program, end_match, mark.reg);
        release(c, mark);
    }
}

/* Building */

static operand put_template(clause_compiler *c, cell t, int wanted)
{
    size_t arity = functor_arity(*struct_of(t));
    operand result = temporary(c, wanted);
    EMIT(c->program, put_record, result.reg, (uintptr_t)hidden_pointer(args_of(t)[0]));
    EMIT(c->program, get_structure, result.reg, MAKE_FUNCTOR(NIL, arity));
    EMIT(c->program, unify_variable, result.reg);
    for (size_t i = 1; i < arity; i++)
        unify_with_variable(c, variable_of(c, arg_of(t, i)));
    return result;
}

static void set_variable(clause_compiler *c, variable *v)
{
    if (is_void(c, v)) {
        EMIT(c->program, set_void, 0);
    } else if (!v->place.defined) {
        EMIT(c->program, set_variable, define_variable(c, v));
        return;
    } else if (v->place.reg != NONE) {
        EMIT(c->program, set_value, v->place.reg);
    } else {
        EMIT(c->program, set_y_value, v->slot);
    }
    note_use(c, v);
}

/* Inner terms come first. A pair gets its register last, so it can take that of its own tail. */
static operand put_compound(clause_compiler *c, cell t, int wanted)
{
    size_t arity = functor_arity(functor_of(t));
    int inner[arity + 1];
    operand result = {0};
    for (size_t i = 0; i < arity; i++)
        inner[i] = is_pointer(arg_of(t, i)) && !is_var(arg_of(t, i))
                       ? put_term(c, arg_of(t, i), NONE).reg
                       : NONE;
    if (is_struct(t)) {
        result = temporary(c, wanted);
        EMIT(c->program, put_structure, result.reg, *struct_of(t));
    }
    for (size_t i = 0; i < arity; i++) {
        if (inner[i] != NONE) {
            EMIT(c->program, set_value, inner[i]);
            set_holder(c, inner[i], REG_FREE);
        } else if (is_var(arg_of(t, i))) {
            set_variable(c, variable_of(c, arg_of(t, i)));
        } else {
            EMIT(c->program, set_constant, arg_of(t, i));
        }
    }
    if (is_pair(t)) {
        result = temporary(c, wanted);
        EMIT(c->program, put_list, result.reg);
    }
    return result;
}

operand put_term(clause_compiler *c, cell t, int wanted)
{
    if (is_var(t))
        return variable_operand(c, variable_of(c, t));
    if (is_template(t))
        return put_template(c, t, wanted);
    if (is_compound(t) && (term_size(t) < WORTH_COPYING || !is_ground(c->m, t)))
        return put_compound(c, t, wanted);
    operand result = temporary(c, wanted);
    if (is_pointer(t))
        EMIT(c->program, put_record, result.reg, (uintptr_t)scratch_record(c->m, t));
    else
        EMIT(c->program, put_constant, result.reg, t);
    return result;
}

/* A new variable takes the other side as its value. Otherwise a term is unified with a variable. */
void emit_unification(clause_compiler *c, cell a, cell b)
{
    if (!is_new(c, a) && (is_new(c, b) || is_var(a))) {
        cell swapped = a;
        a = b;
        b = swapped;
    }
    int wanted = is_new(c, a) ? wanted_register(c, variable_of(c, a)) : NONE;
    get_term(c, a, put_term(c, b, wanted));
}

operand result_operand(clause_compiler *c, cell t)
{
    if (!is_new(c, t))
        return temporary(c, NONE);
    return (operand){choose_register(c, variable_of(c, t)), variable_of(c, t)};
}

void deliver_result(clause_compiler *c, cell t, operand result)
{
    if (result.var)
        define_variable(c, result.var);
    else
        get_term(c, t, result);
}
