/* builtins/loader/dcg.c: grammar rules and phrase/2,3.
 *
 * The translation is the standard one, but for two things that help clause selection: the terminals
 * that open a rule go in its head, and a goal that consumes nothing passes its list on without a
 * unification. The final list is still unified last, so that cuts stay steadfast. */
#include "builtins/loader/dcg.h"

#include "builtins/args.h"
#include "wam/atoms/utf8.h"
#include "wam/emulator/retry.h"

/* A body of more items than this is checked for cycles. */
enum { ITEMS_BEFORE_CYCLE_CHECK = 10000 };

typedef struct {
    machine *m;
    cell whole;
    size_t items;
    cell_stack bodies;   /* still to translate: the body, its two lists, and where its goal goes */
    cell_stack sequence; /* the rest of the conjunction in hand, its next item on top */
    cell *last_goal;     /* of the conjunction being built; NO_TERM while it has none */
} translation;

static void add_goal(translation *t, cell goal)
{
    if (*t->last_goal != NO_TERM) {
        *t->last_goal = make_term(t->m, ATOM(comma), *t->last_goal, NO_TERM);
        t->last_goal = &args_of(*t->last_goal)[1];
    }
    *t->last_goal = goal;
}

static void add_unification(translation *t, cell a, cell b)
{
    add_goal(t, make_term(t->m, ATOM(equals), a, b));
}

static void postpone(translation *t, cell body, cell before, cell after, cell *goal)
{
    stack_push(t->m, &t->bodies, body);
    stack_push(t->m, &t->bodies, before);
    stack_push(t->m, &t->bodies, after);
    stack_push(t->m, &t->bodies, (cell)goal);
}

static bool is_terminals(cell item)
{
    return item == NIL || is_pair(item) || is_string(item);
}

static cell *append_item(machine *m, cell *end, cell item)
{
    *end = make_pair(m, item, NIL);
    return &pair_of(*end)[1];
}

/* Copies a list or a string to `*end`, and returns the place of its tail. */
static cell *append_terminals(machine *m, cell *end, cell terminals)
{
    if (is_string(terminals)) {
        const char *next = string_bytes(terminals), *stop = next + string_size(terminals);
        while (next < stop)
            end = append_item(m, end, make_small_int(utf8_next(&next)));
        return end;
    }
    need_list(m, terminals);
    for (; terminals != NIL; terminals = arg_of(terminals, 1))
        end = append_item(m, end, arg_of(terminals, 0));
    return end;
}

static cell terminals_before(machine *m, cell terminals, cell rest)
{
    cell list;
    *append_terminals(m, &list, terminals) = rest;
    return list;
}

static cell with_lists(machine *m, cell nonterminal, cell before, cell after)
{
    cell functor = functor_of(need_callable(m, nonterminal));
    size_t arity = functor_arity(functor);
    if (arity + 2 > MAX_ARITY)
        representation_error(m, "max_arity");
    cell goal = make_unfilled(m, MAKE_FUNCTOR(functor, arity + 2));
    for (size_t i = 0; i < arity; i++)
        args_of(goal)[i] = arg_of(nonterminal, i);
    args_of(goal)[arity] = before;
    args_of(goal)[arity + 1] = after;
    return goal;
}

/* Adds a control construct of two branches. Each of them goes between its own pair of lists. */
static void add_control(translation *t, cell name, cell item, const cell lists[4])
{
    cell goal = make_term(t->m, name, NO_TERM, NO_TERM);
    add_goal(t, goal);
    postpone(t, arg_of(item, 1), lists[2], lists[3], &args_of(goal)[1]);
    postpone(t, arg_of(item, 0), lists[0], lists[1], &args_of(goal)[0]);
}

/* Adds the goal for an item that is not a conjunction. Returns the list that it leaves, which is
 * `before` if it consumes nothing, and otherwise `after`. */
static cell translate_item(translation *t, cell item, cell before, cell after)
{
    machine *m = t->m;
    cell goal, middle;
    if (item == NIL || item == ATOM(curly))
        return before;
    if (is_var(item)) {
        add_goal(t, make_term(m, intern(m, "phrase"), item, before, after));
        return after;
    }
    if (is_terminals(item)) {
        add_unification(t, before, terminals_before(m, item, after));
        return after;
    }
    switch (functor_of(need_callable(m, item))) {
    case FUNCTOR(cut, 0):
        add_goal(t, item);
        return before;
    case FUNCTOR(curly, 1):
        add_goal(t, arg_of(item, 0));
        return before;
    case FUNCTOR(not_provable, 1):
        add_goal(t, goal = make_term(m, ATOM(not_provable), NO_TERM));
        postpone(t, arg_of(item, 0), before, make_var(m), &args_of(goal)[0]);
        return before;
    case FUNCTOR(colon, 2):
        add_goal(t, goal = make_term(m, ATOM(colon), arg_of(item, 0), NO_TERM));
        postpone(t, arg_of(item, 1), before, after, &args_of(goal)[1]);
        return after;
    case FUNCTOR(semicolon, 2):
    case FUNCTOR(bar, 2):
        add_control(t, ATOM(semicolon), item, (cell[]){before, after, before, after});
        return after;
    case FUNCTOR(if_then, 2):
    case FUNCTOR(soft_if, 2):
        middle = make_var(m);
        add_control(t, functor_name(functor_of(item)), item,
                    (cell[]){before, middle, middle, after});
        return after;
    default:
        add_goal(t, with_lists(m, item, before, after));
        return after;
    }
}

static void count_item(translation *t)
{
    if (++t->items % ITEMS_BEFORE_CYCLE_CHECK != 0)
        return;
    if (t->items == ITEMS_BEFORE_CYCLE_CHECK && !is_acyclic(t->m, t->whole))
        representation_error(t->m, "acyclic_term");
    if (t->items > t->m->stack_limit / sizeof(cell))
        memory_error(t->m);
}

