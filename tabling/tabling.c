/* tabling/tabling.c: starting and stopping the part, its flag, and what the collectors ask of it.
 */
#include "tabling/tabling.h"

#include <stdlib.h>

#include "builtins/args.h"
#include "builtins/flags.h"
#include "tabling/builtins.h"
#include "tabling/consumers.h"
#include "tabling/declarations.h"
#include "tabling/scheduler.h"

enum { DEFAULT_TABLE_SPACE = 1 << 30 };

static void visit_words(machine *m, image_visitor *visit, void *data)
{
    visit_table_words(m, visit, data);
    visit_consumer_words(m, visit, data);
    visit_batch_words(m, visit, data);
    visit_known_words(m, visit, data);
}

static void visit_terms(machine *m, image_visitor *visit, void *data)
{
    visit_words(m, visit, data);
    visit_nodes(m, visit, data);
    visit_consumer_records(m, visit, data);
}

static void visit_code(machine *m, void (*visit)(const code *address, void *data), void *data)
{
    visit_site_code(m, visit, data);
    visit_consumer_code(m, visit, data);
}

void tidy_tables(machine *m)
{
    struct tabling *s = m->tabling;
    free_retired_tables(m);
    if (s->tables.count == 0) {
        release_completion_stack(m);
        forget_known_terms(m);
        sweep_nodes(m, NULL);
    } else if (is_sweep_due(&s->nodes)) {
        sweep_nodes(m, visit_words);
    }
    s->untidy = false;
}

static void prepare_state(machine *m, void *state)
{
    struct tabling *s = state;
    s->space.limit = DEFAULT_TABLE_SPACE;
    init_scheduler(m, &s->scheduler);
    init_continuations(m, &s->continuations);
    cell cells[BACKTRACKABLE_COUNT] = {[KNOWN_HEIGHT] = make_small_int(0), [DELAY_LIST] = NIL};
    s->pin = pin_new(m, make_compound(m, ATOM(var), BACKTRACKABLE_COUNT, cells));
    freeze_heap(m);
}

struct tabling *start_tabling(machine *m)
{
    struct tabling *s = allocate_zeroed(m, sizeof *s);
    if (!protect(m, prepare_state, s)) {
        free(s);
        raise_again(m);
    }
    m->hooks.visit_tables = visit_terms;
    m->hooks.visit_held_code = visit_code;
    m->hooks.changed = note_changed_predicate;
    m->hooks.inspected = note_inspected_predicate;
    return m->tabling = s;
}

static cell get_table_space(machine *m)
{
    return make_unsigned(m, m->tabling ? m->tabling->space.limit : DEFAULT_TABLE_SPACE);
}

static bool set_table_space(machine *m, cell value)
{
    if (!is_small_int(value) || small_int_value(value) < 0)
        return false;
    struct tabling *s = need_tabling(m);
    s->space.limit = (size_t)small_int_value(value);
    s->nodes.until_sweep = -1; /* so that the next is planned for this limit */
    note_lost_words(m, 0);
    return true;
}

void tabling_init(machine *m)
{
    static const prolog_flag flags[] = {
        {"table_space", "integer", .get = get_table_space, .set = set_table_space}, {0}};
    register_flags(m, flags);
    register_builtins(m, continuation_builtins);
    register_builtins(m, table_declaration_builtins);
    register_builtins(m, table_inspection_builtins);
    register_builtins(m, negation_builtins);
}

static void forget_declarations(machine *m)
{
    for (declaration *d = m->tabling->tables.declarations, *older; d; d = older) {
        older = d->older;
        d->predicate->flags &= ~(uint32_t)PRED_WATCHED;
        free(d);
    }
}

void tabling_free(machine *m)
{
    struct tabling *s = m->tabling;
    if (!s)
        return;
    while (m->B->previous) /* a query that is still open may be reading a table */
        m->B = m->B->previous;
    while (s->completion.running)
        abandon_generator(m);
    for (declaration *d = s->tables.declarations; d; d = d->older)
        drop_tables(m, d, true);
    tidy_tables(m);
    forget_declarations(m);
    disown_sites(&s->sites);
    free(s->row.items);
    free(s->variables.items);
    free(s);
    m->tabling = NULL;
    m->hooks.visit_tables = NULL;
    m->hooks.visit_held_code = NULL;
}
