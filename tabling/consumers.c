/* tabling/consumers.c: copying a call's continuation out of the stacks, and back.
 *
 * Most consumers are words: the call's template, the owner's, the delay list, and then for each
 * environment its continuation, its size and its live slots. One that involves catch/3, a cut,
 * attributed variables or a cyclic term is a record instead, with a continuation as shift/1 makes.
 */
#include "tabling/consumers.h"

#include "tabling/answers.h"
#include "tabling/continuations/walk.h"
#include "wam/atoms/atom.h"
#include "wam/code/block.h"
#include "wam/emulator/choice.h"
#include "wam/objects/object.h"
#include "wam/terms/error.h"

enum { HEADER_CELLS = sizeof(consumer) / sizeof(cell), FRAME_CELLS = sizeof(frame) / sizeof(cell) };
enum { SAVED_TEMPLATE, SAVED_OWNERS_TEMPLATE, SAVED_DELAYS, SAVED_STEPS };

void incomplete_table_error(machine *m, const char *action, const table *t, const char *why)
{
    cell goal = table_goal(m, t, NO_ROW);
    if (arg_of(goal, 0) == ATOM(user))
        goal = arg_of(goal, 1);
    m->running = NULL;
    raise_error(m,
                make_term(m, intern(m, "permission_error"), intern(m, action),
                          intern(m, "incomplete_table"), goal),
                why);
}

/* Saving. A consumer is written above the top of its stack, which is raised when it is whole. */

typedef struct {
    numbering variables;
    size_t size;
    size_t frame_cells;
} draft;

static cell *extend_draft(machine *m, draft *d, size_t cells)
{
    cell_list *stack = &m->tabling->completion.consumers;
    RESERVE_SPACE(m, stack, d->size + cells);
    d->size += cells;
    return stack->items + stack->count + d->size - cells;
}

static bool save_term(machine *m, draft *d, cell term)
{
    cell word = word_of(m, d->variables, term);
    *extend_draft(m, d, 1) = word;
    return word != NO_TERM;
}

static bool save_template(machine *m, draft *d, cell template, size_t width)
{
    for (size_t i = 0; i < width; i++)
        if (!save_term(m, d, template_args(template)[i]))
            return false;
    return true;
}

static bool save_frame(machine *m, draft *d, frame_walk *walk)
{
    if (!block_of(walk->continuation)) /* one of the machine's own */
        return false;
    size_t size = measure_frame(walk), slot;
    cell *cells = extend_draft(m, d, 2);
    cells[0] = hide_pointer(walk->continuation);
    cells[1] = make_small_int((int64_t)size);
    d->frame_cells += FRAME_CELLS + size;
    for (live_iterator live = live_begin(live_slots(walk->continuation));
         live_next(&live, &slot);) {
        cell value = deref(walk->frame->y[slot]);
        if (is_level(m, value) || !save_term(m, d, value))
            return false;
    }
    return true;
}

static bool save_as_words(machine *m, draft *d, const generator *g, cell template, size_t width)
{
    d->variables = begin_numbering(m);
    bool saved = save_template(m, d, template, width) &&
                 save_template(m, d, g->frame->y[0], subgoal_at(m, g->owner)->table->width) &&
                 save_term(m, d, current_delays(m));
    for (frame_walk walk = first_frame(m); saved && walk.frame != g->frame; next_frame(&walk))
        saved = save_frame(m, d, &walk);
    end_numbering(m, d->variables);
    return saved && d->frame_cells < 1 << 30;
}

static void save_as_record(machine *m, draft *d, const generator *g, const table *source,
                           cell template)
{
    for (frame_walk walk = first_frame(m); walk.frame != g->frame; next_frame(&walk))
        if (is_barrier(m, walk.continuation))
            incomplete_table_error(m, "wait_for", source,
                                   "the call comes from a built-in, a cleanup or a table's mode");
    captured rest = capture_frames(m, g->frame, intern(m, "$watch_for_cut"));
    if (rest.has_condition)
        incomplete_table_error(
            m, "wait_for", source,
            "the call is in a condition or a cleanup, or under \\+/1 rather than tnot/1");
    cell whole = make_term(m, ATOM(var), template, g->frame->y[0], current_delays(m), rest.steps);
    size_t size = image_prepare(m, whole, COPY_ATTRIBUTES);
    *d = (draft){.size = HEADER_CELLS};
    record *r = (record *)extend_draft(m, d, sizeof *r / sizeof(cell) + size);
    r->size = size;
    image_store(m, size, r->cells, 0);
    retain_handles(m, r);
}

static consumer *save_consumer(machine *m, const table *source, cell template, size_t width)
{
    const generator *g = running_generator(m);
    if (is_gathering_since(m, g->choice))
        incomplete_table_error(m, "wait_for", source,
                               "all its answers are wanted inside its own recursion");
    draft d = {.size = HEADER_CELLS};
    bool as_words = save_as_words(m, &d, g, template, width);
    if (!as_words)
        save_as_record(m, &d, g, source, template);
    cell_list *stack = &m->tabling->completion.consumers;
    consumer *c = consumer_at(m, (uint32_t)stack->count);
    *c = (consumer){.size = (uint32_t)d.size,
                    .source = source->position,
                    .owner = g->owner,
                    .older = NO_CONSUMER,
                    .frame_cells = d.frame_cells,
                    .is_record = !as_words};
    stack->count += d.size;
    return c;
}

