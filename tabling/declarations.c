/* tabling/declarations.c: the primitives under table/1, untable/1 and `as incremental`. A predicate
 * keeps its name and its clauses; it only gets a wrapper. */
#include "tabling/declarations.h"

#include "builtins/flags.h"
#include "builtins/loader/loader.h"
#include "tabling/builtins.h"
#include "tabling/scheduler.h"
#include "wam/emulator/choice.h"

static declaration *declaration_of(const predicate *p)
{
    return p && p->wrapper ? ((const struct insn_escape *)p->wrapper)->b : NULL;
}

static declaration *find_tabled(machine *m, cell *goal, module **in)
{
    *goal = need_callable(m, strip_module(m, *goal, in));
    declaration *d = declaration_of(resolve_predicate(m, *in, functor_of(*goal), false));
    return d && d->tabled ? d : NULL;
}

declaration *declaration_of_goal(machine *m, cell *goal)
{
    module *in = calling_module(m);
    return find_tabled(m, goal, &in);
}

declaration *load_tabled_goal(machine *m, cell goal)
{
    module *in = calling_module(m);
    declaration *d = find_tabled(m, &goal, &in);
    if (!d || d->arity == 0)
        return d;
    copy_cells(m->x, args_of(goal), d->arity);
    for (uint64_t args = d->predicate->meta_args; args; args &= args - 1) {
        cell *arg = &m->x[__builtin_ctzll(args)];
        if (!has_functor(deref(*arg), FUNCTOR(colon, 2)))
            *arg = make_term(m, ATOM(colon), in->name, *arg);
    }
    return d;
}

void refuse_untabled(machine *m, const char *action, cell goal)
{
    module *in = calling_module(m);
    cell functor = functor_of(strip_module(m, goal, &in));
    permission_error(m, action, "non_tabled_procedure",
                     predicate_indicator(m, get_predicate(m, in, functor)));
}

static void forget_results(machine *m, declaration *d)
{
    drop_tables(m, d, true);
    drop_dependents(m, &d->clauses);
}

/* The clauses of a static predicate change only when a file is loaded, or as it becomes dynamic.
 * Those of a dynamic one that is not incremental may change without a table noticing. */
void note_changed_predicate(machine *m, predicate *p)
{
    declaration *d = declaration_of(p);
    if (!d) {
        for (d = m->tabling->tables.declarations; d; d = d->older)
            if (d->predicate == p)
                forget_results(m, d);
    } else if (!d->dynamic) {
        d->dynamic = p->flags & PRED_DYNAMIC;
        forget_results(m, d);
    } else if (d->clauses.users) {
        drop_dependents(m, &d->clauses);
    }
}

void note_inspected_predicate(machine *m, predicate *p)
{
    if (declaration_of(p))
        note_use_of_clauses(m, declaration_of(p));
}

/* Declaring */

static argument_mode need_mode(machine *m, cell term)
{
    static const char *const names[] = {"index", "first", "last",    "min",
                                        "max",   "sum",   "lattice", "po"};
    cell functor = functor_of(need_callable(m, term));
    for (enum mode mode = MODE_INDEX; mode < COUNT_OF(names); mode++) {
        if (functor != MAKE_FUNCTOR(intern(m, names[mode]), mode >= MODE_LATTICE))
            continue;
        if (mode < MODE_LATTICE)
            return (argument_mode){.mode = mode};
        module *in = calling_module(m);
        cell name = need_atom(m, strip_module(m, arg_of(term, 0), &in));
        return (argument_mode){mode, in->name, make_permanent(m, name)};
    }
    domain_error(m, "tabled_mode", term);
}

static bool has_modes(const declaration *d, const argument_mode *modes)
{
    for (size_t i = 0; i < d->arity; i++)
        if (d->modes[i].mode != modes[i].mode || d->modes[i].module != modes[i].module ||
            d->modes[i].name != modes[i].name)
            return false;
    return true;
}

/* A declaration of `p` with the modes in `head`, or with none given NO_TERM; made if need be. */
static declaration *get_declaration(machine *m, predicate *p, cell head)
{
    size_t arity = functor_arity(p->functor);
    argument_mode modes[MAX_PREDICATE_ARITY];
    for (size_t i = 0; i < arity; i++)
        modes[i] =
            head == NO_TERM ? (argument_mode){.mode = MODE_INDEX} : need_mode(m, arg_of(head, i));
    table_store *store = &need_tabling(m)->tables;
    for (declaration *d = store->declarations; d; d = d->older)
        if (d->predicate == p && has_modes(d, modes))
            return d;

    declaration *d = allocate(m, sizeof *d + arity * sizeof *modes);
    *d = (declaration){.predicate = p, .arity = (uint32_t)arity, .older = store->declarations};
    for (size_t i = 0; i < arity; i++) {
        d->modes[i] = modes[i];
        *(modes[i].mode == MODE_INDEX ? &d->key_size : &d->value_count) += 1;
    }
    write_escape(m, &d->entry, EMPTY_LIVE_MAP, call_declared, d);
    make_permanent(m, p->functor);
    return store->declarations = d;
}

