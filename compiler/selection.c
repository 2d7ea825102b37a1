/* compiler/selection.c: the code that chooses among the clauses of a static predicate.
 *
 * It is a small decision tree. Each node looks at one argument, or one argument inside another, and
 * passes on only the clauses that could still succeed. A leaf tries what is left, in order. The
 * tree only prunes: a clause checks everything again, so an unbound argument just prunes nothing.
 * Where the tree would grow too large, it hands the call to the database's indexes. */

#include "compiler/summary.h"
#include "wam/code/routines.h"
#include "wam/database/database.h"
#include "wam/database/key.h"

enum { MAX_POSITIONS = 24, MAX_DEPTH = 4, FEW_KEYS = 4, LONG_CHAIN = 16 };

enum { VARIABLE_EXIT, LIST_EXIT, OTHER_EXIT };

/* A place in the goal that the code can look at. */
typedef struct {
    path path;
    bool switched, typed;
    int reg;
    int parent, offset; /* an inner one is fetched from this cell of that register's term */
} position;

typedef struct {
    const summary **clauses;
    size_t count;
    position positions[MAX_POSITIONS];
    int position_count;
    int depth;
    bool switched, compared;
    label *chain; /* the leaf that tries just these clauses, once there is one */
} node;

typedef struct {
    program *program;
    machine *m;
    predicate *owner;
    int arity;
    size_t budget; /* the size of the program at which the tree stops growing */
} selector;

static label build(selector *s, node *n);
static label build_scan(selector *s, node *n);

/* A child with no clauses yet, and room for so many. */
static node *new_child(const selector *s, const node *parent, size_t room)
{
    node *child = scratch_alloc(s->m, sizeof *child + sizeof(label) + room * sizeof(summary *));
    *child = *parent;
    child->chain = (label *)(child + 1);
    *child->chain = FAILURE;
    child->clauses = (const summary **)(child->chain + 1);
    child->count = 0;
    child->depth++;
    return child;
}

static label build_child(selector *s, node *child)
{
    label entry = build(s, child);
    scratch_free(s->m, child);
    return entry;
}

static node *unpruned_child(const selector *s, const node *parent)
{
    node *child = new_child(s, parent, 0);
    child->clauses = parent->clauses;
    child->count = parent->count;
    child->chain = parent->chain;
    return child;
}

static label build_unpruned(selector *s, const node *parent)
{
    return build_child(s, unpruned_child(s, parent));
}

static label start_node(const selector *s)
{
    label entry = new_label(s->program);
    place_label(s->program, entry);
    return entry;
}

static int fetch(const selector *s, const position *at)
{
    if (at->parent != NONE)
        EMIT(s->program, fetch, at->reg, at->parent, at->offset);
    return at->reg;
}

static jump_table *new_table(const selector *s, size_t count)
{
    size_t size = sizeof(jump_table) + count * sizeof(labelled_case);
    jump_table *table = memset(scratch_alloc(s->m, size), 0, size);
    table->count = count;
    return table;
}

/* Leaves */

static label end_of_rules(const selector *s)
{
    label entry = start_node(s);
    EMIT(s->program, no_matching_rule, (uintptr_t)s->owner);
    return entry;
}

static label build_lookup(const selector *s)
{
    label entry = start_node(s);
    EMIT(s->program, select_clause, (uintptr_t)s->owner);
    return entry;
}

/* The indexes cannot raise the error for => rules of which none matches. */
static bool may_look_up(const selector *s, const node *n)
{
    return n->count > LONG_CHAIN && !(s->owner->flags & PRED_SINGLE_SIDED);
}

static bool is_huge(const selector *s, const node *n)
{
    return n->count > MAX_COMPILED_SELECTION && may_look_up(s, n);
}

/* A search such as member/2 mostly fails in the head of the first of its two clauses. That clause
 * gets a copy of its own here, which pushes the choice point only once the head has matched. */
static bool delay_choice_point(selector *s, const summary *first, label second)
{
    enum { WORTH_COPYING = 48 };
    program *p = s->program;
    size_t start = p->count;
    if (clause_record(first->clause)->size > WORTH_COPYING || start > s->budget)
        return false;
    label retry = new_label(p);
    EMIT(p, guard_else, second);
    translate_clause(p, first->clause, retry);
    EMIT(p, live_slots, EMPTY_LIVE_MAP);
    place_label(p, retry);
    EMIT(p, trust, s->arity, second);
    s->budget += (p->count - start) / 2;
    return true;
}

