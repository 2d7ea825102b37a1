/* compiler/registers.c: the register allocator. */
#include "compiler/registers.h"

#include "wam/terms/error.h"

static variable *active_variable(const clause_compiler *c, size_t i)
{
    return &c->variables.items[c->active.items[i]];
}

bool is_free(const clause_compiler *c, int reg)
{
    return reg >= c->kept_args &&
           (reg >= (int)c->holders.count || c->holders.items[reg] == REG_FREE);
}

void set_holder(clause_compiler *c, int reg, int holder)
{
    if (reg >= FIRST_FLOAT_REGISTER)
        return;
    while ((int)c->holders.count <= reg)
        int_list_add(c->m, &c->holders, REG_FREE);
    c->holders.items[reg] = holder;
    if (holder == REG_FREE && reg >= c->first_spare && reg < c->lowest_free)
        c->lowest_free = reg;
}

void registers_init(clause_compiler *c)
{
    for (size_t i = 0; i < c->goals.count; i++) {
        const goal *g = &c->goals.items[i];
        if ((g->kind == GOAL_HEAD || g->kind == GOAL_CALL) && g->arity > c->first_spare)
            c->first_spare = g->arity;
    }
    c->lowest_free = c->first_spare;
    c->environment = NONE;
    c->kept_args = c->program->guarded || c->retry != FAILURE ? goal_at(c, 0)->arity : 0;
}

int take_temporary(clause_compiler *c, int wanted)
{
    if (!is_free(c, wanted)) {
        while (!is_free(c, c->lowest_free))
            c->lowest_free++;
        wanted = c->lowest_free;
        if (wanted >= FIRST_FLOAT_REGISTER)
            resource_error(c->m, "registers");
    }
    set_holder(c, wanted, REG_TEMPORARY);
    return wanted;
}

int wanted_register(const clause_compiler *c, const variable *v)
{
    int next = goal_at(c, c->at)->next_call;
    for (int i = 0; next != NONE && i < goal_at(c, next)->arity; i++) {
        cell arg = goal_at(c, next)->args[i];
        if (is_var(arg) && variable_of(c, arg) == v)
            return i;
    }
    return NONE;
}

void activate(clause_compiler *c, variable *v)
{
    if (!v->place.active)
        int_list_add(c->m, &c->active, (int)(v - c->variables.items));
    v->place.active = true;
}

void occupy_register(clause_compiler *c, variable *v, int reg)
{
    set_holder(c, reg, (int)(v - c->variables.items));
    v->place.reg = reg;
    activate(c, v);
}

int choose_register(clause_compiler *c, variable *v)
{
    if (v->place.reg == NONE)
        occupy_register(c, v, take_temporary(c, wanted_register(c, v)));
    return v->place.reg;
}

static void leave_register(clause_compiler *c, variable *v)
{
    if (v->place.reg != NONE)
        set_holder(c, v->place.reg, REG_FREE);
    v->place.reg = NONE;
}

void note_use(clause_compiler *c, variable *v)
{
    if (--v->pending == 0 && !is_live_after(c, v, c->at))
        leave_register(c, v);
}

void release(clause_compiler *c, operand o)
{
    if (o.var)
        note_use(c, o.var);
    else
        set_holder(c, o.reg, REG_FREE);
}

int define_variable(clause_compiler *c, variable *v)
{
    int reg = choose_register(c, v);
    v->place.defined = true;
    note_use(c, v);
    return reg;
}

bool is_void(const clause_compiler *c, const variable *v)
{
    return !v->place.defined && v->pending == 1 && !is_live_after(c, v, c->at);
}

operand variable_operand(clause_compiler *c, variable *v)
{
    if (!v->place.defined)
        EMIT(c->program, put_variable, choose_register(c, v));
    else if (v->place.reg == NONE)
        EMIT(c->program, load, choose_register(c, v), v->slot);
    v->place.defined = true;
    return (operand){v->place.reg, v};
}

/* Slots */

void need_environment(clause_compiler *c)
{
    if (c->environment == NONE) {
        c->environment = (int)c->program->count;
        EMIT(c->program, allocate, 0);
    }
}

int slot_of(clause_compiler *c, variable *v)
{
    need_environment(c);
    if (v->environment != c->environment) {
        v->environment = c->environment;
        v->slot = (int)c->program->items[c->environment].operands[0]++;
    }
    return v->slot;
}

void save_variable(clause_compiler *c, variable *v)
{
    if (v->place.defined && !v->place.saved) {
        int slot = slot_of(c, v);
        EMIT(c->program, save, slot, v->place.reg);
        v->place.saved = true;
    }
}

void save_all_live_after(clause_compiler *c, int position)
{
    need_environment(c);
    for (size_t i = 0; i < c->active.count; i++)
        if (is_live_after(c, active_variable(c, i), position))
            save_variable(c, active_variable(c, i));
}

/* Whole states */

static void forget(clause_compiler *c, variable *v)
{
    leave_register(c, v);
    v->place = (place){.reg = NONE};
}

void drop_dead(clause_compiler *c, int position, int in_branch)
{
    size_t kept = 0;
    for (size_t i = 0; i < c->active.count; i++) {
        if (is_live_from(c, active_variable(c, i), position, in_branch))
            c->active.items[kept++] = c->active.items[i];
        else
            forget(c, active_variable(c, i));
    }
    c->active.count = kept;
}

void drop_registers(clause_compiler *c)
{
    for (size_t i = 0; i < c->active.count; i++)
        leave_register(c, active_variable(c, i));
}

/* `list` has its count first, and is either kept as the map or freed. */
static live_map finish_map(machine *m, uint32_t *list)
{
    live_map bits = EMPTY_LIVE_MAP;
    for (uint32_t i = 1; i <= list[0]; i++) {
        if (list[i] >= 63)
            return (live_map)list;
        bits |= (live_map)2 << list[i];
    }
    scratch_free(m, list);
    return bits;
}

static uint32_t *start_map(const clause_compiler *c)
{
    uint32_t *list = scratch_alloc(c->m, (1 + c->active.count + c->kept_args) * sizeof *list);
    list[0] = 0;
    return list;
}

live_map slot_map(clause_compiler *c)
{
    uint32_t *list = start_map(c);
    for (size_t i = 0; i < c->active.count; i++)
        if (active_variable(c, i)->place.saved)
            list[++list[0]] = active_variable(c, i)->slot;
    return finish_map(c->m, list);
}

live_map register_map(clause_compiler *c)
{
    uint32_t *list = start_map(c);
    for (int reg = 0; reg < c->kept_args; reg++)
        list[++list[0]] = reg;
    for (size_t i = 0; i < c->active.count; i++) {
        place p = active_variable(c, i)->place;
        if (p.defined && p.reg >= c->kept_args)
            list[++list[0]] = p.reg;
    }
    return finish_map(c->m, list);
}

snapshot take_snapshot(clause_compiler *c)
{
    snapshot s = {scratch_alloc(c->m, c->active.count * sizeof *s.items), c->active.count,
                  c->environment};
    for (size_t i = 0; i < s.count; i++)
        s.items[i] = (struct placed){active_variable(c, i), active_variable(c, i)->place};
    return s;
}

void restore_snapshot(clause_compiler *c, const snapshot *s)
{
    for (size_t i = 0; i < c->active.count; i++)
        forget(c, active_variable(c, i));
    c->active.count = 0;
    c->environment = s->environment;
    for (size_t i = 0; i < s->count; i++) {
        variable *v = s->items[i].var;
        activate(c, v);
        v->place = s->items[i].place;
        if (v->place.reg != NONE)
            occupy_register(c, v, v->place.reg);
    }
}
