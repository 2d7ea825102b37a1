/* builtins/io/internal.h: the inside of a stream, for the files of builtins/io/ and builtins/os/.
 *
 * An input stream holds the device's bytes in `raw`, and decodes them into `window`, at which its
 * source looks. It keeps the bytes of all unread characters, so that it can tell its byte offset
 * and change encoding at any character. An output stream holds encoded bytes in `raw`. */
#ifndef LUGE_BUILTINS_IO_INTERNAL_H
#define LUGE_BUILTINS_IO_INTERNAL_H

#include "builtins/args.h"
#include "builtins/io/encoding.h"
#include "builtins/io/stream.h"
#include "wam/atoms/utf8.h"

enum device { DEVICE_DESCRIPTOR, DEVICE_MEMORY, DEVICE_CALLBACKS };
enum stream_mode { MODE_READ, MODE_WRITE, MODE_APPEND, MODE_UPDATE };
enum eof_action { EOF_CODE, EOF_ERROR, EOF_RESET };
enum buffering { BUFFER_FULL, BUFFER_LINE, BUFFER_NONE };

/* What becomes of a character that the encoding lacks. */
enum escaping { ESCAPE_NEVER, ESCAPE_PROLOG, ESCAPE_UNICODE, ESCAPE_XML };

/* What an operation needs of its stream. Those outside ISO take a binary one as Latin-1 text. */
enum stream_use { USE_TEXT, USE_BYTES, USE_ANY };

/* The flag stream_type_check. ISO mode always checks. */
enum type_check { CHECK_LOOSELY, CHECK_ALWAYS, CHECK_NEVER };

enum {
    END_OF_INPUT = -1,
    BLOCK_SIZE = 16384,
    POLL_MILLISECONDS = 20, /* how long a wait goes without looking for interrupts */
};

typedef struct {
    char *bytes;
    size_t size, capacity;
} byte_array;

/* What open/4 and set_stream/2 can choose. All zeros is a plain text stream. */
typedef struct {
    enum encoding encoding;
    enum eof_action eof_action;
    enum buffering buffering;
    enum escaping escaping;
    bool binary, reposition, close_on_abort;
    bool dos_newlines; /* CR LF on the device stands for a newline */
} stream_settings;

/* Which byte-order mark the first bytes have still to be examined for. */
enum mark_search { MARK_NONE, MARK_ANY, MARK_OF_ENCODING };

/* The first bytes of the input that were not valid in its encoding. */
typedef struct {
    bool found;
    enum encoding expected;
    int64_t offset, line;
} stray_bytes;

struct stream {
    source source; /* its counts are the position of an output stream too */
    byte_array raw;
    int64_t raw_offset; /* where `raw` starts on the device */
    stream_settings settings;
    enum stream_mode mode;
    int64_t id;
    size_t name_pin; /* keeps source.name, if there is one */
    bool has_bom, hides_position;
    int32_t highest_char; /* for text that is collected on behalf of another stream; else 0 */
    int32_t last_char;    /* of the output */

    enum device device;
    int descriptor;
    close_action on_close;
    stream_callbacks callbacks;
    /* For callbacks that can: goes to the offset unless it is negative, and returns the size. */
    int64_t (*seek)(void *data, int64_t offset);
    bool may_block, terminal;
    size_t buffer_size;
    size_t short_read; /* the size of the next read, while they are growing again; else 0 */
    double timeout;    /* the seconds that one wait may take; infinite at first */

    /* For input. The bytes from `raw_next` to `raw_decoded` gave the text from `synced` on. */
    byte_array window;
    size_t raw_next, raw_decoded;
    const char *synced;
    bool verbatim;     /* that text is a plain copy of those bytes */
    bool program_text; /* a lone CR ends a line too, and a trailing Ctrl-Z is dropped */
    bool drained;      /* the device has reported its end */
    bool past_end;
    enum mark_search seek_bom;
    stray_bytes stray;
};