/* A clause that commits before it calls needs only a guard, until one comes that needs more. */
static label build_leaf(selector *s, const node *n)
{
    bool has_end = s->owner->flags & PRED_SINGLE_SIDED;
    if (n->count == 0)
        return has_end ? end_of_rules(s) : (label)s->m->routines->fail;
    if (n->count == 1 && !has_end)
        return n->clauses[0]->code;

    program *p = s->program;
    size_t last = n->count - !has_end, i = 0;
    label entry = start_node(s), final = has_end ? new_label(p) : n->clauses[last]->code;
    for (; i < last && n->clauses[i]->guarded; i++) {
        label next = i + 1 < last ? new_label(p) : final;
        EMIT(p, try_guard, n->clauses[i]->code, next);
        if (next != final)
            place_label(p, next);
    }
    if (i < last && !(i + 1 == last && delay_choice_point(s, n->clauses[i], final))) {
        EMIT(p, try, s->arity, n->clauses[i]->code);
        while (++i < last)
            EMIT(p, retry, s->arity, n->clauses[i]->code);
        EMIT(p, trust, s->arity, final);
    }
    if (has_end) {
        place_label(p, final);
        end_of_rules(s);
    }
    return entry;
}

/* Switching on a key */

static path inner_path(path outer, size_t i)
{
    outer.steps[outer.length++] = (uint8_t)i;
    return outer;
}

/* The first switch pays if it can drop any clause. A later one is more likely to meet an unbound
 * argument, and must tell two keys apart, at this position or inside it. */
static bool is_worth_switching(const node *n, path at, bool is_first)
{
    size_t unkeyed = 0;
    cell only = NO_KEY;
    for (size_t i = 0; i < n->count; i++) {
        cell key = key_at(n->clauses[i], at);
        if (key == NO_KEY)
            unkeyed++;
        else if (only != NO_KEY && key != only)
            return true;
        else
            only = key;
    }
    if (only != NO_KEY && is_first && (unkeyed > 0 || at.steps[0] == 0))
        return true;
    size_t arity = is_functor(only) && at.length < MAX_PATH ? functor_arity(only) : 0;
    for (size_t i = 0; i < arity && i < MAX_POSITIONS; i++)
        if (is_worth_switching(n, inner_path(at, i), false))
            return true;
    return false;
}

static void add_inner_positions(const selector *s, node *n, const position *outer, cell key)
{
    size_t arity = is_functor(key) && outer->path.length < MAX_PATH ? functor_arity(key) : 0;
    for (size_t i = 0; i < arity && n->position_count < MAX_POSITIONS; i++) {
        n->positions[n->position_count] = (position){.path = inner_path(outer->path, i),
                                                     .reg = s->arity + n->position_count,
                                                     .parent = outer->reg,
                                                     .offset = (int)i + (key != FUNCTOR_LIST)};
        n->position_count++;
    }
}

/* The clauses for a term of one of these types that has the key of `keyed` or, if that is empty, a
 * key that no clause has. */
static label build_case(selector *s, const node *n, const position *at, key_group keyed,
                        key_group unkeyed, uint32_t types)
{
    node *child = new_child(s, n, (size_t)(keyed.end - keyed.next + (unkeyed.end - unkeyed.next)));
    if (keyed.next != keyed.end)
        add_inner_positions(s, child, at, keyed.next->key);
    while (keyed.next != keyed.end || unkeyed.next != unkeyed.end) {
        bool is_keyed = unkeyed.next == unkeyed.end ||
                        (keyed.next != keyed.end && keyed.next->place < unkeyed.next->place);
        const summary *clause = n->clauses[(is_keyed ? keyed.next++ : unkeyed.next++)->place];
        if (types_at(clause, at->path) & types)
            child->clauses[child->count++] = clause;
    }
    return build_child(s, child);
}

static void add_case(jump_table *table, bool hashed, cell key, label target)
{
    size_t slot = hashed ? hash_key(key) & (table->count - 1) : 0;
    while (table->cases[slot].key != NO_KEY)
        slot = (slot + 1) % table->count;
    table->cases[slot] = (labelled_case){key, target};
}

