/* builtins/inspect/census.c: naming the rows of a census, and taking one when nobody asks. */
#include "builtins/inspect/census.h"

#include <stdlib.h>

#include "builtins/args.h"
#include "builtins/inspect/frames.h"
#include "builtins/inspect/inspector.h"
#include "gc/census.h"
#include "gc/options.h"
#include "wam/code/routines.h"
#include "wam/memory/scratch.h"
#include "wam/memory/stacks.h"

/* Name/Arity, or the name of a type. */
static cell kind_of(machine *m, cell term)
{
    if (is_struct(term))
        return make_indicator(m, *struct_of(term));
    return intern(m, is_pair(term)      ? "list"
                     : is_attvar(term)  ? "attributed_variable"
                     : is_var(term)     ? "variable"
                     : is_float(term)   ? "float"
                     : is_string(term)  ? "string"
                     : is_integer(term) ? "integer"
                     : is_number(term)  ? "rational"
                                        : "atom");
}

/* The same, or list(Kind) with the kind of the first element. */
static cell contents_of(machine *m, cell term)
{
    if (term == NO_TERM)
        return intern(m, "nothing");
    term = deref(term);
    return is_pair(term) ? make_term(m, intern(m, "list"), kind_of(m, arg_of(term, 0)))
                         : kind_of(m, term);
}

static cell make_row(machine *m, cell what, const census_row *row, cell example)
{
    return make_term(m, intern(m, "row"), what, make_unsigned(m, row->count),
                     make_unsigned(m, row->cells * sizeof(cell)), contents_of(m, example));
}

/* The pin of a global variable holds a structure of that name, with the value first. */
static cell pin_row(machine *m, const census_row *row)
{
    cell held = row->example;
    if (!is_struct(held) || atom_number(m, *struct_of(held), NUMBER_GLOBAL) != row->key.number ||
        row->key.number < FIXED_PIN_COUNT)
        return make_row(m, intern(m, "engine"), row, held);
    cell name = functor_name(*struct_of(held));
    return make_row(m, make_term(m, intern(m, "global"), name), row, args_of(held)[0]);
}

static const char *holder_name(const machine *m, const census_key *key)
{
    if (key->kind != HELD_BY_CHOICE)
        return key->kind == HELD_BY_SLOT ? "slot" : "argument";
    const routines *r = m->routines;
    return key->place == r->catch_failed || key->place == r->cleanup_failed ? "catch"
                                                                            : "choice_point";
}

/* The holder is Name(Frames, Number). */
static cell stack_row(machine *m, const census_row *row, const site *place, const site *caller)
{
    cell frames = NIL;
    if (caller->predicate && caller->address != place->address)
        frames = push_frames(m, frames, NULL, caller, 1);
    frames = push_frames(m, frames, frames == NIL ? NULL : caller, place, 1);
    cell number = make_unsigned(m, row->key.number + (row->key.kind == HELD_BY_REGISTER));
    return make_row(m, make_term(m, intern(m, holder_name(m, &row->key)), frames, number), row,
                    row->example);
}

static cell holder_rows(machine *m, const census_table *table)
{
    site(*sites)[2] = scratch_alloc(m, table->capacity * sizeof *sites);
    for (size_t i = 0; i < table->capacity; i++) {
        const census_key *key = &table->rows[i].key;
        bool is_argument = key->kind == HELD_BY_REGISTER && m->entering;
        sites[i][0] = (site){.address = is_argument ? m->entering->stub.start : key->place};
        sites[i][1] = (site){.address = key->caller};
    }
    locate_sites(m, sites[0], 2 * table->capacity);
    cell list = NIL;
    for (size_t i = 0; i < table->capacity; i++) {
        const census_row *row = &table->rows[i];
        if (row->count && row->key.kind == HELD_BY_PIN)
            list = make_pair(m, pin_row(m, row), list);
        else if (row->count)
            list = make_pair(m, stack_row(m, row, &sites[i][0], &sites[i][1]), list);
    }
    return list;
}

static cell census_term(machine *m, const heap_census *census)
{
    cell functors = NIL;
    for (size_t i = 0; i < census->by_functor.capacity; i++) {
        const census_row *row = &census->by_functor.rows[i];
        if (row->count)
            functors = make_pair(m, make_row(m, kind_of(m, row->example), row, NO_TERM), functors);
    }
    return make_term(m, intern(m, "census"), make_unsigned(m, census->cells * sizeof(cell)),
                     functors, holder_rows(m, &census->by_holder));
}

/* Nothing marks the atoms in the record, so they are made permanent. It has no boxes. */
static void keep_census(machine *m, record **place, const heap_census *census)
{
    record *kept = record_new(m, census_term(m, census), COPY_PLAIN);
    for (size_t i = 0; i < kept->size; i++)
        if (is_atom(kept->cells[i]) || is_functor(kept->cells[i]))
            make_permanent(m, kept->cells[i]);
    free(*place);
    *place = kept;
}

typedef struct {
    size_t arity;
    bool overflows, may_be_peak;
} occasion;

static void take_unasked(machine *m, void *data)
{
    const occasion *now = data;
    inspector *in = m->inspector;
    heap_census census = take_census(m, now->arity);
    if (now->overflows) {
        keep_census(m, &in->at_overflow, &census);
        in->overflowed_at = inference_count(m);
    }
    if (now->may_be_peak && census.cells > in->peak_cells) {
        keep_census(m, &in->at_peak, &census);
        in->peak_cells = census.cells;
    }
    scratch_release(m);
}

/* A census costs as much as marking, so the peak is followed in steps of an eighth. What a minor
 * collection leaves may be dead. */
static bool may_be_peak(machine *m, bool full)
{
    inspector *in = m->inspector;
    size_t cells = (size_t)(m->H - heap_base(m));
    if (cells <= (full ? in->peak_cells + in->peak_cells / 8 : in->heap_to_beat))
        return false;
    if (cells + cells / 8 > in->heap_to_beat)
        in->heap_to_beat = cells + cells / 8;
    return true;
}

void take_census_if_due(machine *m, size_t arity, bool full)
{
    occasion now = {
        .arity = arity,
        .overflows = full && stacks_are_full(m) && measure_stacks(m).heap > m->stack_limit / 4,
        .may_be_peak = collector_settings(m)->report != ATOM(empty) && may_be_peak(m, full),
    };
    if (!now.overflows && !now.may_be_peak)
        return;
    record *in_flight = m->ball;
    cell *top = m->H;
    m->ball = NULL;
    if (!protect(m, take_unasked, &now))
        discard_ball(m);
    m->ball = in_flight;
    m->H = top;
}

cell peak_census(machine *m)
{
    const record *kept = m->inspector->at_peak;
    return kept ? record_load(m, kept) : intern(m, "none");
}

/* '$heap_census'(-Census), after a collection. */
static bool bi_heap_census(machine *m, cell *args)
{
    heap_census census = take_census(m, 0);
    return unify(m, args[0], census_term(m, &census));
}

const builtin census_builtins[] = {
    {"$heap_census", 1, bi_heap_census, 0},
    {0},
};
