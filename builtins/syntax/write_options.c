/* builtins/syntax/write_options.c: checking the options of write_term/2. */
#include "builtins/syntax/write_options.h"

#include "builtins/syntax/syntax.h"

#define SETTINGS                                                                                  \
    "variable_names max_depth priority spacing module attributes back_quotes blobs portray_goal " \
    "max_length"
enum setting {
    VARIABLE_NAMES,
    MAX_DEPTH,
    PRIORITY,
    SPACING,
    MODULE,
    ATTRIBUTES,
    BACK_QUOTES,
    BLOBS,
    PORTRAY_GOAL,
    MAX_LENGTH,
};

/* Returns false if there is no switch of this name. */
static bool apply_switch(const machine *m, write_request *request, cell name, bool on)
{
    write_options *w = &request->writer;
    const struct {
        const char *names;
        bool *field, value;
    } switches[] = {
        {"quoted", &w->quoted, on},
        {"ignore_ops", &w->ignore_ops, on},
        {"numbervars", &w->number_vars, on},
        {"portray portrayed", &request->portray, on},
        {"dotlists no_lists", &w->dot_lists, on},
        {"brace_terms", &w->no_braces, !on},
        {"quote_non_ascii", &w->quote_non_ascii, on},
        {"fullstop", &w->full_stop, on},
        {"nl", &request->newline, on},
        {"partial", &request->partial, on},
        {"cycles", &request->refuse_cycles, !on},
    };
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        if (place_among(m, name, switches[i].names) >= 0) {
            *switches[i].field = switches[i].value;
            return true;
        }
    }
    if (is_named(m, name, "character_escapes"))
        w->escapes = on ? CHOSEN_ON : CHOSEN_OFF;
    else if (is_named(m, name, "character_escapes_unicode"))
        w->unicode_escapes = on ? CHOSEN_ON : CHOSEN_OFF;
    else /* this asks for brackets around an argument such as (a:-b), which it always gets */
        return is_named(m, name, "portray_clause");
    return true;
}

static bool is_variable_names(machine *m, cell list)
{
    size_t length;
    bool valid = need_nonvar(m, skip_list(list, &length)) == NIL;
    for (cell rest = list; length-- > 0; rest = arg_of(rest, 1)) {
        cell binding = need_nonvar(m, arg_of(rest, 0));
        valid &=
            has_functor(binding, FUNCTOR(equals, 2)) && is_atom(need_nonvar(m, arg_of(binding, 0)));
    }
    return valid;
}

static bool apply_setting(machine *m, write_request *request, enum setting which, cell value)
{
    write_options *w = &request->writer;
    int64_t number = is_small_int(value) ? small_int_value(value) : -1;
    switch (which) {
    case VARIABLE_NAMES:
        w->variable_names = value;
        return is_variable_names(m, value);
    case MAX_DEPTH:
        w->max_depth = (size_t)number;
        return number >= 0;
    case PRIORITY:
        w->priority = number == 0 ? -1 : (int)number;
        return number >= 0 && number <= MAX_PRIORITY;
    case SPACING:
        w->spacing = is_named(m, value, "next_argument");
        return w->spacing || is_named(m, value, "standard");
    case MODULE:
        w->module = is_atom(value) ? module_for_syntax(m, value) : NULL;
        return is_atom(value);
    case ATTRIBUTES:
        number = place_among(m, value, ATTRIBUTE_STYLES);
        request->attributes = number < 0 ? ATTRIBUTES_IGNORE : (enum attribute_style)number;
        w->attributes = &request->attributes;
        return number >= 0;
    case BACK_QUOTES:
        w->back_quotes = value;
        return place_among(m, value, BACK_QUOTE_TYPES) >= 0;
    case BLOBS:
        request->portray |= is_named(m, value, "portray");
        return place_among(m, value, "default portray") >= 0;
    case PORTRAY_GOAL:
        request->has_hook_goal = true;
        return is_callable(value);
    case MAX_LENGTH:
        request->max_length = (size_t)number + 1;
        return number >= 0 && is_named(m, functor_name(m->running->functor), "write_length");
    }
    return false;
}

static bool apply_option(machine *m, write_request *request, cell option)
{
    cell value, name = split_option(m, option, &value);
    int which = place_among(m, name, SETTINGS);
    if (which >= 0)
        return apply_setting(m, request, (enum setting)which, need_nonvar(m, value));
    if (is_atom(option) && !m->flags.iso) /* short for Option(true) */
        return apply_switch(m, request, option, true);
    if (is_atom(name) && apply_switch(m, request, name, !is_var(value) && truth_of(m, value) > 0))
        return truth_of(m, value) >= 0;
    return pass_over_option(m, option, name);
}

cell apply_write_options(machine *m, write_request *request, cell options)
{
    options = need_options(m, options);
    for (cell rest = options; rest != NIL; rest = arg_of(rest, 1))
        if (!apply_option(m, request, arg_of(rest, 0)))
            domain_error(m, "write_option", arg_of(rest, 0));
    int priority = request->writer.priority;
    request->writer.is_operand = request->partial && priority != 0 && priority != MAX_PRIORITY &&
                                 priority != ARGUMENT_PRIORITY;
    return options;
}
