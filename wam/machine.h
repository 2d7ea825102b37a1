/* wam/machine.h: the state of one engine.
 *
 * The heap is collected only at safe points: when a predicate is entered or returns. There the
 * roots are the live X registers, `pins`, the chain from (E, CP), the choice points, and the old
 * values on the trail. A built-in therefore holds terms in plain C variables, unless it runs a
 * query or asks for a collection. */
#ifndef LUGE_WAM_MACHINE_H
#define LUGE_WAM_MACHINE_H

#include <stdatomic.h>

#include "wam/atom_names.h"
#include "wam/hooks.h"

typedef struct module module;
typedef struct record record;

enum { REGISTER_COUNT = 1 << 16, MAX_PREDICATE_ARITY = 1024, FLOAT_REGISTER_COUNT = 16 };

enum unknown_action { UNKNOWN_ERROR, UNKNOWN_FAIL, UNKNOWN_WARNING };

/* The Prolog flags that C code reads. */
typedef struct {
    bool iso;
    bool char_conversion;
    bool occurs_check;
    bool occurs_check_raises; /* the flag occurs_check is `error` */
    bool careful_floats; /* float_rounding or float_underflow is set: only the evaluator will do */
    bool sandboxed;      /* no files, processes or foreign calls */
    enum unknown_action unknown;
    cell double_quotes; /* codes, chars, atom or string */
} machine_flags;

/* Terms that C code keeps across collections. A free entry holds a small integer. Backtracking
 * does not touch a pin, so its owner must drop it before the term is backtracked away. */
typedef struct {
    cell *cells;
    size_t count, capacity, first_free;
} pin_table;

/* The pins that the machine itself uses. */
enum { PIN_WOKEN, PIN_CLEANUPS, FIXED_PIN_COUNT };

/* Growable arrays that live as long as the machine. */
typedef struct {
    cell **items;
    size_t count, capacity;
} address_list;

typedef struct {
    trail_entry *items;
    size_t count, capacity;
} overwrite_log;

/* The most bytes that each stack was seen to hold. */
typedef struct {
    size_t heap, environments, choices, trail;
} stack_sizes;

struct machine {
    /* The WAM's registers. While the emulator runs it keeps H and E in locals. */
    cell *H;
    cell *HB; /* a binding below here is trailed: the greater of B->H and `barrier` */
    trail_entry *TR;
    choice *B;
    choice *B0; /* where a cut at the neck of the current clause goes back to */
    frame *E;
    const code *CP;
    const code *P; /* just past the instruction that last called out of the emulator */

    /* A guard is a choice point that has not been pushed yet: see wam/emulator/ops/choice.h. */
    const code *guard;
    trail_entry *guard_TR;
    cell *guard_HB;

    /* A safe point stops for attention when H passes `heap_limit` or `fuel` runs out. */
    cell *heap_limit; /* `heap_soft_limit`, or null when something else is waiting */
    int64_t fuel;     /* calls until the next poll */
    bool woken;       /* PIN_WOKEN holds goals to run */
    char *env_limit, *choice_limit;

    /* Heap cells below `old_top` have survived a collection; backtracking lowers it. Cells below
     * `frozen_top` survive backtracking, so a choice point's H counts as at least that. Their
     * greater is `barrier`, and every change below it is on the trail or in `remembered`. */
    cell *barrier, *old_top, *frozen_top;
    choice *cleanup_choice; /* of the newest pending cleanup handler, or the oldest choice point */
    const predicate *running;      /* the built-in in progress, as the calling module sees it */
    struct scratch_block *scratch; /* the newest */
    size_t scratch_level;          /* how many protect() calls are in progress */
    uint64_t generation;           /* counts changes to the database */

    /* Native code: where it lies, and the variables that it has bound and not yet trailed. */
    const uint8_t *native_base;
    cell tentative[6];

    area heap, environments, choices, trail;
    cell *S;            /* where native code has left off in a term that it was reading, or null */
    size_t stack_limit; /* bytes, for the four together */
    cell *heap_soft_limit;
    cell *heap_hard_limit;
    size_t heap_interval;     /* the cells last asked of set_heap_soft_limit */
    trail_entry *trail_limit; /* assignments past here ask for a collection */
    bool collect_next;     /* call hooks.collect at the next safe point, however little is in use */
    bool atoms_due;        /* that collection is to sweep the atoms too */
    uint64_t heap_changes; /* collections and assignments: both void a term known by its address */
    stack_sizes peak;

    /* For generational collection, which resets them. */
    trail_entry *old_TR;     /* the trail has not been unwound below here */
    address_list remembered; /* old cells that assign_forever has pointed at newer ones */

    pin_table pins;
    overwrite_log overwrites;
    struct handler *handler; /* where raise() goes */
    record *ball;            /* the exception in flight */
    record *out_of_memory;   /* made ahead of need */

    uint64_t inferences_at_empty; /* the count of calls when `fuel` reaches zero */
    uint64_t inference_limit;     /* 0 for none */
    uint64_t deadline;            /* of call_with_time_limit/2, in monotonic_ns(); 0 for none */
    uint64_t host_deadline;       /* raises unwind(time_limit); 0 for none */
    atomic_bool interrupt;        /* may be set by a signal handler or by another thread */
    bool tracing;                 /* calls to the user's predicates go to '$trace_call'/1 */
    /* While this is set, every call stops at its safe point and is shown to it. False fails it. */
    bool (*watcher)(machine *m, predicate *p);
    bool overflowed;           /* a stack overflow has not been caught yet */
    const predicate *entering; /* at the latest safe point, or null */
    predicate *continued;      /* to be entered when the running built-in returns */
    unsigned query_depth;      /* how many queries are running on the C stack */
    struct {
        uintptr_t thread, low, high;
    } c_stack; /* the latest thread whose C stack was measured, and its bounds */
    size_t allocations_until_failure; /* for tests; 0 for never */

    machine_flags flags;
    machine_hooks hooks;
    module *system, *user;
    module *source_module; /* the one being loaded, whose operators are in force */

    struct atom **atoms; /* by index */
    struct atom_table *atom_table;
    struct object_table *objects;
    struct database *database;
    struct pool *pool;
    struct routines *routines;
    struct bag_stack *bags;

    /* The private state of the other parts. Each is made and freed by its own part. */
    struct arithmetic *arithmetic;
    struct collector *collector;
    struct syntax *syntax;
    struct streams *streams;
    struct globals *globals;
    struct loader *loader;
    struct foreign *foreign;
    struct flag_table *flag_table;
    struct text_positions *text_positions;
    struct os *os;
    struct inspector *inspector;
    struct native *native;
    struct tabling *tabling;
    struct fd_solver *fd;
    struct luge_engine *engine;

    cell inline_args[3];
    cell floats[FLOAT_REGISTER_COUNT][2]; /* boxes for the inner results of an expression */
    cell x[REGISTER_COUNT];
};

INLINE cell *heap_base(const machine *m)
{
    return (cell *)m->heap.low + 1; /* one spare cell lies below */
}

INLINE trail_entry *trail_base(const machine *m)
{
    return (trail_entry *)m->trail.low;
}

/* The newest environment that is in use or protected. */
INLINE frame *env_top(const machine *m)
{
    return m->E < m->B->env_top ? m->E : m->B->env_top;
}

/* Has hooks.collect called at the next safe point. */
INLINE void request_collection(machine *m)
{
    m->collect_next = true;
    m->heap_limit = NULL;
}

INLINE uint64_t inference_count(const machine *m)
{
    return m->inferences_at_empty - (uint64_t)m->fuel;
}

#endif
