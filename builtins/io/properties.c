/* builtins/io/properties.c: the properties and the position of a stream (ISO 8.11.8 and 8.11.9). */
#include <sys/stat.h>

#include "builtins/io/internal.h"
#include "wam/emulator/retry.h"

#define PROPERTIES(P) \
    P(file_name)      \
    P(mode)           \
    P(input)          \
    P(output)         \
    P(position)       \
    P(end_of_stream)  \
    P(eof_action)     \
    P(reposition)     \
    P(type)           \
    P(encoding)       \
    P(bom)            \
    P(newline)        \
    P(buffer)         \
    P(file_no)        \
    P(tty)            \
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
        return !is_input(s);
    case PROPERTY_bom:
        return s->has_bom;
    case PROPERTY_file_no:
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
 * bom(true), newline(Mode), buffer(Mode), file_no(Descriptor), tty(true) and alias(Atom). */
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

static void change_alias(machine *m, stream *s, cell name)
{
    for (size_t i = 0; i < STANDARD_STREAM_COUNT; i++)
        if (m->streams->aliases.items[i].name == name && is_input(s) != (i == STANDARD_INPUT))
            permission_error(m, is_input(s) ? "output" : "input", "stream", stream_term(m, s));
    set_alias(m, s, name);
}

static void change_setting(machine *m, stream *s, cell option)
{
    stream_settings settings = s->settings;
    if (!apply_setting(m, &settings, option))
        domain_error(m, "stream_property", option);
    /* What a memory stream collects becomes an atom or a string, so it must stay UTF-8. */
    if (s->device == DEVICE_MEMORY && !is_input(s) &&
        (settings.binary || settings.encoding != ENCODING_UTF8))
        permission_error(m, "encoding", "stream", stream_term(m, s));
    if (is_input(s))
        undecode(s);
    if (s->has_bom && s->program_text)
        settings.encoding = s->settings.encoding; /* the editor knew better than the directive */
    s->seek_bom &= !settings.binary && !is_option(m, option, "encoding");
    s->settings = settings;
}

/** set_stream(+Stream, +Property) is det.
 * Changes alias(Atom), type(Type), encoding(Encoding), eof_action(Action), newline(Mode),
 * buffer(Mode) or line_position(Column). The alias may be user_input, user_output or user_error. */
static bool bi_set_stream(machine *m, cell *args)
{
    stream *s = need_stream(m, args[0]);
    cell option = need_nonvar(m, args[1]);
    if (is_option(m, option, "alias"))
        change_alias(m, s, need_atom(m, arg_of(option, 0)));
    else if (is_option(m, option, "line_position"))
        s->source.column = (int64_t)(need_size(m, arg_of(option, 0)) & INT32_MAX);
    else
        change_setting(m, s, option);
    return true;
}

static bool at_end_of_stream(machine *m, stream *s)
{
    return s->past_end || is_at_end(m, s);
}

/** at_end_of_stream is semidet.
 * The current input has nothing left to read. On a pipe or a terminal this may wait. */
static bool bi_at_end_of_stream0(machine *m, cell *args)
{
    return at_end_of_stream(m, m->streams->input);
}

/** at_end_of_stream(+Stream) is semidet.
 * Stream is an input stream with nothing left to read. */
static bool bi_at_end_of_stream1(machine *m, cell *args)
{
    stream *s = need_stream(m, args[0]);
    return is_input(s) && at_end_of_stream(m, s);
}

enum { CHARACTERS, LINE, COLUMN, OFFSET, POSITION_FIELDS };

static void need_position(machine *m, cell t, int64_t fields[POSITION_FIELDS])
{
    cell functor = MAKE_FUNCTOR(intern(m, "$stream_position"), POSITION_FIELDS);
    if (!has_functor(need_nonvar(m, t), functor))
        domain_error(m, "stream_position", t);
    for (size_t i = 0; i < POSITION_FIELDS; i++) {
        cell field = need_nonvar(m, arg_of(t, i));
        fields[i] = small_int_value(field);
        if (!is_small_int(field) || fields[i] < 0 || fields[i] > SMALL_INT_MAX / 2)
            domain_error(m, "stream_position", t);
    }
}