typedef struct {
    cell name;
    size_t pin;
    stream *stream;
} alias;

/* A directive of format/2 that the program has defined. */
typedef struct {
    int32_t c;
    size_t argument_count;
} own_directive;

struct streams {
    stream *input, *output;
    struct {
        stream **items; /* by rising id; the first STANDARD_STREAM_COUNT are never closed */
        size_t count, capacity;
    } open;
    struct {
        alias *items; /* user_input, user_output and user_error come first */
        size_t count, capacity;
    } aliases;
    struct {
        own_directive *items;
        size_t count, capacity;
    } directives;
    int64_t next_id;
    enum encoding default_encoding;
    enum type_check type_check;
    int lost_output;                    /* the errno for flush_all_streams */
    size_t prompt_pin, next_prompt_pin; /* the second holds [] unless prompt1/1 has set it */
};

INLINE bool is_input(const stream *s)
{
    return s->mode == MODE_READ;
}

INLINE stream *original_stream(const machine *m, enum standard_stream which)
{
    return m->streams->open.items[which];
}

/* table.c: the open streams and their names. */

/* Adds a stream with an empty memory device. `name` is its file name, or NO_TERM. */
stream *stream_new(machine *m, enum stream_mode mode, cell name);

/* The term for the stream that is about to be opened. It is made first, so that a full heap cannot
 * leave a stream open that nobody knows of. */
cell next_stream_term(machine *m);

/* The open stream that a dereferenced term names, or null. A pair is '$stream'(InputId, OutputId);
 * the first takes whichever half is open, and the second the half that it is asked for. */
stream *find_stream(const machine *m, cell t);
stream *find_half(const machine *m, cell pair, bool input);
stream *stream_with_id(const machine *m, int64_t id);
bool is_stream_term(cell t);
bool is_stream_pair(cell t);
void set_alias(machine *m, stream *s, cell name);

/* Like need_text_input and need_text_output, for any use. */
stream *need_input(machine *m, cell t, enum stream_use use);
stream *need_output(machine *m, cell t, enum stream_use use);

/* device.c: moving bytes to and from the outside. */

void attach_descriptor(stream *s, int descriptor);

/* Makes room for `more` bytes at the end. No array may outgrow the stack limit. */
void reserve_bytes(machine *m, byte_array *array, size_t more);

/* Adds to `raw`, or returns false at the end of input. */
bool device_read(machine *m, stream *s);

/* Empties `raw` and returns 0, or the errno of the failure. Raises only if `interruptible`. */
int device_write(machine *m, stream *s, bool interruptible);

int64_t device_size(machine *m, stream *s);
void device_seek(machine *m, stream *s, int64_t offset);
_Noreturn void io_error(machine *m, const char *operation, cell culprit, int error);

/* input.c: reading. */

bool refill_window(machine *m, source *in);

/* Turns the unread text back into bytes, so that `raw_next` is the next of them. */
void undecode(stream *s);

/* Skips the byte-order mark that `seek_bom` asks for, if it comes next, and takes its encoding. */
bool read_byte_order_mark(machine *m, stream *s);

/* Reads from the device once. False at the end of input. */
bool read_more(machine *m, stream *s);

/* The goal that warns of the stray bytes that have been read from a stream, or NO_TERM. */
cell stray_bytes_warning(machine *m, stream *s);

/* Forgets all that was read ahead, and that the end was met. */
void drop_input(stream *s);

/* The next byte, without taking it, or END_OF_INPUT. */
int peek_byte(machine *m, stream *s);
bool is_at_end(machine *m, stream *s);

/* Whether the source looks at `window`. It does not while nothing has been decoded. */
bool has_window(const stream *s);

INLINE size_t unread_size(const stream *s)
{
    return (size_t)(s->source.end - s->source.next);
}

