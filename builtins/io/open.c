/* builtins/io/open.c: opening, selecting, flushing and closing streams (ISO 8.11.1 to 8.11.7). */
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "builtins/io/internal.h"
#include "builtins/os/os.h"
#include "wam/emulator/retry.h"
#include "wam/terms/interrupts.h"

typedef struct {
    cell file, options;
    const char *path; /* null if there is a descriptor already */
    enum stream_mode mode;
    stream_settings settings;
    int reposition, bom; /* 0, 1, or -1 if the options do not say */
    bool encoding_given;
    bool program_text;
    stream *stream;
} open_request;

static cell reposition_option(machine *m)
{
    return make_term(m, intern(m, "reposition"), ATOM(true));
}

static bool read_open_option(machine *m, open_request *request, cell option)
{
    if (is_option(m, option, "alias"))
        return is_atom(need_nonvar(m, arg_of(option, 0)));
    if (is_option(m, option, "reposition"))
        return (request->reposition = choice_index(m, arg_of(option, 0), truth_names)) >= 0;
    if (is_option(m, option, "bom"))
        return (request->bom = choice_index(m, arg_of(option, 0), truth_names)) >= 0;
    request->encoding_given |= is_option(m, option, "encoding");
    return apply_setting(m, &request->settings, option);
}

/* Whatever can be refused is refused before the file is opened, since opening may empty it. */
static void read_open_options(machine *m, open_request *request)
{
    for (cell rest = request->options; is_pair(rest); rest = arg_of(rest, 1))
        if (!read_open_option(m, request, arg_of(rest, 0)))
            domain_error(m, "stream_option", arg_of(rest, 0));
    for (cell rest = request->options; is_pair(rest); rest = arg_of(rest, 1)) {
        cell option = arg_of(rest, 0);
        if (is_option(m, option, "alias") && find_stream(m, arg_of(option, 0)))
            permission_error(m, "open", "source_sink", option);
    }
    struct stat status;
    if (request->reposition == 1 &&
        (request->mode == MODE_APPEND ||
         (request->path && stat(request->path, &status) == 0 && !S_ISREG(status.st_mode))))
        permission_error(m, "open", "source_sink", reposition_option(m));
}

static int open_descriptor(machine *m, const open_request *request)
{
    static const int flags[] = {[MODE_READ] = O_RDONLY,
                                [MODE_WRITE] = O_WRONLY | O_CREAT | O_TRUNC,
                                [MODE_APPEND] = O_WRONLY | O_CREAT | O_APPEND,
                                [MODE_UPDATE] = O_WRONLY | O_CREAT};
    int descriptor;
    while ((descriptor = open(request->path, flags[request->mode] | O_CLOEXEC, 0666)) < 0) {
        if (errno != EINTR)
            file_error(m, "open", "source_sink", request->file, errno);
        poll_interrupts(m);
    }
    /* If the process began with a standard descriptor closed, a file must not take its place. */
    if (descriptor <= STDERR_FILENO) {
        int higher = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        close(descriptor);
        if (higher < 0)
            file_error(m, "open", "source_sink", request->file, EMFILE);
        descriptor = higher;
    }
    return descriptor;
}

static bool is_utf8_file(machine *m, int descriptor)
{
    enum { SIZE = 4 * BLOCK_SIZE };
    char *block = scratch_alloc(m, SIZE);
    ssize_t size;
    size_t valid = 1;
    for (off_t offset = 0; valid > 0 && (size = pread(descriptor, block, SIZE, offset)) > 0;) {
        valid = valid_utf8_prefix(block, (size_t)size);
        offset += (off_t)valid;
    }
    scratch_free(m, block);
    return valid > 0;
}

/* Settles the encoding of a program, and skips its #! line. */
static void begin_program_text(machine *m, stream *s)
{
    s->program_text = s->settings.dos_newlines = true;
    size_t offset = 0;
    look_ahead(m, s, &offset);
    if (!s->has_bom && !s->may_block && !is_utf8_file(m, s->descriptor)) {
        undecode(s);
        s->settings.encoding = ENCODING_WINDOWS_1252;
    }
    offset = 0;
    int32_t first = look_ahead(m, s, &offset);
    if (first != '#' || look_ahead(m, s, &offset) != '!')
        return;
    for (int32_t c = 0; c != '\n' && c != END_OF_INPUT;)
        c = look_ahead(m, s, &offset);
    consume(s, offset);
}