static label build_switch(selector *s, node *n, position *at)
{
    grouping *g = group_by_key(s->m, n->clauses, n->count, at->path);
    if (is_huge(s, n) && g->unkeyed.end - g->unkeyed.next > LONG_CHAIN)
        return build_scan(s, n);
    size_t keys = g->keys, size = FEW_KEYS;
    while (size < 3 * keys)
        size *= 2;
    bool hashed = keys > FEW_KEYS;
    jump_table *table = new_table(s, hashed ? size : keys > 0 ? keys : 1);
    enum opcode op = hashed ? OP_switch_on_many : keys > 1 ? OP_switch_on_few : OP_switch_on_one;
    label entry = start_node(s);
    add_instruction(s->program, (instruction){op, {fetch(s, at), table->count, (uintptr_t)table}});

    at->switched = n->switched = true;
    table->exits[OTHER_EXIT] =
        build_case(s, n, at, (key_group){0}, g->unkeyed, TYPE_ANY & ~TYPE_LIST);
    at->typed = true;
    table->exits[LIST_EXIT] = build_case(s, n, at, g->lists, g->unkeyed, TYPE_LIST);
    for (size_t slot = 0; slot < table->count; slot++)
        table->cases[slot].target = table->exits[OTHER_EXIT];
    for (size_t i = 0; i < n->count; i++) {
        if (!g->groups[i].next)
            continue;
        cell pattern = pattern_at(n->clauses[i], at->path);
        uint32_t types = is_box(pattern) ? TYPE_ATOMIC : type_of(pattern);
        add_case(table, hashed, key_of(pattern),
                 build_case(s, n, at, g->groups[i], g->unkeyed, types));
    }
    scratch_free(s->m, g);
    table->exits[VARIABLE_EXIT] = build_unpruned(s, n);
    return entry;
}

/* Testing a type */

static label build_type_test(selector *s, node *n, position *at, uint32_t refused)
{
    label entry = start_node(s);
    EMIT(s->program, test_type, fetch(s, at), TYPE_ANY & ~refused, FAILURE);
    size_t test = s->program->count - 1;
    at->typed = true;
    node *rest = new_child(s, n, n->count);
    for (size_t i = 0; i < n->count; i++)
        if (types_at(n->clauses[i], at->path) & refused)
            rest->clauses[rest->count++] = n->clauses[i];

    /* There are two clauses or more, so this child's code starts right here. */
    build_unpruned(s, n);
    label otherwise = build_child(s, rest);
    s->program->items[test].operands[2] = otherwise;
    return entry;
}

/* Many clauses */

static label build_chain(selector *s, const node *n)
{
    if (*n->chain == FAILURE)
        return *n->chain = build_leaf(s, n);
    label entry = start_node(s);
    EMIT(s->program, jump, *n->chain);
    return entry;
}

/* The one key that clauses have at a position; NO_KEY if they have none, and NIL if several. */
static cell only_key(const node *n, path at)
{
    cell only = NO_KEY;
    for (size_t i = 0; i < n->count; i++) {
        cell key = key_at(n->clauses[i], at);
        if (key != NO_KEY && only != NO_KEY && key != only)
            return NIL;
        only = key == NO_KEY ? only : key;
    }
    return only;
}

/* Goes on with all the clauses if the term at the position is unbound, or is the compound term that
 * they all have. Anything else may narrow them down, and is looked up. */
static label build_probe(selector *s, node *n, position *at, cell key)
{
    bool descends = is_functor(key) && at->path.length < MAX_PATH &&
                    n->position_count + functor_arity(key) <= MAX_POSITIONS;
    jump_table *table = new_table(s, 1);
    label entry = start_node(s);
    EMIT(s->program, switch_on_one, fetch(s, at), 1, (uintptr_t)table);
    at->switched = true;
    label inside = table->exits[LIST_EXIT] = table->exits[OTHER_EXIT] = build_lookup(s);
    table->exits[VARIABLE_EXIT] = build_unpruned(s, n);
    if (descends) {
        node *child = unpruned_child(s, n);
        add_inner_positions(s, child, at, key);
        inside = build_child(s, child);
    }
    table->cases[0] = (labelled_case){key, inside};
    if (key == FUNCTOR_LIST)
        table->exits[LIST_EXIT] = inside;
    return entry;
}

/* For many clauses that the tree does not tell apart: a plain scan tries them all, and any other
 * call goes to the indexes. */
static label build_scan(selector *s, node *n)
{
    if (s->program->count > 2 * s->budget || s->arity > MAX_POSITIONS / 2)
        return build_lookup(s);
    for (position *at = n->positions; at < n->positions + n->position_count; at++) {
        cell key = at->switched ? NO_KEY : only_key(n, at->path);
        if (key != NO_KEY)
            return build_probe(s, n, at, key);
    }
    return build_chain(s, n);
}

/* Comparing integers */

/* An operand of a comparison: a small integer, or a variable that is at one of the positions. */
typedef struct {
    cell constant;
    const position *at;
} comparand;

/* Of several positions the leftmost is taken, since outputs tend to come last. */
static bool find_comparand(const node *n, const summary *clause, cell t, comparand *found)
{
    *found = (comparand){.constant = is_small_int(t) ? t : NO_TERM};
    for (const position *at = n->positions; is_var(t) && at < n->positions + n->position_count;
         at++)
        if (pattern_at(clause, at->path) == t &&
            (!found->at || at->path.steps[0] < found->at->path.steps[0]))
            found->at = at;
    return found->constant || found->at;
}