static void need_repositionable(machine *m, const stream *s, cell t)
{
    if (!s->settings.reposition)
        permission_error(m, "reposition", "stream", t);
}

/** set_stream_position(+Stream, +Position) is det.
 * Goes to a position that stream_property/2 gave. The stream needs reposition(true). */
static bool bi_set_stream_position(machine *m, cell *args)
{
    need_nonvar(m, args[0]);
    need_nonvar(m, args[1]);
    stream *s = need_stream(m, args[0]);
    int64_t fields[POSITION_FIELDS];
    need_position(m, args[1], fields);
    need_repositionable(m, s, args[0]);
    device_seek(m, s, fields[OFFSET]);
    s->source.characters = fields[CHARACTERS];
    s->source.line = fields[LINE];
    s->source.column = fields[COLUMN];
    return true;
}

static int64_t byte_offset(machine *m, stream *s)
{
    return small_int_value(arg_of(stream_position_term(m, s), OFFSET));
}

static int64_t end_offset(machine *m, stream *s)
{
    struct stat status;
    stream_flush(m, s);
    bool file = s->device == DEVICE_DESCRIPTOR && fstat(s->descriptor, &status) == 0;
    return file ? status.st_size : (int64_t)s->raw.size;
}

/** seek(+Stream, +Offset, +Origin, -NewOffset) is det.
 * Goes to Offset bytes from Origin, which is bof, current or eof. */
static bool bi_seek(machine *m, cell *args)
{
    static const char *const origins[] = {"bof", "current", "eof", NULL};
    stream *s = need_stream(m, args[0]);
    int64_t distance = need_int(m, args[1]);
    int origin = choice_index(m, args[2], origins);
    if (origin < 0)
        domain_error(m, "seek_method", args[2]);
    need_repositionable(m, s, args[0]);
    int64_t base = origin == 0 ? 0 : origin == 1 ? byte_offset(m, s) : end_offset(m, s);
    if (distance < -base || distance > SMALL_INT_MAX / 2 - base)
        domain_error(m, "position", args[1]);
    device_seek(m, s, base + distance);
    s->source.characters = base + distance;
    if (s->source.characters == 0) {
        s->source.line = 1;
        s->source.column = 0;
    }
    return unify(m, args[3], make_small_int(base + distance));
}

/** line_count(+Stream, -Line) is det.
 * Line is the number of the line that Stream is on, from 1. */
static bool bi_line_count(machine *m, cell *args)
{
    return unify(m, args[1], make_small_int(need_stream(m, args[0])->source.line));
}

/** line_position(+Stream, -Column) is det.
 * Column is how far Stream is into its line, from 0. */
static bool bi_line_position(machine *m, cell *args)
{
    return unify(m, args[1], make_small_int(need_stream(m, args[0])->source.column));
}

/** character_count(+Stream, -Count) is det.
 * Count characters have been read from or written to Stream. */
static bool bi_character_count(machine *m, cell *args)
{
    return unify(m, args[1], make_small_int(need_stream(m, args[0])->source.characters));
}

/** byte_count(+Stream, -Offset) is det.
 * Offset is the position of Stream in bytes. */
static bool bi_byte_count(machine *m, cell *args)
{
    return unify(m, args[1], make_small_int(byte_offset(m, need_stream(m, args[0]))));
}

const builtin property_builtins[] = {
    {"stream_property", 2, bi_stream_property, BUILTIN_RETRIES},
    {"is_stream", 1, bi_is_stream, 0},
    {"set_stream", 2, bi_set_stream, 0},
    {"at_end_of_stream", 0, bi_at_end_of_stream0, 0},
    {"at_end_of_stream", 1, bi_at_end_of_stream1, 0},
    {"set_stream_position", 2, bi_set_stream_position, 0},
    {"seek", 4, bi_seek, 0},
    {"line_count", 2, bi_line_count, 0},
    {"line_position", 2, bi_line_position, 0},
    {"character_count", 2, bi_character_count, 0},
    {"byte_count", 2, bi_byte_count, 0},
    {0},
};
