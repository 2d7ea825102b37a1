/* builtins/flags.h: the table of Prolog flags.
 *
 * Each part registers the flags that it obeys. A flag with a getter is kept by its part; any other
 * is kept here. */
#ifndef LUGE_BUILTINS_FLAGS_H
#define LUGE_BUILTINS_FLAGS_H

#include "wam/machine.h"

typedef struct {
    const char *name;
    const char *type;    /* see has_flag_type; null for a flag that cannot be changed */
    const char *initial; /* in Prolog syntax; null if there is a getter */
    cell (*get)(machine *m);
    /* Gets a value of the right type, and returns false to refuse it. A flag with no getter may
     * have one too, to hear of changes. */
    bool (*set)(machine *m, cell value);
    bool is_idle; /* another system obeys it, so changing it gets a warning that luge does not */
} prolog_flag;

/* Adds the rows up to one with a null name. They must outlive the machine. */
void register_flags(machine *m, const prolog_flag *table);
void flags_free(machine *m);

/* NO_TERM if there is no such flag. */
cell flag_value(machine *m, cell name);

/* Returns false if there is no such flag. Raises the errors of set_prolog_flag/2. */
bool change_flag(machine *m, cell name, cell value);

bool is_idle_flag(machine *m, cell name);

/* Makes a flag of the program's own, or makes it anew; a registered one is only changed. `type` is
 * a string that outlives the machine. */
void create_flag(machine *m, cell name, cell value, const char *type, bool read_only);

/* The name of each flag in turn, from 0; then NO_TERM. */
cell flag_name(machine *m, size_t index);

/* `type` is boolean, atom, integer, float or term, or else the atoms allowed, as in "|on|off|". */
bool has_flag_type(machine *m, cell value, const char *type);

INLINE cell flag_boolean(bool value)
{
    return value ? ATOM(true) : ATOM(false);
}

#endif
