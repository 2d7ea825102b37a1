/* api/build_terms.c: making terms for the host. */
#include "api/engine.h"
#include "builtins/os/names.h"
#include "syntax/read.h"
#include "wam/terms/record.h"

typedef struct recipe {
    cell (*make)(machine *m, const struct recipe *r);
    int64_t integer;
    double real;
    const char *text;
    size_t count; /* of bytes or of parts */
    const luge_term *parts;
    const luge_binding *bindings;
    luge_term result;
} recipe;

/* Every term that the host holds is pinned, so this is a safe point. */
static void follow_recipe(machine *m, void *data)
{
    recipe *r = data;
    if (m->H > m->heap_soft_limit)
        m->hooks.collect(m, 0, COLLECT_AS_NEEDED);
    r->result = lend_term(m, r->make(m, r));
}

static luge_term build(luge_engine *e, recipe r)
{
    return attempt(e, follow_recipe, &r) ? r.result : 0;
}

static cell build_variable(machine *m, const recipe *r)
{
    return make_var(m);
}

luge_term luge_variable(luge_engine *e)
{
    return build(e, (recipe){.make = build_variable});
}

static cell build_integer(machine *m, const recipe *r)
{
    return make_integer(m, r->integer);
}

luge_term luge_integer(luge_engine *e, int64_t value)
{
    return build(e, (recipe){.make = build_integer, .integer = value});
}

static cell build_float(machine *m, const recipe *r)
{
    return make_float(m, r->real);
}

luge_term luge_float(luge_engine *e, double value)
{
    return build(e, (recipe){.make = build_float, .real = value});
}

static cell build_string(machine *m, const recipe *r)
{
    return make_text(m, checked_text(m, r->text, r->count), TEXT_STRING);
}

luge_term luge_string(luge_engine *e, const char *bytes, size_t size)
{
    return build(e, (recipe){.make = build_string, .text = bytes, .count = size});
}

/* The parts as cells, in scratch memory. */
static const cell *part_cells(machine *m, const recipe *r)
{
    cell *cells = scratch_alloc(m, (r->count + 1) * sizeof(cell));
    for (size_t i = 0; i < r->count; i++)
        cells[i] = term_of(m, r->parts[i]);
    return cells;
}

static cell build_compound(machine *m, const recipe *r)
{
    if (r->count > MAX_ARITY)
        representation_error(m, "max_arity");
    const cell *args = part_cells(m, r);
    return make_compound(m, checked_atom(m, r->text), r->count, args);
}

luge_term luge_compound(luge_engine *e, const char *name, size_t arity, const luge_term *args)
{
    return build(e, (recipe){.make = build_compound, .text = name, .count = arity, .parts = args});
}

luge_term luge_atom(luge_engine *e, const char *text)
{
    return luge_compound(e, text, 0, NULL);
}

static cell build_file_name(machine *m, const recipe *r)
{
    if (!r->text)
        instantiation_error(m);
    return system_name_atom(m, r->text);
}

luge_term luge_file_name(luge_engine *e, const char *name)
{
    return build(e, (recipe){.make = build_file_name, .text = name});
}

static cell build_list(machine *m, const recipe *r)
{
    return make_list(m, r->count, part_cells(m, r), NIL);
}

luge_term luge_list(luge_engine *e, size_t count, const luge_term *items)
{
    return build(e, (recipe){.make = build_list, .count = count, .parts = items});
}

/* The variable that a list of Name = Var gives this name. */
static cell named_variable(machine *m, cell names, cell name)
{
    for (names = deref(names); is_pair(names); names = arg_of(names, 1))
        if (arg_of(arg_of(names, 0), 0) == name)
            return args_of(arg_of(names, 0))[1];
    existence_error(m, "variable", name);
}

/* Binds the variable as it was read, which is newer than any other and has no attributes. */
static void substitute(machine *m, cell names, const luge_binding *binding)
{
    cell value = term_of(m, binding->term), name = checked_atom(m, binding->name);
    cell variable = named_variable(m, names, name);
    if (!is_var(variable) || *address_of(variable) != variable)
        permission_error(m, "rebind", "variable", name);
    bind_plain(m, variable, value);
}

static cell build_parsed(machine *m, const recipe *r)
{
    if (!r->text)
        instantiation_error(m);
    text content = checked_text(m, r->text, strlen(r->text));
    source in = source_from_text(content.bytes, content.size);
    read_options options = {.module = m->user, .end_optional = true, .want_variables = true};
    cell term = read_term(m, &in, &options);
    cell names = options.variable_names;
    if (term == NO_TERM || read_term(m, &in, &options) != NO_TERM)
        raise_error(m, make_term(m, intern(m, "syntax_error"), intern(m, "expected one term")),
                    NULL);
    for (const luge_binding *b = r->bindings; b && b->name; b++)
        substitute(m, names, b);
    return term;
}

luge_term luge_parse(luge_engine *e, const char *text, const luge_binding *bindings)
{
    return build(e, (recipe){.make = build_parsed, .text = text, .bindings = bindings});
}

static cell build_exception(machine *m, const recipe *r)
{
    return record_load(m, m->ball);
}

luge_term luge_exception(luge_engine *e)
{
    return e->machine->ball ? build(e, (recipe){.make = build_exception}) : 0;
}
