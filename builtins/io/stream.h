/* builtins/io/stream.h: streams, as the other parts of the engine see them.
 *
 * A stream belongs to one engine and has its own buffers over a file descriptor, a piece of memory
 * or the host's callbacks. Its term is '$stream'(Id), and an id is never used again. A pointer to a
 * stream is good until Prolog code next runs, since that may close it. Text is UTF-8 on this side,
 * whatever the stream's encoding. */
#ifndef LUGE_BUILTINS_IO_STREAM_H
#define LUGE_BUILTINS_IO_STREAM_H

#include "builtins/text.h"
#include "syntax/source.h"

typedef struct stream stream;

enum standard_stream { STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR, STANDARD_STREAM_COUNT };

/* The stream that user_input, user_output or user_error names now. */
stream *standard_stream(const machine *m, enum standard_stream which);

cell stream_term(machine *m, const stream *s);

/* These take a stream term or an alias, and raise the errors of ISO 8.11 to 8.14. For the last two,
 * NO_TERM stands for the current input or output. Call need_text_input once for each read: it also
 * applies the eof_action of a stream that is past its end. */
stream *need_stream(machine *m, cell t);
stream *need_text_input(machine *m, cell t);
stream *need_text_output(machine *m, cell t);

/* The unread text of an input stream. A reader that answers end_of_file calls stream_pass_end. */
source *stream_source(stream *s);
void stream_pass_end(stream *s);

/* The position of the stream now, as stream_property/2 gives it. */
cell stream_position_term(machine *m, stream *s);

/* These raise if the device fails or the encoding lacks a character. */
void stream_write(machine *m, stream *s, const char *bytes, size_t size);
void stream_flush(machine *m, stream *s);

/* How many columns the last line of an output stream has filled. */
int64_t stream_column(const stream *s);

/* The highest code up to which the stream's encoding has every character. */
int32_t stream_highest_char(const stream *s);

/* The last character that was written, or -1. */
int32_t stream_last_char(const stream *s);

/* Reads a copy of valid UTF-8. `name` is an atom, the file name for messages, or NO_TERM. */
stream *stream_open_text(machine *m, const char *bytes, size_t size, cell name);

/* Collects what is written. The text is valid until the next write or the close. */
stream *stream_open_memory(machine *m);
text stream_memory_text(stream *s);

/* What is left to do once a stream's descriptor has been closed, such as waiting for a child. With
 * `force` it may neither raise nor wait for long. A null `run` does nothing. */
typedef struct {
    void (*run)(machine *m, int64_t token, bool force);
    int64_t token;
} close_action;

typedef struct {
    int descriptor;
    bool input;
    cell name;    /* an atom, the file name, or NO_TERM */
    cell options; /* those of open/4 */
    close_action on_close;
} descriptor_request;

/* Returns the term for a new stream, which owns the descriptor. If this raises, the descriptor has
 * been closed and the action has been run with `force`. */
cell stream_open_descriptor(machine *m, const descriptor_request *request);

/* Raises what open/4 would for these options, so that a caller can refuse before it acts. */
void check_open_options(machine *m, cell options);

/* The descriptor under a stream, or -1. */
int stream_descriptor(const stream *s);

/* Flushes and frees the stream. If output is lost it raises, after closing, unless `force`. */
void stream_close(machine *m, stream *s, bool force);

/* A device of the host's. Neither function may use the engine. */
typedef struct {
    /* Returns how many bytes it stored, 0 at the end of input, or -1 for an error. */
    ptrdiff_t (*read)(void *data, char *bytes, size_t capacity);
    /* Takes all of the bytes, or returns false. */
    bool (*write)(void *data, const char *bytes, size_t size);
    void *data;
} stream_callbacks;

/* Connects one of the engine's first three streams to the callbacks, or with null to the process's
 * own descriptor again. Pending output is flushed and unread input dropped. Does not raise. */
void redirect_standard_stream(machine *m, enum standard_stream which,
                              const stream_callbacks *callbacks);

/* Standard output is buffered: call this before the host or foreign code may write. Does not
 * raise; flush_all_streams reports a failure. */
void flush_standard_streams(machine *m);

/* Flushes every stream, without raising. Returns 0, or the errno of a write that failed, either on
 * standard output at any time or elsewhere with no exception to tell of it. */
int flush_all_streams(machine *m);

#endif
