/* wam/emulator/stack_limit.c: finding the stack that is full, and the predicate that filled it. */
#include "wam/emulator/stack_limit.h"

#include "wam/atoms/atom.h"
#include "wam/database/database.h"
#include "wam/memory/stacks.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"

/* `p` is the predicate at the safe point. The one that filled a stack of frames or choice points is
 * rather the one that keeps making them, and so is found a little way down. */
static _Noreturn void stack_overflow(machine *m, stack_sizes used, const predicate *p)
{
    const frame *f = m->E;
    const choice *b = m->B;
    for (int i = 0; i < 16; i++) {
        f = frame_parent(f) ? frame_parent(f) : f;
        b = b->previous ? b->previous : b;
    }
    const struct {
        const char *name;
        size_t size;
        const code *filler;
    } stacks[] = {{"heap", used.heap, p ? NULL : m->CP},
                  {"environments", used.environments, f->continuation},
                  {"choice_points", used.choices, b->alternative},
                  {"trail", used.trail, p ? NULL : m->CP}},
      *largest = stacks;
    for (size_t i = 1; i < COUNT_OF(stacks); i++)
        if (stacks[i].size > largest->size)
            largest = &stacks[i];
    const predicate *filler = largest->filler ? predicate_at(m, largest->filler) : NULL;
    if (filler)
        p = filler;

    m->overflowed = true;
    cell formal = make_term(m, intern(m, "resource_error"), intern(m, largest->name));
    cell where = p ? predicate_indicator(m, p) : make_var(m);
    raise_term(m,
               make_term(m, ATOM(error), formal, make_term(m, ATOM(context), where, make_var(m))));
}

void collect_heap(machine *m, size_t arity, enum collection_kind kind)
{
    m->collect_next = false;
    if (m->hooks.collect)
        m->hooks.collect(m, arity, kind);
    else
        set_heap_soft_limit(m, m->heap_interval);
}

void collect_clauses(machine *m)
{
    if (m->hooks.collect)
        m->hooks.collect(m, 0, COLLECT_CLAUSES);
    else
        reclaim_clauses(m);
}

void enforce_stack_limit(machine *m, size_t arity, const predicate *p)
{
    if (total_size(measure_stacks(m)) <= m->stack_limit)
        return;
    collect_heap(m, arity, COLLECT_FULL);
    if (stacks_are_full(m))
        stack_overflow(m, measure_stacks(m), p);
}
