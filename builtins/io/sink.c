/* builtins/io/sink.c: sending output into an atom, a string or a list. */
#include "builtins/io/internal.h"
#include "wam/emulator/query.h"

bool is_sink(cell t)
{
    if (!is_struct(t))
        return false;
    switch (*struct_of(t)) {
    case FUNCTOR(atom, 1):
    case FUNCTOR(string, 1):
    case FUNCTOR(codes, 1):
    case FUNCTOR(codes, 2):
    case FUNCTOR(chars, 1):
    case FUNCTOR(chars, 2):
        return true;
    default:
        return false;
    }
}

bool unify_sink(machine *m, cell sink, text content)
{
    cell functor = *struct_of(sink), name = functor_name(functor), result;
    if (name == ATOM(atom) || name == ATOM(string))
        result = make_text(m, content, name == ATOM(atom) ? TEXT_ATOM : TEXT_STRING);
    else
        result = make_text_list(m, content, name == ATOM(codes) ? TEXT_CODES : TEXT_CHARS,
                                functor_arity(functor) == 2 ? arg_of(sink, 1) : NIL);
    return unify(m, arg_of(sink, 0), result);
}

/* The goal may have closed either stream. */
static void end_capture(machine *m, int64_t id, int64_t previous_id)
{
    stream *s = stream_with_id(m, id), *previous = stream_with_id(m, previous_id);
    if (s)
        stream_close(m, s, true);
    m->streams->output =
        previous && !is_input(previous) ? previous : standard_stream(m, STANDARD_OUTPUT);
}

typedef struct {
    module *module;
    cell goal;
    int64_t id;
    cell output;
} capture;

static void run_captured(machine *m, void *data)
{
    capture *c = data;
    if (!call_once(m, c->module, c->goal))
        return;
    stream *s = stream_with_id(m, c->id);
    c->output = make_text(m, s ? stream_memory_text(s) : (text){"", 0}, TEXT_STRING);
}

cell capture_output(machine *m, module *in, cell goal, int64_t column, const stream *destination)
{
    int64_t previous_id = m->streams->output->id;
    stream *s = m->streams->output = stream_open_memory(m);
    s->source.column = column;
    if (destination) {
        s->highest_char = stream_highest_char(destination);
        s->terminal = destination->terminal;
    }
    capture c = {.module = in, .goal = goal, .id = s->id};
    bool returned = protect(m, run_captured, &c);
    end_capture(m, c.id, previous_id);
    if (!returned)
        raise_again(m);
    return c.output;
}

static cell need_sink(machine *m, cell t)
{
    if (!is_sink(need_nonvar(m, t)))
        type_error(m, "output", t);
    return t;
}

/* These three are the steps of with_output_to/2, which is in Prolog so that it nests to any depth.
 * '$capture_begin'(+Sink, -Id, -PreviousId) */
static bool bi_capture_begin(machine *m, cell *args)
{
    need_sink(m, args[0]);
    if (!unify(m, args[1], make_small_int(m->streams->next_id)) ||
        !unify(m, args[2], make_small_int(m->streams->output->id)))
        return false;
    m->streams->output = stream_open_memory(m);
    return true;
}

/* '$capture_result'(+Id, ?Sink) */
static bool bi_capture_result(machine *m, cell *args)
{
    stream *s = stream_with_id(m, need_int(m, args[0]));
    if (!s || s->device != DEVICE_MEMORY || is_input(s))
        existence_error(m, "stream", make_term(m, ATOM(dollar_stream), args[0]));
    return unify_sink(m, need_sink(m, args[1]), stream_memory_text(s));
}

/* '$capture_end'(+Id, +PreviousId) */
static bool bi_capture_end(machine *m, cell *args)
{
    int64_t id = need_int(m, args[0]);
    end_capture(m, id, need_int(m, args[1]));
    return true;
}

const builtin sink_builtins[] = {
    {"$capture_begin", 3, bi_capture_begin, 0},
    {"$capture_result", 2, bi_capture_result, 0},
    {"$capture_end", 2, bi_capture_end, 0},
    {0},
};
