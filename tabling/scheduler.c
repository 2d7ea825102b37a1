/* tabling/scheduler.c: the routines that calls, answers and backtracking enter. */
#include "tabling/scheduler.h"

#include "tabling/answers.h"
#include "tabling/consumers.h"
#include "tabling/modes.h"
#include "wam/database/predicate.h"
#include "wam/emulator/call.h"
#include "wam/emulator/choice.h"

static void push_reader(machine *m, const escape_routine *alternative, cell source, uint32_t cursor,
                        cell template)
{
    m->x[READER_TEMPLATE] = template;
    m->x[READER_SOURCE] = source;
    m->x[READER_CURSOR] = make_small_int(cursor);
    push_choice(m, READER_ARITY, routine_start(alternative));
}

static uint32_t advance_reader(choice *b)
{
    cell cursor = b->args[READER_CURSOR];
    b->args[READER_CURSOR] = cursor + make_small_int(1) - TAG_INT;
    return (uint32_t)small_int_value(cursor);
}

/* Nothing more can be learnt about a call without variables once it is true. */
static bool is_decided(const table *t)
{
    return t->width == 0 && t->proved;
}

/* Returns whether there were answers to add. */
INLINE bool add_batched_answers(machine *m)
{
    if (LIKELY(m->tabling->batch.count == 0) || !running_generator(m))
        return false;
    flush_batch(m);
    return true;
}

/* Complete tables */

static const code *read_table(machine *m, void *unused)
{
    choice *b = m->B;
    const table *t = hidden_pointer(b->args[READER_SOURCE]);
    uint32_t row = advance_reader(b);
    if (row + 1 == t->count)
        pop_choice(m);
    count_step(m);
    return give_answer(m, t, row, b->args[READER_TEMPLATE]);
}

static const code *use_complete_table(machine *m, const table *t, cell template)
{
    if (t->count != 1) {
        if (t->count == 0 || relay_answers(m, t, 0, template) > 0)
            return NULL;
        push_reader(m, &m->tabling->scheduler.read_table, hide_pointer(t), 1, template);
    }
    return give_answer(m, t, 0, template);
}

/* Incomplete tables */

/* A call takes the true answers where it stands, and is copied only when it has to wait. */
static const code *feed_caller(machine *m, void *unused)
{
    choice *b = m->B;
    const table *t = hidden_pointer(b->args[READER_SOURCE]);
    uint32_t row = advance_reader(b);
    count_step(m);
    if (row == t->count)
        add_batched_answers(m);
    if (row < t->count && truth_of(t, row) == ANSWER_TRUE)
        return give_answer(m, t, row, b->args[READER_TEMPLATE]);
    pop_choice(m);
    if (!is_decided(t))
        suspend_call(m, t, row, b->args[READER_TEMPLATE]);
    return NULL;
}

/* The running generator's tables cannot now be completed before this one. */
static void depend_on_incomplete(machine *m, const table *t)
{
    generator *g = m->tabling->completion.running;
    if (t->position < g->oldest_used)
        g->oldest_used = t->position;
}

/* A moded answer may yet be replaced, so a cut must not be able to commit to it: the call waits. */
static const code *use_incomplete_table(machine *m, const table *t, cell template)
{
    if (is_decided(t))
        return return_to_caller(m);
    depend_on_incomplete(m, t);
    bool is_moded = t->declaration->value_count > 0;
    uint32_t row = is_moded ? 0 : relay_answers(m, t, 0, template);
    if (is_moded || row == t->count) {
        suspend_call(m, t, row, template);
        return NULL;
    }
    push_reader(m, &m->tabling->scheduler.feed_caller, hide_pointer(t), row, template);
    return feed_caller(m, NULL);
}

/* Any table */

static const code *negate_table(machine *m, const table *t)
{
    if (t->proved)
        return NULL;
    if (!is_complete(t)) {
        depend_on_incomplete(m, t);
        suspend_negation(m, t);
        return NULL;
    }
    if (t->count > 0)
        delay_answer(m, t, NO_ROW);
    return return_to_caller(m);
}

