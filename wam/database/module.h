/* wam/database/module.h: the modules, by name. A module lives as long as the machine. */
#ifndef LUGE_WAM_DATABASE_MODULE_H
#define LUGE_WAM_DATABASE_MODULE_H

#include "wam/machine.h"

typedef struct {
    module **items;
    size_t count, capacity;
} module_list;

struct module {
    predicate **buckets; /* its predicates, hashed by name alone */
    size_t bucket_mask, predicate_count;
    const struct builtin **rows; /* of `system`: the registered built-ins, hashed by their text */
    size_t row_count;
    cell name;
    module *parent;            /* where an unknown name is looked up next; null for `system` */
    module_list other_parents; /* and then in these */
    module *next, *same_bucket;
    predicate *predicates, *last_predicate; /* in order of creation */
    bool has_redefinitions;                 /* of ISO's names */
    bool has_own_unknown;                   /* rather than its parent's value of that flag */
    enum unknown_action unknown;
    bool test_unit; /* its code may erase the clauses of its parent's predicates */
    bool removed;   /* it counts as absent until get_module asks for it */
    bool library;   /* part of luge: its parent is `system` */

    /* These belong to builtins/loader/. */
    struct source_unit *unit; /* the source that declares it, or null */
    module_list expanders;    /* the libraries whose expansion hooks apply to its text */
};

void modules_init(machine *m);
void modules_free(machine *m);

module *find_module(machine *m, cell name);

/* Finds the module or makes it, with `user` as its parent. */
module *get_module(machine *m, cell name);
module *first_module(machine *m);

/* The new name is permanent, and no module has it. */
void rename_module(machine *m, module *renamed, cell name);

/* Takes the Module: prefixes off a term, leaving the innermost in `*in`. Dereferences. The second
 * leaves only its name, and so makes no module: it is for asking. */
cell strip_module(machine *m, cell term, module **in);
cell strip_module_name(machine *m, cell term, cell *name);

/* What a call of an unknown predicate does in this module. */
INLINE enum unknown_action unknown_action_in(const machine *m, const module *in)
{
    while (in && !in->has_own_unknown)
        in = in->parent;
    return in ? in->unknown : m->flags.unknown;
}

INLINE bool is_built_in_module(const machine *m, const module *in)
{
    return in == m->system || in->library;
}

#endif
