/* toplevel/signals.c: the signal handlers, which the library leaves to its host. */
#include "toplevel/signals.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

/* How long cleanup handlers and at_halt/1 may take after SIGTERM or SIGHUP. */
enum { SECONDS_TO_END = 3 };

/* A signal handler has no other way to find these. */
static struct {
    luge_engine *_Atomic engine;
    atomic_int ending_signal;
    atomic_bool suspended;
    bool has_terminal;
    struct termios first_modes;
} process;

typedef void signal_handler(int number);

static void set_handler(int number, signal_handler *handler)
{
    /* Only the signals that end something are to break into the system calls of foreign code. */
    int flags = number == SIGINT || number == SIGTERM || number == SIGHUP ? 0 : SA_RESTART;
    sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = flags}, NULL);
}

/* If the terminal is ours and gives single keys, stores its modes and puts back the first ones. */
static bool release_terminal(struct termios *modes)
{
    return process.has_terminal && tcgetpgrp(STDIN_FILENO) == getpgrp() &&
           tcgetattr(STDIN_FILENO, modes) == 0 && !(modes->c_lflag & ICANON) &&
           tcsetattr(STDIN_FILENO, TCSANOW, &process.first_modes) == 0;
}

static void take_default_action(int number)
{
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, number);
    set_handler(number, SIG_DFL);
    sigprocmask(SIG_UNBLOCK, &blocked, NULL);
    (void)raise(number);
}

static void die(int number)
{
    release_terminal(&(struct termios){0});
    take_default_action(process.ending_signal ? process.ending_signal : number);
}

/* The system does not stop a process that has no shell above it to start it again. */
static void suspend(int number)
{
    int error = errno;
    struct termios modes;
    bool released = release_terminal(&modes);
    take_default_action(number);
    set_handler(number, suspend);
    if (released)
        tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    process.suspended = released;
    errno = error;
}

static void tell_engine(int number)
{
    luge_engine *e = process.engine;
    if (e)
        luge_signal(e, number);
}

/* The alarm is for an engine that is stuck where it cannot be told. */
static void end_in_good_order(int number)
{
    if (process.ending_signal)
        return;
    process.ending_signal = number;
    set_handler(SIGALRM, die);
    alarm(SECONDS_TO_END);
    tell_engine(number);
}

static void do_nothing(int number)
{
}

static signal_handler *usual_handler(int number)
{
    switch (number) {
    case SIGINT:
        return tell_engine;
    case SIGTERM:
    case SIGHUP:
        return end_in_good_order;
    case SIGXFSZ: /* the write fails instead; unlike SIG_IGN, children do not inherit this */
        return do_nothing;
    case SIGTSTP:
        return suspend;
    case SIGQUIT:
    case SIGALRM:
    case SIGUSR1:
    case SIGUSR2:
    case SIGXCPU:
        return die;
    default:
        return SIG_DFL;
    }
}

/* '$direct_signal'(+Number, +Where), which is `engine`, `ignore` or `default`. */
static luge_status direct_signal(luge_engine *e, const luge_term *args, void *data)
{
    int64_t number;
    const char *where = luge_get_name(e, args[1], NULL);
    if (!where || !luge_get_integer(e, args[0], &number))
        return LUGE_ERROR;
    if (number < 1 || number >= NSIG)
        return LUGE_FALSE;
    if (strcmp(where, "engine") == 0)
        set_handler((int)number, tell_engine);
    else if (strcmp(where, "ignore") == 0)
        set_handler((int)number, do_nothing);
    else
        set_handler((int)number, usual_handler((int)number));
    return LUGE_TRUE;
}

/* What the parent has us ignore, as nohup does, stays ignored. */
static void handle_as_usual(const int *numbers)
{
    for (struct sigaction inherited; *numbers; numbers++)
        if (sigaction(*numbers, NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            set_handler(*numbers, usual_handler(*numbers));
}

bool handle_signals(luge_engine *e)
{
    process.engine = e;
    process.has_terminal = tcgetattr(STDIN_FILENO, &process.first_modes) == 0;
    handle_as_usual((int[]){SIGINT, SIGTERM, SIGHUP, SIGXFSZ, 0});
    if (process.has_terminal)
        handle_as_usual((int[]){SIGTSTP, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, 0});
    set_handler(SIGCHLD, SIG_DFL); /* while it is ignored, the status of a child is lost */
    return luge_define(e, "system", "$direct_signal", 2, direct_signal, NULL);
}

void detach_signals(void)
{
    process.engine = NULL;
}

void obey_ending_signal(void)
{
    if (process.ending_signal)
        die(process.ending_signal);
}

bool was_suspended(void)
{
    return atomic_exchange(&process.suspended, false);
}
