/* builtins/loader/flags.c: the built-ins for flags, and the flags that belong to no other part. */
#include "builtins/flags.h"

#include <ctype.h>
#include <stdio.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "builtins/loader/loader.h"
#include "gc/outside/lazy_mark_scan.h"
#include "wam/emulator/retry.h"
#include "wam/memory/stacks.h"
#include "wam/terms/compare.h"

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

static cell get_arch(machine *m)
{
    struct utsname names = {0};
    uname(&names);
    char arch[2 * sizeof names.machine];
    snprintf(arch, sizeof arch, "%s-%s", names.machine, names.sysname);
    for (char *c = arch; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return intern(m, arch);
}

/* This flag belongs to the module being loaded, and those that inherit from it. */
static cell get_unknown(machine *m)
{
    enum unknown_action action = unknown_action_in(m, m->source_module);
    if (action == UNKNOWN_WARNING)
        return intern(m, "warning");
    return action == UNKNOWN_FAIL ? ATOM(fail) : ATOM(error);
}

static bool set_unknown(machine *m, cell value)
{
    module *in = m->source_module;
    in->has_own_unknown = in != m->user && !is_built_in_module(m, in);
    *(in->has_own_unknown ? &in->unknown : &m->flags.unknown) = value == ATOM(error) ? UNKNOWN_ERROR
                                                                : value == ATOM(fail)
                                                                    ? UNKNOWN_FAIL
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
    return m->flags.occurs_check_raises ? ATOM(error) : flag_boolean(m->flags.occurs_check);
}

static bool set_occurs_check(machine *m, cell value)
{
    if (value != get_occurs_check(m))
        discard_compiled_code(m, true);
    m->flags.occurs_check = value != ATOM(false);
    m->flags.occurs_check_raises = value == ATOM(error);
    return true;
}

static cell get_stack_limit(machine *m)
{
    return make_unsigned(m, m->stack_limit);
}

static bool change_stack_limit(machine *m, cell value)
{
    if (need_int(m, value) <= 0)
        return false;
    size_t wanted = need_size(m, value), greatest = greatest_stack_limit(m);
    return set_stack_limit(m, wanted < greatest ? wanted : greatest);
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
    {"color_term", "|true|false|auto|", .initial = "auto"},
    {"dialect", .initial = "swi"},
    {"iso", "boolean", .get = get_iso, .set = set_iso},
    {"max_procedure_arity", .get = get_max_procedure_arity},
    {"max_tagged_integer", .initial = "1152921504606846975"},
    {"min_tagged_integer", .initial = "-1152921504606846976"},
    {"occurs_check", "|true|false|error|", .get = get_occurs_check, .set = set_occurs_check},
    {"pid", .get = get_pid},
    {"sandboxed", .get = get_sandboxed},
    {"stack_limit", "integer", .get = get_stack_limit, .set = change_stack_limit},
    {"store_queue_size", "term", .get = get_store_queue_size, .set = set_store_queue_size},
    {"threads", .initial = "false"},
    {"unix", .initial = "true"},
    {"verbose", "|normal|silent|", .initial = "normal"},
    {"version", .initial = "100"},
    {"version_data", .initial = "luge(0, 1, 0, [])"},

    {"address_bits", .initial = "64"},
    {"arch", .get = get_arch},
    {"autoload", "|true|false|explicit|user|user_or_explicit|", .initial = "true"},
    {"c_cc", "atom", .initial = "cc"},
    {"colon_sets_calling_context", .initial = "true"},
    {"compiled_at", .initial = "'" __DATE__ ", " __TIME__ "'"},
    {"determinism_error", "|error|warning|silent|", .initial = "error"},
    {"emulated_dialect", "atom", .initial = "swi"},
    {"home", .initial = "'" LIBRARY_HOME "'"},
    {"large_files", .initial = "true"},
    {"on_error", "|print|halt|status|", .initial = "print"},
    {"on_warning", "|print|halt|status|", .initial = "print"},
    {"shared_object_extension", .initial = "so"},
    {"traditional", .initial = "false"},
    {"user_flags", "|silent|warning|error|", .initial = "silent"},
    {"verbose_load", "|silent|false|normal|true|brief|full|", .initial = "silent"},
    {"warn_override_implicit_import", "boolean", .initial = "true"},

    /* Advice to a compiler. luge's always optimises, and its tracer needs no help. */
    {"generate_debug_info", "boolean", .initial = "true"},
    {"optimise", "boolean", .initial = "false"},
    {"optimise_debug", "atom", .initial = "default"},
    {"optimise_unify", "boolean", .initial = "true"},

    {"access_level", "|user|system|", .initial = "user", .is_idle = true},
    {"agc_margin", "integer", .initial = "10000", .is_idle = true},
    {"compile_meta_arguments", "atom", .initial = "none", .is_idle = true},
    {"debug_on_error", "boolean", .initial = "false", .is_idle = true},
    {"debugger_write_options", "term", .initial = "[quoted(true), max_depth(10)]", .is_idle = true},
    {"editor", "term", .initial = "default", .is_idle = true},
    {"fileerrors", "boolean", .initial = "true"},
    {"gc_thread", "boolean", .initial = "false", .is_idle = true},
    {"last_call_optimisation", "boolean", .initial = "true", .is_idle = true},
    {"message_context", "term", .initial = "[]", .is_idle = true},
    {"prompt_alternatives_on", "atom", .initial = "determinism", .is_idle = true},
    {"protect_static_code", "boolean", .initial = "false", .is_idle = true},
    {"qcompile", "atom", .initial = "false", .is_idle = true},
    {"quasi_quotations", "boolean", .initial = "false", .is_idle = true},
    {"report_error", "boolean", .initial = "true", .is_idle = true},
    {"sandboxed_load", .initial = "false"},
    {"table_incremental", "boolean", .initial = "false", .is_idle = true},
    {"table_subsumptive", "boolean", .initial = "false", .is_idle = true},
    {"toplevel_mode", "atom", .initial = "backtracking", .is_idle = true},
    {"toplevel_residue_vars", "boolean", .initial = "false", .is_idle = true},
    {"tty_control", "boolean", .initial = "false", .is_idle = true},
    {"verbose_autoload", "boolean", .initial = "false", .is_idle = true},
    {"verbose_file_search", "boolean", .initial = "false", .is_idle = true},
    {"xref", "boolean", .initial = "false", .is_idle = true},
    {0},
};

/* Two values are spelt as in SWI-Prolog for a program that asks in those terms: `on` and `off` as
 * booleans, and version_data as swi(...), which gives the release whose behaviour luge follows. */
static cell value_as_asked(machine *m, cell name, cell asked)
{
    cell value = flag_value(m, name);
    if (is_var(asked) || value == asked || m->flags.iso)
        return value;
    if (is_named(m, name, "debug") || is_named(m, name, "char_conversion"))
        return flag_boolean(is_named(m, value, "on"));
    if (!is_named(m, name, "version_data") ||
        !has_functor(asked, MAKE_FUNCTOR(intern(m, "swi"), 4)))
        return value;
    return make_term(m, intern(m, "swi"), make_small_int(9), make_small_int(0), make_small_int(4),
                     NIL);
}

static bool is_qualified_flag(const machine *m, cell name)
{
    return !m->flags.iso && has_functor(name, FUNCTOR(colon, 2)) && is_atom(arg_of(name, 0));
}

/* Goes on as the running built-in would if the module in Module:Flag were being loaded. */
static bool continue_in_module(machine *m, const cell *args)
{
    cell goal = make_term(m, functor_name(m->running->functor), arg_of(args[0], 1), args[1]);
    return continue_in_system(m, make_term(m, intern(m, "$as_source"), arg_of(args[0], 0), goal));
}

/** current_prolog_flag(?Flag, ?Value) is nondet.
 * Flag has this Value. An unknown flag fails, or in ISO mode is a domain error. */
static bool bi_current_prolog_flag(machine *m, cell *args)
{
    if (is_qualified_flag(m, args[0]) && is_var(arg_of(args[0], 1)))
        args[0] = arg_of(args[0], 1);
    cell name = args[0];
    if (is_var(name)) {
        size_t index = (size_t)small_int_value(args[2]);
        name = flag_name(m, index);
        args[2] = make_small_int((int64_t)index + 1);
        if (flag_name(m, index + 1) != NO_TERM)
            retry_later(m);
    } else if (is_qualified_flag(m, name)) {
        return continue_in_module(m, args);
    }
    cell value = value_as_asked(m, need_atom(m, name), args[1]);
    if (value == NO_TERM && m->flags.iso)
        domain_error(m, "prolog_flag", name);
    return value != NO_TERM && unify(m, args[0], name) && unify(m, args[1], value);
}

static bool set_unknown_flag(machine *m, cell name, cell value)
{
    cell policy = flag_value(m, intern(m, "user_flags"));
    if (m->flags.iso || policy == ATOM(error))
        domain_error(m, "prolog_flag", name);
    create_flag(m, name, value, "term", false);
    cell message = make_term(m, intern(m, "new_flag"), name);
    return is_named(m, policy, "silent") ||
           continue_in_system(m, make_term(m, ATOM(print_message), policy, message));
}

/** set_prolog_flag(+Flag, +Value) is det.
 * Changes a flag. An unknown flag is created, or in ISO mode is a domain error. Changing one of
 * SWI-Prolog's that luge does not obey gets a warning. */
static bool bi_set_prolog_flag(machine *m, cell *args)
{
    cell value = need_nonvar(m, args[1]), name = args[0];
    if (is_qualified_flag(m, name))
        return continue_in_module(m, args);
    cell idle_value = is_idle_flag(m, need_atom(m, name)) ? flag_value(m, name) : NO_TERM;
    bool is_futile = idle_value != NO_TERM && !terms_identical(m, value, idle_value);
    if (!change_flag(m, name, value))
        return set_unknown_flag(m, name, value);
    if (is_named(m, name, "stack_limit") && need_size(m, value) > m->stack_limit) {
        cell message = make_term(m, intern(m, "stack_limit_lowered"), value, get_stack_limit(m));
        return continue_in_system(m,
                                  make_term(m, ATOM(print_message), intern(m, "warning"), message));
    }
    return !is_futile ||
           warn_of_no_effect(m, make_term(m, intern(m, "set_prolog_flag"), name, value));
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
