/* builtins/io/select.c: pairing, selecting, flushing and closing streams (ISO 8.11.1 to 8.11.7). */
#include "builtins/io/internal.h"
#include "wam/emulator/retry.h"

static bool unify_half(machine *m, cell t, cell whole, bool input)
{
    if (!is_stream_pair(whole))
        return is_input(need_stream(m, whole)) != input || unify(m, t, whole);
    const stream *half = find_half(m, whole, input);
    return !half || unify(m, t, stream_term(m, half));
}

/** stream_pair(?Pair, ?Input, ?Output) is det.
 * Pair reads from Input and writes to Output, and close/1 closes both. Given a single stream or a
 * pair with a closed half, the missing half stays unbound. */
static bool bi_stream_pair(machine *m, cell *args)
{
    if (!is_var(args[0]))
        return unify_half(m, args[1], args[0], true) && unify_half(m, args[2], args[0], false);
    cell input = make_small_int(need_input(m, args[1], USE_ANY)->id);
    cell output = make_small_int(need_output(m, args[2], USE_ANY)->id);
    return unify(m, args[0], make_term(m, ATOM(dollar_stream), input, output));
}

/* The input is closed even if closing the output raises. */
static bool close_pair(machine *m, cell pair, cell options)
{
    cell close = intern(m, "close");
    cell output = make_term(m, close, stream_term(m, find_half(m, pair, false)), options);
    cell input = make_term(m, close, stream_term(m, find_half(m, pair, true)), options);
    return continue_with(m, make_term(m, intern(m, "call_cleanup"), output, input));
}

static bool close_with(machine *m, cell target, cell options)
{
    need_nonvar(m, target);
    need_bound_options(m, options);
    need_list(m, options);
    if (!is_atom(target) && !is_stream_term(target) && !is_stream_pair(target))
        domain_error(m, "stream_or_alias", target);
    int force = 0;
    for (cell rest = options; is_pair(rest); rest = arg_of(rest, 1)) {
        cell option = plain_option(m, arg_of(rest, 0));
        force =
            is_option(m, option, "force") ? choice_index(m, arg_of(option, 0), truth_names) : -1;
        if (force < 0)
            domain_error(m, "close_option", option);
    }
    if (is_stream_pair(target) && find_half(m, target, true) && find_half(m, target, false))
        return close_pair(m, target, options);
    stream *s = need_stream(m, target);
    cell warning = s->id == STANDARD_INPUT ? NO_TERM : stray_bytes_warning(m, s);
    stream_close(m, s, force);
    return !warning || continue_with(m, warning);
}

/** close(+Stream) is det.
 * Flushes and closes Stream. If it was the current input or output, user_input or user_output takes
 * its place. The standard streams stay open. Raises an error if any output could not be written. */
static bool bi_close1(machine *m, cell *args)
{
    return close_with(m, args[0], NIL);
}

/** close(+Stream, +Options) is det.
 * As close/1; with force(true), output that cannot be written is dropped without an error. */
static bool bi_close2(machine *m, cell *args)
{
    return close_with(m, args[0], args[1]);
}

/* '$warn_of_open_streams' gives the warnings that closing the open streams would. */
static bool bi_warn_of_open_streams(machine *m, cell *args)
{
    cell goals = NO_TERM;
    for (size_t i = m->streams->open.count; i-- > 0;) {
        cell warning = stray_bytes_warning(m, m->streams->open.items[i]);
        if (warning)
            goals = goals ? make_term(m, ATOM(comma), warning, goals) : warning;
    }
    return !goals || continue_with(m, goals);
}

static bool unify_current(machine *m, cell t, const stream *current)
{
    if (is_var(t))
        return unify(m, t, stream_term(m, current));
    const stream *given = is_stream_term(t) || !m->flags.iso ? find_stream(m, t) : NULL;
    if (!given)
        domain_error(m, "stream", t);
    return given == current;
}

/** current_input(?Stream) is semidet.
 * Stream is where read/1, get_char/1 and the like take their input. */
static bool bi_current_input(machine *m, cell *args)
{
    return unify_current(m, args[0], m->streams->input);
}

/** current_output(?Stream) is semidet.
 * Stream is where write/1, nl/0 and the like put their output. */
static bool bi_current_output(machine *m, cell *args)
{
    return unify_current(m, args[0], m->streams->output);
}

/** set_input(+Stream) is det.
 * Makes Stream the current input. */
static bool bi_set_input(machine *m, cell *args)
{
    stream *s =
        args[0] == ATOM(user) ? standard_stream(m, STANDARD_INPUT) : need_stream(m, args[0]);
    if (!is_input(s))
        permission_error(m, "input", "stream", args[0]);
    m->streams->input = s;
    return true;
}

/** set_output(+Stream) is det.
 * Makes Stream the current output. */
static bool bi_set_output(machine *m, cell *args)
{
    m->streams->output = need_output(m, args[0], USE_ANY);
    return true;
}

/** flush_output is det.
 * Sends on what has been written to the current output. */
static bool bi_flush_output0(machine *m, cell *args)
{
    stream_flush(m, m->streams->output);
    return true;
}

/** flush_output(+Stream) is det.
 * Sends on what has been written to Stream. Raises an error if the device does not take it. */
static bool bi_flush_output1(machine *m, cell *args)
{
    stream_flush(m, need_output(m, args[0], USE_ANY));
    return true;
}

const builtin select_builtins[] = {
    {"stream_pair", 3, bi_stream_pair, 0},
    {"$warn_of_open_streams", 0, bi_warn_of_open_streams, 0},
    {"close", 1, bi_close1, 0},
    {"close", 2, bi_close2, 0},
    {"current_input", 1, bi_current_input, 0},
    {"current_output", 1, bi_current_output, 0},
    {"set_input", 1, bi_set_input, 0},
    {"set_output", 1, bi_set_output, 0},
    {"flush_output", 0, bi_flush_output0, 0},
    {"flush_output", 1, bi_flush_output1, 0},
    {0},
};
