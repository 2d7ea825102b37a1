/* wam/database/shapes/shape.c: from a term to its shape, and from a shape to its clause. */
#include "wam/database/shapes/shape.h"

#include "wam/database/body.h"
#include "wam/terms/heap.h"
#include "wam/terms/walk.h"

enum { DEEPEST_PATTERN = 12 };

INLINE bool add_node(shape *s, cell node)
{
    if (s->node_count == MAX_SHAPE)
        return false;
    s->nodes[s->node_count++] = node;
    s->hash = s->hash * 33 + node;
    return true;
}

INLINE bool add_leaf(shape *s, cell t)
{
    if (s->node_count == MAX_SHAPE)
        return false;
    s->nodes[s->node_count++] = LEAF;
    s->leaves[s->leaf_count++] = t;
    return true;
}

/* Lambdas */

static bool add_variable(shape *s, cell var)
{
    size_t number = 0;
    while (number < s->variable_count && s->variables[number] != var)
        number++;
    if (number == s->variable_count) {
        if (is_compound(s->shared) && occurs_in(s->m, var, s->shared))
            return add_leaf(s, var);
        if (number == MAX_LAMBDA_VARIABLES)
            return false;
        s->variables[s->variable_count++] = var;
    }
    return add_node(s, make_small_int((int64_t)number));
}

/* Whether the term is one of A, B, ... in {A, B, ...}, and so need not be looked into. */
static bool is_listed(cell shared, cell t)
{
    cell rest = is_compound(shared) ? arg_of(shared, 0) : NIL;
    for (int left = MAX_LAMBDA_VARIABLES; left > 0 && rest != t; left--) {
        if (!has_functor(rest, FUNCTOR(comma, 2)))
            return false;
        rest = arg_of(rest, arg_of(rest, 0) != t);
    }
    return rest == t;
}

static bool add_pattern(shape *s, cell t, int depth)
{
    if (!is_pointer(t) || is_listed(s->shared, t))
        return add_leaf(s, t);
    if (is_var(t))
        return add_variable(s, t);
    if (is_ground(s->m, t))
        return add_leaf(s, t);
    if (depth == DEEPEST_PATTERN || !add_node(s, functor_of(t)))
        return false;
    for (size_t i = 0; i < functor_arity(functor_of(t)); i++)
        if (!add_pattern(s, arg_of(t, i), depth + 1))
            return false;
    return true;
}

/* Goals */

INLINE bool add_argument(shape *s, cell t)
{
    return LIKELY(s->shared == NO_TERM) ? add_leaf(s, t) : add_pattern(s, deref(t), 0);
}

static bool add_operation(shape *s, const cell *start);

INLINE bool add_expression(shape *s, cell t)
{
    t = deref(t);
    size_t arity = is_struct(t) ? functor_arity(*struct_of(t)) : 0;
    return arity == 1 || arity == 2 ? add_operation(s, struct_of(t)) : add_argument(s, t);
}

static bool add_operation(shape *s, const cell *start)
{
    return add_node(s, start[0]) && add_expression(s, start[1]) &&
           (functor_arity(start[0]) == 1 || add_expression(s, start[2]));
}

/* A variable goal is opaque to cuts if it is unbound when its body starts. In a lambda that is not
 * yet known. */
static bool add_goal(shape *s, cell t)
{
    for (;;) {
        t = deref(t);
        if (!is_callable(t))
            return is_var(t) && s->shared == NO_TERM && add_leaf(s, t);
        cell functor = functor_of(t);
        const cell *args = is_compound(t) ? args_of(t) : &t;
        if (!add_node(s, functor))
            return false;
        switch (functor) {
        case FUNCTOR(comma, 2):
        case FUNCTOR(semicolon, 2):
        case FUNCTOR(bar, 2):
        case FUNCTOR(if_then, 2):
        case FUNCTOR(soft_if, 2):
        case FUNCTOR(forall, 2):
            if (!add_goal(s, args[0]))
                return false;
            t = args[1];
            break;
        case FUNCTOR(colon, 2):
            if (!is_atom(deref(args[0])) || !add_node(s, deref(args[0])))
                return false;
            t = args[1];
            break;
        case FUNCTOR(not_provable, 1):
        case FUNCTOR(not, 1):
        case FUNCTOR(once, 1):
        case FUNCTOR(ignore, 1):
            t = args[0];
            break;
        case FUNCTOR(findall, 3):
            return add_argument(s, args[0]) && add_goal(s, args[1]) && add_argument(s, args[2]);
        case FUNCTOR(is, 2):
            return add_argument(s, args[0]) && add_expression(s, args[1]);
        case FUNCTOR(less, 2):
        case FUNCTOR(greater, 2):
        case FUNCTOR(less_equal, 2):
        case FUNCTOR(greater_equal, 2):
        case FUNCTOR(number_equal, 2):
        case FUNCTOR(number_unequal, 2):
            return add_expression(s, args[0]) && add_expression(s, args[1]);
        default:
            for (size_t i = 0; i < functor_arity(functor); i++)
                if (!add_argument(s, args[i]))
                    return false;
            return true;
        }
    }
}

INLINE void start_shape(machine *m, shape *s, module *in, cell shared)
{
    s->m = m;
    s->module = in;
    s->hash = in->name;
    s->node_count = s->leaf_count = s->parameter_count = s->variable_count = 0;
    s->shared = shared;
}

bool read_body_shape(machine *m, shape *s, module *in, cell body)
{
    start_shape(m, s, in, NO_TERM);
    return add_goal(s, body);
}

bool read_lambda_shape(machine *m, shape *s, module *in, cell head, cell body)
{
    bool shares = has_functor(head, FUNCTOR(slash, 2));
    start_shape(m, s, in, shares ? arg_of(head, 0) : ATOM(curly));
    if (s->shared != ATOM(curly) && !has_functor(s->shared, FUNCTOR(curly, 1)))
        return false;
    cell parameters = shares ? arg_of(head, 1) : head;
    for (; is_pair(parameters); parameters = arg_of(parameters, 1), s->parameter_count++)
        if (!add_argument(s, pair_of(parameters)[0]))
            return false;
    return parameters == NIL && add_goal(s, body);
}

/* Back to a term */

typedef struct {
    machine *m;
    const cell *node;
    cell *leaf; /* the head's next argument */
    cell variables[MAX_LAMBDA_VARIABLES];
} builder;

static cell build_term(builder *b)
{
    cell node = *b->node++;
    if (node == LEAF)
        return *b->leaf++ = make_var(b->m);
    if (is_small_int(node))
        return b->variables[small_int_value(node)];
    if (is_atom(node) || functor_arity(node) == 0)
        return functor_name(node);
    cell t = make_unfilled(b->m, node);
    for (size_t i = 0; i < functor_arity(node); i++)
        args_of(t)[i] = build_term(b);
    return t;
}

cell clause_of_shape(const shape *s)
{
    machine *m = s->m;
    cell head = make_unfilled(m, FUNCTOR(call, s->parameter_count + s->leaf_count));
    builder b = {m, s->nodes, args_of(head) + s->parameter_count, {0}};
    for (size_t i = 0; i < s->variable_count; i++)
        b.variables[i] = make_var(m);
    for (size_t i = 0; i < s->parameter_count; i++)
        args_of(head)[i] = build_term(&b);
    cell body = convert_body(m, build_term(&b));
    return make_term(m, ATOM(neck), head, make_term(m, ATOM(colon), s->module->name, body));
}
