/* builtins/os/children.c: the life of a child process. */
#include "builtins/os/children.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "builtins/io/internal.h"
#include "builtins/os/descendants.h"
#include "builtins/os/events.h"
#include "builtins/os/names.h"
#include "builtins/os/state.h"
#include "wam/memory/clock.h"
#include "wam/terms/interrupts.h"

#ifndef __GLIBC__
extern char **environ;
#endif

/* Starting. Each of these returns 0 or an errno. */

/* The child gets back the signals that a host tends to ignore or to block. */
static int spawn_with(const child_description *d, const posix_spawn_file_actions_t *actions,
                      pid_t *child)
{
    posix_spawnattr_t attributes;
    int error = posix_spawnattr_init(&attributes);
    if (error)
        return error;
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigaddset(&signals, SIGPIPE);
    sigaddset(&signals, SIGXFSZ);
    sigaddset(&signals, SIGCHLD);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, (short)(POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK |
                                                  (d->detached ? POSIX_SPAWN_SETSID : 0)));
    error = posix_spawn(child, d->program, actions, &attributes, d->arguments,
                        d->environment ? d->environment : environ);
    posix_spawnattr_destroy(&attributes);
    return error;
}

/* The descriptors go by way of copies, since one may be the place that another is to take. */
static int spawn(const child_description *d, pid_t *child)
{
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    int copies[STANDARD_STREAM_COUNT], count = 0;
    for (int i = 0; i < STANDARD_STREAM_COUNT && !error; i++) {
        if (d->descriptors[i] < 0 || d->descriptors[i] == i)
            continue;
        int copy = fcntl(d->descriptors[i], F_DUPFD_CLOEXEC, STANDARD_STREAM_COUNT);
        error = copy < 0 ? errno : posix_spawn_file_actions_adddup2(&actions, copy, i);
        if (copy >= 0)
            copies[count++] = copy;
    }
    if (!error && d->directory)
        error = posix_spawn_file_actions_addchdir_np(&actions, d->directory);
    if (!error)
        error = spawn_with(d, &actions, child);
    while (count > 0)
        close(copies[--count]);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static void drop_piped_child(struct os *os, piped_child *child)
{
    free(child->program);
    *child = os->piped_children.items[--os->piped_children.count];
}

/* Those that were still running when their pipes were closed by force. */
static void reap_abandoned_children(struct os *os)
{
    for (size_t i = os->piped_children.count; i-- > 0;) {
        piped_child *child = &os->piped_children.items[i];
        if (child->open_pipes == 0 && waitpid(child->id, NULL, WNOHANG) != 0)
            drop_piped_child(os, child);
    }
}

pid_t start_child(machine *m, const child_description *description, cell culprit)
{
    reap_abandoned_children(m->os);
    flush_standard_streams(m);
    pid_t child = 0;
    int error = spawn(description, &child);
    if (error)
        file_error(m, "create", "process", culprit, error);
    return child;
}

/* Waiting. */

bool has_ended(machine *m, pid_t child, int *status)
{
    pid_t ended = waitpid(child, status, WNOHANG);
    if (ended < 0)
        raise_error(
            m,
            make_term(m, intern(m, "existence_error"), intern(m, "process"), make_small_int(child)),
            "it is no child, or has been waited for, or the host ignores SIGCHLD");
    return ended > 0;
}

/* Pauses briefly at first, since most commands are short. */
static void pause_longer(long *nanoseconds)
{
    enum { FIRST_PAUSE = 50000 };
    nanosleep(&(struct timespec){.tv_nsec = FIRST_PAUSE + *nanoseconds}, NULL);
    if (*nanoseconds < POLL_MILLISECONDS * 1000000L)
        *nanoseconds += (FIRST_PAUSE + *nanoseconds) / 4;
}

typedef struct {
    const child_description *description; /* null if it has been started */
    cell culprit;
    pid_t child;
    int status;
} waiting;

static void wait_for_end(machine *m, void *data)
{
    waiting *w = data;
    if (w->description)
        w->child = start_child(m, w->description, w->culprit);
    for (long pause = 0; !has_ended(m, w->child, &w->status); pause_longer(&pause))
        poll_interrupts(m);
}

static bool was_interrupted(int status)
{
    return WIFSIGNALED(status) ? WTERMSIG(status) == SIGINT : WEXITSTATUS(status) == 128 + SIGINT;
}

static int await(machine *m, waiting w)
{
    lend_keyboard(m);
    bool ended = protect(m, wait_for_end, &w);
    take_keyboard_back(m, !w.child || (ended && was_interrupted(w.status)));
    if (ended) {
        poll_interrupts(m);
        return w.status;
    }
    if (w.child && waitpid(w.child, NULL, WNOHANG) == 0) {
        kill_with_descendants(w.child);
        while (waitpid(w.child, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    raise_again(m);
}

int await_child(machine *m, pid_t child)
{
    return await(m, (waiting){.child = child});
}

int run_child(machine *m, const child_description *description, cell culprit)
{
    return await(m, (waiting){.description = description, .culprit = culprit});
}

cell status_term(machine *m, int status)
{
    return WIFSIGNALED(status)
               ? make_term(m, intern(m, "killed"), make_small_int(WTERMSIG(status)))
               : make_term(m, intern(m, "exit"), make_small_int(WEXITSTATUS(status)));
}

/* Children behind pipes. */

static piped_child *find_piped_child(const struct os *os, int64_t id)
{
    for (size_t i = 0; i < os->piped_children.count; i++)
        if (os->piped_children.items[i].id == id)
            return &os->piped_children.items[i];
    return NULL;
}

/* Long enough for a filter to finish its output when the program ends with the pipe still open. */
static bool ends_soon(pid_t child)
{
    uint64_t end = monotonic_ns() + 1000000000;
    for (long pause = 0; waitpid(child, NULL, WNOHANG) == 0; pause_longer(&pause))
        if (monotonic_ns() > end)
            return false;
    return true;
}

static void after_pipe_closed(machine *m, int64_t id, bool force)
{
    piped_child *child = find_piped_child(m->os, id);
    if (--child->open_pipes > 0)
        return;
    if (force) {
        if (ends_soon(child->id))
            drop_piped_child(m->os, child);
        return;
    }
    cell program = child->program ? system_name_atom(m, child->program) : NO_TERM;
    drop_piped_child(m->os, child);
    int status = await_child(m, (pid_t)id);
    if (program != NO_TERM && status != 0)
        raise_error(m, make_term(m, intern(m, "process_error"), program, status_term(m, status)),
                    NULL);
}

void await_child_on_close(machine *m, stream *s, pid_t id, const char *program)
{
    struct os *os = m->os;
    piped_child *child = find_piped_child(os, id);
    if (!child) {
        MAKE_ROOM(m, &os->piped_children);
        char *copy = program ? lasting_name(m, program) : NULL;
        child = &os->piped_children.items[os->piped_children.count++];
        *child = (piped_child){.id = id, .program = copy};
    }
    child->open_pipes++;
    s->on_close = (close_action){after_pipe_closed, id};
}

void forget_piped_children(machine *m)
{
    while (m->os->piped_children.count > 0)
        drop_piped_child(m->os, m->os->piped_children.items);
    free(m->os->piped_children.items);
}
