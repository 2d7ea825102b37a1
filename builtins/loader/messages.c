/* builtins/loader/messages.c: what printing a message needs from C. */
#include <utf8proc.h>

#include "builtins/loader/loader.h"
#include "wam/atoms/utf8.h"

bool warn_of_no_effect(machine *m, cell goal)
{
    cell message = make_term(m, intern(m, "no_effect"), goal);
    return continue_in_system(m, make_term(m, ATOM(print_message), intern(m, "warning"), message));
}

/* '$count_message'(+Kind): an error or a warning has been printed. */
static bool bi_count_message(machine *m, cell *args)
{
    bool is_error = args[0] == ATOM(error);
    m->loader->errors += is_error;
    m->loader->load_errors += is_error && current_load(m);
    m->loader->warnings += !is_error;
    return true;
}

/* '$message_counts'(-Errors, -Warnings) */
static bool bi_message_counts(machine *m, cell *args)
{
    return unify(m, args[0], make_unsigned(m, m->loader->errors)) &&
           unify(m, args[1], make_unsigned(m, m->loader->warnings));
}

static bool counts_for_status(machine *m, size_t printed, const char *flag)
{
    return printed > 0 && is_named(m, flag_value(m, intern(m, flag)), "status");
}

/* '$should_halt_with_failure': by the flags on_error and on_warning. */
static bool bi_should_halt_with_failure(machine *m, cell *args)
{
    return counts_for_status(m, m->loader->errors, "on_error") ||
           counts_for_status(m, m->loader->warnings, "on_warning");
}

/* '$load_errors'(-Count): how many errors have been printed while loading. */
static bool bi_load_errors(machine *m, cell *args)
{
    return unify(m, args[0], make_small_int((int64_t)m->loader->load_errors));
}

/* '$char_width'(+Code, -Columns): how wide a terminal draws the character. */
static bool bi_char_width(machine *m, cell *args)
{
    int64_t c = need_int(m, args[0]);
    if (!is_code_point(c))
        representation_error(m, "character_code");
    return unify(m, args[1], make_small_int(utf8proc_charwidth((int32_t)c)));
}

const builtin message_builtins[] = {
    {"$count_message", 1, bi_count_message, 0},
    {"$message_counts", 2, bi_message_counts, 0},
    {"$should_halt_with_failure", 0, bi_should_halt_with_failure, 0},
    {"$load_errors", 1, bi_load_errors, 0},
    {"$char_width", 2, bi_char_width, 0},
    {0},
};
