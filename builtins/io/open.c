/* builtins/io/open.c: opening streams (ISO 8.11.5). */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "builtins/io/internal.h"
#include "builtins/os/names.h"
#include "wam/emulator/retry.h"
#include "wam/terms/interrupts.h"

typedef struct {
    cell file, options;
    const char *path; /* null if there is a descriptor already */
    enum stream_mode mode;
    stream_settings settings;
    int reposition, bom; /* 0, 1, or -1 if the options do not say */
    short lock;          /* a type of fcntl lock */
    bool wait;           /* for that lock */
    mode_t permissions;  /* of a file that is created */
    bool encoding_given;
    bool program_text;
    stream *stream;
} open_request;

static cell reposition_option(machine *m)
{
    return make_term(m, intern(m, "reposition"), ATOM(true));
}

static bool read_permissions(machine *m, open_request *request, cell list)
{
    static const char *const names[] = {"read", "write", "execute", "default", "all", NULL};
    static const mode_t bits[] = {0444, 0222, 0111, 0666, 0777};
    need_list(m, list);
    for (request->permissions = 0; is_pair(list); list = arg_of(list, 1)) {
        int choice = choice_index(m, arg_of(list, 0), names);
        if (choice < 0)
            return false;
        request->permissions |= bits[choice];
    }
    return true;
}

static bool read_lock(machine *m, open_request *request, cell name)
{
    static const char *const names[] = {"none", "read", "shared", "write", "exclusive", NULL};
    static const short types[] = {F_UNLCK, F_RDLCK, F_RDLCK, F_WRLCK, F_WRLCK};
    int choice = choice_index(m, name, names);
    if (choice >= 0)
        request->lock = types[choice];
    return choice >= 0;
}

static bool read_open_option(machine *m, open_request *request, cell option)
{
    if (is_option(m, option, "alias"))
        return is_atom(need_nonvar(m, arg_of(option, 0)));
    if (is_option(m, option, "reposition"))
        return (request->reposition = choice_index(m, arg_of(option, 0), truth_names)) >= 0;
    if (is_option(m, option, "bom"))
        return (request->bom = choice_index(m, arg_of(option, 0), truth_names)) >= 0;
    if (is_option(m, option, "create"))
        return read_permissions(m, request, arg_of(option, 0));
    if (is_option(m, option, "lock"))
        return read_lock(m, request, arg_of(option, 0));
    if (is_option(m, option, "wait")) {
        request->wait = arg_of(option, 0) == ATOM(true);
        return choice_index(m, arg_of(option, 0), truth_names) >= 0;
    }
    request->encoding_given |= is_option(m, option, "encoding");
    return apply_setting(m, &request->settings, request->mode == MODE_READ, option);
}

/* Whatever can be refused is refused before the file is opened, since opening may empty it. */
static void read_open_options(machine *m, open_request *request)
{
    for (cell rest = request->options; is_pair(rest); rest = arg_of(rest, 1))
        if (!read_open_option(m, request, plain_option(m, arg_of(rest, 0))))
            domain_error(m, "stream_option", arg_of(rest, 0));
    for (cell rest = request->options; is_pair(rest); rest = arg_of(rest, 1)) {
        cell option = plain_option(m, arg_of(rest, 0));
        if (is_option(m, option, "alias") && find_stream(m, arg_of(option, 0)))
            permission_error(m, "open", "source_sink", option);
    }
    struct stat status;
    if (request->reposition == 1 &&
        (request->mode == MODE_APPEND ||
         (request->path && stat(request->path, &status) == 0 && !S_ISREG(status.st_mode))))
        permission_error(m, "open", "source_sink", reposition_option(m));
}

/* The system would wait for a lock, or for the other end of a FIFO, without a look at the time. */
static void pause_briefly(machine *m)
{
    flush_standard_streams(m);
    poll(NULL, 0, POLL_MILLISECONDS);
    poll_interrupts(m);
}