/* Opens up conjunctions until the top of the sequence is an item, and returns that. */
static cell peek_item(translation *t)
{
    for (;;) {
        count_item(t);
        cell *top = &t->sequence.items[t->sequence.count - 1], item = *top;
        if (!has_functor(item, FUNCTOR(comma, 2)))
            return item;
        *top = arg_of(item, 1);
        stack_push(t->m, &t->sequence, arg_of(item, 0));
    }
}

static void translate_sequence(translation *t, cell before, cell after, cell *goal)
{
    *goal = NO_TERM;
    t->last_goal = goal;
    while (t->sequence.count > 0) {
        cell item = peek_item(t);
        bool is_last = --t->sequence.count == 0;
        cell rest = translate_item(t, item, before, is_last ? after : make_var(t->m));
        if (is_last && rest == before)
            add_unification(t, before, after);
        before = rest;
    }
}

static void begin(translation *t, machine *m, cell body)
{
    t->m = m;
    t->whole = body;
    t->items = 0;
    stack_init(&t->bodies);
    stack_init(&t->sequence);
    stack_push(m, &t->sequence, body);
}

/* The goal for what is left of the sequence. */
static cell finish(translation *t, cell before, cell after)
{
    cell goal;
    translate_sequence(t, before, after, &goal);
    while (t->bodies.count > 0) {
        t->bodies.count -= 4;
        const cell *next = &t->bodies.items[t->bodies.count];
        stack_push(t->m, &t->sequence, next[0]);
        translate_sequence(t, next[1], next[2], (cell *)next[3]);
    }
    stack_free(t->m, &t->bodies);
    stack_free(t->m, &t->sequence);
    return goal;
}

/* The goal that puts a list back in front of `rest` or, outside ISO mode, whatever a grammar body
 * describes. */
static cell translate_pushback(machine *m, cell pushback, cell whole, cell rest)
{
    if (is_terminals(pushback) || m->flags.iso)
        return make_term(m, ATOM(equals), whole, terminals_before(m, pushback, rest));
    translation t;
    begin(&t, m, pushback);
    return finish(&t, whole, rest);
}

static cell translate_head(machine *m, cell head, cell before, cell after)
{
    cell qualifier = NO_TERM;
    if (has_functor(head, FUNCTOR(colon, 2))) {
        qualifier = arg_of(head, 0);
        head = arg_of(head, 1);
    }
    if (is_terminals(head))
        permission_error(m, "define", "dcg_nonterminal", head);
    head = with_lists(m, head, before, after);
    return qualifier == NO_TERM ? head : make_term(m, ATOM(colon), qualifier, head);
}

cell translate_grammar_rule(machine *m, cell rule)
{
    cell head = arg_of(rule, 0), pushback = NO_TERM;
    if (has_functor(head, FUNCTOR(comma, 2))) {
        pushback = arg_of(head, 1);
        head = arg_of(head, 0);
    }
    translation t;
    begin(&t, m, arg_of(rule, 1));
    cell input, *end = &input, before = make_var(m);
    while (t.sequence.count > 0 && is_terminals(peek_item(&t)))
        end = append_terminals(m, end, stack_pop(&t.sequence));
    *end = before;

    cell after = t.sequence.count > 0 ? make_var(m) : before;
    cell body = finish(&t, before, after);
    if (pushback != NO_TERM) {
        cell rest = after;
        after = make_var(m);
        cell goal = translate_pushback(m, pushback, after, rest);
        body = body == NO_TERM ? goal : make_term(m, ATOM(comma), body, goal);
    }
    head = translate_head(m, head, input, after);
    return body == NO_TERM ? head : make_term(m, ATOM(neck), head, body);
}

/** dcg_translate_rule(+Rule, -Clause) is semidet.
 * Clause is the translation of the grammar rule Head --> Body. Fails for any other term. */
static bool bi_dcg_translate_rule(machine *m, cell *args)
{
    return has_functor(need_nonvar(m, args[0]), FUNCTOR(dcg_arrow, 2)) &&
           unify(m, args[1], translate_grammar_rule(m, args[0]));
}

/* Only the first cell is checked, so that a call takes no time in proportion to the list. */
static cell need_list_start(machine *m, cell list)
{
    if (!is_var(list) && !is_pair(list) && list != NIL)
        type_error(m, "list", list);
    return list;
}

static bool phrase(machine *m, cell body, cell before, cell after)
{
    module *in = calling_module(m);
    cell plain = need_nonvar(m, strip_module(m, body, &in));
    if (!is_string(plain))
        need_callable(m, plain);
    need_list_start(m, before);
    need_list_start(m, after);
    translation t;
    begin(&t, m, plain);
    cell goal = finish(&t, before, after);
    if (in != calling_module(m))
        goal = make_term(m, ATOM(colon), in->name, goal);
    return continue_with(m, goal);
}

/** phrase(:Body, ?List) is nondet.
 * phrase(:Body, ?List, ?Rest) is nondet.
 * The grammar body Body describes List, or the part of it that comes before Rest. */
static bool bi_phrase2(machine *m, cell *args)
{
    return phrase(m, args[0], args[1], NIL);
}

static bool bi_phrase3(machine *m, cell *args)
{
    return phrase(m, args[0], args[1], args[2]);
}

const builtin dcg_builtins[] = {
    {"dcg_translate_rule", 2, bi_dcg_translate_rule, 0},
    {"phrase", 2, bi_phrase2, 0},
    {"phrase", 3, bi_phrase3, 0},
    {0},
};
