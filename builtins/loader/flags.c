/* builtins/loader/flags.c: the built-ins for flags, and the flags that belong to no other part. */
#include "builtins/flags.h"

#include <unistd.h>

#include "builtins/loader/loader.h"
#include "gc/outside/lazy_mark_scan.h"
#include "wam/emulator/retry.h"
#include "wam/memory/stacks.h"

static cell get_max_arity(machine *m)
{
    return make_small_int(MAX_ARITY);
}

static cell get_max_procedure_arity(machine *m)
{
    return make_small_int(MAX_PREDICATE_ARITY);
}

static cell get_pid(machine *m)
{
    return make_small_int(getpid());
}

static cell get_sandboxed(machine *m)
{
    return flag_boolean(m->flags.sandboxed);
}

static cell get_char_conversion(machine *m)
{
    return intern(m, m->flags.char_conversion ? "on" : "off");
}

static bool set_char_conversion(machine *m, cell value)
{
    m->flags.char_conversion = is_named(m, value, "on");
    return true;
}

static cell get_unknown(machine *m)
{
    if (m->flags.unknown == UNKNOWN_WARNING)
        return intern(m, "warning");
    return m->flags.unknown == UNKNOWN_FAIL ? ATOM(fail) : ATOM(error);
}

static bool set_unknown(machine *m, cell value)
{
    m->flags.unknown = value == ATOM(error)  ? UNKNOWN_ERROR
                       : value == ATOM(fail) ? UNKNOWN_FAIL
                                             : UNKNOWN_WARNING;
    return true;
}

static cell get_double_quotes(machine *m)
{
    return m->flags.double_quotes;
}

static bool set_double_quotes(machine *m, cell value)
{
    m->flags.double_quotes = value;
    return true;
}

static cell get_iso(machine *m)
{
    return flag_boolean(m->flags.iso);
}

static bool set_iso(machine *m, cell value)
{
    m->flags.iso = value == ATOM(true);
    return true;
}

static cell get_occurs_check(machine *m)
{
    return flag_boolean(m->flags.occurs_check);
}

static bool set_occurs_check(machine *m, cell value)
{
    if (value != get_occurs_check(m))
        discard_compiled_code(m, true);
    m->flags.occurs_check = value == ATOM(true);
    return true;
}

static cell get_stack_limit(machine *m)
{
    return make_unsigned(m, m->stack_limit);
}

static bool change_stack_limit(machine *m, cell value)
{
    return need_int(m, value) > 0 && set_stack_limit(m, need_size(m, value));
}

static cell get_store_queue_size(machine *m)
{
    size_t size = object_queue_size(m);
    return size == VARIABLE_QUEUE ? intern(m, "variable") : make_unsigned(m, size);
}

static bool set_store_queue_size(machine *m, cell value)
{
    if (is_named(m, value, "variable"))
        set_object_queue_size(m, VARIABLE_QUEUE);
    else if (is_small_int(value) && small_int_value(value) >= 0)
        set_object_queue_size(m, (size_t)small_int_value(value));
    else
        return false;
    return true;
}

const prolog_flag standard_flags[] = {
    {"bounded", .initial = "false"},
    {"max_integer", .initial = "9223372036854775807"},
    {"min_integer", .initial = "-9223372036854775808"},
    {"integer_rounding_function", .initial = "toward_zero"},
    {"char_conversion", "|on|off|", .get = get_char_conversion, .set = set_char_conversion},
    {"debug", "|on|off|", .initial = "off"},
    {"max_arity", .get = get_max_arity},
    {"unknown", "|error|fail|warning|", .get = get_unknown, .set = set_unknown},
    {"double_quotes", "|codes|chars|atom|string|", .get = get_double_quotes,
     .set = set_double_quotes},

    {"answer_write_options", "term", .initial = "[max_depth(10)]"},
    {"argv", "term", .initial = "[]"},
    {"back_quotes", "|codes|", .initial = "codes"},
    {"color_term", "|true|false|auto|", .initial = "auto"},
    {"dialect", .initial = "swi"},
    {"encoding", "|utf8|", .initial = "utf8"},
    {"float_max", .initial = "1.7976931348623157e308"},
    {"float_min", .initial = "2.2250738585072014e-308"},
    {"float_overflow", "|error|", .initial = "error"},
    {"float_undefined", "|error|", .initial = "error"},
    {"float_zero_div", "|error|", .initial = "error"},
    {"iso", "boolean", .get = get_iso, .set = set_iso},
    {"max_procedure_arity", .get = get_max_procedure_arity},
    {"max_tagged_integer", .initial = "1152921504606846975"},
    {"min_tagged_integer", .initial = "-1152921504606846976"},
    {"occurs_check", "boolean", .get = get_occurs_check, .set = set_occurs_check},
    {"pid", .get = get_pid},
    {"prefer_rationals", "|false|", .initial = "false"},
    {"sandboxed", .get = get_sandboxed},
    {"stack_limit", "integer", .get = get_stack_limit, .set = change_stack_limit},
    {"store_queue_size", "term", .get = get_store_queue_size, .set = set_store_queue_size},
    {"threads", .initial = "false"},
    {"unix", .initial = "true"},
    {"verbose", "|normal|silent|", .initial = "normal"},
    {"version", .initial = "100"},
    {"version_data", .initial = "luge(0, 1, 0, [])"},
    {0},
};

