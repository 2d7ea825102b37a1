/* builtins/io/input.c: decoding an input stream's bytes into the window that readers look at. */
#include "builtins/io/internal.h"
#include "wam/memory/pin.h"

enum {
    CONTROL_Z = 0x1A,
    MAX_PADDING = 1024, /* how far from the end of a file a Ctrl-Z may be and count as trailing */
    NO_CHARACTER = -2,
};

static const char no_text[] = "";

source *stream_source(stream *s)
{
    return &s->source;
}

void stream_pass_end(stream *s)
{
    s->past_end = true;
}

static size_t decode_at(const stream *s, size_t at, bool more, int32_t *c)
{
    return decode_char(s->settings.encoding, s->raw.bytes + at, s->raw.size - at, more, c);
}

/* Looks at what follows a Ctrl-Z, which ends at `at`. Returns where to go on, or 0 for unknown. */
static size_t skip_padding(const stream *s, size_t at, bool more, int32_t *c)
{
    for (size_t next = at, size; next < s->raw.size; next += size) {
        int32_t following;
        size = decode_at(s, next, more, &following);
        if (size == 0)
            return 0;
        if (next - at > MAX_PADDING || following > ' ')
            return at;
    }
    *c = NO_CHARACTER;
    return more ? 0 : s->raw.size;
}

/* Looks at what follows a CR, which ends at `at`. Returns where to go on, or 0 for unknown. */
static size_t skip_line_feed(const stream *s, size_t at, bool more, int32_t *c)
{
    int32_t following = NO_CHARACTER;
    size_t size = at < s->raw.size ? decode_at(s, at, more, &following) : 0;
    if (size == 0 && more)
        return 0;
    if (following == '\n' || s->program_text)
        *c = '\n';
    return following == '\n' ? at + size : at;
}

/* Decodes the character at `at` in `raw`, with line ends translated. Returns where the next one
 * starts, or 0 if that depends on bytes still to come. */
static size_t translate(const stream *s, size_t at, bool more, int32_t *c)
{
    size_t size = decode_at(s, at, more, c);
    if (size == 0)
        return 0;
    if (*c == '\r' && s->settings.dos_newlines)
        return skip_line_feed(s, at + size, more, c);
    if (*c == CONTROL_Z && s->program_text)
        return skip_padding(s, at + size, more, c);
    return at + size;
}

/* Moves `raw_next` up to the first unread character. */
static void synchronise(stream *s)
{
    if (unread_size(s) == 0) {
        s->raw_next = s->raw_decoded;
        s->verbatim = true;
    } else if (s->verbatim) {
        s->raw_next += (size_t)(s->source.next - s->synced);
    } else {
        while (s->synced < s->source.next) {
            int32_t c;
            s->raw_next = translate(s, s->raw_next, false, &c);
            utf8_next(&s->synced);
        }
    }
    s->synced = s->source.next;
}

static void empty_window(stream *s)
{
    s->source.next = s->source.end = s->synced = no_text;
    s->window.size = 0;
    s->verbatim = true;
}

bool has_window(const stream *s)
{
    return s->source.end != no_text;
}

void undecode(stream *s)
{
    synchronise(s);
    s->raw_decoded = s->raw_next;
    s->stray.found &= s->stray.offset < s->raw_offset + (int64_t)s->raw_next;
    empty_window(s);
}

void drop_input(stream *s)
{
    s->raw.size = s->raw_next = s->raw_decoded = 0;
    s->drained = s->past_end = false;
    empty_window(s);
}

/* The prompt appears only on a terminal, and only where the program has not written its own. */
static void show_prompt(machine *m)
{
    cell *next = pinned(m, m->streams->next_prompt_pin);
    const atom *prompt = atom_of(m, *next != NIL ? *next : *pinned(m, m->streams->prompt_pin));
    stream *out = original_stream(m, STANDARD_OUTPUT);
    if (out->terminal && (stream_column(out) == 0 || *next != NIL))
        stream_write(m, out, prompt->text, prompt->size);
    *next = NIL;
}