void suspend_call(machine *m, const table *source, uint32_t cursor, cell template)
{
    consumer *c = save_consumer(m, source, template, source->width);
    subgoal *waited_for = subgoal_at(m, source->position);
    c->cursor = cursor;
    c->older = waited_for->consumers;
    waited_for->consumers = (uint32_t)m->tabling->completion.consumers.count - c->size;
    if (cursor < source->count)
        queue_subgoal(m, source->position);
}

void suspend_negation(machine *m, const table *source)
{
    save_consumer(m, source, NIL, 0)->negated = true;
}

/* Restoring */

static void push_owners_frame(machine *m, generator *g, const consumer *c, cell template)
{
    frame *f = push_frame(m, 1, routine_start(&m->tabling->scheduler.new_answer));
    f->y[0] = template;
    g->frame = f;
    g->owner = c->owner;
}

static cell restore_template(machine *m, const cell **words, size_t width)
{
    cell template = new_template(m, width);
    for (size_t i = 0; i < width; i++)
        template_args(template)[i] = term_of(m, *(*words)++);
    return template;
}

/* The newest environment comes first, and has the lowest address. They become the machine's only
 * when they are whole, since making a term may raise. */
static void restore_frames(machine *m, const consumer *c, const cell *words)
{
    const cell *end = (const cell *)c + c->size;
    const code *innermost = hidden_pointer(words[0]);
    frame *newest = push_frame(m, c->frame_cells - FRAME_CELLS, innermost);
    pop_frame(m);
    for (frame *f = newest, *parent; words < end; f = parent) {
        live_iterator live = live_begin(live_slots(hidden_pointer(words[0])));
        parent = (frame *)(f->y + small_int_value(words[1]));
        words += 2;
        for (size_t slot; live_next(&live, &slot);)
            f->y[slot] = term_of(m, *words++);
        f->link = (uintptr_t)parent;
        f->continuation = words < end ? hidden_pointer(words[0]) : m->CP;
    }
    m->E = newest;
    m->CP = innermost;
}

static cell restore_record(machine *m, generator *g, const consumer *c)
{
    const cell *saved = args_of(record_load(m, (const record *)c->cells));
    push_owners_frame(m, g, c, saved[SAVED_OWNERS_TEMPLATE]);
    set_delays(m, saved[SAVED_DELAYS]);
    push_frame(m, 1, routine_start(&m->tabling->continuations.more_steps))->y[0] =
        saved[SAVED_STEPS];
    return saved[SAVED_TEMPLATE];
}

cell restore_consumer(machine *m, generator *g, const consumer *c)
{
    if (UNLIKELY(c->is_record))
        return restore_record(m, g, c);
    const cell *words = c->cells;
    begin_terms(m);
    size_t width = c->negated ? 0 : subgoal_at(m, c->source)->table->width;
    cell template = restore_template(m, &words, width);
    push_owners_frame(m, g, c, restore_template(m, &words, subgoal_at(m, c->owner)->table->width));
    set_delays(m, term_of(m, *words++));
    if (c->frame_cells > 0)
        restore_frames(m, c, words);
    return template;
}

/* The whole stack */

/* Iterates over the consumers from an offset on. The last call returns null. */
static consumer *next_consumer(const machine *m, uint32_t *offset)
{
    if (*offset == m->tabling->completion.consumers.count)
        return NULL;
    consumer *c = consumer_at(m, *offset);
    *offset += c->size;
    return c;
}

void drop_consumers(machine *m, uint32_t first)
{
    cell_list *stack = &m->tabling->completion.consumers;
    uint32_t offset = first;
    for (const consumer *c; (c = next_consumer(m, &offset));) {
        uint32_t *newest = &subgoal_at(m, c->source)->consumers;
        while (*newest != NO_CONSUMER && *newest >= first)
            *newest = consumer_at(m, *newest)->older;
        if (c->is_record)
            release_handles(m, (const record *)c->cells);
    }
    note_lost_words(m, 0);
    stack->count = first;
}

void visit_consumer_words(machine *m, image_visitor *visit, void *data)
{
    uint32_t offset = 0;
    for (const consumer *c; (c = next_consumer(m, &offset));)
        if (!c->is_record)
            visit(c->cells, c->size - HEADER_CELLS, data);
}

void visit_consumer_records(machine *m, image_visitor *visit, void *data)
{
    uint32_t offset = 0;
    for (const consumer *c; (c = next_consumer(m, &offset));)
        if (c->is_record)
            visit(((const record *)c->cells)->cells, ((const record *)c->cells)->size, data);
}

/* Any integer may be a continuation. To take a few too many does no harm. */
void visit_consumer_code(machine *m, void (*visit)(const code *address, void *data), void *data)
{
    uint32_t offset = 0;
    for (const consumer *c; (c = next_consumer(m, &offset));)
        for (size_t i = 0; c->frame_cells > 0 && i < c->size - HEADER_CELLS; i++)
            if (is_small_int(c->cells[i]))
                visit(hidden_pointer(c->cells[i]), data);
}
