/* builtins/io/options.c: the terms that describe a stream's settings. */
#include "builtins/io/internal.h"

const char *const mode_names[] = {"read", "write", "append", "update", NULL};
const char *const eof_action_names[] = {"eof_code", "error", "reset", NULL};
const char *const buffering_names[] = {"full", "line", "false", NULL};
const char *const type_names[] = {"text", "binary", NULL};
const char *const newline_names[] = {"posix", "dos", "detect", NULL};
const char *const escaping_names[] = {"error", "prolog", "unicode", "xml", NULL};
const char *const truth_names[] = {"false", "true", NULL};

void need_bound_options(machine *m, cell options)
{
    size_t length;
    need_nonvar(m, skip_list(options, &length));
    for (options = deref(options); length > 0; length--, options = arg_of(options, 1))
        need_nonvar(m, arg_of(options, 0));
}

bool is_option(const machine *m, cell t, const char *name)
{
    return is_struct(t) && functor_arity(*struct_of(t)) == 1 &&
           is_named(m, functor_name(*struct_of(t)), name);
}

int choice_index(machine *m, cell t, const char *const *names)
{
    t = need_nonvar(m, t);
    for (int i = 0; names[i]; i++)
        if (is_named(m, t, names[i]))
            return i;
    return -1;
}

cell plain_option(machine *m, cell option)
{
    if (m->flags.iso || !has_functor(option, FUNCTOR(equals, 2)) || !is_atom(arg_of(option, 0)))
        return option;
    return make_term(m, arg_of(option, 0), arg_of(option, 1));
}

bool apply_setting(machine *m, stream_settings *settings, bool input, cell option)
{
    int choice = -1;
    if (is_option(m, option, "type")) {
        choice = choice_index(m, arg_of(option, 0), type_names);
        if (settings->binary != (choice == 1))
            settings->encoding = choice == 1 ? ENCODING_OCTET : m->streams->default_encoding;
        settings->binary = choice == 1;
    } else if (is_option(m, option, "eof_action")) {
        choice = choice_index(m, arg_of(option, 0), eof_action_names);
        settings->eof_action = (enum eof_action)choice;
    } else if (is_option(m, option, "buffer")) {
        choice = choice_index(m, arg_of(option, 0), buffering_names);
        settings->buffering = (enum buffering)choice;
    } else if (is_option(m, option, "newline")) {
        choice = choice_index(m, arg_of(option, 0), newline_names);
        settings->dos_newlines = choice > 0;
        if (!input && is_named(m, arg_of(option, 0), "detect"))
            return false;
    } else if (is_option(m, option, "close_on_abort")) {
        choice = choice_index(m, arg_of(option, 0), truth_names);
        settings->close_on_abort = choice == 1;
    } else if (is_option(m, option, "representation_errors")) {
        choice = choice_index(m, arg_of(option, 0), escaping_names);
        settings->escaping = (enum escaping)choice;
    } else if (is_option(m, option, "encoding")) {
        settings->encoding = need_encoding(m, arg_of(option, 0));
        return true;
    }
    return choice >= 0;
}
