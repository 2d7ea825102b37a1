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
#include "wam/stacks.h"

typedef struct predicate predicate;
typedef struct module module;
typedef struct clause clause;
typedef struct record record;

enum { REGISTER_COUNT = 1 << 16, MAX_PREDICATE_ARITY = 1024, FLOAT_REGISTER_COUNT = 16 };

enum unknown_action { UNKNOWN_ERROR, UNKNOWN_FAIL, UNKNOWN_WARNING };

/* The Prolog flags that C code reads. */
typedef struct {
    bool iso;
    bool char_conversion;
    bool occurs_check;
    bool sandboxed; /* no files, processes or foreign calls */
    enum unknown_action unknown;
    cell double_quotes; /* codes, chars, atom or string */
} machine_flags;

enum collection_kind {
    COLLECT_AS_NEEDED, /* the soft limit has been passed, or `collect_next` is set */
    COLLECT_FULL,      /* free all the heap that can be freed */
};

/* How the machine reaches the layers above it. Any of the first three may be null. */
typedef struct {
    /* Collects the heap at a safe point with `arity` live X registers, then calls
     * set_heap_soft_limit. */
    void (*collect)(machine *m, size_t arity, enum collection_kind kind);
    /* Loads the library that exports `functor` and returns its definition, or returns null. It
     * runs no Prolog code and leaves the registers and the stacks as they were. */
    predicate *(*autoload)(machine *m, cell functor);
    /* Answers `interrupt` at a safe point, by raising or returning. The default aborts. */
    void (*interrupt)(machine *m);
    /* The compiler, called when a clause or a static predicate first runs. */
    void (*compile_clause)(machine *m, clause *c);
    void (*compile_selection)(machine *m, predicate *p);
} machine_hooks;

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

    /* A guard is a choice point that has not been pushed yet: see wam/ops_choice.h. */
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

    area heap, environments, choices, trail;
    size_t stack_limit; /* bytes, for the four together */
    cell *heap_soft_limit;
    cell *heap_hard_limit;
    size_t heap_interval;     /* the cells last asked of set_heap_soft_limit */
    trail_entry *trail_limit; /* assignments past here ask for a collection */
    bool collect_next; /* call hooks.collect at the next safe point, however little is in use */
    stack_sizes peak;

    /* For generational collection, which resets them. */
    trail_entry *old_TR;     /* the trail has not been unwound below here */
    address_list remembered; /* old cells that assign_forever has pointed at newer ones */

    pin_table pins;
    overwrite_log overwrites;
    struct handler *handler; /* where raise() goes */
    record *ball;            /* the exception in flight */
    record *out_of_memory;   /* made ahead of need */

    uint64_t inferences_at_empty;     /* the count of calls when `fuel` reaches zero */
    uint64_t inference_limit;         /* 0 for none */
    uint64_t deadline;                /* of call_with_time_limit/2, in monotonic_ns(); 0 for none */
    uint64_t host_deadline;           /* raises unwind(time_limit); 0 for none */
    atomic_bool interrupt;            /* may be set by a signal handler or by another thread */
    bool tracing;                     /* calls to the user's predicates go to '$trace_call'/1 */
    bool overflowed;                  /* a stack overflow has not been caught yet */
    const predicate *entering;        /* at the latest safe point, or null */
    predicate *continued;             /* to be entered when the running built-in returns */
    unsigned query_depth;             /* how many queries are running on the C stack */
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
    struct reclaimer *reclaimer;
    struct syntax *syntax;
    struct streams *streams;
    struct globals *globals;
    struct loader *loader;
    struct foreign *foreign;
    struct luge_engine *engine;

    cell inline_args[3];
    cell floats[FLOAT_REGISTER_COUNT][2]; /* boxes for the inner results of an expression */
    cell x[REGISTER_COUNT];
};

/* Makes a machine with its stacks, atoms, objects, database and arithmetic, but no built-ins.
 * Returns null when memory is short. If the address space is limited, the
 * machine gets a lower `stack_limit`. */
machine *machine_create(size_t stack_limit);
void machine_destroy(machine *m);

bool reserve_stacks(machine *m, size_t limit);
void release_stacks(machine *m);

/* Changes the limit, which cannot exceed what was reserved: the first limit or, if that was a
 * gigabyte or more, eight gigabytes where the address space allows. */
bool set_stack_limit(machine *m, size_t bytes);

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

INLINE size_t total_size(stack_sizes s)
{
    return s.heap + s.environments + s.choices + s.trail;
}

/* The bytes in each stack now. This also brings `peak` up to date. */
stack_sizes measure_stacks(machine *m);

/* Asks for the next collection when `cells` more have been allocated, or sooner if the stack limit
 * requires it. */
void set_heap_soft_limit(machine *m, size_t cells);

/* Sets the marks at which growing stacks next stop at a safe point. */
void set_stack_marks(machine *m);

/* Recomputes `barrier` and HB after `old_top`, `frozen_top` or B->H has changed. */
void update_barrier(machine *m);

/* Gives the system back the pages that lie well beyond the top of each stack. */
void trim_stacks(machine *m);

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

uint64_t monotonic_ns(void);

/* Raises if an interrupt or a deadline is due. A built-in that can wait or work for long calls it
 * now and then. */
void poll_interrupts(machine *m);

size_t pin_new(machine *m, cell term);
void pin_free(machine *m, size_t pin);

INLINE cell *pinned(const machine *m, size_t pin)
{
    return &m->pins.cells[pin];
}

#endif
