/* builtins/syntax/syntax.c: registers the group, and takes option lists apart. */
#include "builtins/syntax/syntax.h"

#include "builtins/parts.h"
#include "wam/terms/dict.h"

void need_bound_elements(machine *m, cell list)
{
    size_t length;
    skip_list(list, &length);
    for (cell rest = deref(list); length-- > 0; rest = arg_of(rest, 1))
        need_nonvar(m, arg_of(rest, 0));
    need_list(m, list);
}

cell need_options(machine *m, cell options)
{
    if (!is_dict(options)) {
        need_bound_elements(m, options);
        return options;
    }
    cell list = NIL;
    for (size_t i = 0; i < dict_size(options); i++) {
        dict_entry entry = dict_entries(options)[i];
        list = make_pair(m, make_term(m, ATOM(equals), entry.key, entry.value), list);
    }
    return list;
}

int truth_of(machine *m, cell value)
{
    int place =
        place_among(m, need_nonvar(m, value), m->flags.iso ? "false true" : "false true off on");
    return place < 0 ? place : place % 2;
}

cell split_option(machine *m, cell option, cell *value)
{
    if (is_struct(option) && functor_arity(*struct_of(option)) == 1) {
        *value = arg_of(option, 0);
        return functor_name(*struct_of(option));
    }
    if (m->flags.iso || !has_functor(option, FUNCTOR(equals, 2)))
        return NO_TERM;
    *value = arg_of(option, 1);
    return need_nonvar(m, arg_of(option, 0));
}

bool pass_over_option(machine *m, cell option, cell name)
{
    if (m->flags.iso || !is_atom(name))
        return false;
    cell indicator = make_indicator(m, m->running->functor);
    queue_goal(m, make_term(m, intern(m, "$no_effect"), indicator, option));
    return true;
}

module *module_for_syntax(machine *m, cell name)
{
    module *named = find_module(m, name);
    return named ? named : m->user;
}

int place_among(const machine *m, cell term, const char *names)
{
    if (!is_atom(term))
        return -1;
    const atom *a = atom_of(m, term);
    for (int place = 0; *names; place++) {
        size_t size = strcspn(names, " ");
        if (size == a->size && memcmp(names, a->text, size) == 0)
            return place;
        names += size + (names[size] == ' ');
    }
    return -1;
}

void syntax_builtins_init(machine *m)
{
    register_builtins(m, table_builtins);
    register_builtins(m, reading_builtins);
    register_builtins(m, writing_builtins);
    register_flags(m, syntax_flag_table);
}
