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

/* The host's limit is raised at every poll from then on, until one comes outside any catch/3 that
 * stops it. Moving the next poll by chance keeps a loop from meeting them all at the same place. */
static _Noreturn void raise_time_limit(machine *m, uint64_t now)
{
    if (m->fuel > 0 && now / 1024 % 2) {
        m->fuel--;
        m->inferences_at_empty--;
    }
    raise_unwind(m, "time_limit");
}

void poll_interrupts(machine *m)
{
    if (atomic_load_explicit(&m->interrupt, memory_order_relaxed)) {
        atomic_store(&m->interrupt, false);
        raise_unwind(m, "abort");
    }
    if (m->hooks.interrupt)
        m->hooks.interrupt(m);
    if (m->deadline || m->host_deadline) {
        uint64_t now = monotonic_ns();
        if (m->host_deadline && now >= m->host_deadline)
            raise_time_limit(m, now);
        if (has_passed(&m->deadline, now))
            raise_term(m, intern(m, "time_limit_exceeded"));
    }
}
