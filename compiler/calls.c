/* compiler/calls.c: putting the arguments of a call in their registers, and making the call. */
#include "compiler/emit.h"

static bool is_source(const int *sources, int count, int reg)
{
    for (int i = 0; i < count; i++)
        if (sources[i] == reg)
            return true;
    return false;
}

/* Does Xi = X[sources[i]] for all i at once. A register is written only when no move still reads
 * it; where the moves form a cycle, one value steps aside into a spare register. */
static void move_in_parallel(clause_compiler *c, int *sources, int count)
{
    for (int i = 0; i < count; i++)
        if (sources[i] == i)
            sources[i] = NONE;
    for (;;) {
        int blocked = NONE;
        bool moved = false;
        for (int i = 0; i < count; i++) {
            if (sources[i] != NONE && is_source(sources, count, i)) {
                blocked = i;
            } else if (sources[i] != NONE) {
                EMIT(c->program, move, i, sources[i]);
                sources[i] = NONE;
                moved = true;
            }
        }
        if (blocked == NONE)
            return;
        if (!moved) {
            int spare = take_temporary(c, NONE);
            EMIT(c->program, move, spare, sources[blocked]);
            sources[blocked] = spare;
            set_holder(c, spare, REG_FREE);
        }
    }
}

enum argument_kind { IN_REGISTER, IN_SLOT, CONSTANT, NEW_VARIABLE };

static enum argument_kind kind_outside_registers(const clause_compiler *c, cell arg)
{
    return !is_var(arg) ? CONSTANT : variable_of(c, arg)->place.saved ? IN_SLOT : NEW_VARIABLE;
}

/* For an argument that no register held. */
static void put_argument(clause_compiler *c, const goal *g, int i)
{
    if (!is_var(g->args[i])) {
        EMIT(c->program, put_constant, i, g->args[i]);
        return;
    }
    variable *v = variable_of(c, g->args[i]);
    if (v->place.saved) {
        EMIT(c->program, load, i, v->slot);
    } else if (v->place.defined) {
        EMIT(c->program, move, i, wanted_register(c, v));
    } else if (!g->last && is_live_after(c, v, c->at)) {
        EMIT(c->program, put_y_variable, i, slot_of(c, v));
        v->place.saved = true;
    } else {
        EMIT(c->program, put_variable, i);
    }
    v->place.defined = true;
    activate(c, v);
}

static void put_arguments(clause_compiler *c, const goal *g)
{
    int built[g->arity + 1], sources[g->arity + 1];
    enum argument_kind kinds[g->arity + 1];
    for (int i = 0; i < g->arity; i++) {
        cell arg = g->args[i];
        built[i] = is_pointer(arg) && !is_var(arg) ? put_term(c, arg, i).reg : NONE;
    }
    if (!g->last)
        save_all_live_after(c, c->at);
    for (int i = 0; i < g->arity; i++) {
        sources[i] = built[i];
        if (is_var(g->args[i]) && variable_of(c, g->args[i])->place.defined)
            sources[i] = variable_of(c, g->args[i])->place.reg;
        kinds[i] = sources[i] != NONE ? IN_REGISTER : kind_outside_registers(c, g->args[i]);
    }
    move_in_parallel(c, sources, g->arity);
    /* One order for all calls lets fewer merged runs cover them. */
    for (enum argument_kind kind = IN_SLOT; kind <= NEW_VARIABLE; kind++)
        for (int i = 0; i < g->arity; i++)
            if (kinds[i] == kind)
                put_argument(c, g, i);
    for (int i = 0; i < g->arity; i++)
        if (built[i] != NONE)
            set_holder(c, built[i], REG_FREE);
}

static bool recurses_on_list(const clause_compiler *c, const goal *g)
{
    return g->pred == c->owner && g->arity > 0 && is_pair(goal_at(c, 0)->args[0]);
}

void emit_call(clause_compiler *c, const goal *g)
{
    put_arguments(c, g);
    drop_registers(c);
    drop_dead(c, c->at + 1, g->branch);
    if (!g->last) {
        EMIT(c->program, call, (uintptr_t)g->pred, slot_map(c));
        return;
    }
    if (c->environment != NONE)
        EMIT(c->program, deallocate, 0);
    if (recurses_on_list(c, g))
        EMIT(c->program, execute_on_list, (uintptr_t)g->pred);
    else
        EMIT(c->program, execute, (uintptr_t)g->pred);
}
