/* builtins/loader/inheritance.c: the parents of a module, where it looks for what it lacks. */
#include <stdlib.h>

#include "builtins/loader/loader.h"

static bool holds(const cell_stack *modules, const module *sought)
{
    for (size_t i = 0; i < modules->count; i++)
        if (modules->items[i] == (cell)sought)
            return true;
    return false;
}

void push_lineage(machine *m, cell_stack *lineage, const module *in)
{
    cell_stack pending;
    stack_init(&pending);
    stack_push(m, &pending, (cell)in);
    while (pending.count > 0) {
        in = (const module *)stack_pop(&pending);
        if (in == m->system || holds(lineage, in))
            continue;
        stack_push(m, lineage, (cell)in);
        for (size_t i = in->other_parents.count; i-- > 0;)
            stack_push(m, &pending, (cell)in->other_parents.items[i]);
        stack_push(m, &pending, (cell)in->parent);
    }
    stack_push(m, lineage, (cell)m->system);
    stack_free(m, &pending);
}

static bool inherits_from(machine *m, const module *in, const module *ancestor)
{
    cell_stack lineage;
    stack_init(&lineage);
    push_lineage(m, &lineage, in);
    bool found = holds(&lineage, ancestor);
    stack_free(m, &lineage);
    return found;
}

/* '$set_parents'(+Module, +Parents): with none, it is left with `system`. */
static bool bi_set_parents(machine *m, cell *args)
{
    module *child = need_user_module(m, args[0]);
    size_t count = need_list(m, args[1]);
    for (cell rest = args[1]; rest != NIL; rest = arg_of(rest, 1))
        if (inherits_from(m, need_module(m, arg_of(rest, 0)), child))
            permission_error(m, "add_import", "module", args[0]);

    module_list others = {0};
    if (count > 1) {
        others.items = allocate(m, (others.capacity = count - 1) * sizeof(module *));
        for (cell rest = arg_of(args[1], 1); rest != NIL; rest = arg_of(rest, 1))
            others.items[others.count++] = find_module(m, arg_of(rest, 0));
    }
    free(child->other_parents.items);
    child->other_parents = others;
    child->parent = count > 0 ? find_module(m, arg_of(args[1], 0)) : m->system;
    forget_inherited(m, child);
    return true;
}

/* '$parents'(+Module, -Parents): fails if there is no such module. */
static bool bi_parents(machine *m, cell *args)
{
    const module *child = find_module(m, need_atom(m, args[0]));
    if (!child)
        return false;
    cell list = NIL;
    for (size_t i = child->other_parents.count; i-- > 0;)
        list = make_pair(m, child->other_parents.items[i]->name, list);
    return unify(m, args[1], child->parent ? make_pair(m, child->parent->name, list) : NIL);
}

const builtin inheritance_builtins[] = {
    {"$set_parents", 2, bi_set_parents, 0},
    {"$parents", 2, bi_parents, 0},
    {0},
};