static void begin_output(machine *m, stream *s, const open_request *request, int64_t file_size)
{
    if (s->terminal && s->settings.buffering == BUFFER_FULL)
        s->settings.buffering = BUFFER_LINE;
    if (s->mode == MODE_APPEND)
        s->raw_offset = file_size;
    char mark[MAX_ENCODED_SIZE];
    size_t size = encode_char(s->settings.encoding, BYTE_ORDER_MARK, mark);
    s->has_bom = request->bom == 1 && size > 0 && s->raw_offset == 0;
    if (s->has_bom)
        put_bytes(m, s, mark, size);
}

static void begin_stream(machine *m, const open_request *request)
{
    stream *s = request->stream;
    struct stat status = {0};
    if (fstat(s->descriptor, &status) == 0 && S_ISDIR(status.st_mode))
        file_error(m, "open", "source_sink", request->file, EISDIR);
    s->settings = request->settings;
    s->settings.reposition = request->reposition >= 0
                                 ? request->reposition
                                 : !m->flags.iso && !s->may_block && s->mode != MODE_APPEND;
    if (!is_input(s))
        begin_output(m, s, request, status.st_size);
    else if (!s->settings.binary)
        s->seek_bom = request->bom >= 0 ? request->bom : !request->encoding_given;
    if (request->program_text)
        begin_program_text(m, s);
    else if (s->seek_bom && !s->may_block)
        is_at_end(m, s); /* so that stream_property/2 knows the encoding */
    for (cell rest = request->options; is_pair(rest); rest = arg_of(rest, 1))
        if (is_option(m, arg_of(rest, 0), "alias"))
            set_alias(m, s, arg_of(arg_of(rest, 0), 0));
}

static void connect_file(machine *m, void *data)
{
    const open_request *request = data;
    attach_descriptor(request->stream, open_descriptor(m, request));
    begin_stream(m, request);
}

/* The term for the stream that is about to be opened. It is made first, so that a full heap cannot
 * leave a stream open that nobody knows of. */
static cell next_stream_term(machine *m)
{
    return make_term(m, ATOM(dollar_stream), make_small_int(m->streams->next_id));
}

static cell open_file(machine *m, open_request *request)
{
    cell term = next_stream_term(m);
    request->stream = stream_new(m, request->mode, intern_system_text(m, request->path));
    if (!protect(m, connect_file, request)) {
        stream_close(m, request->stream, true);
        raise_again(m);
    }
    return term;
}

static open_request checked_request(machine *m, cell file, const char *path, enum stream_mode mode,
                                    cell options)
{
    need_bound_options(m, options);
    need_list(m, options);
    open_request request = {.file = file,
                            .options = deref(options),
                            .path = path,
                            .mode = mode,
                            .settings.eof_action = m->flags.iso ? EOF_ERROR : EOF_CODE,
                            .reposition = -1,
                            .bom = -1};
    read_open_options(m, &request);
    return request;
}

void check_open_options(machine *m, cell options)
{
    checked_request(m, NIL, NULL, MODE_READ, options);
}

typedef struct {
    const descriptor_request *given;
    open_request request;
    cell term;
} adoption;

static void adopt_descriptor(machine *m, void *data)
{
    adoption *a = data;
    const descriptor_request *given = a->given;
    a->term = next_stream_term(m);
    enum stream_mode mode = given->input ? MODE_READ : MODE_WRITE;
    a->request = checked_request(m, a->term, NULL, mode, given->options);
    a->request.stream = stream_new(m, mode, given->name);
    a->request.stream->on_close = given->on_close;
    attach_descriptor(a->request.stream, given->descriptor);
    begin_stream(m, &a->request);
}

cell stream_open_descriptor(machine *m, const descriptor_request *request)
{
    adoption a = {.given = request};
    if (protect(m, adopt_descriptor, &a))
        return a.term;
    if (a.request.stream) {
        stream_close(m, a.request.stream, true);
    } else {
        close(request->descriptor);
        if (request->on_close.run)
            request->on_close.run(m, request->on_close.token, true);
    }
    raise_again(m);
}

