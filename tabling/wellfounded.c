/* tabling/wellfounded.c: the well-founded model of a ground program, as Van Gelder, Ross and
 * Schlipf define it. What is known is propagated through the rules; then the propositions that only
 * support one another are made false; and so on until nothing changes.
 *
 * Each table has a proposition that says it has an answer, and behind that one for each answer
 * unless all are true. */
#include "tabling/wellfounded.h"

#include "tabling/delays.h"
#include "wam/memory/scratch.h"

#define NONE UINT32_MAX

typedef struct {
    enum truth truth;
    bool founded;
    uint32_t live_rules;  /* of which it is the head */
    uint32_t occurrences; /* the first, or NONE */
} proposition;

typedef struct {
    uint32_t head;
    uint32_t unproved;  /* literals of the body that are not known to be true */
    uint32_t positive;  /* those of them that are not negations */
    uint32_t unfounded; /* those of the last that are not known to be founded */
    bool dead;          /* one literal is false */
} rule;

/* Of a proposition in the body of a rule. */
typedef struct {
    uint32_t rule, next;
    bool negated;
} occurrence;

typedef struct {
    machine *m;
    uint32_t first_position, *first_proposition; /* the second by table */
    struct {
        proposition *items;
        size_t count, capacity;
    } propositions;
    struct {
        rule *items;
        size_t count, capacity;
    } rules;
    struct {
        occurrence *items;
        size_t count, capacity;
    } occurrences;
    uint32_t *pending; /* the propositions whose news is still to be passed on; has room for all */
    size_t pending_count;
} program;

/* Setting the program up */

static void add_proposition(program *p, enum truth truth)
{
    MAKE_SCRATCH_ROOM(p->m, &p->propositions);
    p->propositions.items[p->propositions.count++] =
        (proposition){.truth = truth, .occurrences = NONE};
}

static void begin_rule(program *p, uint32_t head)
{
    MAKE_SCRATCH_ROOM(p->m, &p->rules);
    p->rules.items[p->rules.count++] = (rule){.head = head};
    p->propositions.items[head].live_rules++;
}

static void add_to_body(program *p, uint32_t number, bool negated)
{
    proposition *used = &p->propositions.items[number];
    rule *latest = &p->rules.items[p->rules.count - 1];
    MAKE_SCRATCH_ROOM(p->m, &p->occurrences);
    p->occurrences.items[p->occurrences.count] =
        (occurrence){(uint32_t)p->rules.count - 1, used->occurrences, negated};
    used->occurrences = (uint32_t)p->occurrences.count++;
    latest->unproved++;
    latest->positive += !negated;
}

static void add_table(program *p, const table *t)
{
    uint32_t has_answer = (uint32_t)p->propositions.count;
    p->first_proposition[t->position - p->first_position] = has_answer;
    add_proposition(p, t->proved ? ANSWER_TRUE : t->count > 0 ? ANSWER_UNDEFINED : ANSWER_FALSE);
    for (uint32_t row = 0; t->truth && row < t->count; row++) {
        add_proposition(p, t->truth[row]);
        if (!t->proved) {
            begin_rule(p, has_answer);
            add_to_body(p, has_answer + 1 + row, false);
        }
    }
}

static uint32_t proposition_of(const program *p, cell literal)
{
    uint32_t has_answer = p->first_proposition[literal_position(literal) - p->first_position];
    return literal_row(literal) == NO_ROW ? has_answer : has_answer + 1 + literal_row(literal);
}

static void add_rules(program *p, const cell *next, const cell *end)
{
    for (; next < end; next += RULE_BODY + next[RULE_LENGTH]) {
        begin_rule(p, proposition_of(p, next[RULE_HEAD]));
        for (size_t i = 0; i < next[RULE_LENGTH]; i++) {
            cell literal = next[RULE_BODY + i];
            if (literal == UNDEFINED_LITERAL)
                p->rules.items[p->rules.count - 1].unproved++;
            else
                add_to_body(p, proposition_of(p, literal), literal_row(literal) == NO_ROW);
        }
    }
}

