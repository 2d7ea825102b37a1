/* builtins/inspect/ticker.h: a thread that has the engine stop at a safe point each millisecond.
 *
 * It takes the place of a timer's signal, which would belong to the host. All that it does to the
 * machine is to read P and to clear `heap_limit`, which at worst causes a needless stop. */
#ifndef LUGE_BUILTINS_INSPECT_TICKER_H
#define LUGE_BUILTINS_INSPECT_TICKER_H

#include <pthread.h>

#include "wam/machine.h"

typedef struct {
    machine *m;
    pthread_t thread;
    clockid_t clock; /* the processor time of the engine's thread */
    atomic_bool stopping, waiting;
    _Atomic(const code *) P; /* at the latest tick */
    _Atomic uint64_t since;  /* on `clock`, at the first tick that is waiting; 0 until it is read */
} ticker;

/* Call these on the engine's thread. The first returns false if no thread can be made. */
bool start_ticker(ticker *t, machine *m);
void stop_ticker(ticker *t);

INLINE bool tick_is_waiting(ticker *t)
{
    return atomic_load_explicit(&t->waiting, memory_order_acquire);
}

/* Answers the tick. If the engine was slow to do so, it was busy in C, and this returns the P from
 * which it had called out. Otherwise it returns null. */
const code *answer_tick(ticker *t);

#endif