static bool is_comparand(const summary *clause, cell t, comparand c)
{
    return t == (c.at ? pattern_at(clause, c.at->path) : c.constant);
}

/* The outcomes of comparing a with b under which the clause can succeed. */
static unsigned outcomes_for(const summary *clause, comparand a, comparand b)
{
    if (clause->comparison == NO_TERM)
        return ~0U;
    cell left = arg_of(clause->comparison, 0), right = arg_of(clause->comparison, 1);
    unsigned outcomes = number_outcomes(*struct_of(clause->comparison));
    if (is_comparand(clause, left, a) && is_comparand(clause, right, b))
        return outcomes;
    return is_comparand(clause, left, b) && is_comparand(clause, right, a) ? mirrored(outcomes)
                                                                           : ~0U;
}

static int load_comparand(const selector *s, comparand c, int spare)
{
    if (c.at)
        return fetch(s, c.at);
    EMIT(s->program, put_constant, spare, c.constant);
    return spare;
}

static label build_comparison(selector *s, node *n, comparand a, comparand b)
{
    jump_table *table = new_table(s, 0);
    label entry = start_node(s);
    int spare = s->arity + MAX_POSITIONS;
    int left = load_comparand(s, a, spare), right = load_comparand(s, b, spare + 1);
    EMIT(s->program, switch_on_order, left, right, (uintptr_t)table);
    n->compared = true;
    for (int exit = 0; exit < 3; exit++) {
        node *child = new_child(s, n, n->count);
        for (size_t i = 0; i < n->count; i++)
            if (outcomes_for(n->clauses[i], a, b) & 1U << exit)
                child->clauses[child->count++] = n->clauses[i];
        table->exits[exit] = build_child(s, child);
    }
    table->exits[3] = build_unpruned(s, n);
    return entry;
}

/* A guard is about as cheap as a test here, so tests are made only where one clause has none. */
static bool needs_choice_point(const node *n)
{
    for (size_t i = 0; i + 1 < n->count; i++)
        if (!n->clauses[i]->guarded)
            return true;
    return false;
}

/* Once the tree is full, a node is a leaf unless it has many clauses that a call could narrow down.
 */
static label build(selector *s, node *n)
{
    bool is_full =
        n->depth >= (is_huge(s, n) ? MAX_DEPTH / 2 : MAX_DEPTH) || s->program->count > s->budget;
    if (n->count < 2 || (is_full && !may_look_up(s, n)))
        return build_leaf(s, n);
    position *end = n->positions + n->position_count;
    for (position *at = n->positions; at < end; at++)
        if (!at->switched && is_worth_switching(n, at->path, !n->switched))
            return is_full ? build_scan(s, n) : build_switch(s, n, at);
    if (may_look_up(s, n) && s->owner->clause_count > MAX_COMPILED_SELECTION)
        return build_scan(s, n);
    if (is_full)
        return build_chain(s, n);
    for (position *at = n->positions; at < end; at++) {
        uint32_t refused = TYPE_ANY & ~TYPE_VARIABLE & ~types_at(n->clauses[0], at->path);
        if (!at->typed && refused && key_at(n->clauses[0], at->path) == NO_KEY)
            return build_type_test(s, n, at, refused);
    }
    for (size_t i = 0; i < n->count && !n->compared && needs_choice_point(n); i++) {
        const summary *clause = n->clauses[i];
        comparand a, b;
        if (clause->comparison != NO_TERM &&
            find_comparand(n, clause, arg_of(clause->comparison, 0), &a) &&
            find_comparand(n, clause, arg_of(clause->comparison, 1), &b))
            return build_comparison(s, n, a, b);
    }
    return build_leaf(s, n);
}

label translate_selection(program *p, predicate *owner)
{
    machine *m = p->m;
    size_t count = owner->clause_count;
    selector s = {p, m, owner, (int)functor_arity(owner->functor), .budget = 32 + 8 * count};
    summary *summaries = scratch_alloc(m, count * sizeof *summaries);
    node root = {.clauses = scratch_alloc(m, count * sizeof(summary *)),
                 .chain = &(label){FAILURE}};
    for (clause *c = first_clause(owner); c; c = next_clause(c)) {
        summaries[root.count] = summarise(m, c);
        root.clauses[root.count] = &summaries[root.count];
        root.count++;
    }
    for (int i = 0; i < s.arity && i < MAX_POSITIONS / 2; i++)
        root.positions[root.position_count++] =
            (position){{{(uint8_t)i}, 1}, .reg = i, .parent = NONE};
    return build(&s, &root);
}
