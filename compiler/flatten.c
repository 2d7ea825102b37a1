/* compiler/flatten.c: turns a body into a flat list of goals, and picks the cheapest form of each
 * control construct: a jump for a test, a guard for inline goals, a choice point for the rest. */
#include "compiler/clause.h"
#include "wam/atoms/atom.h"
#include "wam/database/body.h"
#include "wam/terms/heap.h"

/* Something still to be flattened: a body, or a goal that is ready. */
typedef struct {
    cell body; /* NO_TERM for a goal */
    module *module;
    cell level; /* the variable that a cut in the body goes back to */
    bool last;
    enum goal_kind kind; /* of a goal, whose argument, if it has one, is `level` */
} task;

typedef struct {
    clause_compiler *c;
    machine *m;
    task *items;
    size_t count, capacity;
    bool at_neck; /* only inline goals have come so far */
    bool owes_choice_point;
} flattener;

static goal *add_goal(flattener *f, enum goal_kind kind, size_t arity, const cell *args)
{
    clause_compiler *c = f->c;
    if (f->owes_choice_point && kind > GOAL_TEST && kind != GOAL_LEVEL) {
        f->owes_choice_point = false;
        add_goal(f, GOAL_NECK, 0, args);
    }
    cell *own = heap_alloc(f->m, arity);
    for (size_t i = 0; i < arity; i++)
        own[i] = deref(args[i]);
    f->at_neck &= kind <= GOAL_BUILTIN || kind == GOAL_LEVEL;
    MAKE_SCRATCH_ROOM(f->m, &c->goals);
    c->goals.items[c->goals.count] = (goal){.kind = kind, .args = own, .arity = (int)arity};
    return &c->goals.items[c->goals.count++];
}

static goal *add_goal_from(flattener *f, enum goal_kind kind, cell term)
{
    return add_goal(f, kind, functor_arity(functor_of(term)),
                    is_compound(term) ? args_of(term) : &term);
}

/* The tasks are given in the order in which they are to be done, before any pushed earlier. */
static void push_tasks(flattener *f, const task *tasks, size_t count)
{
    while (count-- > 0) {
        MAKE_SCRATCH_ROOM(f->m, f);
        f->items[f->count++] = tasks[count];
    }
}

#define PUSH(f, ...) \
    push_tasks(f, (task[]){__VA_ARGS__}, sizeof((task[]){__VA_ARGS__}) / sizeof(task))

static task part(task whole, cell body, bool last)
{
    return (task){body, whole.module, whole.level, last, GOAL_CALL};
}

static task marker(enum goal_kind kind, cell argument)
{
    return (task){.level = argument, .kind = kind};
}

/* Whether a name that the program may redefine still has luge's meaning. If so, notes that this
 * code relies on it. */
static bool is_luges(machine *m, module *in, cell functor)
{
    const predicate *definition = resolve_predicate(m, in, functor, false);
    if (definition && !is_built_in_module(m, definition->module))
        return false;
    for (; !is_built_in_module(m, in); in = in->parent)
        get_predicate(m, in, functor)->flags |= PRED_INLINED;
    return true;
}

/* Whether the clause stands for a goal that was called. Its first goals may load a file or set a
 * flag, and the later ones must see that. */
static bool is_query(const flattener *f)
{
    return f->c->owner->builtin;
}

static bool checks_occurs(const flattener *f, const module *in)
{
    return (f->m->flags.occurs_check || is_query(f)) && !in->library;
}

/* A library's =/2 is checked only between variables, where it hands over what it has found. Any
 * other takes a term apart or builds one, and a check would only make it slow. */
static cell checked_form(const flattener *f, const module *in, cell t)
{
    if (!has_functor(t, FUNCTOR(equals, 2)))
        return t;
    bool hands_over = f->m->flags.occurs_check && is_var(arg_of(t, 0)) && is_var(arg_of(t, 1));
    return hands_over || checks_occurs(f, in)
               ? make_compound(f->m, ATOM(unify_by_flag), 2, args_of(t))
               : t;
}

static enum goal_kind classify(const flattener *f, module *in, cell t)
{
    machine *m = f->m;
    cell functor = functor_of(t);
    if (is_redefined(m, in, functor))
        return GOAL_CALL;
    if (functor == FUNCTOR(equals, 2))
        return GOAL_UNIFY;
    if (functor == FUNCTOR(is, 2) && term_size(t) <= SMALL_TERM)
        return GOAL_IS;
    if (is_test(t, false))
        return GOAL_TEST;
    const predicate *p = resolve_predicate(m, in, functor, false);
    bool is_inline = p && p->builtin && p->builtin->arity > 0 &&
                     (p->builtin->flags & BUILTIN_INLINE || functor == FUNCTOR(arg, 3));
    bool is_own = in == m->system || functor == FUNCTOR(unify_by_flag, 2);
    if (is_inline && is_query(f) && !is_own && !is_protected(m, in, functor))
        return GOAL_CALL;
    if (functor == FUNCTOR(arg, 3) && checks_occurs(f, in))
        return GOAL_CALL;
    return is_inline && is_luges(m, in, functor) ? GOAL_BUILTIN : GOAL_CALL;
}

