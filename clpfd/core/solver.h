/* clpfd/core/solver.h: constrained variables, propagators, and the queues that run them.
 *
 * Variables and propagators are heap terms, which the structures here overlay, so backtracking,
 * copying and collection treat them like any others. A variable's state is hidden from programs
 * (see wam/terms/woken.h), and propagators are reached only through it: their shape can be trusted.
 *
 * A run lasts from solver_begin to the end of `propagate`. No choice point is pushed and nothing is
 * collected during one, so C pointers stay good, and a domain is trailed just once. Between runs
 * the solver holds no term. */
#ifndef LUGE_CLPFD_CORE_SOLVER_H
#define LUGE_CLPFD_CORE_SOLVER_H

#include "clpfd/core/ranges.h"
#include "wam/terms/bind.h"

typedef struct fd_solver solver;

/* What a propagator may wait for. Fixing a variable counts as each of them. */
enum event { ON_FIXED, ON_MIN, ON_MAX, ON_BOUNDS, ON_ANY, EVENT_COUNT };

#define EVENT_BIT(event) (1u << (event))

enum {
    ALL_EVENTS = EVENT_BIT(EVENT_COUNT) - 1,
    /* Some of the change was not made by the propagator that last came off a queue. */
    CHANGED_BY_OTHERS = EVENT_BIT(EVENT_COUNT),
};

/* A stamp is a small integer: the number of a run, above the bits of events that are pending. It is
 * never trailed, since no later run has that number. */
enum { STAMP_EVENT_SHIFT = 3, STAMP_RUN_SHIFT = STAMP_EVENT_SHIFT + EVENT_COUNT + 1 };

/* The state of a variable. An integer that stands where a variable could has the fields up to
 * `slot`. */
typedef struct {
    cell functor;
    cell attributes; /* those that programs see */
    bound min, max;  /* the same cell, if they are equal */
    cell members;    /* which values between them are left: see clpfd/core/domain.h */
    cell slot;       /* a scratch position, for finding repeats in a list; never trailed */
    cell stamp;
    cell watched; /* the bits of the events that have had watchers; never trailed */
    cell variable;
    cell watchers[EVENT_COUNT]; /* lists of propagators */
    cell degree;                /* how many constraints have been posted on it */
    cell until_purge;           /* how many more may be added before the dead ones are dropped */
    cell moves_left;            /* how many more changes of an infinite domain will be passed on */
} fd_var;

/* What a propagator has found. The first two are also false and true. */
typedef enum {
    FAILED,
    NARROWED, /* whatever it changed may let it change more */
    SETTLED,  /* running it again would change nothing */
    ENTAILED, /* it need never run again */
} verdict;

/* An IMMEDIATE propagator runs for each event, without being queued. A COSTLY one waits until no
 * other has anything to do. */
enum urgency { CHEAP, COSTLY, IMMEDIATE };

typedef struct propagator propagator;

typedef struct {
    verdict (*run)(solver *s, propagator *p);
    enum urgency urgency;
    /* Posts a linear constraint anew, with one variable in place of another. It is null for those
     * with the layout of clpfd/core/general.h, which are changed in place. */
    bool (*repost)(solver *s, propagator *p, const fd_var *gone, fd_var *kept);
} propagator_kind;

/* How every propagator starts. */
struct propagator {
    cell functor;
    cell kind;  /* points to a propagator_kind, or is DEAD */
    cell stamp; /* of the present run, while it is in a queue */
    cell count; /* of its variables */
};

#define DEAD SMALL(0)

typedef struct {
    void **items;
    size_t head, tail, capacity; /* the first two only grow; the third is a power of two */
} ring;

/* One term of a linear expression. */
typedef struct {
    cell variable; /* an fd_var or, until the expression is posted, an unbound variable */
    bound factor;
} addend;

enum { WORKSPACE_BYTES = 1 << 16 };

struct fd_solver {
    machine *m;
    cell stamp; /* of this run, with no events */
    ring changed, queues[IMMEDIATE];
    size_t first_change; /* the head of `changed` when the run began */
    unsigned origin;     /* CHANGED_BY_OTHERS, or 0 while a propagator from a queue runs */

    /* Why an IMMEDIATE propagator runs: null and ALL_EVENTS, when it has just been posted. */
    fd_var *cause;
    unsigned events;

    bool propagating;   /* as opposed to posting what the program has asked for */
    bool searching;     /* the run is a step of labelling */
    bool order_is_safe; /* in that search, further pruning cannot reorder the solutions */
    bool has_bindings;  /* a constrained variable has been unified: see clpfd/core/bindings.h */
    int64_t patience;   /* steps until the next look at the clock and the heap */

    cell marker_name; /* the attribute by which programs can tell a constrained variable */
    struct {
        addend *items;
        size_t count, capacity;
    } addends;
    range_list own, common;  /* for clpfd/core/domain.c */
    range_list given, image; /* for its callers */
    size_t workspace_used;
    uint64_t workspace[WORKSPACE_BYTES / sizeof(uint64_t)];
};

INLINE fd_var *as_fd_var(cell t)
{
    return (fd_var *)struct_of(t);
}

INLINE propagator *as_propagator(cell t)
{
    return (propagator *)struct_of(t);
}

INLINE cell as_term(const void *structure)
{
    return tag_pointer(structure, TAG_STRUCT);
}

INLINE const propagator_kind *kind_of(const propagator *p)
{
    return (const propagator_kind *)(p->kind - TAG_INT);
}

INLINE size_t count_of(const propagator *p)
{
    return (size_t)small_int_value(p->count);
}

/* assign(), with the common cases in line. */
INLINE void change_cell(machine *m, cell *address, cell value)
{
    if (address < m->HB) {
        if (UNLIKELY(m->TR >= m->trail_limit)) {
            assign(m, address, value);
            return;
        }
        *m->TR++ = (trail_entry){address, *address};
    }
    *address = value;
}

void ring_grow(machine *m, ring *r);

INLINE void ring_push(machine *m, ring *r, void *item)
{
    if (UNLIKELY(r->tail - r->head == r->capacity))
        ring_grow(m, r);
    r->items[r->tail++ & (r->capacity - 1)] = item;
}

/* Starts a run. The solver is made when this is first called. */
solver *solver_begin(machine *m);
void solver_free(machine *m);

/* Runs propagators until none has anything to do, and returns false if one fails. A long run that
 * fills the heap stops early, and leaves the rest of its work among the woken goals. */
bool propagate(solver *s);

/* A heap structure of `size` bytes, whose other cells the caller fills in. */
void *new_structure(machine *m, cell name, size_t size);

/* A propagator of `size` bytes, already queued for its first run. */
void *new_propagator(solver *s, const propagator_kind *kind, size_t size, size_t count);

void change_kind(solver *s, propagator *p, const propagator_kind *kind);
void kill_propagator(solver *s, propagator *p);
void schedule(solver *s, propagator *p);

/* Has `p` run at each such event of `v`. */
void watch(solver *s, fd_var *v, enum event event, propagator *p);

/* The option ffc goes by the degree. Where SWI-Prolog counts a constraint as another number of
 * propagators than are used here, this makes up the difference. */
void adjust_degree(solver *s, fd_var *v, int64_t by);

/* Zeroed memory that lasts while the propagator runs. It must have come from a queue. */
void *workspace(solver *s, size_t size);

#endif
