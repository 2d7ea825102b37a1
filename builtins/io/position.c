/* builtins/io/position.c: where a stream is, and moving it (ISO 8.11.8.3 to 8.11.9). */
#include <errno.h>
#include <unistd.h>

#include "builtins/io/internal.h"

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
    int64_t base = origin == 0 ? 0 : origin == 1 ? byte_offset(m, s) : device_size(m, s);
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

/** set_end_of_stream(+Stream) is det.
 * Cuts off the file that Stream writes at the current position. */
static bool bi_set_end_of_stream(machine *m, cell *args)
{
    stream *s = need_output(m, args[0], USE_ANY);
    if (s->device != DEVICE_DESCRIPTOR || s->may_block || s->id < STANDARD_STREAM_COUNT)
        permission_error(m, "set_end_of_stream", "stream", args[0]);
    stream_flush(m, s);
    if (ftruncate(s->descriptor, s->raw_offset) != 0)
        io_error(m, "write", args[0], errno);
    return true;
}

static stream *need_counting(machine *m, cell t)
{
    stream *s = need_stream(m, t);
    if (s->hides_position)
        permission_error(m, "property", "stream", t);
    return s;
}

/** line_count(+Stream, -Line) is det.
 * Line is the number of the line that Stream is on, from 1. */
static bool bi_line_count(machine *m, cell *args)
{
    return unify(m, args[1], make_small_int(need_counting(m, args[0])->source.line));
}

/** line_position(+Stream, -Column) is det.
 * Column is how far Stream is into its line, from 0. */
static bool bi_line_position(machine *m, cell *args)
{
    return unify(m, args[1], make_small_int(need_counting(m, args[0])->source.column));
}

/** character_count(+Stream, -Count) is det.
 * Count characters have been read from or written to Stream. */
static bool bi_character_count(machine *m, cell *args)
{
    return unify(m, args[1], make_small_int(need_counting(m, args[0])->source.characters));
}

/** byte_count(+Stream, -Offset) is det.
 * Offset is the position of Stream in bytes. */
static bool bi_byte_count(machine *m, cell *args)
{
    return unify(m, args[1], make_small_int(byte_offset(m, need_counting(m, args[0]))));
}

const builtin position_builtins[] = {
    {"at_end_of_stream", 0, bi_at_end_of_stream0, 0},
    {"at_end_of_stream", 1, bi_at_end_of_stream1, 0},
    {"set_stream_position", 2, bi_set_stream_position, 0},
    {"seek", 4, bi_seek, 0},
    {"line_count", 2, bi_line_count, 0},
    {"line_position", 2, bi_line_position, 0},
    {"character_count", 2, bi_character_count, 0},
    {"byte_count", 2, bi_byte_count, 0},
    {"set_end_of_stream", 1, bi_set_end_of_stream, 0},
    {0},
};
