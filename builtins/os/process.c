/* builtins/os/process.c: running commands, and the steps of library(process). */
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "builtins/flags.h"
#include "builtins/io/internal.h"
#include "builtins/os/children.h"
#include "builtins/os/descriptors.h"
#include "builtins/os/names.h"
#include "builtins/os/os.h"

static char *need_word(machine *m, cell t)
{
    buffer storage;
    buffer_init(&storage);
    const char *word = need_system_name(m, t, &storage);
    return memcpy(scratch_alloc(m, storage.size + 1), word, storage.size + 1);
}

static int run_shell(machine *m, cell command)
{
    need_system_access(m);
    child_description shell = {
        .program = need_word(m, flag_value(m, intern(m, "posix_shell"))),
        .arguments = (char *[]){"sh", "-c", need_word(m, command), NULL},
        .descriptors = {-1, -1, -1},
    };
    int status = run_child(m, &shell, command);
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

/** shell(+Command) is semidet.
 * Runs Command with /bin/sh, and succeeds if its status is 0. */
static bool bi_shell1(machine *m, cell *args)
{
    return run_shell(m, args[0]) == 0;
}

/** shell(+Command, -Status) is det.
 * Runs Command with the shell that the flag posix_shell names, /bin/sh. Status is its exit status,
 * or 128 plus the signal that ended it. Ctrl-C goes to the command, and a time limit kills it with
 * all that it started. */
static bool bi_shell2(machine *m, cell *args)
{
    return unify(m, args[1], make_small_int(run_shell(m, args[0])));
}

static char **need_words(machine *m, cell list)
{
    size_t count = need_list(m, list);
    char **words = scratch_alloc(m, (count + 1) * sizeof(char *));
    for (size_t i = 0; i < count; i++, list = arg_of(list, 1))
        words[i] = need_word(m, arg_of(list, 0));
    words[count] = NULL;
    return words;
}

/* process(Id). The system would take a number below 1 for many processes at once. */
static pid_t need_process(machine *m, cell t)
{
    need_system_access(m);
    if (!is_option(m, need_nonvar(m, t), "process"))
        type_error(m, "process", t);
    int64_t id = need_int(m, arg_of(t, 0));
    if (id < 1 || id > INT_MAX)
        domain_error(m, "process_id", arg_of(t, 0));
    return (pid_t)id;
}

static int descriptor_for_child(machine *m, cell t)
{
    stream *s = need_stream(m, t);
    if (!is_input(s))
        stream_flush(m, s);
    return stream_descriptor(s);
}

/* '$spawn'(+Program, +Arguments, ?Environment, ?Directory, +Detached, +In, +Out, +Error, -Id)
 * What is unbound is inherited, and so is a stream that has no descriptor. */
static bool bi_spawn(machine *m, cell *args)
{
    need_system_access(m);
    child_description child = {
        .program = need_word(m, args[0]),
        .arguments = need_words(m, args[1]),
        .environment = is_var(args[2]) ? NULL : need_words(m, args[2]),
        .directory = is_var(args[3]) ? NULL : need_word(m, args[3]),
        .detached = need_bool(m, args[4]),
    };
    for (size_t i = 0; i < STANDARD_STREAM_COUNT; i++)
        child.descriptors[i] = descriptor_for_child(m, args[5 + i]);
    return unify(m, args[8], make_small_int(start_child(m, &child, args[0])));
}

typedef struct {
    descriptor_request request;
    cell stream;
} pipe_end;

static void open_end(machine *m, void *data)
{
    pipe_end *end = data;
    end->stream = stream_open_descriptor(m, &end->request);
}

/* '$pipe'(+Input, +Options, -Ours, -Theirs): Ours has the options, and reads if Input is true. */
static bool bi_pipe(machine *m, cell *args)
{
    need_system_access(m);
    bool input = need_bool(m, args[0]);
    check_open_options(m, args[1]);
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        resource_error(m, "max_files");
    pipe_end ours = {.request = {.descriptor = above_standard(ends[!input]),
                                 .input = input,
                                 .options = args[1]}};
    pipe_end theirs = {
        .request = {.descriptor = above_standard(ends[input]), .input = !input, .options = NIL}};
    if (!protect(m, open_end, &ours)) {
        close(theirs.request.descriptor);
        raise_again(m);
    }
    if (!protect(m, open_end, &theirs)) {
        stream_close(m, need_stream(m, ours.stream), true);
        raise_again(m);
    }
    return unify(m, args[2], ours.stream) && unify(m, args[3], theirs.stream);
}

/* '$await_on_close'(+Process, ?Program, +Stream): if Program is unbound, any status will do. */
static bool bi_await_on_close(machine *m, cell *args)
{
    pid_t child = need_process(m, args[0]);
    const char *program = is_var(args[1]) ? NULL : need_word(m, args[1]);
    stream *s = need_stream(m, args[2]);
    if (s->device != DEVICE_DESCRIPTOR || s->on_close.run)
        domain_error(m, "pipe", args[2]);
    await_child_on_close(m, s, child, program);
    return true;
}

/* '$await'(+Process, -Status) */
static bool bi_await(machine *m, cell *args)
{
    return unify(m, args[1], status_term(m, await_child(m, need_process(m, args[0]))));
}

/* '$has_ended'(+Process, -Status) */
static bool bi_has_ended(machine *m, cell *args)
{
    int status;
    return has_ended(m, need_process(m, args[0]), &status) &&
           unify(m, args[1], status_term(m, status));
}

/* '$send_signal'(+Process, +ToGroup, +Number) */
static bool bi_send_signal(machine *m, cell *args)
{
    pid_t id = need_process(m, args[0]);
    bool to_group = need_bool(m, args[1]);
    size_t number = need_size(m, args[2]);
    if (number >= NSIG)
        domain_error(m, "signal", args[2]);
    if (to_group && id == 1) /* -1 is everybody */
        domain_error(m, "process_id", arg_of(args[0], 0));
    if (kill(to_group ? -id : id, (int)number) != 0)
        file_error(m, "kill", "process", arg_of(args[0], 0), errno);
    return true;
}

/* '$set_priority'(+Process, +Priority) */
static bool bi_set_priority(machine *m, cell *args)
{
    pid_t id = need_process(m, args[0]);
    return setpriority(PRIO_PROCESS, (id_t)id, (int)need_int(m, args[1])) == 0 || errno == ESRCH;
}

const builtin process_builtins[] = {
    {"shell", 1, bi_shell1, 0},
    {"shell", 2, bi_shell2, 0},
    {"$spawn", 9, bi_spawn, 0},
    {"$pipe", 4, bi_pipe, 0},
    {"$await_on_close", 3, bi_await_on_close, 0},
    {"$await", 2, bi_await, 0},
    {"$has_ended", 2, bi_has_ended, 0},
    {"$send_signal", 3, bi_send_signal, 0},
    {"$set_priority", 2, bi_set_priority, 0},
    {0},
};
