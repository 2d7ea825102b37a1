/* builtins/loader/context.c: the consults in progress, and the settings that end with a file. */
#include "builtins/loader/loader.h"

static const char file_flags[FILE_FLAG_COUNT][20] = {"optimise", "generate_debug_info",
                                                     "emulated_dialect"};

/* '$begin_load'(+Source, +Module, +Reads): Reads is false for running the initialization goals. */
static bool bi_begin_load(machine *m, cell *args)
{
    struct loader *loader = m->loader;
    source_unit *unit = get_unit(m, need_atom(m, args[0]), NULL);
    module *into = need_module(m, args[1]);
    load_frame load = {.unit = unit,
                       .file = unit->name,
                       .outer_module = m->source_module,
                       .outer_style = loader->style_off};
    if (need_bool(m, args[2])) {
        for (size_t i = 0; i < FILE_FLAG_COUNT; i++)
            load.outer_flags[i] = make_permanent(m, flag_value(m, intern(m, file_flags[i])));
        unit->load_count++;
    }
    make_builtin_records(m, intern(m, "$end_load")); /* which must work when memory has run out */
    MAKE_ROOM(m, &loader->loads);
    loader->loads.items[loader->loads.count++] = load;
    m->source_module = into;
    return true;
}

/* '$end_load' */
static bool bi_end_load(machine *m, cell *args)
{
    load_frame load = *need_load(m);
    m->loader->loads.count--;
    m->loader->relinked = m->generation;
    m->source_module = load.outer_module;
    m->loader->style_off = load.outer_style;
    if (load.outer_quotes != NO_TERM) {
        m->flags.double_quotes = load.outer_quotes;
        m->syntax->flags = load.outer_syntax;
    }
    for (size_t i = 0; i < FILE_FLAG_COUNT && load.outer_flags[i] != NO_TERM; i++)
        change_flag(m, intern(m, file_flags[i]), load.outer_flags[i]);
    return true;
}

/* '$loading'(-Sources): those being consulted, innermost first, each as Source-File:Line. */
static bool bi_loading(machine *m, cell *args)
{
    cell list = NIL;
    for (size_t i = 0; i < m->loader->loads.count; i++) {
        const load_frame *load = &m->loader->loads.items[i];
        cell place = make_term(m, ATOM(colon), load->file, make_small_int(load->line));
        list = make_pair(m, make_term(m, ATOM(minus), load->unit->name, place), list);
    }
    return unify(m, args[0], list);
}

/** source_location(-File, -Line) is semidet.
 * The term that is being loaded starts at this line of this file. Fails if nothing is loading. */
static bool bi_source_location(machine *m, cell *args)
{
    const load_frame *load = current_load(m);
    return load && load->line > 0 && unify(m, args[0], load->file) &&
           unify(m, args[1], make_small_int(load->line));
}

/* '$set_source_location'(+File, +Line) */
static bool bi_set_source_location(machine *m, cell *args)
{
    load_frame *load = need_load(m);
    load->line = (uint32_t)need_size(m, args[1]);
    load->file = make_permanent(m, need_atom(m, args[0]));
    return true;
}

/* '$term_start'(-Characters, -Line, -Column): of the term that is being loaded. */
static bool bi_term_start(machine *m, cell *args)
{
    const load_frame *load = current_load(m);
    return load && load->line > 0 && unify(m, args[0], make_small_int(load->characters)) &&
           unify(m, args[1], make_small_int(load->line)) &&
           unify(m, args[2], make_small_int(load->column));
}

/* 0 for a check that luge does not make. */
static unsigned need_style(machine *m, cell name)
{
    if (is_named(m, need_atom(m, name), "singleton"))
        return CHECK_SINGLETON;
    if (is_named(m, name, "discontiguous"))
        return CHECK_DISCONTIGUOUS;
    if (!has_flag_type(m, name, "|no_effect|var_branches|charset|atom|"))
        domain_error(m, "style_name", name);
    return 0;
}

/** style_check(+Change) is nondet.
 * Turns a warning off with -Name or on with +Name, until the end of the file; ?(Name) asks whether
 * it is on. The names are `singleton` and `discontiguous`. luge has none of the checks `no_effect`,
 * `var_branches` and `charset`, and says so if one is turned on. Change may also be a list. */
static bool bi_style_check(machine *m, cell *args)
{
    cell change = need_nonvar(m, args[0]);
    if (change == NIL || is_pair(change))
        return continue_in_system(m, make_term(m, intern(m, "$change_styles"), change));
    if (!is_compound(change) || functor_arity(functor_of(change)) != 1)
        domain_error(m, "style_check", change);
    cell action = functor_name(functor_of(change)), name = arg_of(change, 0);
    if (is_named(m, action, "?") && is_var(name))
        return continue_in_system(m, make_term(m, intern(m, "$active_style"), name));
    unsigned check = need_style(m, name);
    if (is_named(m, action, "?"))
        return check & ~m->loader->style_off;
    if (action == ATOM(minus))
        m->loader->style_off |= check;
    else if (action != ATOM(plus))
        domain_error(m, "style_check", change);
    else if (check)
        m->loader->style_off &= ~check;
    else
        return warn_of_no_effect(m, make_term(m, intern(m, "style_check"), change));
    return true;
}

const builtin load_context_builtins[] = {
    {"$begin_load", 3, bi_begin_load, 0},
    {"$end_load", 0, bi_end_load, 0},
    {"$loading", 1, bi_loading, 0},
    {"source_location", 2, bi_source_location, 0},
    {"$set_source_location", 2, bi_set_source_location, 0},
    {"$term_start", 3, bi_term_start, 0},
    {"style_check", 1, bi_style_check, 0},
    {0},
};