static const code *use_table(machine *m, const table *t, cell template, bool negated)
{
    if (negated)
        return negate_table(m, t);
    return is_complete(t) ? use_complete_table(m, t, template)
                          : use_incomplete_table(m, t, template);
}

/* Consumers */

static const code *feed_consumer(machine *m, void *unused)
{
    const choice *b = m->B;
    consumer *c = consumer_at(m, (uint32_t)small_int_value(b->args[READER_SOURCE]));
    subgoal *source = subgoal_at(m, c->source);
    const table *t = source->table;
    count_step(m);
    while (c->cursor < t->count || (add_batched_answers(m) && c->cursor < t->count)) {
        uint32_t row = c->cursor++;
        if (c->cursor > source->rows_read)
            source->rows_read = c->cursor;
        if (LIKELY(truth_of(t, row) != ANSWER_FALSE))
            return give_answer(m, t, row, b->args[READER_TEMPLATE]);
    }
    pop_choice(m);
    return NULL;
}

/* The consumer is copied back once, and then takes its answers by backtracking. */
static const code *resume_call(machine *m, generator *g, uint32_t offset)
{
    consumer *c = consumer_at(m, offset);
    subgoal *source = subgoal_at(m, c->source);
    cell template = restore_consumer(m, g, c);
    uint32_t reached = relay_answers(m, source->table, c->cursor, template);
    if (reached > c->cursor) {
        source->rows_read = c->cursor = reached;
        return NULL;
    }
    push_reader(m, &m->tabling->scheduler.feed_consumer, make_small_int(offset), 0, template);
    return feed_consumer(m, NULL);
}

/* One that is a record may have a cut, which must not go unnoticed. */
static bool is_worth_resuming(const machine *m, const consumer *c)
{
    return c->is_record || !is_decided(subgoal_at(m, c->owner)->table);
}

/* The next consumer that has answers to take, or NO_CONSUMER. */
static uint32_t find_work(machine *m, generator *g)
{
    for (;;) {
        while (g->next_consumer != NO_CONSUMER) {
            uint32_t offset = g->next_consumer;
            const consumer *c = consumer_at(m, offset);
            g->next_consumer = c->older;
            if (c->cursor < subgoal_at(m, c->source)->table->count && is_worth_resuming(m, c))
                return offset;
        }
        if (!g->first_queued)
            return NO_CONSUMER;
        g->next_consumer = subgoal_at(m, next_queued(m))->consumers;
    }
}

/* The next negation that no answer has refuted, or null. */
static consumer *find_negation(machine *m, generator *g)
{
    while (g->next_negation < m->tabling->completion.consumers.count) {
        consumer *c = consumer_at(m, g->next_negation);
        g->next_negation += c->size;
        if (c->negated && !subgoal_at(m, c->source)->table->proved && is_worth_resuming(m, c))
            return c;
    }
    return NULL;
}

/* When nothing else can move, a negation goes on as though it held, on that condition. */
static const code *resume_negation(machine *m, generator *g, consumer *c)
{
    restore_consumer(m, g, c);
    c->negated = false;
    delay_answer(m, subgoal_at(m, c->source)->table, NO_ROW);
    return return_to_caller(m);
}

/* Generators */

static _Noreturn void late_cut_error(machine *m, const generator *g)
{
    incomplete_table_error(m, "cut", subgoal_at(m, g->owner)->table,
                           "the cut follows a recursive call that had to wait for its answers");
}

/* What the cut should have dropped has run already. That does no harm if the clause goes on to
 * prove a call that has no variables; new_answer then takes the complaint back. */
void note_late_cut(machine *m)
{
    generator *g = running_generator(m);
    if (g && subgoal_at(m, g->owner)->table->width > 0)
        late_cut_error(m, g);
    if (g)
        g->cut_late = true;
}

