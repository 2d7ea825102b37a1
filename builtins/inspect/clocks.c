/* builtins/inspect/clocks.c: the keys of statistics/2 that read one clock or one register. The
 * others are in library/system/statistics.pl. */
#include "builtins/inspect/clocks.h"

#include <sys/resource.h>

#include "builtins/args.h"
#include "builtins/inspect/inspector.h"
#include "gc/statistics.h"
#include "wam/emulator/retry.h"
#include "wam/memory/clock.h"
#include "wam/memory/stacks.h"

enum { MILLISECOND = 1000000, SECOND = 1000 * MILLISECOND };

#define KEYS(K)        \
    K(runtime)         \
    K(cputime)         \
    K(inferences)      \
    K(walltime)        \
    K(real_time)       \
    K(system_time)     \
    K(process_cputime) \
    K(globalused)      \
    K(localused)       \
    K(trailused)
#define AS_KEY(name) KEY_##name,
#define AS_KEY_TEXT(name) #name,
enum key { KEYS(AS_KEY) KEY_COUNT };

typedef struct clocks {
    cell names[KEY_COUNT];
    uint64_t last_asked[KEY_COUNT];
    uint64_t runtime_holds_until; /* by monotonic_ns() */
} clocks;

uint64_t clock_ns(clockid_t clock)
{
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (uint64_t)now.tv_sec * SECOND + (uint64_t)now.tv_nsec;
}

static clocks *clocks_of(machine *m)
{
    static const char names[][16] = {KEYS(AS_KEY_TEXT)};
    if (UNLIKELY(!m->inspector->clocks)) {
        clocks fresh = {0};
        for (size_t key = 0; key < KEY_COUNT; key++)
            fresh.names[key] = make_permanent(m, intern(m, names[key]));
        m->inspector->clocks = memcpy(allocate(m, sizeof fresh), &fresh, sizeof fresh);
    }
    return m->inspector->clocks;
}

/* Reading a thread's time is a system call, and the wall clock is not. The first runs no faster
 * than the second, so its millisecond cannot change before the rest of it has passed on the wall.
 */
static uint64_t runtime_ms(clocks *c)
{
    uint64_t now = monotonic_ns();
    if (now < c->runtime_holds_until)
        return c->last_asked[KEY_runtime];
    uint64_t used = clock_ns(CLOCK_THREAD_CPUTIME_ID);
    c->runtime_holds_until = now + MILLISECOND - used % MILLISECOND;
    return used / MILLISECOND;
}

static uint64_t system_ms(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (uint64_t)(usage.ru_stime.tv_sec * 1000 + usage.ru_stime.tv_usec / 1000);
}

/* [Now, SinceLastAsked] */
static cell lap(machine *m, enum key key, uint64_t now)
{
    uint64_t *last = &m->inspector->clocks->last_asked[key];
    cell since = make_small_int((int64_t)(now - *last));
    *last = now;
    return make_pair(m, make_small_int((int64_t)now), make_pair(m, since, NIL));
}

static cell seconds_on(machine *m, clockid_t clock)
{
    return make_float(m, (double)clock_ns(clock) / SECOND);
}

static cell read_key(machine *m, enum key key)
{
    switch (key) {
    case KEY_runtime:
        return lap(m, key, runtime_ms(m->inspector->clocks));
    case KEY_cputime:
        return seconds_on(m, CLOCK_THREAD_CPUTIME_ID);
    case KEY_inferences:
        return make_unsigned(m, inference_count(m));
    case KEY_walltime:
        return lap(m, key, collector_age_ns(m) / MILLISECOND);
    case KEY_real_time:
        return lap(m, key, clock_ns(CLOCK_REALTIME) / SECOND);
    case KEY_system_time:
        return lap(m, key, system_ms());
    case KEY_process_cputime:
        return seconds_on(m, CLOCK_PROCESS_CPUTIME_ID);
    default: {
        stack_sizes used = measure_stacks(m);
        size_t local = used.environments + used.choices;
        return make_unsigned(m, key == KEY_globalused  ? used.heap
                                : key == KEY_localused ? local
                                                       : used.trail);
    }
    }
}

/** statistics(+Key, -Value) is det.
 * Value is the present figure for Key. Sizes are in bytes.
 * - cputime, process_cputime, epoch, gctime, agc_time, cgc_time: seconds, as a float.
 * - runtime, system_time, walltime: [Milliseconds, SinceLastAsked]; real_time likewise in seconds.
 * - inferences: the calls made so far.
 * - globalused, localused, trailused, stack (their sum), stack_limit; global_stack and local_stack
 *   give [Used, Free], and memory [PeakResident, 0].
 * - collections, collected, and garbage_collection: [Collections, Collected, Milliseconds, Free].
 * - collector: the collector's totals as Name-Value pairs, named as in --gc-stats=json.
 * - atoms, atom_space, agc, agc_gained; clauses, erased_clauses, clause_space, cgc, cgc_gained.
 * - errors and warnings: the messages printed so far.
 * - modules, predicates; tables, table_answers, table_space_used, table_space_peak.
 * - native_space, native_translations, native_time, native_exits (returns to the emulator).
 * - store_objects, store_space, store_queued, store_scans, and store_visits: the objects that
 *   each of Lins's four walks has visited. */
static bool bi_statistics(machine *m, cell *args)
{
    const clocks *c = clocks_of(m);
    for (enum key key = 0; key < KEY_COUNT; key++)
        if (args[0] == c->names[key])
            return unify(m, args[1], read_key(m, key));
    return continue_with(m, make_term(m, intern(m, "$statistic"), need_atom(m, args[0]), args[1]));
}

const builtin clock_builtins[] = {{"statistics", 2, bi_statistics, 0}, {0}};