static int open_descriptor(machine *m, const open_request *request, bool fifo)
{
    static const int modes[] = {[MODE_READ] = O_RDONLY,
                                [MODE_WRITE] = O_WRONLY | O_CREAT,
                                [MODE_APPEND] = O_WRONLY | O_CREAT | O_APPEND,
                                [MODE_UPDATE] = O_WRONLY | O_CREAT};
    int flags = modes[request->mode] | O_CLOEXEC | (fifo ? O_NONBLOCK : 0), descriptor;
    if (request->mode == MODE_WRITE && request->lock == F_UNLCK)
        flags |= O_TRUNC;
    while ((descriptor = open(request->path, flags, request->permissions)) < 0) {
        if (errno != EINTR && !(fifo && errno == ENXIO))
            file_error(m, "open", "source_sink", request->file, errno);
        pause_briefly(m);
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

/* Reading a FIFO gives 0 bytes for as long as it has no writer, and polling it shows whether one
 * has come and gone. */
static void await_writer(machine *m, stream *s)
{
    reserve_bytes(m, &s->raw, BLOCK_SIZE);
    struct pollfd watched = {.fd = s->descriptor, .events = POLLIN};
    ssize_t count = 0;
    while (poll(&watched, 1, 0) <= 0 && (count = read(s->descriptor, s->raw.bytes, 1)) == 0)
        pause_briefly(m);
    s->raw.size = count > 0;
}

/* A file that is to be written is emptied only once it is locked. */
static void lock_file(machine *m, const open_request *request)
{
    const stream *s = request->stream;
    struct flock whole = {.l_type = request->lock, .l_whence = SEEK_SET};
    while (fcntl(s->descriptor, F_SETLK, &whole) != 0) {
        if (!request->wait || (errno != EAGAIN && errno != EACCES))
            permission_error(m, "lock", "source_sink", request->file);
        pause_briefly(m);
    }
    if (s->mode == MODE_WRITE && !s->may_block && ftruncate(s->descriptor, 0) != 0)
        file_error(m, "open", "source_sink", request->file, errno);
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
    if (!s->has_bom && s->settings.encoding == ENCODING_UTF8 && !s->may_block &&
        !is_utf8_file(m, s->descriptor)) {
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

static enum mark_search mark_to_seek(const open_request *request)
{
    if (request->settings.binary || request->bom == 0)
        return MARK_NONE;
    return request->bom < 0 && request->encoding_given ? MARK_OF_ENCODING : MARK_ANY;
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
    else
        s->seek_bom = mark_to_seek(request);
    if (request->program_text)
        begin_program_text(m, s);
    else if (s->seek_bom != MARK_NONE && !s->may_block)
        read_byte_order_mark(m, s); /* so that stream_property/2 knows the encoding */
    for (cell rest = request->options; is_pair(rest); rest = arg_of(rest, 1)) {
        cell option = plain_option(m, arg_of(rest, 0));
        if (is_option(m, option, "alias"))
            set_alias(m, s, arg_of(option, 0));
    }
}

static void connect_file(machine *m, void *data)
{
    const open_request *request = data;
    stream *s = request->stream;
    struct stat status;
    bool fifo = stat(request->path, &status) == 0 && S_ISFIFO(status.st_mode);
    attach_descriptor(s, open_descriptor(m, request, fifo));
    if (fifo && is_input(s))
        await_writer(m, s);
    if (fifo) /* a child process may be given the descriptor */
        fcntl(s->descriptor, F_SETFL, fcntl(s->descriptor, F_GETFL) & ~O_NONBLOCK);
    if (request->lock != F_UNLCK)
        lock_file(m, request);
    begin_stream(m, request);
}

static cell open_file(machine *m, open_request *request)
{
    cell term = next_stream_term(m);
    request->stream = stream_new(m, request->mode, system_name_atom(m, request->path));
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
                            .settings.encoding = m->streams->default_encoding,
                            .reposition = -1,
                            .bom = -1,
                            .lock = F_UNLCK,
                            .wait = true,
                            .permissions = 0666};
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

static bool is_foreign_option(machine *m, cell option)
{
    static const char *const names[] = {"alias",
                                        "bom",
                                        "buffer",
                                        "close_on_abort",
                                        "create",
                                        "encoding",
                                        "eof_action",
                                        "lock",
                                        "newline",
                                        "reposition",
                                        "representation_errors",
                                        "type",
                                        "wait",
                                        NULL};
    return !m->flags.iso && is_struct(option) && functor_arity(*struct_of(option)) == 1 &&
           choice_index(m, functor_name(*struct_of(option)), names) < 0;
}

/* Programs for SWI-Prolog hand one list of options to several predicates. This warns of the first
 * that open/4 does not know, and goes on without it; false if there is none. */
static bool skips_foreign_option(machine *m, const cell *args, cell options)
{
    cell_stack before;
    stack_init(&before);
    for (; is_pair(options); options = arg_of(options, 1)) {
        cell option = plain_option(m, arg_of(options, 0));
        if (is_foreign_option(m, option)) {
            cell open = intern(m, "open");
            cell others = make_list(m, before.count, before.items, arg_of(options, 1));
            cell warning = make_term(m, intern(m, "$no_effect"),
                                     make_indicator(m, MAKE_FUNCTOR(open, 4)), option);
            cell again = make_term(m, ATOM(colon), m->system->name,
                                   make_term(m, open, args[0], args[1], args[2], others));
            return continue_with(m, make_term(m, ATOM(comma), warning, again));
        }
        stack_push(m, &before, option);
    }
    return false;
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
    if (skips_foreign_option(m, args, options))
        return true;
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
 * encoding(Encoding), bom(Bool), newline(posix|dos), buffer(full|line|false), close_on_abort(Bool),
 * representation_errors(error|prolog|unicode|xml), create(Permissions), lock(read|write) and
 * wait(Bool). Encoding is utf8, the default, or octet, ascii, iso_latin_1, windows_1252, utf16le,
 * utf16be, utf32le or utf32be. When reading with no encoding given, a byte-order mark decides. File
 * may be pipe(Command), for the input or output of a shell command. */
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
    const char *path = need_source_sink(m, args[0], &storage);
    open_request request = checked_request(m, args[0], path, MODE_READ, NIL);
    request.settings.eof_action = EOF_CODE;
    request.program_text = true;
    cell guess = intern(m, encoding_name(ENCODING_WINDOWS_1252));
    cell term = open_file(m, &request);
    bool guessed = request.stream->settings.encoding == ENCODING_WINDOWS_1252 &&
                   request.settings.encoding != ENCODING_WINDOWS_1252;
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

static bool discard(void *data, const char *bytes, size_t size)
{
    return true;
}

/** open_null_stream(-Stream) is det.
 * Opens a stream that discards what is written to it, but counts it. */
static bool bi_open_null_stream(machine *m, cell *args)
{
    if (!is_var(args[0]))
        uninstantiation_error(m, args[0]);
    cell term = next_stream_term(m);
    stream *s = stream_new(m, MODE_WRITE, NO_TERM);
    s->device = DEVICE_CALLBACKS;
    s->callbacks.write = discard;
    return unify(m, args[0], term);
}

const builtin open_builtins[] = {
    {"open", 3, bi_open3, 0},
    {"open", 4, bi_open4, 0},
    {"$open_source", 3, bi_open_source, 0},
    {"open_string", 2, bi_open_string, 0},
    {"open_null_stream", 1, bi_open_null_stream, 0},
    {0},
};
