/* clpfd/clpfd.c: the built-ins that post constraints, which library(clpfd) calls. */
#include "clpfd/clpfd.h"

#include "builtins/args.h"
#include "clpfd/arithmetic/expression.h"
#include "clpfd/core/bindings.h"
#include "clpfd/core/domain_terms.h"
#include "clpfd/globals/distinct.h"
#include "clpfd/globals/element.h"
#include "clpfd/globals/logic.h"
#include "clpfd/globals/scheduling.h"
#include "clpfd/globals/table.h"
#include "clpfd/reflection.h"
#include "clpfd/search.h"

/* '$fd_compare'(+Comparison, ?Left, ?Right). It is inline, so that a clause which falls back on it
 * needs no more of an environment than one written with is/2. */
static bool bi_fd_compare(machine *m, cell *args)
{
    solver *s = solver_begin(m);
    return post_comparison(s, args[0], args[1], args[2], NULL) && propagate(s);
}

/* '$fd_reify'(+Comparison, ?Left, ?Right, ?Truth) */
static bool bi_fd_reify(machine *m, cell *args)
{
    solver *s = solver_begin(m);
    fd_var *truth = args[3] == SMALL(1) ? NULL : need_fd_var(s, args[3]);
    return (!truth || keep_interval(s, truth, (interval){SMALL(0), SMALL(1)})) &&
           post_comparison(s, args[0], args[1], args[2], truth) && propagate(s);
}

/* '$fd_in'(+Variables, +Domain) */
static bool bi_fd_in(machine *m, cell *args)
{
    solver *s = solver_begin(m);
    scope on = need_scope(s, args[0], NIL);
    const range_list *domain = need_domain(s, args[1]);
    for (size_t i = 0; i < on.count; i++)
        if (!keep_ranges(s, on.variables[i], domain))
            return false;
    return propagate(s);
}

/* The variables of a constraint come in groups. One that is not repeated has exactly one group. */
static const struct {
    char name[sizeof "all_different"];
    unsigned char group;
    bool is_repeated;
    bool (*post)(solver *s, scope on, cell parameter);
} constraints[] = {
    {"connective", 3, false, post_connective},
    {"element", 2, false, post_element},
    {"membership", 2, false, post_membership},
    {"order", 2, false, post_order},
    {"all_different", 1, true, post_all_different},
    {"all_distinct", 1, true, post_all_distinct},
    {"circuit", 1, true, post_circuit},
    {"cardinality", 1, true, post_cardinality},
    {"tuples", 1, true, post_tuples},
    {"apart", 4, true, post_apart},
    {"serialized", 2, true, post_serialized},
    {"cumulative", 4, true, post_cumulative},
};

/* '$fd_post'(+Name, +Variables, +Parameter, +Note) */
static bool bi_fd_post(machine *m, cell *args)
{
    const char *name = atom_text(m, need_atom(m, args[0]));
    size_t i = 0;
    while (strcmp(constraints[i].name, name) != 0)
        if (++i == COUNT_OF(constraints))
            domain_error(m, "constraint", args[0]);
    solver *s = solver_begin(m);
    scope on = need_scope(s, args[1], args[3]);
    if (constraints[i].is_repeated ? on.count % constraints[i].group
                                   : on.count != constraints[i].group)
        domain_error(m, "constraint_variables", args[1]);
    return constraints[i].post(s, on, args[2]) && propagate(s);
}

static const builtin posting_builtins[] = {
    {"$fd_compare", 3, bi_fd_compare, BUILTIN_INLINE},
    {"$fd_reify", 4, bi_fd_reify, 0},
    {"$fd_in", 2, bi_fd_in, 0},
    {"$fd_post", 4, bi_fd_post, 0},
    {0},
};

void clpfd_init(machine *m)
{
    register_builtins(m, posting_builtins);
    register_builtins(m, fd_search_builtins);
    register_builtins(m, fd_reflection_builtins);
}

void clpfd_free(machine *m)
{
    solver_free(m);
}
