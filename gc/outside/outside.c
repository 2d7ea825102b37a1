/* gc/outside/outside.c: finding the atoms and the handles that are in use. */
#include "gc/outside/outside.h"

#include "gc/outside/lazy_mark_scan.h"
#include "gc/outside/lazy_sweep.h"
#include "gc/roots.h"
#include "wam/database/database.h"
#include "wam/memory/stacks.h"

typedef struct {
    machine *m;
    bool atoms, handles; /* which of the two to mark */
    size_t cells;        /* read so far */
} search;

static void mark_cell(cell c, void *data)
{
    search *s = data;
    if (is_atom(c) || is_functor(c)) {
        if (s->atoms)
            mark_atom(s->m, index_of(c));
    } else if (is_handle(c) && s->handles) {
        mark_handle(s->m, c);
    }
}

static void mark_image(const cell *cells, size_t size, void *data)
{
    ((search *)data)->cells += size;
    for (size_t i = 0; i < size; i++) {
        if (is_box_header(cells[i]))
            i += box_words(cells[i]);
        else
            mark_cell(cells[i], data);
    }
}

/* Everything that may hold a handle without a count of its own. */
static void search_stacks(search *s, size_t arity)
{
    machine *m = s->m;
    stack_sizes sizes = measure_stacks(m);
    s->cells += (sizes.environments + sizes.choices + sizes.trail) / sizeof(cell);
    visit_roots(m, arity, mark_cell, s);
    mark_image(heap_base(m), (size_t)(m->H - heap_base(m)), s);
    visit_transient_images(m, mark_image, s);
}

/* Everything else that may hold an atom. One that only C code keeps is pinned or permanent. */
static void search_tables(search *s)
{
    machine *m = s->m;
    s->handles = false;
    visit_clause_images(m, mark_image, s);
    visit_object_contents(m, mark_image, s);
    if (m->hooks.visit_tables)
        m->hooks.visit_tables(m, mark_image, s);
}

bool outside_wants_collection(const machine *m)
{
    return atom_collection_due(m) || object_collection_due(m);
}

void outside_collect(collection *c, bool stress)
{
    machine *m = c->m;
    search s = {
        .m = m,
        .atoms = stress || atom_collection_due(m),
        .handles = stacks_hold_objects(m) || object_collection_due(m),
    };
    if (!s.atoms && !s.handles)
        return;
    if (s.atoms)
        begin_atom_marking(m);
    search_stacks(&s, c->arity);
    end_phase(c, s.atoms ? PHASE_ATOMS : PHASE_OBJECTS);

    end_handle_marking(m);
    /* Dead cycles would keep their atoms alive, and marking atoms reads every object anyway. */
    if (s.atoms || object_collection_due(m))
        collect_cycles(m, s.cells * sizeof(cell));
    end_phase(c, PHASE_OBJECTS);

    if (s.atoms) {
        search_tables(&s);
        sweep_predicates(m);
        end_atom_marking(m, s.cells * sizeof(cell));
        end_phase(c, PHASE_ATOMS);
    }
}
