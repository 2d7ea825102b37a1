/* builtins/loader/inspection.h: which predicates there are. Asking makes no module and no link. */
#ifndef LUGE_BUILTINS_LOADER_INSPECTION_H
#define LUGE_BUILTINS_LOADER_INSPECTION_H

#include "builtins/loader/embedded.h"
#include "wam/machine.h"

/* The definition that a call would reach, or null. Loads a library if need be. */
const predicate *find_definition(machine *m, cell module_name, cell functor);

/* The library from which a call would take a predicate that is not built in, or null. */
const library_file *library_to_load(machine *m, cell module_name, cell functor);

/* As strip_module_name, but the name may be left as a variable. */
cell split_module(machine *m, cell term, cell *module_name);

#endif