/* Puts a declaration in force, in place of any other of its predicate. */
static void declare(machine *m, declaration *d, bool tabled, bool incremental)
{
    predicate *p = d->predicate;
    drop_abandoned_tables(m);
    if (declaration_of(p))
        forget_results(m, declaration_of(p));
    d->tabled = tabled;
    d->dynamic = p->flags & PRED_DYNAMIC;
    d->incremental = incremental;
    p->flags &= ~(uint32_t)(PRED_TABLED | PRED_WATCHED);
    p->flags |= (tabled ? PRED_TABLED : 0) | (tabled || incremental ? PRED_WATCHED : 0);
    set_wrapper(m, p, tabled || incremental ? routine_start(&d->entry) : NULL);
}

static bool is_incremental_and_dynamic(const predicate *p)
{
    return p->flags & PRED_DYNAMIC && declaration_of(p) && declaration_of(p)->incremental;
}

/* In a file the declaration starts a definition. At run time it may mean one that is imported. */
static predicate *predicate_to_table(machine *m, module *in, cell functor)
{
    predicate *p = get_predicate(m, in, functor);
    if (p->flags & PRED_IMPORTED && !current_load(m) &&
        !is_built_in_module(m, definition_of(p)->module))
        p = definition_of(p);
    protect_library_predicate(m, p);
    return define_predicate(m, p->module, functor);
}

/* '$table'(:Modes, +Incremental): Modes is a head whose arguments are index, first, last, min, max,
 * sum, lattice(Module:Name) or po(Module:Name). */
static bool bi_table(machine *m, cell *args)
{
    module *in = calling_module(m);
    cell head = need_callable(m, strip_module(m, args[0], &in)), functor = functor_of(head);
    bool incremental = need_bool(m, args[1]);
    predicate *p = predicate_to_table(m, in, functor);
    declaration *d = get_declaration(m, p, head);
    if (current_load(m) && !is_built_in_module(m, in))
        add_contribution(m, current_load(m)->unit, p, PRED_TABLED);
    declare(m, d, true, incremental || is_incremental_and_dynamic(p));
    return true;
}

/* '$untable'(:Head) */
static bool bi_untable(machine *m, cell *args)
{
    declaration *d = declaration_of_goal(m, &args[0]);
    if (d)
        declare(m, d, false, is_incremental_and_dynamic(d->predicate));
    return true;
}

/* '$incremental'(:Indicator): for a predicate that is dynamic already. */
static bool bi_incremental(machine *m, cell *args)
{
    module *in = calling_module(m);
    cell functor = need_indicator(m, args[0], &in);
    predicate *p = resolve_predicate(m, in, functor, false);
    if (!p || !(p->flags & PRED_DYNAMIC))
        permission_error(m, "watch", "static_procedure", args[0]);
    declaration *d = declaration_of(p);
    declare(m, d ? d : get_declaration(m, p, NO_TERM), d && d->tabled, true);
    return true;
}

/* '$table_declarations'(?Head, -List): declared(Module:Name/Arity, Tabled, Incremental) for the
 * predicate of Head or, if that is unbound, for every one that is tabled or incremental. */
static bool bi_table_declarations(machine *m, cell *args)
{
    module *in = calling_module(m);
    cell head = strip_module(m, args[0], &in), list = NIL;
    const predicate *only =
        is_callable(head) ? resolve_predicate(m, in, functor_of(head), false) : NULL;
    const declaration *d = only ? declaration_of(only) : NULL;
    if (is_var(head) && m->tabling)
        d = m->tabling->tables.declarations;
    for (; d; d = only ? NULL : d->older) {
        if (declaration_of(d->predicate) != d)
            continue;
        cell goal = make_term(m, ATOM(colon), d->predicate->module->name,
                              make_indicator(m, d->predicate->functor));
        cell item = make_term(m, intern(m, "declared"), goal, flag_boolean(d->tabled),
                              flag_boolean(d->incremental));
        list = make_pair(m, item, list);
    }
    return unify(m, args[1], list);
}

const builtin table_declaration_builtins[] = {
    {"$table", 2, bi_table, 0},
    {"$untable", 1, bi_untable, 0},
    {"$incremental", 1, bi_incremental, 0},
    {"$table_declarations", 2, bi_table_declarations, 0},
    {0},
};
