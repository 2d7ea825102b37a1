/* builtins/io/wait.c: waiting until there is input. */
#include <limits.h>
#include <math.h>
#include <poll.h>

#include "builtins/io/internal.h"
#include "wam/memory/clock.h"
#include "wam/terms/interrupts.h"

double need_timeout(machine *m, cell t)
{
    if (is_named(m, t, "infinite") || is_named(m, t, "inf"))
        return INFINITY;
    double seconds = number_to_double(m, need_number(m, t));
    if (isfinite(seconds) && seconds > INT_MAX / 1e3) /* more than poll() takes */
        representation_error(m, "timeout");
    return seconds > 0 ? seconds : 0;
}

/* A stream that can be read without a wait gets no descriptor, and is marked as ready. */
static struct pollfd watch(machine *m, cell t)
{
    if (is_small_int(t)) {
        need_system_access(m);
        if (need_size(m, t) > INT_MAX)
            domain_error(m, "waitable_stream", t);
        return (struct pollfd){.fd = (int)small_int_value(t), .events = POLLIN};
    }
    const stream *s = need_input(m, t, USE_ANY);
    if (unread_size(s) > 0 || s->raw_decoded < s->raw.size || s->drained || !s->may_block)
        return (struct pollfd){.fd = -1};
    if (s->device != DEVICE_DESCRIPTOR)
        domain_error(m, "waitable_stream", t);
    return (struct pollfd){.fd = s->descriptor, .events = POLLIN};
}

static void await_any(machine *m, struct pollfd *watched, size_t count, double seconds)
{
    flush_standard_streams(m);
    for (uint64_t start = monotonic_ns();; poll_interrupts(m)) {
        double left = seconds * 1e3 - (double)(monotonic_ns() - start) / 1e6;
        int milliseconds = (int)ceil(fmin(fmax(left, 0), POLL_MILLISECONDS));
        if (poll(watched, count, milliseconds) > 0 || left <= 0)
            return;
    }
}

/** wait_for_input(+Streams, -Ready, +Timeout) is det.
 * Waits until some of Streams have input or are at their end, and gives those. After Timeout
 * seconds, which may be `infinite`, Ready is []. An integer in Streams is a file descriptor. */
static bool bi_wait_for_input(machine *m, cell *args)
{
    size_t count = need_list(m, args[0]);
    double seconds = need_timeout(m, args[2]);
    struct pollfd *watched = scratch_alloc(m, (count + 1) * sizeof *watched);
    cell rest = args[0];
    for (size_t i = 0; i < count; i++, rest = arg_of(rest, 1)) {
        watched[i] = watch(m, arg_of(rest, 0));
        if (watched[i].fd < 0)
            seconds = 0;
    }
    await_any(m, watched, count, seconds);
    cell_stack ready;
    stack_init(&ready);
    rest = args[0];
    for (size_t i = 0; i < count; i++, rest = arg_of(rest, 1))
        if (watched[i].fd < 0 || watched[i].revents != 0)
            stack_push(m, &ready, arg_of(rest, 0));
    return unify(m, args[1], make_list(m, ready.count, ready.items, NIL));
}

/** fill_buffer(+Stream) is det.
 * Reads once from the device of Stream, unless its buffer is full, for read_pending_codes/3. */
static bool bi_fill_buffer(machine *m, cell *args)
{
    stream *s = need_input(m, args[0], USE_ANY);
    undecode(s);
    if (s->raw.size - s->raw_next < s->buffer_size)
        read_more(m, s);
    return true;
}

const builtin wait_builtins[] = {
    {"wait_for_input", 3, bi_wait_for_input, 0},
    {"fill_buffer", 1, bi_fill_buffer, 0},
    {0},
};