/* The bytes that have been read are dropped first. */
bool read_more(machine *m, stream *s)
{
    if (s->drained || s->device == DEVICE_MEMORY)
        return false;
    if (s->raw_next > 0) {
        s->raw.size -= s->raw_next;
        memmove(s->raw.bytes, s->raw.bytes + s->raw_next, s->raw.size);
        s->raw_decoded -= s->raw_next;
        s->raw_offset += (int64_t)s->raw_next;
        s->raw_next = 0;
    }
    if (!s->terminal || s->id != STANDARD_INPUT)
        return device_read(m, s);
    show_prompt(m);
    bool more = device_read(m, s);
    bool echoed_newline = more && s->raw.bytes[s->raw.size - 1] == '\n';
    for (enum standard_stream which = STANDARD_OUTPUT; which <= STANDARD_ERROR; which++)
        if (echoed_newline && original_stream(m, which)->terminal)
            original_stream(m, which)->source.column = 0;
    return more;
}

/* The size of an encoding's byte-order mark if that comes next, or else 0. It waits for no byte
 * that follows a mismatch. */
static size_t mark_size(machine *m, stream *s, enum encoding encoding)
{
    char mark[MAX_ENCODED_SIZE];
    size_t size = encode_char(encoding, BYTE_ORDER_MARK, mark), same = 0;
    while (same < size && (s->raw_next + same < s->raw.size || read_more(m, s)) &&
           s->raw.bytes[s->raw_next + same] == mark[same])
        same++;
    return same == size ? size : 0;
}

bool read_byte_order_mark(machine *m, stream *s)
{
    /* The mark of UTF-32LE starts with that of UTF-16LE. */
    static const enum encoding marked[] = {ENCODING_UTF8, ENCODING_UTF32LE, ENCODING_UTF16LE,
                                           ENCODING_UTF16BE, ENCODING_UTF32BE};
    size_t size = 0;
    for (size_t i = 0; i < COUNT_OF(marked) && size == 0; i++) {
        if (s->seek_bom == MARK_ANY || marked[i] == s->settings.encoding)
            size = mark_size(m, s, marked[i]);
        if (size > 0)
            s->settings.encoding = marked[i];
    }
    s->raw_decoded = s->raw_next += size;
    s->has_bom |= size > 0;
    s->seek_bom = MARK_NONE;
    return size > 0;
}

/* Makes room for `more` bytes after the unread text, which moves to the front of the window. */
static void make_window_room(machine *m, stream *s, size_t more)
{
    size_t unread = unread_size(s);
    if (unread > 0 && s->source.next != s->window.bytes) {
        memmove(s->window.bytes, s->source.next, unread);
        s->source.next = s->synced = s->window.bytes;
        s->source.end = s->window.bytes + unread;
    }
    s->window.size = unread;
    reserve_bytes(m, &s->window, more);
    s->source.next = s->synced = s->window.bytes;
    s->source.end = s->window.bytes + unread;
}

/* How many of the next `size` bytes are already what the window should hold. */
static size_t verbatim_size(const stream *s, size_t size)
{
    const char *bytes = s->raw.bytes + s->raw_decoded;
    if (s->settings.encoding != ENCODING_UTF8 ||
        (s->settings.dos_newlines && memchr(bytes, '\r', size)) ||
        (s->program_text && memchr(bytes, CONTROL_Z, size)))
        return 0;
    return valid_utf8_prefix(bytes, size);
}

/* The character `c` has come from the bytes up to `next`, and belongs at `place` in the window.
 * Those bytes were not valid if it would be written in another way. */
static void check_decoding(stream *s, int32_t c, size_t next, const char *place)
{
    char bytes[MAX_ENCODED_SIZE];
    size_t size = encode_char(s->settings.encoding, c, bytes);
    if (size == next - s->raw_decoded && memcmp(bytes, s->raw.bytes + s->raw_decoded, size) == 0)
        return;
    s->stray = (stray_bytes){true, s->settings.encoding, s->raw_offset + (int64_t)s->raw_decoded,
                             s->source.line};
    for (const char *unread = s->source.next; unread < place; unread++)
        s->stray.line += *unread == '\n';
}