static const char *need_source_sink(machine *m, cell file, buffer *storage)
{
    need_system_access(m);
    const char *path = get_path(m, need_nonvar(m, file), storage);
    if (!path || (m->flags.iso && is_pair(file)))
        domain_error(m, "source_sink", file);
    return path;
}

static bool open_with(machine *m, const cell *args, cell options)
{
    need_nonvar(m, args[0]);
    need_nonvar(m, args[1]);
    need_bound_options(m, options);
    need_atom(m, args[1]);
    need_list(m, options);
    if (!is_var(args[2]))
        uninstantiation_error(m, args[2]);
    if (!m->flags.iso && is_option(m, args[0], "pipe")) {
        check_open_options(m, options);
        return continue_with(m, make_term(m, intern(m, "$open_pipe"), arg_of(args[0], 0), args[1],
                                          args[2], options));
    }
    buffer storage;
    buffer_init(&storage);
    const char *path = need_source_sink(m, args[0], &storage);
    int mode = choice_index(m, args[1], mode_names);
    if (mode < 0)
        domain_error(m, "io_mode", args[1]);
    open_request request = checked_request(m, args[0], path, (enum stream_mode)mode, options);
    return unify(m, args[2], open_file(m, &request));
}

/** open(+File, +Mode, -Stream) is det.
 * Opens File with no options. Mode is read, write, append, or update, which writes over the file
 * without emptying it first. */
static bool bi_open3(machine *m, cell *args)
{
    return open_with(m, args, NIL);
}

/** open(+File, +Mode, -Stream, +Options) is det.
 * Options are type(text|binary), alias(Atom), eof_action(eof_code|error|reset), reposition(Bool),
 * encoding(Encoding), bom(Bool), newline(posix|dos) and buffer(full|line|false). Encoding is utf8,
 * the default, or octet, ascii, iso_latin_1, windows_1252, utf16le or utf16be. When reading with no
 * encoding given, a byte-order mark decides. */
static bool bi_open4(machine *m, cell *args)
{
    return open_with(m, args, args[3]);
}

/* '$open_source'(+File, -Stream, -Assumed) opens a program however it was saved. Assumed is [], or
 * the encoding that was guessed because the file is not Unicode. */
static bool bi_open_source(machine *m, cell *args)
{
    if (!is_var(args[1]))
        uninstantiation_error(m, args[1]);
    buffer storage;
    buffer_init(&storage);
    open_request request = {.file = args[0],
                            .options = NIL,
                            .path = need_source_sink(m, args[0], &storage),
                            .reposition = -1,
                            .bom = 1,
                            .program_text = true};
    cell guess = intern(m, encoding_name(ENCODING_WINDOWS_1252));
    cell term = open_file(m, &request);
    bool guessed = request.stream->settings.encoding == ENCODING_WINDOWS_1252;
    return unify(m, args[1], term) && unify(m, args[2], guessed ? guess : NIL);
}

/** open_string(+Text, -Stream) is det.
 * Opens a stream that reads Text. */
static bool bi_open_string(machine *m, cell *args)
{
    buffer storage;
    buffer_init(&storage);
    text content = need_text(m, args[0], TEXT_ANY, &storage);
    if (!is_var(args[1]))
        uninstantiation_error(m, args[1]);
    cell term = next_stream_term(m);
    stream_open_text(m, content.bytes, content.size, NO_TERM);
    return unify(m, args[1], term);
}

static bool close_with(machine *m, cell target, cell options)
{
    need_nonvar(m, target);
    need_bound_options(m, options);
    need_list(m, options);
    if (!is_atom(target) && !is_stream_term(target))
        domain_error(m, "stream_or_alias", target);
    int force = 0;
    for (; is_pair(options); options = arg_of(options, 1)) {
        cell option = arg_of(options, 0);
        force =
            is_option(m, option, "force") ? choice_index(m, arg_of(option, 0), truth_names) : -1;
        if (force < 0)
            domain_error(m, "close_option", option);
    }
    stream_close(m, need_stream(m, target), force);
    return true;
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

const builtin open_builtins[] = {
    {"open", 3, bi_open3, 0},
    {"open", 4, bi_open4, 0},
    {"$open_source", 3, bi_open_source, 0},
    {"open_string", 2, bi_open_string, 0},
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
