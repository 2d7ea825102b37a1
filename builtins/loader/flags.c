/* builtins/loader/flags.c: the Prolog flags.
 *
 * A flag that the engine obeys is kept by the part that obeys it. Any other has its default until
 * it is set, and from then on is a note '$flag'(Name, Value, Type, Access). */
#include <unistd.h>

#include "builtins/loader/loader.h"
#include "builtins/text.h"
#include "gc/collector.h"
#include "syntax/read.h"
#include "wam/database/object.h"
#include "wam/emulator/retry.h"
#include "wam/memory/stacks.h"

typedef struct {
    const char *name;
    const char *type;    /* see has_type; null for a flag that cannot be changed */
    const char *initial; /* in Prolog syntax; null if there is a getter */
    cell (*get)(machine *m);
    bool (*set)(machine *m, cell value); /* false if the value is refused */
} standard_flag;

static cell make_bool(bool value)
{
    return value ? ATOM(true) : ATOM(false);
}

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
    return make_bool(m->flags.sandboxed);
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
    return make_bool(m->flags.iso);
}

static bool set_iso(machine *m, cell value)
{
    m->flags.iso = value == ATOM(true);
    return true;
}

static cell get_occurs_check(machine *m)
{
    return make_bool(m->flags.occurs_check);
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

static const standard_flag standard_flags[] = {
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
};

static const standard_flag *find_standard_flag(machine *m, cell name)
{
    for (size_t i = 0; i < COUNT_OF(standard_flags); i++)
        if (is_named(m, name, standard_flags[i].name))
            return &standard_flags[i];
    return NULL;
}

static bool is_collector_flag(machine *m, cell name)
{
    return collector_option_values(atom_text(m, name)) != NULL;
}

/* `type` is boolean, atom, integer, float or term, or else the atoms allowed, as in "|on|off|". */
static bool has_type(machine *m, cell value, const char *type)
{
    if (strcmp(type, "boolean") == 0)
        return value == ATOM(true) || value == ATOM(false);
    if (strcmp(type, "integer") == 0)
        return is_integer(value);
    if (strcmp(type, "float") == 0)
        return is_float(value);
    if (strcmp(type, "atom") == 0)
        return is_atom(value);
    if (type[0] != '|')
        return true;
    for (const char *choice = type + 1; *choice && is_atom(value);) {
        size_t size = strcspn(choice, "|");
        if (atom_of(m, value)->size == size && memcmp(atom_text(m, value), choice, size) == 0)
            return true;
        choice += size + (choice[size] != '\0');
    }
    return false;
}

/* The notes. */

enum { NOTE_NAME, NOTE_VALUE, NOTE_TYPE, NOTE_ACCESS, NOTE_ARITY };

static clause *first_note(machine *m)
{
    const predicate *notes = find_notes(m, "$flag", NOTE_ARITY);
    return notes ? first_clause(notes) : NULL;
}

static cell note_field(machine *m, const clause *note, size_t field)
{
    cell head, body;
    load_clause(m, note, &head, &body);
    return arg_of(deref(head), field);
}

static clause *find_note(machine *m, cell name)
{
    for (clause *note = first_note(m); note; note = next_clause(note)) {
        cell *top = m->H;
        bool found = note_field(m, note, NOTE_NAME) == name;
        m->H = top;
        if (found)
            return note;
    }
    return NULL;
}

static void replace_note(machine *m, cell name, cell value, cell type, cell access)
{
    clause *old = find_note(m, name);
    add_note(m, NULL, make_term(m, intern(m, "$flag"), name, value, type, access));
    if (old)
        erase_clause(m, old);
}

/* Reading a flag. */

static cell initial_value(machine *m, const standard_flag *flag)
{
    source in = source_from_text(flag->initial, strlen(flag->initial));
    return read_term(m, &in,
                     &(read_options){.module = m->system, .library = true, .end_optional = true});
}

/* NO_TERM if there is no such flag. */
static cell flag_value(machine *m, cell name)
{
    const standard_flag *flag = find_standard_flag(m, name);
    if (flag && flag->get)
        return flag->get(m);
    if (is_collector_flag(m, name))
        return collector_option(m, atom_text(m, name));
    const clause *note = find_note(m, name);
    if (note)
        return note_field(m, note, NOTE_VALUE);
    return flag ? initial_value(m, flag) : NO_TERM;
}

static cell flag_names(machine *m)
{
    cell_stack names;
    stack_init(&names);
    for (size_t i = 0; i < COUNT_OF(standard_flags); i++)
        stack_push(m, &names, intern(m, standard_flags[i].name));
    for (size_t i = 0; collector_option_name(i); i++)
        stack_push(m, &names, intern(m, collector_option_name(i)));
    for (const clause *note = first_note(m); note; note = next_clause(note)) {
        cell name = note_field(m, note, NOTE_NAME);
        if (is_atom(name) && !find_standard_flag(m, name))
            stack_push(m, &names, name);
    }
    return make_list(m, names.count, names.items, NIL);
}

/** current_prolog_flag(?Flag, ?Value) is nondet.
 * Flag has this Value. An unknown flag fails, or in ISO mode is a domain error. */
static bool bi_current_prolog_flag(machine *m, cell *args)
{
    cell name = args[0];
    if (is_var(name)) {
        cell names = is_pair(args[2]) ? args[2] : flag_names(m);
        name = arg_of(names, 0);
        args[2] = arg_of(names, 1);
        if (args[2] != NIL)
            retry_later(m);
    }
    cell value = flag_value(m, need_atom(m, name));
    if (value == NO_TERM && m->flags.iso)
        domain_error(m, "prolog_flag", name);
    return value != NO_TERM && unify(m, args[0], name) && unify(m, args[1], value);
}

/* Changing a flag. Each of these returns false for a value that the flag does not take. */

static bool set_standard_flag(machine *m, const standard_flag *flag, cell name, cell value)
{
    if (!flag->type)
        permission_error(m, "modify", "flag", name);
    if (!m->flags.iso && strcmp(flag->type, "|on|off|") == 0 && has_type(m, value, "boolean"))
        value = intern(m, value == ATOM(true) ? "on" : "off");
    if (!has_type(m, value, flag->type))
        return false;
    if (flag->set)
        return flag->set(m, value);
    replace_note(m, name, value, NIL, NIL);
    return true;
}

static bool set_collector_flag(machine *m, cell name, cell value)
{
    buffer storage;
    buffer_init(&storage);
    text spelling;
    return get_text(m, value, TEXT_ATOMIC, &storage, &spelling) &&
           collector_set_option(m, atom_text(m, name), spelling.bytes);
}

static bool set_created_flag(machine *m, const clause *note, cell name, cell value)
{
    cell type = need_atom(m, note_field(m, note, NOTE_TYPE));
    cell access = note_field(m, note, NOTE_ACCESS);
    if (is_named(m, access, "read_only"))
        permission_error(m, "modify", "flag", name);
    if (!has_type(m, value, atom_text(m, type)))
        return false;
    replace_note(m, name, value, type, access);
    return true;
}

static bool set_flag(machine *m, cell name, cell value)
{
    const standard_flag *flag = find_standard_flag(m, name);
    if (flag)
        return set_standard_flag(m, flag, name, value);
    if (is_collector_flag(m, name))
        return set_collector_flag(m, name, value);
    const clause *note = find_note(m, name);
    if (note)
        return set_created_flag(m, note, name, value);
    if (m->flags.iso)
        domain_error(m, "prolog_flag", name);
    replace_note(m, name, value, intern(m, "term"), intern(m, "read_write"));
    return true;
}

static _Noreturn void flag_value_error(machine *m, cell name, cell value)
{
    domain_error(m, "flag_value", make_term(m, ATOM(plus), name, value));
}

/** set_prolog_flag(+Flag, +Value) is det.
 * Changes a flag. An unknown flag is created, or in ISO mode is a domain error. */
static bool bi_set_prolog_flag(machine *m, cell *args)
{
    need_nonvar(m, args[1]);
    if (!set_flag(m, need_atom(m, args[0]), args[1]))
        flag_value_error(m, args[0], args[1]);
    return true;
}

static cell type_of_value(machine *m, cell value)
{
    static const char *const types[] = {"boolean", "atom", "integer", "float", "term"};
    size_t i = 0;
    while (!has_type(m, value, types[i]))
        i++;
    return intern(m, types[i]);
}

/* The value of name(Value) in a proper list of options, which must be one of `choices`. */
static cell flag_option(machine *m, cell options, const char *name, const char *choices,
                        cell otherwise)
{
    for (; options != NIL; options = arg_of(options, 1)) {
        cell option = need_nonvar(m, arg_of(options, 0));
        if (!has_functor(option, MAKE_FUNCTOR(intern(m, name), 1)))
            continue;
        if (!has_type(m, need_nonvar(m, arg_of(option, 0)), choices))
            domain_error(m, "prolog_flag_option", option);
        return arg_of(option, 0);
    }
    return otherwise;
}

/** create_prolog_flag(+Flag, +Value, +Options) is det.
 * Makes a flag of the program's own. Options are type(boolean, atom, integer, float or term), by
 * default that of Value; access(read_write or read_only); and keep(true), which leaves an existing
 * flag as it is. */
static bool bi_create_prolog_flag(machine *m, cell *args)
{
    cell name = need_atom(m, args[0]), value = need_nonvar(m, args[1]), options = args[2];
    need_list(m, options);
    cell type = flag_option(m, options, "type", "|boolean|atom|integer|float|term|",
                            type_of_value(m, value));
    cell access =
        flag_option(m, options, "access", "|read_write|read_only|", intern(m, "read_write"));
    if (flag_option(m, options, "keep", "boolean", ATOM(false)) == ATOM(true) &&
        flag_value(m, name) != NO_TERM)
        return true;
    if (find_standard_flag(m, name) || is_collector_flag(m, name))
        return bi_set_prolog_flag(m, args);
    if (!has_type(m, value, atom_text(m, type)))
        flag_value_error(m, name, value);
    replace_note(m, name, value, type, access);
    return true;
}

const builtin flag_builtins[] = {
    {"current_prolog_flag", 2, bi_current_prolog_flag, BUILTIN_RETRIES},
    {"set_prolog_flag", 2, bi_set_prolog_flag, 0},
    {"create_prolog_flag", 3, bi_create_prolog_flag, 0},
    {0},
};
