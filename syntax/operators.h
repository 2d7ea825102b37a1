/* syntax/operators.h: the operator table.
 *
 * Definitions hang on their atom, and each belongs to a module. A module sees the nearest
 * definition of each fixity along its chain of parents; one of priority 0 hides those beyond it.
 * The initial operators belong to `system`, and strict syntax sees only the standard ones. */
#ifndef LUGE_SYNTAX_OPERATORS_H
#define LUGE_SYNTAX_OPERATORS_H

#include "wam/atoms/atom.h"

enum { MAX_PRIORITY = 1200, ARGUMENT_PRIORITY = 999, COMMA_PRIORITY = 1000 };

enum fixity { PREFIX, INFIX, POSTFIX, FIXITY_COUNT };
enum operator_type { TYPE_FX, TYPE_FY, TYPE_XFX, TYPE_XFY, TYPE_YFX, TYPE_XF, TYPE_YF, NO_TYPE };

/* An operator's priority, which is 0 if there is none, and the most that its operands may have. */
typedef struct {
    int16_t priority, left, right;
} priorities;

/* The dot of Dict.Key is like an operator of type yfx, though it is not in the table. */
#define DOT_CALL ((priorities){100, 100, 99})

typedef struct operator_def {
    struct operator_def *next;  /* with the same name */
    struct operator_def *older; /* in the list of all definitions */
    const module *module;
    cell name;
    priorities priorities;
    enum operator_type type;
    enum fixity fixity;
    bool extension; /* an initial operator that is not in the standard */
} operator_def;

/* A module's view of the table. */
typedef struct {
    const module *module;
    bool strict;
} operator_scope;

/* NO_TYPE unless the term is an atom such as xfx. */
enum operator_type operator_type_of(const machine *m, cell name);
cell operator_type_name(const machine *m, enum operator_type type);
enum fixity fixity_of(enum operator_type type);

/* The definitions of an atom, or of a functor's name, in all modules. */
INLINE operator_def *operators_named(const machine *m, cell name)
{
    return atom_link(m, name, LINK_OPERATORS);
}

/* The definition in force, or null. */
const operator_def *search_operators(const operator_def *list, operator_scope scope,
                                     enum fixity fixity);

INLINE priorities find_operator(const machine *m, operator_scope scope, cell name,
                                enum fixity fixity)
{
    const operator_def *def = operators_named(m, name);
    if (def)
        def = search_operators(def, scope, fixity);
    return def ? def->priorities : (priorities){0};
}

INLINE bool is_operator(const machine *m, operator_scope scope, cell name)
{
    const operator_def *list = operators_named(m, name);
    return list && (search_operators(list, scope, INFIX) || search_operators(list, scope, PREFIX) ||
                    search_operators(list, scope, POSTFIX));
}

void define_initial_operators(machine *m);
void free_operators(machine *m);

#endif
