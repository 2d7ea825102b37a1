/* builtins/io/table.c: an engine's open streams, their aliases, and finding one from a term. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "builtins/flags.h"
#include "builtins/io/internal.h"
#include "builtins/os/os.h"
#include "builtins/parts.h"
#include "wam/memory/pin.h"

stream *stream_new(machine *m, enum stream_mode mode, cell name)
{
    struct streams *all = m->streams;
    MAKE_ROOM(m, &all->open);
    size_t pin = name ? pin_new(m, name) : 0;
    stream *s = try_reallocate(m, NULL, sizeof *s);
    if (!s) {
        if (name)
            pin_free(m, pin);
        memory_error(m);
    }
    *s = (stream){.source = {.refill = refill_window, .line = 1, .name = name},
                  .mode = mode,
                  .id = all->next_id++,
                  .name_pin = pin,
                  .device = DEVICE_MEMORY,
                  .last_char = -1,
                  .descriptor = -1,
                  .buffer_size = BLOCK_SIZE,
                  .timeout = INFINITY};
    drop_input(s);
    return all->open.items[all->open.count++] = s;
}

/* Where the stream with this id is, or would be, among the open ones. */
static size_t place_of(const struct streams *all, int64_t id)
{
    size_t low = 0, high = all->open.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (all->open.items[middle]->id < id)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static alias *find_alias(const struct streams *all, cell name)
{
    for (size_t i = 0; i < all->aliases.count; i++)
        if (all->aliases.items[i].name == name)
            return &all->aliases.items[i];
    return NULL;
}

void set_alias(machine *m, stream *s, cell name)
{
    struct streams *all = m->streams;
    alias *known = find_alias(all, name);
    if (known) {
        known->stream = s;
        return;
    }
    MAKE_ROOM(m, &all->aliases);
    size_t pin = pin_new(m, name);
    all->aliases.items[all->aliases.count++] = (alias){name, pin, s};
}

static void drop_aliases(machine *m, const stream *s)
{
    struct streams *all = m->streams;
    for (size_t i = all->aliases.count; i-- > 0;) {
        alias *a = &all->aliases.items[i];
        if (a->stream == s && i < STANDARD_STREAM_COUNT) {
            a->stream = all->open.items[i];
        } else if (a->stream == s) {
            pin_free(m, a->pin);
            *a = all->aliases.items[--all->aliases.count];
        }
    }
}

/* Returns 0 or an errno. */
static int stream_free(stream *s)
{
    bool owned = s->device == DEVICE_DESCRIPTOR && s->id >= STANDARD_STREAM_COUNT;
    int error = owned && close(s->descriptor) != 0 && errno != EINTR ? errno : 0;
    free(s->raw.bytes);
    free(s->window.bytes);
    free(s);
    return error;
}

static void remove_stream(machine *m, const stream *s)
{
    struct streams *all = m->streams;
    size_t place = place_of(all, s->id);
    all->open.count--;
    memmove(all->open.items + place, all->open.items + place + 1,
            (all->open.count - place) * sizeof(stream *));
    if (s->source.name)
        pin_free(m, s->name_pin);
    drop_aliases(m, s);
    if (all->input == s)
        all->input = standard_stream(m, STANDARD_INPUT);
    if (all->output == s)
        all->output = standard_stream(m, STANDARD_OUTPUT);
}

static cell term_for_id(machine *m, int64_t id)
{
    return make_term(m, ATOM(dollar_stream), make_small_int(id));
}

void stream_close(machine *m, stream *s, bool force)
{
    int64_t id = s->id;
    int error = device_write(m, s, !force);
    if (id >= STANDARD_STREAM_COUNT) {
        close_action action = s->on_close;
        remove_stream(m, s);
        int close_error = stream_free(s);
        error = error ? error : close_error;
        if (action.run)
            action.run(m, action.token, force || error);
    }
    if (error && !force)
        io_error(m, "write", term_for_id(m, id), error);
}

stream *standard_stream(const machine *m, enum standard_stream which)
{
    return m->streams->aliases.items[which].stream;
}

cell stream_term(machine *m, const stream *s)
{
    return term_for_id(m, s->id);
}

bool is_stream_term(cell t)
{
    return has_functor(t, FUNCTOR(dollar_stream, 1)) && is_small_int(arg_of(t, 0));
}

cell next_stream_term(machine *m)
{
    return term_for_id(m, m->streams->next_id);
}

bool is_stream_pair(cell t)
{
    return has_functor(t, FUNCTOR(dollar_stream, 2)) && is_small_int(arg_of(t, 0)) &&
           is_small_int(arg_of(t, 1));
}

stream *stream_with_id(const machine *m, int64_t id)
{
    const struct streams *all = m->streams;
    size_t place = place_of(all, id);
    bool open = place < all->open.count && all->open.items[place]->id == id;
    return open ? all->open.items[place] : NULL;
}

stream *find_half(const machine *m, cell pair, bool input)
{
    return stream_with_id(m, small_int_value(arg_of(pair, input ? 0 : 1)));
}

stream *find_stream(const machine *m, cell t)
{
    if (is_stream_term(t))
        return stream_with_id(m, small_int_value(arg_of(t, 0)));
    if (is_stream_pair(t)) {
        stream *input = find_half(m, t, true);
        return input ? input : find_half(m, t, false);
    }
    const alias *known = find_alias(m->streams, t);
    if (known)
        return known->stream;
    if (is_named(m, t, "current_input"))
        return m->streams->input;
    return is_named(m, t, "current_output") ? m->streams->output : NULL;
}

stream *need_stream(machine *m, cell t)
{
    t = deref(t);
    stream *s = find_stream(m, t);
    if (LIKELY(s))
        return s;
    if (is_atom(need_nonvar(m, t)) || is_stream_term(t) || is_stream_pair(t))
        existence_error(m, "stream", t);
    domain_error(m, "stream_or_alias", t);
}

static _Noreturn void refuse(machine *m, const char *action, const char *kind, stream *s, cell t)
{
    permission_error(m, action, kind, t ? t : stream_term(m, s));
}

/* Bytes and characters can be mixed freely where each character is one byte. */
static bool allows_other_type(const machine *m, const stream *s)
{
    enum type_check check = m->flags.iso ? CHECK_ALWAYS : m->streams->type_check;
    bool collects_text = s->device == DEVICE_MEMORY && !is_input(s); /* which must stay UTF-8 */
    if (check == CHECK_ALWAYS || collects_text)
        return false;
    return check == CHECK_NEVER || s->settings.encoding == ENCODING_OCTET ||
           s->settings.encoding == ENCODING_LATIN_1;
}

/* `user` is the Edinburgh name for both user_input and user_output. */
INLINE stream *need_directed(machine *m, cell t, enum stream_use use, bool input)
{
    stream *s = input ? m->streams->input : m->streams->output;
    if (t && deref(t) == ATOM(user) && !find_stream(m, ATOM(user)))
        s = standard_stream(m, input ? STANDARD_INPUT : STANDARD_OUTPUT);
    else if (t)
        s = need_stream(m, t);
    const char *action = input ? "input" : "output";
    if (UNLIKELY(is_input(s) != input) && t && is_stream_pair(deref(t))) {
        s = find_half(m, deref(t), input);
        if (!s)
            existence_error(m, "stream", t);
    }
    if (UNLIKELY(is_input(s) != input))
        refuse(m, action, "stream", s, t);
    if (UNLIKELY(use == (s->settings.binary ? USE_TEXT : USE_BYTES)) && !allows_other_type(m, s))
        refuse(m, action, s->settings.binary ? "binary_stream" : "text_stream", s, t);
    return s;
}

stream *need_input(machine *m, cell t, enum stream_use use)
{
    stream *s = need_directed(m, t, use, true);
    if (UNLIKELY(s->past_end)) {
        if (s->settings.eof_action == EOF_ERROR)
            refuse(m, "input", "past_end_of_stream", s, t);
        if (s->settings.eof_action == EOF_RESET)
            s->past_end = s->drained = false;
    }
    return s;
}

stream *need_output(machine *m, cell t, enum stream_use use)
{
    return need_directed(m, t, use, false);
}

stream *need_text_input(machine *m, cell t)
{
    return need_input(m, t, USE_TEXT);
}

stream *need_text_output(machine *m, cell t)
{
    return need_output(m, t, USE_TEXT);
}

void redirect_standard_stream(machine *m, enum standard_stream which,
                              const stream_callbacks *callbacks)
{
    stream *s = original_stream(m, which);
    flush_quietly(m, s);
    drop_input(s);
    if (s->has_bom)
        s->settings.encoding = ENCODING_UTF8;
    s->has_bom = s->stray.found = false;
    if (callbacks) {
        s->device = DEVICE_CALLBACKS;
        s->callbacks = *callbacks;
        s->may_block = true;
        s->terminal = false;
    } else {
        attach_descriptor(s, (int)which);
    }
    s->settings.buffering = which == STANDARD_ERROR ? BUFFER_NONE
                            : s->terminal           ? BUFFER_LINE
                                                    : BUFFER_FULL;
    s->seek_bom = which == STANDARD_INPUT && !s->terminal ? MARK_ANY : MARK_NONE;
}

static cell get_default_encoding(machine *m)
{
    return intern(m, encoding_name(m->streams->default_encoding));
}

static bool set_default_encoding(machine *m, cell name)
{
    return find_encoding(atom_text(m, name), &m->streams->default_encoding);
}

static const char *const type_check_names[] = {"loose", "true", "false", NULL};

static cell get_type_check(machine *m)
{
    return intern(m, type_check_names[m->flags.iso ? CHECK_ALWAYS : m->streams->type_check]);
}

static bool set_type_check(machine *m, cell name)
{
    m->streams->type_check = (enum type_check)choice_index(m, name, type_check_names);
    return true;
}

static const prolog_flag stream_flags[] = {
    {"stream_type_check", "|loose|true|false|", .get = get_type_check, .set = set_type_check},
    {"encoding", "atom", .get = get_default_encoding, .set = set_default_encoding},
    {0},
};

void io_builtins_init(machine *m)
{
    static const char *const names[] = {"user_input", "user_output", "user_error"};
    os_builtins_init(m);
    struct streams *all = m->streams = allocate_zeroed(m, sizeof *all);
    for (enum standard_stream which = 0; which < STANDARD_STREAM_COUNT; which++) {
        stream *s = stream_new(m, which == STANDARD_INPUT ? MODE_READ : MODE_APPEND, NO_TERM);
        s->settings.eof_action = EOF_RESET;
        s->settings.escaping = ESCAPE_UNICODE;
        set_alias(m, s, intern(m, names[which]));
        redirect_standard_stream(m, which, NULL);
    }
    all->input = original_stream(m, STANDARD_INPUT);
    all->output = original_stream(m, STANDARD_OUTPUT);
    all->prompt_pin = pin_new(m, intern(m, "|: "));
    all->next_prompt_pin = pin_new(m, NIL);

    const builtin *tables[] = {
        open_builtins,     select_builtins,      setting_builtins,      position_builtins,
        wait_builtins,     memory_file_builtins, csv_builtins,          json_builtins,
        byte_builtins,     property_builtins,    character_io_builtins, line_builtins,
        terminal_builtins, toplevel_builtins,    sink_builtins,         format_builtins};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        register_builtins(m, tables[i]);
    register_flags(m, stream_flags);
}

static void free_streams(machine *m)
{
    struct streams *all = m->streams;
    flush_all_streams(m);
    for (size_t i = 0; i < all->open.count; i++) {
        close_action action = all->open.items[i]->on_close;
        stream_free(all->open.items[i]);
        if (action.run)
            action.run(m, action.token, true);
    }
    free(all->open.items);
    free(all->aliases.items);
    free(all->directives.items);
    free(all);
    m->streams = NULL;
}

void io_builtins_free(machine *m)
{
    if (m->streams)
        free_streams(m);
    os_builtins_free(m);
}
