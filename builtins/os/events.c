/* builtins/os/events.c: the events, each an object that holds its goal. library/time.pl and
 * library/system/signals.pl make them. */
#include "builtins/os/events.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

#include "builtins/io/internal.h"
#include "builtins/os/os.h"
#include "builtins/os/state.h"
#include "wam/memory/pin.h"
#include "wam/objects/object.h"
#include "wam/terms/woken.h"

enum event_state { INACTIVE, SCHEDULED, DONE, ON_SIGNAL, REMOVED };
static const char *const state_names[] = {"inactive", "scheduled", "done",
                                          "signal",   "removed",   NULL};

typedef struct event {
    record *goal;
    bool throws, remove_when_done;
    enum event_state state;
    double trigger; /* a time, or the number of a signal */
    size_t pin;     /* holds its handle until it is removed */
} event;

static void release_event(machine *m, void *data)
{
    free(((event *)data)->goal);
    free(data);
}

static const record *goal_of_event(void *data)
{
    return ((const event *)data)->goal;
}

static const object_type event_type = {"alarm", release_event, goal_of_event};

double wall_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double seconds_to_next_alarm(const machine *m)
{
    return m->os->next_alarm == 0 ? INFINITY : fmax(m->os->next_alarm - wall_time(), 0);
}

static uint64_t signal_bit(double number)
{
    return number >= 1 && number <= 64 ? UINT64_C(1) << ((int)number - 1) : 0;
}

/* Drops a removed event from the list, and works out what the others wait for. */
static void change_state(machine *m, event *changed, enum event_state state)
{
    struct os *os = m->os;
    changed->state = state;
    uint64_t handled = 0;
    double next = INFINITY;
    size_t kept = 0;
    for (size_t i = 0; i < os->events.count; i++) {
        event *e = os->events.items[kept] = os->events.items[i];
        if (e->state == SCHEDULED)
            next = fmin(next, e->trigger);
        else if (e->state == ON_SIGNAL)
            handled |= signal_bit(e->trigger);
        if (e->state == REMOVED)
            pin_free(m, e->pin);
        else
            kept++;
    }
    os->events.count = kept;
    os->next_alarm = isinf(next) && next > 0 ? 0 : fmax(next, 1);
    os->handled_signals = handled;
}

void note_signal(machine *m, int number)
{
    struct os *os = m->os;
    if (number == SIGINT && !os->child_has_keyboard && !(os->handled_signals & signal_bit(SIGINT)))
        m->interrupt = true;
    else
        os->arrived_signals |= signal_bit(number);
}

void lend_keyboard(machine *m)
{
    m->os->child_has_keyboard = true;
}

static bool take_signal(struct os *os, double number)
{
    return atomic_fetch_and(&os->arrived_signals, ~signal_bit(number)) & signal_bit(number);
}

void take_keyboard_back(machine *m, bool interrupt_counts)
{
    m->os->child_has_keyboard = false;
    if (take_signal(m->os, SIGINT) && interrupt_counts)
        note_signal(m, SIGINT);
}

static uint64_t due_signals(const struct os *os)
{
    uint64_t arrived = os->arrived_signals;
    return arrived && os->child_has_keyboard ? arrived & ~signal_bit(SIGINT) : arrived;
}

/* A signal that has arrived, or else the earliest alarm that is due. */
static event *find_due_event(const machine *m, bool only_throwing)
{
    uint64_t signals = due_signals(m->os);
    if (!signals && seconds_to_next_alarm(m) > 0)
        return NULL;
    event *earliest = NULL;
    double now = wall_time();
    for (size_t i = 0; i < m->os->events.count; i++) {
        event *e = m->os->events.items[i];
        if (only_throwing && !e->throws)
            continue;
        if (e->state == ON_SIGNAL && signals & signal_bit(e->trigger))
            return e;
        if (e->state == SCHEDULED &&
            (earliest ? e->trigger < earliest->trigger : e->trigger <= now))
            earliest = e;
    }
    return earliest;
}

static cell take_goal(machine *m, event *e)
{
    cell goal = object_load(m, *pinned(m, e->pin));
    if (e->state == ON_SIGNAL)
        take_signal(m->os, e->trigger);
    else
        change_state(m, e, e->remove_when_done ? REMOVED : DONE);
    return goal;
}

void raise_for_events(machine *m)
{
    uint64_t unhandled = due_signals(m->os) & ~m->os->handled_signals;
    if (unhandled) {
        int number = __builtin_ctzll(unhandled) + 1;
        take_signal(m->os, number);
        cell halt = make_term(m, ATOM(halt), make_small_int(128 + number));
        raise_term(m, make_term(m, ATOM(unwind), number == SIGINT ? intern(m, "abort") : halt));
    }
    event *e = find_due_event(m, true);
    if (e)
        raise_term(m, arg_of(take_goal(m, e), 0));
}

