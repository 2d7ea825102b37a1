/* wam/database/compiled.c: the code of clauses and predicates: getting it, and giving it up. */
#include "wam/database/compiled.h"

#include "wam/code/block.h"
#include "wam/database/database.h"

void retire_selection(machine *m, predicate *p)
{
    if (p->selection) {
        p->selection->next = m->database->retired;
        m->database->retired = p->selection;
        add_waste(m, p->selection->size);
        p->selection = NULL;
    }
    set_body(m, p, NULL);
}

void discard_compiled_code(machine *m, bool of_libraries_too)
{
    for (module *in = first_module(m); in; in = in->next) {
        if (in->library && !of_libraries_too)
            continue;
        for (predicate *p = in->predicates; p; p = p->next_in_module) {
            for (clause *c = first_clause(p); c; c = next_clause(c))
                if (c->code)
                    c->code->stale = true;
            if (p->flags & PRED_DEFINED)
                retire_selection(m, p);
        }
    }
}

const code *clause_code(machine *m, clause *c)
{
    if (UNLIKELY(!c->code || c->code->stale))
        m->hooks.compile_clause(m, c);
    return c->code->start;
}

static bool holds_address(const code_block *block, const code *address)
{
    return block && address >= block->start &&
           (const char *)address <= (const char *)block + block->size;
}

const predicate *predicate_at(machine *m, const code *address)
{
    for (const module *in = first_module(m); in; in = in->next) {
        for (const predicate *p = in->library ? NULL : in->predicates; p; p = p->next_in_module) {
            if (p->builtin)
                continue;
            if (holds_address(p->selection, address))
                return p;
            for (const clause *c = first_clause(p); c; c = next_clause(c))
                if (holds_address(c->code, address))
                    return p;
        }
    }
    return NULL;
}
