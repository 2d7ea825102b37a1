/* builtins/io/device.c: moving a stream's bytes to and from its device.
 * A device that can block is polled first, so that a wait still notices interrupts and deadlines.
 */
#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "builtins/io/internal.h"
#include "wam/memory/clock.h"
#include "wam/terms/interrupts.h"

void attach_descriptor(stream *s, int descriptor)
{
    struct stat status;
    s->device = DEVICE_DESCRIPTOR;
    s->descriptor = descriptor;
    s->may_block = fstat(descriptor, &status) == 0 && !S_ISREG(status.st_mode);
    s->terminal = s->may_block && S_ISCHR(status.st_mode) && isatty(descriptor);
}

int stream_descriptor(const stream *s)
{
    return s->device == DEVICE_DESCRIPTOR ? s->descriptor : -1;
}

void reserve_bytes(machine *m, byte_array *array, size_t more)
{
    if (array->bytes && more <= array->capacity - array->size)
        return;
    size_t needed = array->size + more;
    if (needed > m->stack_limit && needed > (size_t)16 * BLOCK_SIZE)
        memory_error(m);
    size_t capacity = needed + array->size;
    array->bytes = reallocate(m, array->bytes, capacity + 1); /* for a terminating zero */
    array->capacity = capacity;
}

void io_error(machine *m, const char *operation, cell culprit, int error)
{
    cell formal = m->flags.iso ? intern(m, "system_error")
                               : make_term(m, intern(m, "io_error"), intern(m, operation), culprit);
    raise_error(m, formal, atom_text(m, intern_system_text(m, strerror(error))));
}

/* An error or a hang-up counts as ready: the read or write that follows will report it. */
static bool becomes_ready(const stream *s, short event)
{
    struct pollfd watched = {.fd = s->descriptor, .events = event};
    return poll(&watched, 1, POLL_MILLISECONDS) > 0;
}

static bool is_transient(int error)
{
    return error == EINTR || error == EAGAIN;
}

/* Between two looks at a device that has kept the stream waiting since `start`. */
static void go_on_waiting(machine *m, const stream *s, uint64_t start)
{
    poll_interrupts(m);
    if ((double)(monotonic_ns() - start) < s->timeout * 1e9)
        return;
    cell operation = intern(m, is_input(s) ? "read" : "write");
    raise_error(m, make_term(m, intern(m, "timeout_error"), operation, stream_term(m, s)), NULL);
}

static ptrdiff_t read_descriptor(machine *m, const stream *s, char *bytes, size_t capacity)
{
    poll_interrupts(m);
    for (uint64_t start = monotonic_ns();; go_on_waiting(m, s, start)) {
        if (s->may_block && !becomes_ready(s, POLLIN))
            continue;
        ssize_t count = read(s->descriptor, bytes, capacity);
        if (count >= 0 || !is_transient(errno))
            return count;
    }
}

/* A program that seeks is likely to seek again before it has used a whole block. */
enum { READ_AFTER_SEEK = 128 };

static size_t next_read_size(stream *s)
{
    size_t size = s->short_read && s->short_read < s->buffer_size ? s->short_read : s->buffer_size;
    s->short_read = size < s->buffer_size ? 4 * size : 0;
    return size;
}

bool device_read(machine *m, stream *s)
{
    if (s->drained || s->device == DEVICE_MEMORY)
        return false;
    size_t size = next_read_size(s);
    reserve_bytes(m, &s->raw, size);
    if (s->may_block)
        flush_standard_streams(m); /* whoever is to answer must see the question */
    char *room = s->raw.bytes + s->raw.size;
    errno = EIO;
    ptrdiff_t count = s->device == DEVICE_CALLBACKS
                          ? s->callbacks.read(s->callbacks.data, room, size)
                          : read_descriptor(m, s, room, size);
    if (count < 0 || (size_t)count > size) {
        int error = errno;
        io_error(m, "read", stream_term(m, s), error);
    }
    s->raw.size += (size_t)count;
    s->drained = count == 0;
    return count > 0;
}

/* The library installs no signal handler, so it holds SIGPIPE back and takes it itself. */
static ssize_t write_without_signal(int descriptor, const char *bytes, size_t size)
{
    sigset_t broken_pipe, before, pending;
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &broken_pipe, &before);
    ssize_t count = write(descriptor, bytes, size);
    int error = errno, taken;
    if (count < 0 && sigpending(&pending) == 0 && sigismember(&pending, SIGPIPE))
        sigwait(&broken_pipe, &taken);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = error;
    return count;
}

/* Returns how many bytes were taken, which is 0 if the device is busy, or -1. */
static ssize_t write_some(const stream *s)
{
    const byte_array *raw = &s->raw;
    if (s->device == DEVICE_CALLBACKS) {
        bool taken = s->callbacks.write(s->callbacks.data, raw->bytes, raw->size);
        errno = EIO;
        return taken ? (ssize_t)raw->size : -1;
    }
    ssize_t count = 0;
    if (!s->may_block)
        count = write(s->descriptor, raw->bytes, raw->size);
    else if (becomes_ready(s, POLLOUT)) /* which promises room for PIPE_BUF bytes and no more */
        count = write_without_signal(s->descriptor, raw->bytes,
                                     raw->size < PIPE_BUF ? raw->size : PIPE_BUF);
    return count < 0 && is_transient(errno) ? 0 : count;
}

int device_write(machine *m, stream *s, bool interruptible)
{
    if (is_input(s) || s->device == DEVICE_MEMORY)
        return 0;
    for (uint64_t stalled = 0; s->raw.size > 0;) {
        ssize_t count = write_some(s);
        if (count != 0)
            stalled = 0;
        else if (stalled == 0)
            stalled = monotonic_ns();
        if (count == 0 && interruptible)
            go_on_waiting(m, s, stalled);
        if (count < 0 || (count == 0 && !interruptible && atomic_load(&m->interrupt))) {
            int error = count < 0 ? errno : EINTR;
            s->raw.size = 0;
            if (s->id == STANDARD_OUTPUT)
                m->streams->lost_output = error;
            return error;
        }
        s->raw_offset += count;
        s->raw.size -= (size_t)count;
        memmove(s->raw.bytes, s->raw.bytes + count, s->raw.size);
    }
    return 0;
}

int64_t device_size(machine *m, stream *s)
{
    struct stat status;
    stream_flush(m, s);
    if (s->seek)
        return s->seek(s->callbacks.data, -1);
    bool file = s->device == DEVICE_DESCRIPTOR && fstat(s->descriptor, &status) == 0;
    return file ? status.st_size : (int64_t)s->raw.size;
}

void device_seek(machine *m, stream *s, int64_t offset)
{
    if (is_input(s))
        undecode(s);
    if (s->device == DEVICE_MEMORY) {
        size_t size = s->raw.size;
        drop_input(s);
        s->raw.size = size;
        s->raw_next = s->raw_decoded = (size_t)offset < size ? (size_t)offset : size;
        return;
    }
    stream_flush(m, s);
    if (s->seek) {
        s->seek(s->callbacks.data, offset);
    } else if (lseek(s->descriptor, offset, SEEK_SET) < 0) {
        int error = errno;
        io_error(m, "seek", stream_term(m, s), error);
    }
    drop_input(s);
    s->raw_offset = offset;
    s->short_read = READ_AFTER_SEEK;
    if (offset > 0)
        s->seek_bom = MARK_NONE;
    else if (is_input(s) && s->has_bom)
        s->seek_bom = MARK_OF_ENCODING;
}
