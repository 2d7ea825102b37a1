/* wam/terms/interrupts.c: looking at the interrupt flag and the deadlines. */
#include "wam/terms/interrupts.h"

#include "wam/atoms/atom.h"
#include "wam/memory/clock.h"
#include "wam/terms/error.h"
#include "wam/terms/heap.h"

static _Noreturn void raise_unwind(machine *m, const char *reason)
{
    raise_term(m, make_term(m, ATOM(unwind), intern(m, reason)));
}

void poll_interrupts(machine *m)
{
    if (atomic_load_explicit(&m->interrupt, memory_order_relaxed)) {
        atomic_store(&m->interrupt, false);
        if (!m->hooks.interrupt)
            raise_unwind(m, "abort");
        m->hooks.interrupt(m);
    }
    if (m->deadline || m->host_deadline) {
        uint64_t now = monotonic_ns();
        if (m->host_deadline && now >= m->host_deadline)
            raise_unwind(m, "time_limit");
        if (has_passed(&m->deadline, now))
            raise_term(m, intern(m, "time_limit_exceeded"));
    }
}
