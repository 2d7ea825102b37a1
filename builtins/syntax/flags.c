/* builtins/syntax/flags.c: the flags of reading and writing, which syntax/state.h holds. */
#include "builtins/syntax/syntax.h"
#include "syntax/state.h"

/* These four have getters because the loader puts them back at the end of a file. */

static cell get_back_quotes(machine *m)
{
    return m->syntax->flags.back_quotes ? m->syntax->flags.back_quotes : ATOM(codes);
}

static bool set_back_quotes(machine *m, cell value)
{
    m->syntax->flags.back_quotes = value;
    return true;
}

static cell get_character_escapes(machine *m)
{
    return flag_boolean(!m->syntax->flags.plain_backslash);
}

static bool set_character_escapes(machine *m, cell value)
{
    m->syntax->flags.plain_backslash = value == ATOM(false);
    return true;
}

static cell get_var_prefix(machine *m)
{
    return flag_boolean(m->syntax->flags.var_prefix);
}

static bool set_var_prefix(machine *m, cell value)
{
    m->syntax->flags.var_prefix = value == ATOM(true);
    return true;
}

static cell get_rational_syntax(machine *m)
{
    return intern(m, m->syntax->flags.natural_rationals ? "natural" : "compatibility");
}

static bool set_rational_syntax(machine *m, cell value)
{
    m->syntax->flags.natural_rationals = is_named(m, value, "natural");
    return true;
}

static bool set_variable_functors(machine *m, cell value)
{
    m->syntax->variable_functors = value == ATOM(true);
    return true;
}

static bool set_dots_in_atoms(machine *m, cell value)
{
    m->syntax->dots_in_atoms = value == ATOM(true);
    return true;
}

static bool set_unicode_escapes(machine *m, cell value)
{
    m->syntax->unicode_escapes = value == ATOM(true);
    return true;
}

static bool set_write_attributes(machine *m, cell value)
{
    m->syntax->attributes = place_among(m, value, ATTRIBUTE_STYLES);
    return true;
}

static bool set_print_options(machine *m, cell value)
{
    need_bound_elements(m, value);
    m->syntax->own_print_options = true;
    return true;
}

const prolog_flag syntax_flag_table[] = {
    {"back_quotes", "|codes|chars|string|symbol_char|", .get = get_back_quotes,
     .set = set_back_quotes},
    {"character_escapes", "boolean", .get = get_character_escapes, .set = set_character_escapes},
    {"var_prefix", "boolean", .get = get_var_prefix, .set = set_var_prefix},
    {"rational_syntax", "|compatibility|natural|", .get = get_rational_syntax,
     .set = set_rational_syntax},
    {"allow_variable_name_as_functor", "boolean", "false", .set = set_variable_functors},
    {"allow_dot_in_atom", "boolean", "false", .set = set_dots_in_atoms},
    {"character_escapes_unicode", "boolean", "false", .set = set_unicode_escapes},
    {"write_attributes", "|ignore|dots|write|portray|", "ignore", .set = set_write_attributes},
    {"print_write_options", "term", "[portray(true), numbervars(true), quoted(true)]",
     .set = set_print_options},
    {"max_char_code", .initial = "1114111"},
    {0},
};