/* The character `*offset` bytes into the unread text, or END_OF_INPUT. Steps `*offset` over it. */
INLINE int32_t look_ahead(machine *m, stream *s, size_t *offset)
{
    if (UNLIKELY(*offset == unread_size(s)) && !refill_window(m, &s->source))
        return END_OF_INPUT;
    const char *next = s->source.next + *offset;
    int32_t c = utf8_next(&next);
    *offset = (size_t)(next - s->source.next);
    return c;
}

/* Takes `size` bytes of the unread text. */
INLINE void consume(stream *s, size_t size)
{
    source *in = &s->source;
    for (const char *end = in->next + size; in->next < end; in->next++) {
        bool starts = !utf8_is_continuation(*in->next);
        in->characters += starts;
        in->column += starts;
        if (*in->next == '\n') {
            in->line++;
            in->column = 0;
        }
    }
}

/* wait.c: waiting for input. */

/* A number of seconds, or `infinite`. */
double need_timeout(machine *m, cell t);

/* data.c: what the readers of CSV and JSON share. */

/* As consume, but a CR with no LF after it ends a line too. */
void consume_lines(stream *s, size_t size);

/* Raises a syntax error, as the reader does, for the place `offset` bytes into the unread text. */
_Noreturn void data_error(machine *m, stream *s, size_t offset, const char *format, cell what);

/* output.c: writing. */

/* stream_write in two steps, so that several pieces reach an unbuffered device together. */
void put_text(machine *m, stream *s, const char *bytes, size_t size);
void finish_output(machine *m, stream *s, int64_t first_line);

void put_bytes(machine *m, stream *s, const char *bytes, size_t size);
void write_char(machine *m, stream *s, int32_t c);

/* Flushes without raising; a failure is kept for flush_all_streams. */
void flush_quietly(machine *m, stream *s);

/* The column after one more byte of output. */
INLINE int64_t next_column(int64_t column, char byte)
{
    if (LIKELY((unsigned char)byte > '\r'))
        return column + !utf8_is_continuation(byte);
    switch (byte) {
    case '\n':
    case '\r':
        return 0;
    case '\t':
        return (column | 7) + 1;
    case '\b':
        return column - (column > 0);
    default:
        return column + 1;
    }
}

/* options.c: the terms that describe a stream's settings. */

/* Raises an instantiation error for a partial list or one with an unbound element. */
void need_bound_options(machine *m, cell options);

/* Whether a dereferenced term is name(_). */
bool is_option(const machine *m, cell t, const char *name);

/* The place of an atom among null-terminated names, or -1. Raises if the term is unbound. */
int choice_index(machine *m, cell t, const char *const *names);

/* Outside ISO mode, Name = Value stands for Name(Value). */
cell plain_option(machine *m, cell option);

/* Applies an option that open/4 and set_stream/2 share. False if it is not a valid one. */
bool apply_setting(machine *m, stream_settings *settings, bool input, cell option);

extern const char *const mode_names[], *const eof_action_names[], *const buffering_names[];
extern const char *const type_names[], *const newline_names[], *const truth_names[];
extern const char *const escaping_names[];

/* sink.c: atom(A), string(S), codes(Cs), codes(Cs, Tail), chars(Cs) and chars(Cs, Tail). */

bool is_sink(cell t);
bool unify_sink(machine *m, cell sink, text content);

/* Calls a goal once and returns what it writes from `column` on, as a string; NO_TERM if it fails.
 * The goal quotes and colours as it would for `destination`, which may be null. */
cell capture_output(machine *m, module *in, cell goal, int64_t column, const stream *destination);

extern const builtin open_builtins[], select_builtins[], property_builtins[], setting_builtins[];
extern const builtin position_builtins[], wait_builtins[], character_io_builtins[], line_builtins[];
extern const builtin terminal_builtins[], toplevel_builtins[], sink_builtins[], format_builtins[];
extern const builtin memory_file_builtins[], csv_builtins[], json_builtins[], byte_builtins[];

#endif