/* Solving it */

static void decide(program *p, uint32_t number, enum truth truth)
{
    if (p->propositions.items[number].truth == ANSWER_UNDEFINED) {
        p->propositions.items[number].truth = truth;
        p->pending[p->pending_count++] = number;
    }
}

static void tell_rule(program *p, const occurrence *in, bool holds)
{
    rule *r = &p->rules.items[in->rule];
    if (r->dead)
        return;
    if (holds) {
        r->positive -= !in->negated;
        if (--r->unproved == 0)
            decide(p, r->head, ANSWER_TRUE);
    } else {
        r->dead = true;
        if (--p->propositions.items[r->head].live_rules == 0)
            decide(p, r->head, ANSWER_FALSE);
    }
}

static void propagate(program *p)
{
    const occurrence *all = p->occurrences.items;
    while (p->pending_count > 0) {
        const proposition *decided = &p->propositions.items[p->pending[--p->pending_count]];
        for (uint32_t i = decided->occurrences; i != NONE; i = all[i].next)
            tell_rule(p, &all[i], (decided->truth == ANSWER_TRUE) != all[i].negated);
    }
}

static void found_head_if_ready(program *p, const rule *r)
{
    proposition *head = &p->propositions.items[r->head];
    if (!r->dead && r->unfounded == 0 && head->truth == ANSWER_UNDEFINED && !head->founded) {
        head->founded = true;
        p->pending[p->pending_count++] = r->head;
    }
}

/* An undefined proposition is founded if it would follow, were all undefined negations true. */
static void mark_founded(program *p)
{
    const occurrence *all = p->occurrences.items;
    for (rule *r = p->rules.items; r < p->rules.items + p->rules.count; r++) {
        r->unfounded = r->positive;
        found_head_if_ready(p, r);
    }
    while (p->pending_count > 0) {
        const proposition *founded = &p->propositions.items[p->pending[--p->pending_count]];
        for (uint32_t i = founded->occurrences; i != NONE; i = all[i].next) {
            rule *r = &p->rules.items[all[i].rule];
            r->unfounded -= !all[i].negated;
            found_head_if_ready(p, r);
        }
    }
}

static void solve(program *p)
{
    for (uint32_t i = 0; i < p->propositions.count; i++)
        if (p->propositions.items[i].truth != ANSWER_UNDEFINED)
            p->pending[p->pending_count++] = i;
    do {
        propagate(p);
        mark_founded(p);
        for (uint32_t i = 0; i < p->propositions.count; i++) {
            if (!p->propositions.items[i].founded)
                decide(p, i, ANSWER_FALSE);
            p->propositions.items[i].founded = false;
        }
    } while (p->pending_count > 0);
}

void find_well_founded_model(machine *m, const generator *leader)
{
    const completion_stack *stack = &m->tabling->completion;
    size_t table_count = stack->subgoals.count + 1 - leader->position;
    const subgoal *tables = subgoal_at(m, leader->position);
    program p = {.m = m, .first_position = leader->position};
    p.first_proposition = scratch_alloc(m, table_count * sizeof(uint32_t));
    for (size_t i = 0; i < table_count; i++)
        add_table(&p, tables[i].table);
    add_rules(&p, stack->rules.items + leader->first_rule, stack->rules.items + stack->rules.count);
    p.pending = scratch_alloc(m, p.propositions.count * sizeof(uint32_t));

    solve(&p);
    for (size_t i = 0; i < table_count; i++) {
        table *t = tables[i].table;
        for (uint32_t row = 0; t->truth && row < t->count; row++)
            set_truth(m, t, row, p.propositions.items[p.first_proposition[i] + 1 + row].truth);
    }
    void *blocks[] = {p.pending, p.occurrences.items, p.rules.items, p.propositions.items,
                      p.first_proposition};
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        scratch_free(m, blocks[i]);
}