bool queue_due_event(machine *m)
{
    event *e = find_due_event(m, false);
    if (e)
        queue_goal(m, make_term(m, intern(m, "ignore"), take_goal(m, e)));
    return e != NULL;
}

static void queue_events(machine *m)
{
    queue_due_event(m);
}

static event *need_event(machine *m, cell t)
{
    event *e = object_data(m, need_nonvar(m, t), &event_type);
    if (!e)
        type_error(m, "alarm", t);
    if (e->state == REMOVED)
        existence_error(m, "alarm", t);
    return e;
}

/* '$event_new'(+Goal, +RemoveWhenDone, -Event): Goal is qualified, unless it is throw/1. */
static bool bi_event_new(machine *m, cell *args)
{
    event made = {
        .throws = is_option(m, args[0], "throw") && !is_var(arg_of(args[0], 0)),
        .remove_when_done = need_bool(m, args[1]),
    };
    MAKE_ROOM(m, &m->os->events);
    made.goal = record_new(m, args[0], COPY_PLAIN);
    event *e = try_reallocate(m, NULL, sizeof *e);
    if (!e) {
        free(made.goal);
        memory_error(m);
    }
    *e = made;
    cell handle = object_new(m, &event_type, e);
    e->pin = pin_new(m, handle);
    m->os->events.items[m->os->events.count++] = e;
    m->hooks.queue_events = queue_events;
    return unify(m, args[2], handle);
}

/* '$event_set'(+Event, +State, +Trigger) */
static bool bi_event_set(machine *m, cell *args)
{
    event *e = need_event(m, args[0]);
    int state = choice_index(m, args[1], state_names);
    if (state < 0)
        domain_error(m, "event_state", args[1]);
    e->trigger = number_to_double(m, need_number(m, args[2]));
    change_state(m, e, (enum event_state)state);
    return true;
}

static cell describe_event(machine *m, const event *e)
{
    cell handle = *pinned(m, e->pin);
    return make_term(m, intern(m, "event"), handle, object_load(m, handle),
                     intern(m, state_names[e->state]), make_float(m, e->trigger));
}

/* '$event'(+Event, -event(Event, Goal, State, Trigger)) */
static bool bi_event(machine *m, cell *args)
{
    return unify(m, args[1], describe_event(m, need_event(m, args[0])));
}

/* '$events'(-Descriptions), oldest first. */
static bool bi_events(machine *m, cell *args)
{
    cell list = NIL;
    for (size_t i = m->os->events.count; i-- > 0;)
        list = make_pair(m, describe_event(m, m->os->events.items[i]), list);
    return unify(m, args[0], list);
}

/* '$signal_numbers'(-Pairs): Name-Number for the signals of POSIX. */
static bool bi_signal_numbers(machine *m, cell *args)
{
    static const struct {
        char name[7];
        unsigned char number;
    } signals[] = {
        {"hup", SIGHUP},   {"int", SIGINT},     {"quit", SIGQUIT},     {"ill", SIGILL},
        {"trap", SIGTRAP}, {"abrt", SIGABRT},   {"bus", SIGBUS},       {"fpe", SIGFPE},
        {"kill", SIGKILL}, {"usr1", SIGUSR1},   {"segv", SIGSEGV},     {"usr2", SIGUSR2},
        {"pipe", SIGPIPE}, {"alrm", SIGALRM},   {"term", SIGTERM},     {"chld", SIGCHLD},
        {"cont", SIGCONT}, {"stop", SIGSTOP},   {"tstp", SIGTSTP},     {"ttin", SIGTTIN},
        {"ttou", SIGTTOU}, {"urg", SIGURG},     {"xcpu", SIGXCPU},     {"xfsz", SIGXFSZ},
        {"prof", SIGPROF}, {"winch", SIGWINCH}, {"vtalrm", SIGVTALRM}, {"sys", SIGSYS},
    };
    cell list = NIL;
    for (size_t i = COUNT_OF(signals); i-- > 0;) {
        cell number = make_small_int(signals[i].number);
        list = make_pair(m, make_term(m, ATOM(minus), intern(m, signals[i].name), number), list);
    }
    return unify(m, args[0], list);
}

const builtin event_builtins[] = {
    {"$event_new", 3, bi_event_new, 0},
    {"$event_set", 3, bi_event_set, 0},
    {"$event", 2, bi_event, 0},
    {"$events", 1, bi_events, 0},
    {"$signal_numbers", 1, bi_signal_numbers, 0},
    {0},
};
