/* builtins/io/output.c: encoding, buffering and flushing what is written to a stream. */
#include <stdio.h>

#include "builtins/io/internal.h"

int64_t stream_column(const stream *s)
{
    return s->source.column;
}

int32_t stream_highest_char(const stream *s)
{
    char bytes[MAX_ENCODED_SIZE];
    if (s->highest_char > 0)
        return s->highest_char;
    if (s->settings.encoding == ENCODING_UTF8 ||
        encode_char(s->settings.encoding, BYTE_ORDER_MARK, bytes) > 0)
        return 0x10FFFF;
    return s->settings.encoding == ENCODING_ASCII ? 0x7F : 0xFF;
}

int32_t stream_last_char(const stream *s)
{
    return s->last_char;
}

static int32_t last_char_of(const char *bytes, size_t size)
{
    const char *last = bytes + size - 1;
    while (last > bytes && utf8_is_continuation(*last))
        last--;
    return utf8_next(&last);
}

static void advance_position(source *position, const char *bytes, size_t size)
{
    int64_t column = position->column, lines = 0, characters = 0;
    for (size_t i = 0; i < size; i++) {
        column = next_column(column, bytes[i]);
        lines += bytes[i] == '\n';
        characters += !utf8_is_continuation(bytes[i]);
    }
    position->column = column;
    position->line += lines;
    position->characters += characters;
}

void flush_quietly(machine *m, stream *s)
{
    int error = device_write(m, s, false);
    if (error && s->id != STANDARD_ERROR)
        m->streams->lost_output = error;
}

void stream_flush(machine *m, stream *s)
{
    /* The two often lead to the same place, where they should arrive in order. */
    if (s->id == STANDARD_ERROR)
        flush_quietly(m, original_stream(m, STANDARD_OUTPUT));
    int error = device_write(m, s, true);
    if (error)
        io_error(m, "write", stream_term(m, s), error);
}

void flush_standard_streams(machine *m)
{
    for (enum standard_stream which = STANDARD_OUTPUT; which <= STANDARD_ERROR; which++)
        if (UNLIKELY(original_stream(m, which)->raw.size > 0))
            flush_quietly(m, original_stream(m, which));
}

int flush_all_streams(machine *m)
{
    for (size_t i = 0; i < m->streams->open.count; i++)
        flush_quietly(m, m->streams->open.items[i]);
    return m->streams->lost_output;
}

void put_bytes(machine *m, stream *s, const char *bytes, size_t size)
{
    byte_array *raw = &s->raw;
    while (size > 0) {
        if (UNLIKELY(raw->size == raw->capacity)) {
            stream_flush(m, s);
            reserve_bytes(m, raw, s->device == DEVICE_MEMORY ? size + 64 : s->buffer_size);
        }
        size_t room = raw->capacity - raw->size, part = size < room ? size : room;
        memcpy(raw->bytes + raw->size, bytes, part);
        raw->size += part;
        bytes += part;
        size -= part;
    }
}

/* Only encodings of one byte lack characters, and they all have ASCII. */
static void put_escape(machine *m, stream *s, unsigned c)
{
    char escape[16];
    enum escaping how = s->settings.escaping;
    if (how == ESCAPE_NEVER)
        representation_error(m, "encoding");
    int size = how == ESCAPE_PROLOG ? snprintf(escape, sizeof escape, "\\x%X\\", c)
               : how == ESCAPE_XML  ? snprintf(escape, sizeof escape, "&#%u;", c)
               : c <= UINT16_MAX    ? snprintf(escape, sizeof escape, "\\u%04X", c)
                                    : snprintf(escape, sizeof escape, "\\U%08X", c);
    put_bytes(m, s, escape, (size_t)size);
}

static void put_encoded(machine *m, stream *s, int32_t c)
{
    char bytes[MAX_ENCODED_SIZE];
    size_t size = encode_char(s->settings.encoding, c, bytes);
    if (size == 0)
        put_escape(m, s, (unsigned)c);
    else
        put_bytes(m, s, bytes, size);
}

void put_text(machine *m, stream *s, const char *bytes, size_t size)
{
    if (LIKELY(s->settings.encoding == ENCODING_UTF8 && !s->settings.dos_newlines)) {
        put_bytes(m, s, bytes, size);
    } else {
        for (const char *next = bytes; next < bytes + size;) {
            if (*next == '\n' && s->settings.dos_newlines)
                put_encoded(m, s, '\r');
            put_encoded(m, s, utf8_next(&next));
        }
    }
    advance_position(&s->source, bytes, size);
    if (size > 0)
        s->last_char = last_char_of(bytes, size);
}

/* Standard output and standard error on a terminal move the same cursor. */
static void share_column(machine *m, const stream *s)
{
    if (s->id != STANDARD_OUTPUT && s->id != STANDARD_ERROR)
        return;
    stream *other = original_stream(m, s->id == STANDARD_ERROR ? STANDARD_OUTPUT : STANDARD_ERROR);
    if (other->terminal)
        other->source.column = s->source.column;
}

void finish_output(machine *m, stream *s, int64_t first_line)
{
    if (LIKELY(s->settings.buffering == BUFFER_FULL))
        return;
    if (s->terminal)
        share_column(m, s);
    if (s->settings.buffering == BUFFER_NONE || s->source.line != first_line)
        stream_flush(m, s);
}

void stream_write(machine *m, stream *s, const char *bytes, size_t size)
{
    int64_t first_line = s->source.line;
    put_text(m, s, bytes, size);
    finish_output(m, s, first_line);
}

void write_char(machine *m, stream *s, int32_t c)
{
    const stream_settings *settings = &s->settings;
    if (LIKELY(c < 0x80 && s->raw.size < s->raw.capacity && settings->encoding == ENCODING_UTF8 &&
               settings->buffering == BUFFER_FULL && !settings->dos_newlines)) {
        s->raw.bytes[s->raw.size++] = (char)c;
        s->source.column = next_column(s->source.column, (char)c);
        s->source.line += c == '\n';
        s->source.characters++;
        s->last_char = c;
        return;
    }
    char bytes[MAX_ENCODED_SIZE];
    stream_write(m, s, bytes, encode_char(ENCODING_UTF8, c, bytes));
}

stream *stream_open_memory(machine *m)
{
    return stream_new(m, MODE_WRITE, NO_TERM);
}

text stream_memory_text(stream *s)
{
    if (s->raw.size == 0)
        return (text){"", 0};
    s->raw.bytes[s->raw.size] = '\0';
    return (text){s->raw.bytes, s->raw.size};
}
