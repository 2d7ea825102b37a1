/* syntax/operators.c: defining and finding operators. */
#include "syntax/operators.h"

#include <stdlib.h>

#include "syntax/read.h"
#include "syntax/state.h"
#include "wam/database/predicate.h"
#include "wam/memory/allocate.h"

static const char type_names[NO_TYPE][4] = {"fx", "fy", "xfx", "xfy", "yfx", "xf", "yf"};

/* Names are separated by spaces. */
static const struct {
    int priority;
    enum operator_type type;
    const char *standard, *extensions;
} initial_operators[] = {
    {1200, TYPE_XFX, ":- -->", "=>"},
    {1200, TYPE_FX, ":- ?-", ""},
    {1150, TYPE_FX, "",
     "dynamic discontiguous initialization meta_predicate module_transparent multifile public "
     "table thread_initialization thread_local volatile"},
    {1105, TYPE_XFY, "", "|"},
    {1100, TYPE_XFY, ";", ""},
    {1050, TYPE_XFY, "->", "*->"},
    {1000, TYPE_XFY, ",", ""},
    {900, TYPE_FY, "\\+", ""},
    {800, TYPE_XFX, "", ":="},
    {700, TYPE_XFX, "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >=", "=@= \\=@= as :< >:<"},
    {600, TYPE_XFY, ":", ""},
    {500, TYPE_YFX, "+ - /\\ \\/", ""},
    {400, TYPE_YFX, "* / // mod rem div << >>", "rdiv xor"},
    {200, TYPE_XFX, "**", ""},
    {200, TYPE_XFY, "^", ""},
    {200, TYPE_FY, "- + \\", ""},
    {1, TYPE_FX, "", "$"},
};

enum operator_type operator_type_of(const machine *m, cell name)
{
    enum operator_type type = TYPE_FX;
    while (type != NO_TYPE && name != operator_type_name(m, type))
        type++;
    return type;
}

cell operator_type_name(const machine *m, enum operator_type type)
{
    return m->syntax->operator_types[type];
}

enum fixity fixity_of(enum operator_type type)
{
    return type <= TYPE_FY ? PREFIX : type <= TYPE_YFX ? INFIX : POSTFIX;
}

const operator_def *search_operators(const operator_def *list, operator_scope scope,
                                     enum fixity fixity)
{
    for (const module *in = scope.module; in; in = in->parent)
        for (const operator_def *def = list; def; def = def->next)
            if (def->module == in && def->fixity == fixity)
                return def->priorities.priority && !(def->extension && scope.strict) ? def : NULL;
    return NULL;
}

static operator_def *own_definition(machine *m, const module *in, cell name, enum fixity fixity)
{
    for (operator_def *def = operators_named(m, name); def; def = def->next)
        if (def->module == in && def->fixity == fixity)
            return def;
    operator_def *def = allocate(m, sizeof *def);
    *def = (operator_def){.next = operators_named(m, name),
                          .older = m->syntax->newest_operator,
                          .module = in,
                          .name = name,
                          .fixity = fixity};
    m->syntax->newest_operator = def;
    set_atom_link(m, name, LINK_OPERATORS, def);
    return def;
}

static void set_operator(machine *m, const module *in, int priority, enum operator_type type,
                         cell name, bool extension)
{
    operator_def *def = own_definition(m, in, name, fixity_of(type));
    def->type = type;
    def->extension = extension;
    def->priorities = (priorities){
        .priority = (int16_t)priority,
        .left = (int16_t)(type == TYPE_YFX || type == TYPE_YF ? priority : priority - 1),
        .right = (int16_t)(type == TYPE_XFY || type == TYPE_FY ? priority : priority - 1),
    };
}

static void forget_definition(machine *m, operator_def *def)
{
    operator_def *first = operators_named(m, def->name), **link = &first;
    while (*link != def)
        link = &(*link)->next;
    *link = def->next;
    set_atom_link(m, def->name, LINK_OPERATORS, first);
    for (link = &m->syntax->newest_operator; *link != def;)
        link = &(*link)->older;
    *link = def->older;
    free(def);
}

/* A removal that has nothing to hide leaves no trace, so that the atom can be collected. */
void define_operator(machine *m, module *in, int priority, cell type, cell name)
{
    enum operator_type kind = operator_type_of(m, type);
    operator_scope beyond = {in->parent, false};
    if (priority == 0 && !find_operator(m, beyond, name, fixity_of(kind)).priority)
        forget_definition(m, own_definition(m, in, name, fixity_of(kind)));
    else
        set_operator(m, in, priority, kind, name, false);
}

static void define_each(machine *m, size_t row, const char *names, bool extension)
{
    while (*names) {
        size_t size = strcspn(names, " ");
        set_operator(m, m->system, initial_operators[row].priority, initial_operators[row].type,
                     intern_bytes(m, names, size), extension);
        names += size + (names[size] == ' ');
    }
}

void define_initial_operators(machine *m)
{
    for (enum operator_type type = TYPE_FX; type != NO_TYPE; type++)
        m->syntax->operator_types[type] = make_permanent(m, intern(m, type_names[type]));
    for (size_t row = 0; row < COUNT_OF(initial_operators); row++) {
        define_each(m, row, initial_operators[row].standard, false);
        define_each(m, row, initial_operators[row].extensions, true);
    }
}

void free_operators(machine *m)
{
    while (m->syntax->newest_operator) {
        operator_def *def = m->syntax->newest_operator;
        m->syntax->newest_operator = def->older;
        free(def);
    }
}
