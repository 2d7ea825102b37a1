/* builtins/inspect/ticker.c: the profiler's thread. */
#include "builtins/inspect/ticker.h"

#include <signal.h>

#include "builtins/inspect/clocks.h"

enum {
    TICK_NS = 1000000,
    SLOW_NS = 4000, /* more than a switch between the two threads costs */
    STACK_BYTES = 256 << 10,
};

static void *tick(void *data)
{
    ticker *t = data;
    while (!t->stopping) {
        nanosleep(&(struct timespec){.tv_nsec = TICK_NS}, NULL);
        t->P = __atomic_load_n(&t->m->P, __ATOMIC_RELAXED);
        bool is_first = !t->waiting;
        if (is_first)
            t->since = 0;
        t->waiting = true;
        __atomic_store_n(&t->m->heap_limit, NULL, __ATOMIC_SEQ_CST);
        if (is_first)
            t->since = clock_ns(t->clock);
    }
    return NULL;
}

/* The thread starts with every signal blocked, so that the host's go where they went before. */
bool start_ticker(ticker *t, machine *m)
{
    *t = (ticker){.m = m};
    pthread_attr_t attributes;
    if (pthread_getcpuclockid(pthread_self(), &t->clock) != 0 ||
        pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t all, blocked;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &blocked);
    bool started = pthread_create(&t->thread, &attributes, tick, t) == 0;
    pthread_sigmask(SIG_SETMASK, &blocked, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

void stop_ticker(ticker *t)
{
    t->stopping = true;
    pthread_join(t->thread, NULL);
}

const code *answer_tick(ticker *t)
{
    const code *P = t->P;
    uint64_t since = t->since;
    t->waiting = false;
    return since && clock_ns(t->clock) > since + SLOW_NS ? P : NULL;
}
