/* builtins/terms/init.c: registers the built-ins on terms and on text. */
#include <stdlib.h>

#include "builtins/parts.h"
#include "builtins/terms/terms.h"
#include "builtins/text/atoms.h"
#include "builtins/text/positions.h"

void term_builtins_init(machine *m)
{
    const builtin *const tables[] = {
        type_builtins,      comparison_builtins, structure_builtins, whole_term_builtins,
        variable_builtins,  list_builtins,       sort_builtins,      global_builtins,
        attribute_builtins, conversion_builtins, concat_builtins,    substring_builtins,
        character_builtins, dict_builtins,       hash_builtins,      serialization_builtins,
    };
    m->globals = allocate_zeroed(m, sizeof *m->globals);
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        register_builtins(m, tables[i]);
}

void term_builtins_free(machine *m)
{
    text_positions_free(m);
    free(m->globals);
    m->globals = NULL;
}
