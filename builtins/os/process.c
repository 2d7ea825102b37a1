/* builtins/os/process.c: the environment, and running commands. */
#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "builtins/io/internal.h"
#include "builtins/os/os.h"
#include "wam/terms/interrupts.h"

#ifndef __GLIBC__
extern char **environ;
#endif

static const char *need_variable_name(machine *m, cell t, buffer *storage)
{
    need_system_access(m);
    buffer_init(storage);
    const char *name = need_system_name(m, t, storage);
    if (*name == '\0' || strchr(name, '='))
        domain_error(m, "variable_name", t);
    return name;
}

/** getenv(+Name, -Value) is semidet.
 * Value is the environment variable Name, as an atom. Fails if it is not set. */
static bool bi_getenv(machine *m, cell *args)
{
    buffer storage;
    const char *value = getenv(need_variable_name(m, args[0], &storage));
    return value && unify(m, args[1], system_name_atom(m, value));
}

/** setenv(+Name, +Value) is det.
 * Sets an environment variable, for the whole process. */
static bool bi_setenv(machine *m, cell *args)
{
    buffer name_storage, value_storage;
    buffer_init(&value_storage);
    const char *name = need_variable_name(m, args[0], &name_storage);
    if (setenv(name, need_system_name(m, args[1], &value_storage), true) != 0)
        memory_error(m);
    return true;
}

/** unsetenv(+Name) is det.
 * Removes an environment variable. */
static bool bi_unsetenv(machine *m, cell *args)
{
    buffer storage;
    return unsetenv(need_variable_name(m, args[0], &storage)) == 0;
}

typedef struct {
    pid_t id;
    int status;
} child;

/* Returns 0 or an errno. The child gets back the signals that a host tends to ignore. */
static int start_shell(const char *command, child *c)
{
    posix_spawnattr_t attributes;
    int error = posix_spawnattr_init(&attributes);
    if (error)
        return error;
    sigset_t restored;
    sigemptyset(&restored);
    sigaddset(&restored, SIGPIPE);
    sigaddset(&restored, SIGXFSZ);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
    char *arguments[] = {"sh", "-c", (char *)command, NULL};
    error = posix_spawn(&c->id, "/bin/sh", NULL, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    return error;
}

/* Looks often at first, since most commands are short. */
static void await_child(machine *m, void *data)
{
    child *c = data;
    for (long pause = 50000; waitpid(c->id, &c->status, WNOHANG) == 0;) {
        poll_interrupts(m);
        nanosleep(&(struct timespec){.tv_nsec = pause}, NULL);
        if (pause < POLL_MILLISECONDS * 1000000L)
            pause += pause / 4;
    }
}

static int run_shell(machine *m, cell command)
{
    need_system_access(m);
    buffer storage;
    buffer_init(&storage);
    const char *line = need_system_name(m, command, &storage);
    flush_standard_streams(m);
    child c = {0};
    int error = start_shell(line, &c);
    if (error)
        file_error(m, "create", "process", command, error);
    if (!protect(m, await_child, &c)) {
        kill(c.id, SIGKILL);
        while (waitpid(c.id, NULL, 0) < 0 && errno == EINTR)
            continue;
        raise_again(m);
    }
    return WIFSIGNALED(c.status) ? 128 + WTERMSIG(c.status) : WEXITSTATUS(c.status);
}

/** shell(+Command) is semidet.
 * Runs Command with /bin/sh, and succeeds if its status is 0. */
static bool bi_shell1(machine *m, cell *args)
{
    return run_shell(m, args[0]) == 0;
}

/** shell(+Command, -Status) is det.
 * Runs Command with /bin/sh. Status is its exit status, or 128 plus the signal that ended it. */
static bool bi_shell2(machine *m, cell *args)
{
    return unify(m, args[1], make_small_int(run_shell(m, args[0])));
}

const builtin process_builtins[] = {
    {"getenv", 2, bi_getenv, 0}, {"setenv", 2, bi_setenv, 0}, {"unsetenv", 1, bi_unsetenv, 0},
    {"shell", 1, bi_shell1, 0},  {"shell", 2, bi_shell2, 0},  {0},
};
