/* builtins/io/properties.c: the properties of a stream (ISO 8.11.8). */
#include <fcntl.h>
#include <math.h>
#include <sys/stat.h>

#include "builtins/io/internal.h"
#include "wam/emulator/retry.h"

#define PROPERTIES(P)        \
    P(file_name)             \
    P(mode)                  \
    P(input)                 \
    P(output)                \
    P(position)              \
    P(end_of_stream)         \
    P(eof_action)            \
    P(reposition)            \
    P(type)                  \
    P(encoding)              \
    P(bom)                   \
    P(newline)               \
    P(buffer)                \
    P(file_no)               \
    P(tty)                   \
    P(buffer_size)           \
    P(close_on_abort)        \
    P(close_on_exec)         \
    P(error)                 \
    P(nlink)                 \
    P(representation_errors) \
    P(timeout)               \
    P(write_errors)          \
    P(alias)

#define AS_PROPERTY(name) PROPERTY_##name,
#define AS_NAME(name) #name,
/* A stream may have many aliases: PROPERTY_alias + i stands for entry i in the engine's list. */
enum { PROPERTIES(AS_PROPERTY) ANY_PROPERTY = -1 };
static const char *const property_names[] = {PROPERTIES(AS_NAME)};

static bool has_value(int property)
{
    return property != PROPERTY_input && property != PROPERTY_output;
}

static int need_property(machine *m, cell t)
{
    if (is_var(t))
        return ANY_PROPERTY;
    for (int i = 0; i <= PROPERTY_alias; i++)
        if (has_value(i) ? is_option(m, t, property_names[i]) : is_named(m, t, property_names[i]))
            return i;
    domain_error(m, "stream_property", t);
}

static bool has_property(const machine *m, const stream *s, int property)
{
    switch (property) {
    case PROPERTY_file_name:
        return s->source.name != NO_TERM;
    case PROPERTY_input:
    case PROPERTY_end_of_stream:
        return is_input(s);
    case PROPERTY_output:
    case PROPERTY_buffer:
    case PROPERTY_representation_errors:
    case PROPERTY_write_errors:
        return !is_input(s);
    case PROPERTY_buffer_size:
        return s->settings.buffering != BUFFER_NONE;
    case PROPERTY_position:
        return !s->hides_position;
    case PROPERTY_bom:
        return s->has_bom;
    case PROPERTY_file_no:
    case PROPERTY_close_on_exec:
    case PROPERTY_nlink:
        return s->device == DEVICE_DESCRIPTOR;
    case PROPERTY_tty:
        return s->terminal;
    default:
        return property < PROPERTY_alias ||
               m->streams->aliases.items[property - PROPERTY_alias].stream == s;
    }
}

/* Does not wait on a pipe or a terminal to find out. */
static const char *end_of_stream(machine *m, stream *s)
{
    if (s->past_end)
        return "past";
    return (!s->may_block || s->drained) && is_at_end(m, s) ? "at" : "not";
}

static cell link_count(const stream *s)
{
    struct stat status;
    return make_small_int(fstat(s->descriptor, &status) == 0 ? (int64_t)status.st_nlink : 0);
}

static cell property_value(machine *m, stream *s, int property)
{
    switch (property) {
    case PROPERTY_file_name:
        return s->source.name;
    case PROPERTY_mode:
        return intern(m, mode_names[s->mode]);
    case PROPERTY_position:
        return stream_position_term(m, s);
    case PROPERTY_end_of_stream:
        return intern(m, end_of_stream(m, s));
    case PROPERTY_eof_action:
        return intern(m, eof_action_names[s->settings.eof_action]);
    case PROPERTY_reposition:
        return intern(m, truth_names[s->settings.reposition]);
    case PROPERTY_type:
        return intern(m, type_names[s->settings.binary]);
    case PROPERTY_encoding:
        return intern(m, encoding_name(s->settings.encoding));
    case PROPERTY_newline:
        return intern(m, newline_names[s->settings.dos_newlines]);
    case PROPERTY_buffer:
        return intern(m, buffering_names[s->settings.buffering]);
    case PROPERTY_file_no:
        return make_small_int(s->descriptor);
    case PROPERTY_buffer_size:
        return make_small_int((int64_t)s->buffer_size);
    case PROPERTY_close_on_abort:
        return intern(m, truth_names[s->settings.close_on_abort]);
    case PROPERTY_close_on_exec:
        return intern(m, truth_names[(fcntl(s->descriptor, F_GETFD) & FD_CLOEXEC) != 0]);
    case PROPERTY_nlink:
        return link_count(s);
    case PROPERTY_representation_errors:
        return intern(m, escaping_names[s->settings.escaping]);
    case PROPERTY_timeout:
        return isinf(s->timeout) ? intern(m, "infinite") : make_float(m, s->timeout);
    case PROPERTY_write_errors:
        return intern(m, "error");
    case PROPERTY_error: /* a failure raises at once, and leaves the stream usable */
        return ATOM(false);
    case PROPERTY_bom:
    case PROPERTY_tty:
        return ATOM(true);
    default:
        return m->streams->aliases.items[property - PROPERTY_alias].name;
    }
}

