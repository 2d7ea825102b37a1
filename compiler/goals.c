/* compiler/goals.c: recognising tests. */
#include "compiler/goals.h"

#include "wam/database/key.h"

static int count_nodes(cell t, int count)
{
    t = deref(t);
    size_t arity = is_compound(t) ? functor_arity(functor_of(t)) : 0;
    count++;
    for (size_t i = 0; i < arity && count <= SMALL_TERM; i++)
        count = count_nodes(args_of(t)[i], count);
    return count;
}

int term_size(cell t)
{
    return count_nodes(t, 0);
}

uint32_t tested_types(cell functor)
{
    switch (functor) {
    case FUNCTOR(var, 1):
        return TYPE_VARIABLE;
    case FUNCTOR(nonvar, 1):
        return TYPE_ANY & ~TYPE_VARIABLE;
    case FUNCTOR(atom, 1):
        return TYPE_ATOM;
    case FUNCTOR(number, 1):
        return TYPE_NUMBER;
    case FUNCTOR(integer, 1):
        return TYPE_INTEGER;
    case FUNCTOR(float, 1):
        return TYPE_FLOAT;
    case FUNCTOR(atomic, 1):
        return TYPE_ATOMIC;
    case FUNCTOR(compound, 1):
        return TYPE_COMPOUND;
    case FUNCTOR(callable, 1):
        return TYPE_ATOM | TYPE_COMPOUND;
    default:
        return 0;
    }
}

unsigned number_outcomes(cell functor)
{
    switch (functor) {
    case FUNCTOR(less, 2):
        return IF_LESS;
    case FUNCTOR(greater, 2):
        return IF_GREATER;
    case FUNCTOR(less_equal, 2):
        return IF_LESS | IF_EQUAL;
    case FUNCTOR(greater_equal, 2):
        return IF_GREATER | IF_EQUAL;
    case FUNCTOR(number_equal, 2):
        return IF_EQUAL;
    case FUNCTOR(number_unequal, 2):
        return IF_LESS | IF_GREATER | IF_UNORDERED;
    default:
        return 0;
    }
}

unsigned order_outcomes(cell functor)
{
    switch (functor) {
    case FUNCTOR(term_less, 2):
        return IF_LESS;
    case FUNCTOR(term_greater, 2):
        return IF_GREATER;
    case FUNCTOR(term_less_equal, 2):
        return IF_LESS | IF_EQUAL;
    case FUNCTOR(term_greater_equal, 2):
        return IF_GREATER | IF_EQUAL;
    case FUNCTOR(identical, 2):
        return IF_EQUAL;
    case FUNCTOR(not_identical, 2):
        return IF_LESS | IF_GREATER;
    default:
        return 0;
    }
}

static bool is_test_tree(cell t, bool in_condition)
{
    cell functor = is_struct(t) ? *struct_of(t) : NO_TERM;
    if (functor == FUNCTOR(not_provable, 1))
        return is_test_tree(arg_of(t, 0), true);
    if (functor == FUNCTOR(comma, 2) || functor == FUNCTOR(semicolon, 2))
        return in_condition && is_test_tree(arg_of(t, 0), true) && is_test_tree(arg_of(t, 1), true);
    return tested_types(functor) || number_outcomes(functor) || order_outcomes(functor);
}

bool is_test(cell t, bool in_condition)
{
    return term_size(t) <= SMALL_TERM && is_test_tree(t, in_condition);
}
