/* compiler/variables.c: numbers the variables, lists where each occurs, and answers whether one is
 * live. There are no live sets to build: each answer is a search in that list. */
#include <limits.h>

#include "compiler/clause.h"
#include "wam/code/routines.h"
#include "wam/terms/heap.h"
#include "wam/terms/record.h"
#include "wam/terms/walk.h"

const record *scratch_record(machine *m, cell term)
{
    size_t size = image_prepare(m, term, COPY_PLAIN);
    record *r = scratch_alloc(m, sizeof *r + size * sizeof(cell));
    r->size = size;
    image_store(m, size, r->cells, 0);
    return r;
}

static cell make_template(machine *m, cell term)
{
    cell_stack parts;
    stack_init(&parts);
    stack_push(m, &parts, term);
    collect_variables(m, term, &parts);
    parts.items[0] =
        hide_pointer(scratch_record(m, make_compound(m, NIL, parts.count, parts.items)));
    cell template = make_compound(m, TEMPLATE_NAME, parts.count, parts.items);
    stack_free(m, &parts);
    return template;
}

static void replace_large_terms(clause_compiler *c)
{
    for (size_t i = 0; i < c->goals.count; i++) {
        const goal *g = &c->goals.items[i];
        for (int n = 0; n < g->arity; n++)
            if (term_size(g->args[n]) > SMALL_TERM)
                g->args[n] = make_template(c->m, g->args[n]);
    }
}

/* Branches */

static int open_branch(clause_compiler *c, int parent)
{
    MAKE_SCRATCH_ROOM(c->m, &c->branches);
    c->branches.items[c->branches.count] = (branch){parent, INT_MAX, INT_MAX};
    return (int)c->branches.count++;
}

static void note_call(clause_compiler *c, const int_list *open)
{
    if (open->count > 0)
        goal_at(c, open->items[open->count - 1])->has_call = true;
}

/* A goal's `branch` is the one that control is in just after it, except that IF, THEN and TRY, from
 * which both branches can be reached, stay in the parent. So do the goals of a guard. */
static void find_branches(clause_compiler *c)
{
    int_list open = {0};
    int current = open_branch(c, NONE);
    for (int at = 0; at < (int)c->goals.count; at++) {
        goal *g = goal_at(c, at);
        goal *opener = open.count > 0 ? goal_at(c, open.items[open.count - 1]) : g;
        if (g->kind == GOAL_ELSE || g->kind == GOAL_END) {
            c->branches.items[current].end = at;
            current = c->branches.items[current].parent;
        }
        if (g->kind == GOAL_ELSE) {
            opener->otherwise = at;
            current = open_branch(c, current);
        } else if (g->kind == GOAL_END) {
            opener->end = at;
            c->branches.items[goal_at(c, opener->otherwise)->branch].join = at;
            open.count--;
            if (opener->has_call)
                note_call(c, &open);
        }
        g->branch = current;
        if (g->kind == GOAL_IF || g->kind == GOAL_GUARD || g->kind == GOAL_TRY)
            int_list_add(c->m, &open, at);
        if (open.count > c->deepest)
            c->deepest = open.count;
        if (g->kind == GOAL_CALL || g->kind == GOAL_TRY)
            note_call(c, &open);
        if (g->kind == GOAL_IF || g->kind == GOAL_THEN || g->kind == GOAL_TRY)
            current = g->first_branch = open_branch(c, current);
    }
    /* A first branch joins where the second, which starts at its end, does. */
    for (size_t i = 1; i < c->branches.count; i++) {
        branch *b = &c->branches.items[i];
        if (b->join == INT_MAX)
            b->join = c->branches.items[goal_at(c, b->end)->branch].join;
    }
}

static void find_next_calls(clause_compiler *c)
{
    for (int at = (int)c->goals.count - 1, next = NONE; at >= 0; at--)
        goal_at(c, at)->next_call = next = goal_at(c, at)->kind == GOAL_CALL ? at : next;
}

/* Occurrences */

static void note_uses(clause_compiler *c, cell t)
{
    t = deref(t);
    if (is_var(t)) {
        int *number = &c->numbers[address_of(t) - c->heap];
        if (*number == 0) {
            MAKE_SCRATCH_ROOM(c->m, &c->variables);
            c->variables.items[c->variables.count++] =
                (variable){.environment = NONE, .place.reg = NONE};
            *number = (int)c->variables.count;
        }
        variable_of(c, t)->end_goal++;
        int_list_add(c->m, &c->uses, *number - 1);
    } else if (is_compound(t)) {
        for (size_t i = 0; i < functor_arity(functor_of(t)); i++)
            note_uses(c, args_of(t)[i]);
    }
}

static void find_occurrences(clause_compiler *c)
{
    size_t bytes = (size_t)(c->m->H - c->heap) * sizeof(int);
    c->numbers = memset(scratch_alloc(c->m, bytes), 0, bytes);
    for (goal *g = c->goals.items; g < c->goals.items + c->goals.count; g++) {
        g->first_use = (int)c->uses.count;
        for (int n = 0; n < g->arity; n++)
            note_uses(c, g->args[n]);
        g->end_use = (int)c->uses.count;
    }

    /* A counting sort by variable; `end_goal` has held the count so far. */
    int start = 0;
    for (size_t i = 0; i < c->variables.count; i++) {
        variable *v = &c->variables.items[i];
        v->first_goal = start;
        start += v->end_goal;
        v->end_goal = v->first_goal;
    }
    c->occurrences = scratch_alloc(c->m, c->uses.count * sizeof(int));
    for (int at = 0; at < (int)c->goals.count; at++)
        for (int use = goal_at(c, at)->first_use; use < goal_at(c, at)->end_use; use++)
            c->occurrences[variable_at_use(c, use)->end_goal++] = at;
}

void analyse_variables(clause_compiler *c)
{
    replace_large_terms(c);
    find_branches(c);
    find_next_calls(c);
    find_occurrences(c);
}

int next_occurrence(const clause_compiler *c, const variable *v, int position)
{
    int low = v->first_goal, high = v->end_goal;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (c->occurrences[middle] < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low < v->end_goal ? c->occurrences[low] : INT_MAX;
}

bool is_live_after(const clause_compiler *c, const variable *v, int position)
{
    return is_live_from(c, v, position + 1, goal_at(c, position)->branch);
}

bool is_live_from(const clause_compiler *c, const variable *v, int position, int in_branch)
{
    for (;;) {
        const branch *b = &c->branches.items[in_branch];
        int next = next_occurrence(c, v, position);
        if (next == INT_MAX || next < b->end)
            return next != INT_MAX;
        position = b->join;
        in_branch = b->parent;
    }
}