static cell property_term(machine *m, stream *s, int property)
{
    cell name = intern(m, property_names[property < PROPERTY_alias ? property : PROPERTY_alias]);
    return has_value(property) ? make_term(m, name, property_value(m, s, property)) : name;
}

/* Pushes a stream term and a property for each answer that `s` gives. */
static void collect_answers(machine *m, stream *s, cell pattern, int wanted, cell_stack *answers)
{
    int end = PROPERTY_alias + (int)m->streams->aliases.count;
    if (wanted != ANY_PROPERTY && wanted != PROPERTY_alias)
        end = wanted + 1;
    for (int property = wanted == ANY_PROPERTY ? 0 : wanted; property < end; property++) {
        cell term = has_property(m, s, property) ? property_term(m, s, property) : NO_TERM;
        if (term && can_unify(m, term, pattern)) {
            stack_push(m, answers, stream_term(m, s));
            stack_push(m, answers, term);
        }
    }
}

/* All the answers are found at once, so that opening or closing a stream does not change them. */
static cell all_answers(machine *m, cell target, cell pattern)
{
    stream *only = is_var(target) ? NULL : find_stream(m, target);
    if (!is_var(target) && !only && !is_stream_term(target))
        domain_error(m, "stream", target);
    int wanted = need_property(m, pattern);
    cell_stack answers;
    stack_init(&answers);
    if (!is_var(target))
        collect_answers(m, need_stream(m, target), pattern, wanted, &answers);
    for (size_t i = 0; is_var(target) && i < m->streams->open.count; i++)
        collect_answers(m, m->streams->open.items[i], pattern, wanted, &answers);
    return make_list(m, answers.count, answers.items, NIL);
}

/** stream_property(?Stream, ?Property) is nondet.
 * Property is one of file_name(File), mode(Mode), input, output, position(Position),
 * end_of_stream(not|at|past), eof_action(Action), reposition(Bool), type(Type), encoding(Encoding),
 * bom(true), newline(Mode), buffer(Mode), file_no(Descriptor), tty(true), alias(Atom),
 * buffer_size(Bytes), close_on_abort(Bool), close_on_exec(Bool), error(false), nlink(Count),
 * representation_errors(Mode), timeout(Seconds) and write_errors(error). */
static bool bi_stream_property(machine *m, cell *args)
{
    cell answers = is_small_int(args[2]) ? all_answers(m, args[0], args[1]) : args[2];
    if (answers == NIL)
        return false;
    cell second = arg_of(answers, 1);
    args[2] = arg_of(second, 1);
    if (args[2] != NIL)
        retry_later(m);
    return (!is_var(args[0]) || unify(m, args[0], arg_of(answers, 0))) &&
           unify(m, args[1], arg_of(second, 0));
}

/** is_stream(@Term) is semidet.
 * Term is an open stream or an alias of one. */
static bool bi_is_stream(machine *m, cell *args)
{
    return find_stream(m, args[0]) != NULL;
}

const builtin property_builtins[] = {
    {"stream_property", 2, bi_stream_property, BUILTIN_RETRIES},
    {"is_stream", 1, bi_is_stream, 0},
    {0},
};