/* A generator's alternative: its clauses, or the consumer that it last resumed, have no more. */
static const code *generate(machine *m, void *unused)
{
    generator *g = running_generator(m);
    if (UNLIKELY(g->cut_late))
        late_cut_error(m, g);
    add_batched_answers(m);
    if (is_leader(g) && m->tabling->completion.consumers.count > g->first_consumer) {
        count_step(m);
        uint32_t offset = find_work(m, g);
        if (offset != NO_CONSUMER)
            return resume_call(m, g, offset);
        consumer *negation = find_negation(m, g);
        if (negation)
            return resume_negation(m, g, negation);
    }
    const table *t = subgoal_at(m, g->position)->table;
    cell template = m->B->args[0];
    bool negated = g->negated;
    if (is_leader(g))
        complete_generator(m);
    else
        merge_generator(m);
    pop_choice(m);
    return use_table(m, t, template, negated);
}

/* A call without variables has been proved, and needs no other proof. */
static void complete_early(machine *m, generator *g)
{
    g->cut_late = false;
    if (m->cleanup_choice > g->choice)
        set_choice(m, g->choice);
}

/* The continuation of every tabled clause. */
static const code *new_answer(machine *m, void *unused)
{
    generator *g = running_generator(m);
    if (UNLIKELY(!g || g->frame != m->E))
        return NULL; /* '$cut'/1 has dropped the generator */
    if (UNLIKELY(m->tabling->untidy))
        tidy_tables(m);
    subgoal *to = subgoal_at(m, g->owner);
    const table *t = to->table;
    size_t width = t->width;
    cell template = m->E->y[0];
    if (t->declaration->value_count > 0)
        return merge_answer(m, to, template);
    const cell *words = answer_words(m, t, template, width);
    if (UNLIKELY(current_delays(m) != NIL)) {
        add_conditional_answer(m, to, words);
        return NULL;
    }
    add_true_answer(m, to, words);
    if (width == 0)
        complete_early(m, g);
    return NULL;
}

/* The continuation of a mode's goal, of which only the first solution counts. */
static const code *merged_answer(machine *m, void *unused)
{
    const choice *level = hidden_pointer(m->E->y[MERGED_LEVEL]);
    choice *b = m->B;
    while (b < level)
        b = b->previous;
    cut_back_to(m, b);
    if (UNLIKELY(m->woken))
        return m->routines->proceed; /* and so back here, after the cleanup handlers */
    const generator *g = running_generator(m);
    if (g && g->frame == frame_parent(m->E))
        store_merged_answer(m, subgoal_at(m, g->owner), m->E->y[MERGED_TEMPLATE]);
    return NULL;
}

/* The clauses find the best value of a moded argument, whatever the caller has there. */
static cell free_moded_arguments(machine *m, const table *t, cell template)
{
    const declaration *d = t->declaration;
    cell own = new_template(m, t->width), *args = template_args(own);
    copy_cells(args, template_args(template), index_width(t));
    args += index_width(t);
    for (size_t i = 0; i < d->arity; i++)
        if (d->modes[i].mode != MODE_INDEX)
            m->x[i] = *args++ = make_var(m);
    return own;
}

static const code *start_generator(machine *m, generator *g, const table *t, cell template)
{
    const scheduler_code *routines = &m->tabling->scheduler;
    cell first_argument = m->x[0];
    m->x[0] = template;
    m->B0 = g->choice = push_choice(m, 1, routine_start(&routines->generate));
    m->x[0] = first_argument;
    set_delays(m, NIL);
    if (t->declaration->value_count > 0)
        template = free_moded_arguments(m, t, template);
    frame *f = push_frame(m, 1, routine_start(&routines->new_answer));
    f->y[0] = template;
    g->frame = f;
    return t->declaration->predicate->body;
}

/* Calls */

static void reserve_row(machine *m, size_t size)
{
    cell_list *row = &m->tabling->row;
    if (UNLIKELY(size > row->capacity)) {
        row->items = reallocate(m, row->items, 2 * size * sizeof(cell));
        row->capacity = 2 * size;
    }
}