/** current_prolog_flag(?Flag, ?Value) is nondet.
 * Flag has this Value. An unknown flag fails, or in ISO mode is a domain error. */
static bool bi_current_prolog_flag(machine *m, cell *args)
{
    cell name = args[0];
    if (is_var(name)) {
        size_t index = (size_t)small_int_value(args[2]);
        name = flag_name(m, index);
        args[2] = make_small_int((int64_t)index + 1);
        if (flag_name(m, index + 1) != NO_TERM)
            retry_later(m);
    }
    cell value = flag_value(m, need_atom(m, name));
    if (value == NO_TERM && m->flags.iso)
        domain_error(m, "prolog_flag", name);
    return value != NO_TERM && unify(m, args[0], name) && unify(m, args[1], value);
}

/** set_prolog_flag(+Flag, +Value) is det.
 * Changes a flag. An unknown flag is created, or in ISO mode is a domain error. */
static bool bi_set_prolog_flag(machine *m, cell *args)
{
    cell value = need_nonvar(m, args[1]), name = need_atom(m, args[0]);
    if (change_flag(m, name, value))
        return true;
    if (m->flags.iso)
        domain_error(m, "prolog_flag", name);
    create_flag(m, name, value, "term", false);
    return true;
}

/* The type of this name or, given NO_TERM, the narrowest one that the value has. */
static const char *flag_type(machine *m, cell name, cell value)
{
    static const char *const types[] = {"boolean", "atom", "integer", "float", "term"};
    size_t i = 0;
    while (name == NO_TERM ? !has_flag_type(m, value, types[i]) : !is_named(m, name, types[i]))
        i++;
    return types[i];
}

/* The value of name(Value) in a proper list of options, which must be one of `choices`. NO_TERM if
 * it is not there. */
static cell flag_option(machine *m, cell options, const char *name, const char *choices)
{
    for (; options != NIL; options = arg_of(options, 1)) {
        cell option = need_nonvar(m, arg_of(options, 0));
        if (!has_functor(option, MAKE_FUNCTOR(intern(m, name), 1)))
            continue;
        if (!has_flag_type(m, need_nonvar(m, arg_of(option, 0)), choices))
            domain_error(m, "prolog_flag_option", option);
        return arg_of(option, 0);
    }
    return NO_TERM;
}

/** create_prolog_flag(+Flag, +Value, +Options) is det.
 * Makes a flag of the program's own. Options are type(boolean, atom, integer, float or term), by
 * default that of Value; access(read_write or read_only); and keep(true), which leaves an existing
 * flag as it is. */
static bool bi_create_prolog_flag(machine *m, cell *args)
{
    cell name = need_atom(m, args[0]), value = need_nonvar(m, args[1]), options = args[2];
    need_list(m, options);
    cell type = flag_option(m, options, "type", "|boolean|atom|integer|float|term|");
    cell access = flag_option(m, options, "access", "|read_write|read_only|");
    if (flag_option(m, options, "keep", "boolean") != ATOM(true) || flag_value(m, name) == NO_TERM)
        create_flag(m, name, value, flag_type(m, type, value), access == intern(m, "read_only"));
    return true;
}

const builtin flag_builtins[] = {
    {"current_prolog_flag", 2, bi_current_prolog_flag, BUILTIN_RETRIES},
    {"set_prolog_flag", 2, bi_set_prolog_flag, 0},
    {"create_prolog_flag", 3, bi_create_prolog_flag, 0},
    {0},
};