static bool is_inline_conjunction(const flattener *f, module *in, cell t)
{
    if (!has_functor(t, FUNCTOR(comma, 2)))
        return classify(f, in, t) != GOAL_CALL;
    return is_inline_conjunction(f, in, arg_of(t, 0)) && is_inline_conjunction(f, in, arg_of(t, 1));
}

static void open_construct(flattener *f, task t, enum goal_kind kind, cell argument)
{
    add_goal(f, kind, argument != NO_TERM, &argument)->last = t.last;
}

static void push_branches(flattener *f, task t, cell first, cell second)
{
    PUSH(f, part(t, first, t.last), marker(GOAL_ELSE, NO_TERM), part(t, second, t.last),
         marker(GOAL_END, NO_TERM));
}

static void flatten_condition(flattener *f, task t, cell condition, cell then, cell otherwise,
                              enum goal_kind cut)
{
    bool commits = cut == GOAL_CUT_CHOICE, is_plain_test = is_test(condition, commits);
    if (is_plain_test && otherwise == ATOM(fail)) {
        add_goal(f, GOAL_TEST, 1, &condition);
        PUSH(f, part(t, then, t.last));
        return;
    }
    push_branches(f, t, then, otherwise);
    if (is_plain_test) {
        open_construct(f, t, GOAL_IF, condition);
    } else if (commits && term_size(condition) <= SMALL_TERM &&
               is_inline_conjunction(f, t.module, condition)) {
        open_construct(f, t, GOAL_GUARD, NO_TERM);
        PUSH(f, part(t, condition, false), marker(GOAL_THEN, NO_TERM));
    } else {
        t.level = make_var(f->m);
        open_construct(f, t, GOAL_TRY, t.level);
        PUSH(f, part(t, condition, false), marker(cut, t.level));
    }
}

static void flatten_choice(flattener *f, task t, cell first, cell second)
{
    if (has_functor(first, FUNCTOR(if_then, 2))) {
        flatten_condition(f, t, arg_of(first, 0), arg_of(first, 1), second, GOAL_CUT_CHOICE);
    } else if (has_functor(first, FUNCTOR(soft_if, 2))) {
        flatten_condition(f, t, arg_of(first, 0), arg_of(first, 1), second, GOAL_SOFT_CUT);
    } else {
        open_construct(f, t, GOAL_TRY, NO_TERM);
        push_branches(f, t, first, second);
    }
}

/* findall(T, G, L) is   '$bag_open'(L), ( G, '$bag_add'(T), fail ; '$bag_close'(L, []) ). */
static void flatten_findall(flattener *f, task t, cell template, cell inner, cell list)
{
    machine *m = f->m;
    task own = {.module = m->system};
    predicate *open = get_predicate(m, m->system, FUNCTOR(bag_open, 1));
    add_goal(f, GOAL_BUILTIN, 1, &list)->pred = open;
    t.level = make_var(m);
    open_construct(f, t, GOAL_TRY, t.level);
    PUSH(f, part(t, inner, false), part(own, make_term(m, ATOM(bag_add), template), false),
         marker(GOAL_FAIL, NO_TERM), marker(GOAL_ELSE, NO_TERM),
         part(own, make_term(m, ATOM(bag_close), list, NIL), t.last), marker(GOAL_END, NO_TERM));
}

/* The goal that a control predicate calls, or NO_TERM if this is not one that goes in line. */
static cell inner_goal(const flattener *f, cell term)
{
    machine *m = f->m;
    switch (functor_of(term)) {
    case FUNCTOR(not_unifiable, 2):
        return checked_form(f, m->system, make_compound(m, ATOM(equals), 2, args_of(term)));
    case FUNCTOR(forall, 2):
        return make_term(m, ATOM(comma), arg_of(term, 0),
                         make_term(m, ATOM(not_provable), arg_of(term, 1)));
    case FUNCTOR(findall, 3):
        return arg_of(term, 1);
    case FUNCTOR(once, 1):
    case FUNCTOR(ignore, 1):
    case FUNCTOR(not_provable, 1):
    case FUNCTOR(not, 1):
        return arg_of(term, 0);
    default:
        return NO_TERM;
    }
}

/* Puts a control predicate in line, unless its goal is ill-formed and must raise when called. */
static bool flatten_meta_call(flattener *f, task t, cell term)
{
    cell functor = functor_of(term), inner = inner_goal(f, term);
    if (inner == NO_TERM || (inner = convert_body(f->m, inner)) == NO_TERM ||
        !is_luges(f->m, t.module, functor))
        return false;
    bool is_once = functor == FUNCTOR(once, 1), negates = !is_once && functor != FUNCTOR(ignore, 1);
    if (functor == FUNCTOR(findall, 3))
        flatten_findall(f, t, arg_of(term, 0), inner, arg_of(term, 2));
    else
        flatten_condition(f, t, inner, negates ? ATOM(fail) : ATOM(true),
                          is_once ? ATOM(fail) : ATOM(true), GOAL_CUT_CHOICE);
    return true;
}