/* Puts the key of a call in the row in hand, and returns its template. */
static cell make_key(machine *m, const declaration *d, size_t *width)
{
    reserve_row(m, d->key_size);
    cell *key = m->tabling->row.items;
    numbering variables = begin_numbering(m);
    for (size_t i = 0; i < d->arity; i++) {
        if (d->modes[i].mode == MODE_INDEX &&
            UNLIKELY((*key++ = word_of(m, variables, m->x[i])) == NO_TERM)) {
            end_numbering(m, variables);
            m->running = d->predicate;
            refuse_term(m, goal_of(m, d->predicate));
        }
    }
    size_t count = numbered_count(m, variables);
    if (UNLIKELY((*width = count + d->value_count) > MAX_ARITY))
        table_space_error(m);
    cell template = new_template(m, *width), *args = template_args(template);
    for (size_t i = 0; i < count; i++)
        args[i] = numbered_variable(m, variables, i);
    end_numbering(m, variables);
    for (size_t i = 0; count < *width; i++)
        if (d->modes[i].mode != MODE_INDEX)
            args[count++] = m->x[i];
    return template;
}

table *table_of_call(machine *m, declaration *d)
{
    size_t width;
    drop_abandoned_tables(m);
    make_key(m, d, &width);
    note_lost_words(m, 0);
    const cell *key = m->tabling->row.items;
    return find_table(d, hash_words(key, d->key_size), key);
}

/* The incremental table whose clause is running, or null. */
static table *incremental_caller(machine *m)
{
    const generator *g = running_generator(m);
    table *caller = g ? subgoal_at(m, g->owner)->table : NULL;
    return caller && caller->declaration->incremental ? caller : NULL;
}

const code *call_table(machine *m, declaration *d, bool negated)
{
    drop_abandoned_tables(m);
    if (UNLIKELY(m->tabling->untidy))
        tidy_tables(m);
    table *caller = UNLIKELY(d->incremental) ? incremental_caller(m) : NULL;
    size_t width;
    cell template = make_key(m, d, &width);
    uint32_t hash = hash_words(m->tabling->row.items, d->key_size);
    table *t = find_table(d, hash, m->tabling->row.items);
    generator *g = NULL;
    if (!t) {
        reserve_row(m, width);
        add_batched_answers(m);
        g = push_generator(m, d, hash, m->tabling->row.items, width);
        g->negated = negated;
        t = subgoal_at(m, g->position)->table;
        if (UNLIKELY(d->incremental) && d->predicate->flags & PRED_DYNAMIC)
            add_dependency(m, vertex_of(m, t), &d->clauses);
    }
    if (caller)
        add_dependency(m, vertex_of(m, caller), vertex_of(m, t));
    return g ? start_generator(m, g, t, template) : use_table(m, t, template, negated);
}

void note_use_of_clauses(machine *m, declaration *d)
{
    table *caller = incremental_caller(m);
    if (caller)
        add_dependency(m, vertex_of(m, caller), &d->clauses);
}

const code *call_declared(machine *m, void *declared)
{
    declaration *d = declared;
    if (LIKELY(d->tabled))
        return call_table(m, d, false);
    note_use_of_clauses(m, d);
    return d->predicate->body;
}

void init_scheduler(machine *m, scheduler_code *routines)
{
    const live_map first_slot = EMPTY_LIVE_MAP | 2;
    write_escape(m, &routines->new_answer, first_slot, new_answer, NULL);
    write_escape(m, &routines->merged_answer, first_slot, merged_answer, NULL);
    write_escape(m, &routines->generate, EMPTY_LIVE_MAP, generate, NULL);
    write_escape(m, &routines->read_table, EMPTY_LIVE_MAP, read_table, NULL);
    write_escape(m, &routines->feed_caller, EMPTY_LIVE_MAP, feed_caller, NULL);
    write_escape(m, &routines->feed_consumer, EMPTY_LIVE_MAP, feed_consumer, NULL);
}
