/* builtins/loader/loader.c: starts and stops the built-ins for loading, modules and flags, and has
 * the small helpers that they share. */
#include "builtins/loader/loader.h"

#include <stdlib.h>

#include "builtins/loader/dcg.h"
#include "builtins/parts.h"
#include "wam/emulator/retry.h"

void loader_builtins_init(machine *m)
{
    m->loader = allocate_zeroed(m, sizeof *m->loader);
    m->hooks.autoload = autoload;
    m->hooks.detour = detour;
    const builtin *tables[] = {source_builtins,       library_builtins,
                               declaration_builtins,  hook_builtins,
                               module_builtins,       inheritance_builtins,
                               inspection_builtins,   predicate_property_builtins,
                               load_context_builtins, consult_builtins,
                               detour_builtins,       flag_builtins,
                               dcg_builtins,          script_builtins,
                               message_builtins};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        register_builtins(m, tables[i]);
    register_flags(m, standard_flags);
}

void loader_builtins_free(machine *m)
{
    struct loader *loader = m->loader;
    flags_free(m);
    if (!loader)
        return;
    for (size_t i = 0; i < loader->units.count; i++) {
        free(loader->units.items[i]->contributions.items);
        free(loader->units.items[i]->marks.items);
        free(loader->units.items[i]);
    }
    free(loader->units.items);
    free(loader->loads.items);
    free(loader->property_functors);
    free(loader->export_filter);
    free(loader->copies);
    free(loader);
    m->loader = NULL;
    m->hooks.autoload = NULL;
    m->hooks.detour = NULL;
}

bool continue_in_system(machine *m, cell goal)
{
    return continue_with(m, make_term(m, ATOM(colon), ATOM(system), goal));
}

module *need_module(machine *m, cell name)
{
    return get_module(m, need_atom(m, name));
}

module *need_user_module(machine *m, cell name)
{
    module *found = need_module(m, name);
    if (is_built_in_module(m, found))
        permission_error(m, "modify", "module", name);
    return found;
}

cell qualified_indicator(machine *m, const predicate *p)
{
    return make_term(m, ATOM(colon), p->module->name, make_indicator(m, p->functor));
}