cell stray_bytes_warning(machine *m, stream *s)
{
    if (!s->stray.found)
        return NO_TERM;
    undecode(s);
    if (!s->stray.found)
        return NO_TERM;
    enum encoding expected = s->stray.expected;
    bool by_byte = expected == ENCODING_UTF8 || expected == ENCODING_ASCII;
    cell how = make_term(m, intern(m, "data"), make_small_int(s->stray.line),
                         intern(m, encoding_name(expected)),
                         intern(m, by_byte ? encoding_name(ENCODING_WINDOWS_1252) : "replacement"));
    cell name = s->source.name ? s->source.name
                               : intern(m, s->id == STANDARD_INPUT ? "user_input" : "stream");
    return make_term(m, intern(m, "print_message"), intern(m, "warning"),
                     make_term(m, intern(m, "assumed_encoding"), name, how));
}

/* Decodes up to a block of the bytes at hand. Returns whether that gave any text. */
static bool decode_block(machine *m, stream *s)
{
    size_t size = s->raw.size - s->raw_decoded;
    if (size == 0)
        return false;
    size = size < BLOCK_SIZE ? size : BLOCK_SIZE;
    size_t stop = s->raw_decoded + size, plain = verbatim_size(s, size);
    bool copy = plain > size / 2, more = !s->drained && s->device != DEVICE_MEMORY;
    make_window_room(m, s, copy ? plain : 3 * size + MAX_ENCODED_SIZE);
    char *start = s->window.bytes + s->window.size, *to = start;
    if (copy) {
        memcpy(to, s->raw.bytes + s->raw_decoded, plain);
        to += plain;
        s->raw_decoded += plain;
    }
    while (!copy && s->raw_decoded < stop) {
        int32_t c;
        size_t next = translate(s, s->raw_decoded, more, &c);
        if (next == 0)
            break;
        if (c >= 0x80 && !s->stray.found)
            check_decoding(s, c, next, to);
        if (c != NO_CHARACTER)
            to += encode_char(ENCODING_UTF8, c, to);
        s->raw_decoded = next;
        s->verbatim = false;
    }
    s->source.end = to;
    return to > start;
}

bool refill_window(machine *m, source *in)
{
    stream *s = (stream *)in;
    if (s->seek_bom != MARK_NONE)
        read_byte_order_mark(m, s);
    synchronise(s);
    while (!decode_block(m, s))
        if (!read_more(m, s))
            return decode_block(m, s);
    return true;
}

int peek_byte(machine *m, stream *s)
{
    if (UNLIKELY(s->raw_decoded != s->raw_next))
        undecode(s);
    if (UNLIKELY(s->raw_next == s->raw.size) && !read_more(m, s))
        return END_OF_INPUT;
    return (unsigned char)s->raw.bytes[s->raw_next];
}

bool is_at_end(machine *m, stream *s)
{
    if (s->settings.binary)
        return peek_byte(m, s) == END_OF_INPUT;
    return unread_size(s) == 0 && !refill_window(m, &s->source);
}

cell stream_position_term(machine *m, stream *s)
{
    if (is_input(s))
        synchronise(s);
    int64_t offset = s->raw_offset + (int64_t)(is_input(s) ? s->raw_next : s->raw.size);
    return make_term(m, intern(m, "$stream_position"), make_small_int(s->source.characters),
                     make_small_int(s->source.line), make_small_int(s->source.column),
                     make_small_int(offset));
}

typedef struct {
    stream *stream;
    text content;
} text_copy;

static void copy_text(machine *m, void *data)
{
    text_copy *copy = data;
    byte_array *raw = &copy->stream->raw;
    reserve_bytes(m, raw, copy->content.size);
    memcpy(raw->bytes, copy->content.bytes, raw->size = copy->content.size);
}

stream *stream_open_text(machine *m, const char *bytes, size_t size, cell name)
{
    text_copy copy = {stream_new(m, MODE_READ, name), {bytes, size}};
    copy.stream->settings.reposition = true;
    if (size > 0 && !protect(m, copy_text, &copy)) {
        stream_close(m, copy.stream, true);
        raise_again(m);
    }
    return copy.stream;
}
