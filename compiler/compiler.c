/* compiler/compiler.c: the entry points, which run the passes and clean up after them. */
#include "compiler/compiler.h"

#include <stdio.h>

#include "compiler/clause.h"
#include "syntax/write.h"
#include "wam/database/database.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"

/* Code generation can take time in proportion to the goals times the variables and the nesting. */
static bool is_enormous(const clause_compiler *c)
{
    enum { MOST_WORK = 50000000 };
    return (c->goals.count + c->uses.count) * (c->variables.count + c->deepest) > MOST_WORK;
}

void translate_clause(program *p, const clause *c, label retry)
{
    const clause_compiler fresh = {
        .m = p->m, .program = p, .owner = c->owner, .heap = p->m->H, .retry = retry};
    clause_compiler compiler = fresh;
    cell head, body;
    load_clause(p->m, c, &head, &body);
    if (p->m->flags.occurs_check && !(c->owner->flags & PRED_SINGLE_SIDED))
        linearise_head(p->m, &head, &body);
    flatten_clause(&compiler, head, body);
    analyse_variables(&compiler);
    if (is_enormous(&compiler)) {
        compiler = fresh;
        p->guarded = false;
        flatten_for_interpreter(&compiler, head, body);
        analyse_variables(&compiler);
    }
    generate_code(&compiler);
}

/* Runs a job with scratch memory of its own, and takes back the heap that it used. */
static void run_job(machine *m, void (*job)(machine *m, void *data), void *data)
{
    cell *H = m->H;
    if (!protect(m, job, data))
        raise_again(m);
    m->H = H;
}

static void clause_job(machine *m, void *data)
{
    clause *c = data;
    program p = {.m = m};
    translate_clause(&p, c, FAILURE);
    code_block *block = assemble(&p);
    block->clause = c;
    block->next = c->code;
    c->code = block;
    scratch_release(m);
}

static void install_selection(machine *m, predicate *owner, program *p)
{
    owner->selection = assemble(p);
    owner->selection->owner = owner;
    owner->selection->generation = m->generation;
    set_body(m, owner, owner->selection->start);
}

static void selection_job(machine *m, void *data)
{
    predicate *owner = data;
    program p = {.m = m};
    label entry = translate_selection(&p, owner);
    if (p.count == 0) {
        set_body(m, owner, (const code *)entry);
    } else {
        install_selection(m, owner, &p);
        bool switches = instruction_table[p.items[0].op].kinds[2] == OPERAND_CASES;
        if (switches && p.items[0].operands[0] == 0 && owner->entry == owner->body)
            owner->list_entry = ((const struct insn_switch_on_one *)owner->body)->c.list;
    }
    scratch_release(m);
}

static void compile_clause(machine *m, clause *c)
{
    run_job(m, clause_job, c);
}

static void compile_selection(machine *m, predicate *p)
{
    run_job(m, selection_job, p);
}

void compile_entry(machine *m, predicate *owner)
{
    program p = {.m = m};
    EMIT(&p, jump, (label)owner->body);
    install_selection(m, owner, &p);
}

void compiler_init(machine *m)
{
    m->hooks.compile_clause = compile_clause;
    m->hooks.compile_selection = compile_selection;
}

void print_predicate(machine *m, buffer *out, predicate *p)
{
    write_term(m, out, predicate_indicator(m, p), &(write_options){.quoted = true});
    buffer_add_string(m, out, ":\n");
    if (is_selected_by_index(p)) {
        buffer_add_string(m, out, "        select_clause\n");
    } else {
        program selection = {.m = m};
        translate_selection(&selection, p);
        print_program(&selection, p, out);
    }
    size_t number = 0;
    for (const clause *c = first_clause(p); c; c = next_clause(c)) {
        char heading[40];
        number++;
        if (!c->is_rule && is_selected_by_index(p))
            continue;
        snprintf(heading, sizeof heading, "  clause %zu:\n", number);
        buffer_add_string(m, out, heading);
        program code = {.m = m};
        translate_clause(&code, c, FAILURE);
        print_program(&code, p, out);
    }
    buffer_add_byte(m, out, '\n');
}
