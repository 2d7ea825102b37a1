/* syntax/naming.c: labelling variables and finding where a term's cycles close. */
#include "syntax/naming.h"

#include "wam/arithmetic/text.h"
#include "wam/atoms/atom.h"
#include "wam/memory/cell_stack.h"
#include "wam/memory/overwrite.h"
#include "wam/terms/heap.h"

enum { LETTERS = 26 };

void spell_variable_number(machine *m, buffer *out, uint64_t number)
{
    buffer_add_byte(m, out, (char)('A' + number % LETTERS));
    if (number >= LETTERS)
        format_integer(m, out, make_small_int((int64_t)(number / LETTERS)), 10);
}

void label_variable(machine *m, cell var, cell name)
{
    overwrite(m, address_of(var), MAKE_FUNCTOR(name, 0));
}

void name_variables(machine *m, cell bindings)
{
    for (cell rest = deref(bindings); is_pair(rest); rest = arg_of(rest, 1)) {
        cell binding = arg_of(rest, 0);
        if (is_var(arg_of(binding, 1)))
            label_variable(m, arg_of(binding, 1), arg_of(binding, 0));
    }
}

/* Lists each variable once, and counts its occurrences as far as two. To that end a shared part is
 * entered twice and no more. */
static void count_variables(machine *m, cell term, cell_map *counts, cell_stack *variables)
{
    cell_stack pending;
    stack_init(&pending);
    stack_push(m, &pending, term);
    while (pending.count > 0) {
        cell t = deref(stack_pop(&pending));
        if (is_atomic(t))
            continue;
        size_t earlier = (*cell_map_at(m, counts, t))++;
        if (is_var(t) && earlier == 0)
            stack_push(m, variables, t);
        if (is_compound(t) && earlier < 2)
            for (size_t i = functor_arity(functor_of(t)); i-- > 0;)
                stack_push(m, &pending, args_of(t)[i]);
    }
    stack_free(m, &pending);
}

void name_all_variables(machine *m, cell term)
{
    cell_map counts = {0};
    cell_stack variables;
    buffer name;
    stack_init(&variables);
    buffer_init(&name);
    count_variables(m, term, &counts, &variables);
    for (size_t i = 0, named = 0; i < variables.count; i++) {
        name.size = 0;
        if (*cell_map_at(m, &counts, variables.items[i]) == 1)
            buffer_add_byte(m, &name, '_');
        else
            spell_variable_number(m, &name, named++);
        label_variable(m, variables.items[i], intern_bytes(m, name.bytes, name.size));
    }
    stack_free(m, &variables);
    cell_map_free(m, &counts);
}

/* A depth-first search, which lists the targets of its back edges. */
static void find_cycle_heads(machine *m, cell term, cell_map *parts, cell_stack *heads)
{
    enum { UNSEEN, ON_PATH, DONE };
    cell_map states = {0};
    cell_stack pending; /* terms to enter; NO_TERM above a term means that it is to be left */
    stack_init(&pending);
    stack_push(m, &pending, term);
    while (pending.count > 0) {
        cell t = stack_pop(&pending);
        if (t == NO_TERM) {
            *cell_map_at(m, &states, stack_pop(&pending)) = DONE;
            continue;
        }
        size_t *state = cell_map_at(m, &states, t);
        if (*state == ON_PATH && *cell_map_at(m, parts, t) == 0) {
            stack_push(m, heads, t);
            *cell_map_at(m, parts, t) = heads->count;
        } else if (*state == UNSEEN) {
            *state = ON_PATH;
            stack_push(m, &pending, t);
            stack_push(m, &pending, NO_TERM);
            for (size_t i = functor_arity(functor_of(t)); i-- > 0;)
                if (is_compound(arg_of(t, i)))
                    stack_push(m, &pending, arg_of(t, i));
        }
    }
    stack_free(m, &pending);
    cell_map_free(m, &states);
}

cell cut_cycles(machine *m, cell term, cell_map *parts)
{
    cell_stack heads;
    stack_init(&heads);
    find_cycle_heads(m, term, parts, &heads);
    cell equations = NIL;
    while (heads.count > 0) {
        cell part = stack_pop(&heads), functor = functor_of(part);
        cell copy = make_compound(m, functor_name(functor), functor_arity(functor), args_of(part));
        equations = make_pair(m, make_term(m, ATOM(equals), part, copy), equations);
    }
    stack_free(m, &heads);
    return make_term(m, intern(m, "@"), term, equations);
}