static void flatten_cut(flattener *f, task t)
{
    if (f->at_neck) {
        f->c->program->guarded = true;
        add_goal(f, GOAL_NECK_CUT, 0, NULL);
    } else {
        add_goal(f, GOAL_CUT, 1, &t.level);
    }
}

/* Returns whether the goal runs in line, and so needs an exit if it is the last. */
static bool flatten_goal(flattener *f, task t, cell term)
{
    term = checked_form(f, t.module, term);
    enum goal_kind kind = classify(f, t.module, term);
    if (kind == GOAL_CALL && flatten_meta_call(f, t, term))
        return false;
    goal *g = kind == GOAL_TEST ? add_goal(f, kind, 1, &term) : add_goal_from(f, kind, term);
    if (kind == GOAL_CALL || kind == GOAL_BUILTIN)
        g->pred = get_predicate(f->m, t.module, functor_of(term));
    bool needs_environment = functor_arity(functor_of(term)) == 1 &&
                             is_named(f->m, functor_name(functor_of(term)), "deterministic");
    g->last = t.last && !needs_environment;
    return kind != GOAL_CALL || needs_environment;
}

/* Whether this is Module:Goal for a module that a query may yet load: one that does not exist, or a
 * library's, which gives its name up to a module of the program. */
static bool has_unsettled_module(machine *m, cell term)
{
    cell name = NO_TERM, functor = functor_of(strip_module_name(m, term, &name));
    if (name == NO_TERM || is_control_functor(functor) || functor == FUNCTOR(cut, 0))
        return false;
    const module *named = find_module(m, name);
    return !named || named->library;
}

static void flatten_body(flattener *f, task t)
{
    if (is_query(f) && has_unsettled_module(f->m, t.body))
        t.body = make_term(f->m, ATOM(call), t.body);
    cell term = strip_module(f->m, t.body, &t.module);
    cell functor = functor_of(term);
    if (!may_be_control(functor) && is_redefined(f->m, t.module, functor)) {
        flatten_goal(f, t, term);
        return;
    }
    switch (functor) {
    case FUNCTOR(comma, 2):
        PUSH(f, part(t, arg_of(term, 0), false), part(t, arg_of(term, 1), t.last));
        return;
    case FUNCTOR(semicolon, 2):
    case FUNCTOR(bar, 2):
        flatten_choice(f, t, arg_of(term, 0), arg_of(term, 1));
        return;
    case FUNCTOR(if_then, 2):
    case FUNCTOR(soft_if, 2):
        flatten_choice(f, t, term, ATOM(fail));
        return;
    case FUNCTOR(colon, 2):
        flatten_goal(f, t, make_term(f->m, ATOM(call), term));
        return;
    case FUNCTOR(fail, 0):
    case FUNCTOR(false, 0):
        add_goal(f, GOAL_FAIL, 0, NULL);
        return;
    case FUNCTOR(cut, 0):
        flatten_cut(f, t);
        break;
    case FUNCTOR(true, 0):
        break;
    default:
        if (!flatten_goal(f, t, term))
            return;
    }
    if (t.last)
        add_goal(f, GOAL_EXIT, 0, NULL);
}

void flatten_clause(clause_compiler *c, cell head, cell body)
{
    flattener f = {.c = c, .m = c->m, .at_neck = true, .owes_choice_point = c->retry != FAILURE};
    task whole = {.module = c->owner->module, .level = make_var(c->m)};
    add_goal_from(&f, GOAL_HEAD, head);
    add_goal(&f, GOAL_LEVEL, 1, &whole.level);
    PUSH(&f, part(whole, body, true));
    while (f.count > 0) {
        task t = f.items[--f.count];
        if (t.body != NO_TERM)
            flatten_body(&f, t);
        else
            add_goal(&f, t.kind, t.level != NO_TERM, &t.level);
    }
}

/* Head :- Body becomes   Bare :- Bare-Goal = Head-Body, '$interpret'(Goal, Module, Level),   where
 * Bare has only variables. The head of a => rule must be matched, and so stays. */
void flatten_for_interpreter(clause_compiler *c, cell head, cell body)
{
    machine *m = c->m;
    flattener f = {.c = c, .m = m};
    cell level = make_var(m), copy = make_var(m), bare = head;
    if (is_compound(head) && !(c->owner->flags & PRED_SINGLE_SIDED)) {
        bare = make_unfilled(m, functor_of(head));
        for (size_t i = 0; i < functor_arity(functor_of(head)); i++)
            args_of(bare)[i] = make_var(m);
    }
    add_goal_from(&f, GOAL_HEAD, bare);
    add_goal(&f, GOAL_LEVEL, 1, &level);
    add_goal(&f, GOAL_UNIFY, 2, (cell[]){make_pair(m, bare, copy), make_pair(m, head, body)});
    flatten_goal(&f, (task){.module = m->system, .last = true},
                 make_term(m, ATOM(interpret), copy, c->owner->module->name, level));
}
