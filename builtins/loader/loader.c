/* builtins/loader/loader.c: starts and stops the built-ins for loading, modules and flags. */
#include "builtins/loader/loader.h"

#include <stdlib.h>

#include "builtins/loader/dcg.h"
#include "builtins/parts.h"

void loader_builtins_init(machine *m)
{
    m->loader = allocate_zeroed(m, sizeof *m->loader);
    m->hooks.autoload = autoload;
    const builtin *tables[] = {source_builtins, library_builtins,    declaration_builtins,
                               module_builtins, inspection_builtins, consult_builtins,
                               flag_builtins,   dcg_builtins,        script_builtins,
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
    free(loader);
    m->loader = NULL;
    m->hooks.autoload = NULL;
}
