/* builtins/io/settings.c: set_stream/2. */
#include <fcntl.h>
#include <stdlib.h>

#include "builtins/io/internal.h"
#include "wam/memory/pin.h"

enum { MAX_BUFFER_SIZE = 1 << 24 };

static void set_name(machine *m, stream *s, cell value)
{
    cell name = need_atom(m, value);
    bool current = is_named(m, name, "current_input") || is_named(m, name, "current_output");
    bool input = is_named(m, name, "current_input") || is_named(m, name, "user_input");
    bool directed =
        current || input || is_named(m, name, "user_output") || is_named(m, name, "user_error");
    if (directed && is_input(s) != input)
        permission_error(m, input ? "input" : "output", "stream", stream_term(m, s));
    if (current)
        *(input ? &m->streams->input : &m->streams->output) = s;
    else
        set_alias(m, s, name);
}

static void set_column(machine *m, stream *s, cell value)
{
    s->source.column = (int64_t)(need_size(m, value) & INT32_MAX);
}

static void set_buffer_size(machine *m, stream *s, cell value)
{
    int64_t size = need_int(m, value);
    if (size < 1)
        domain_error(m, "not_less_than_one", value);
    s->buffer_size = size < MAX_BUFFER_SIZE ? (size_t)size : MAX_BUFFER_SIZE;
    if (is_input(s) || s->device == DEVICE_MEMORY)
        return;
    stream_flush(m, s);
    free(s->raw.bytes);
    s->raw = (byte_array){0};
}

static void set_close_on_exec(machine *m, stream *s, cell value)
{
    need_system_access(m);
    if (fcntl(stream_descriptor(s), F_SETFD, need_bool(m, value) ? FD_CLOEXEC : 0) != 0)
        permission_error(m, "close_on_exec", "stream", stream_term(m, s));
}

static void set_file_name(machine *m, stream *s, cell value)
{
    buffer storage;
    buffer_init(&storage);
    cell name = make_text(m, need_text(m, value, TEXT_ANY, &storage), TEXT_ATOM);
    if (s->source.name)
        *pinned(m, s->name_pin) = name;
    else
        s->name_pin = pin_new(m, name);
    s->source.name = name;
}

static void set_timeout(machine *m, stream *s, cell value)
{
    s->timeout = need_timeout(m, value);
}

static void set_record_position(machine *m, stream *s, cell value)
{
    s->hides_position = !need_bool(m, value);
    s->source.line = 1;
    s->source.column = s->source.characters = 0;
}

static void set_tty(machine *m, stream *s, cell value)
{
    s->terminal = need_bool(m, value);
}

/* What open/4 cannot choose. */
static const struct {
    const char *name;
    void (*set)(machine *m, stream *s, cell value);
} attributes[] = {
    {"alias", set_name},
    {"line_position", set_column},
    {"buffer_size", set_buffer_size},
    {"close_on_exec", set_close_on_exec},
    {"file_name", set_file_name},
    {"timeout", set_timeout},
    {"record_position", set_record_position},
    {"tty", set_tty},
};

static void change_setting(machine *m, stream *s, cell option)
{
    stream_settings settings = s->settings;
    if (!apply_setting(m, &settings, is_input(s), option))
        domain_error(m, "stream_property", option);
    /* What a memory stream collects becomes an atom or a string, so it must stay UTF-8. */
    if (s->device == DEVICE_MEMORY && !is_input(s) &&
        (settings.binary || settings.encoding != ENCODING_UTF8))
        permission_error(m, "encoding", "stream", stream_term(m, s));
    if (is_input(s))
        undecode(s);
    if (s->has_bom && s->program_text)
        settings.encoding = s->settings.encoding; /* the editor knew better than the directive */
    if (settings.binary)
        s->seek_bom = MARK_NONE;
    else if (s->seek_bom != MARK_NONE && is_option(m, option, "encoding"))
        s->seek_bom = MARK_OF_ENCODING;
    s->settings = settings;
}

static void set_attribute(machine *m, stream *s, cell option)
{
    for (size_t i = 0; i < COUNT_OF(attributes); i++) {
        if (is_option(m, option, attributes[i].name)) {
            attributes[i].set(m, s, arg_of(option, 0));
            return;
        }
    }
    change_setting(m, s, option);
}

static bool take_encoding_from_mark(machine *m, cell target)
{
    stream *s = need_input(m, target, USE_ANY);
    undecode(s);
    s->seek_bom = MARK_ANY;
    return read_byte_order_mark(m, s);
}

/** set_stream(+Stream, +Property) is semidet.
 * Changes alias(Atom), type(Type), encoding(Encoding), eof_action(Action), newline(Mode),
 * buffer(Mode), buffer_size(Bytes), representation_errors(Mode), close_on_abort(Bool),
 * close_on_exec(Bool), file_name(Name), line_position(Column), record_position(Bool), tty(Bool) or
 * timeout(Seconds), after which a wait raises timeout_error(read|write, Stream). The alias may be
 * that of a standard stream. encoding(bom) takes the encoding from a byte-order mark, and fails if
 * none comes next. */
static bool bi_set_stream(machine *m, cell *args)
{
    stream *s = need_stream(m, args[0]);
    cell option = need_nonvar(m, args[1]);
    if (is_option(m, option, "encoding") && is_named(m, arg_of(option, 0), "bom"))
        return take_encoding_from_mark(m, args[0]);
    bool pair = is_stream_pair(args[0]);
    if (pair && (is_option(m, option, "alias") || is_option(m, option, "line_position")))
        permission_error(m, "set", "stream_pair", args[0]);
    set_attribute(m, s, option);
    if (pair && find_half(m, args[0], false))
        set_attribute(m, find_half(m, args[0], false), option);
    return true;
}

const builtin setting_builtins[] = {
    {"set_stream", 2, bi_set_stream, 0},
    {0},
};
