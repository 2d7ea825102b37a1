/* wam/hooks.h: how the machine reaches the layers above it. A hook is null until the part that
 * sets it is first used, which is how such a part costs nothing before that. */
#ifndef LUGE_WAM_HOOKS_H
#define LUGE_WAM_HOOKS_H

#include "wam/frames.h"

typedef struct predicate predicate;
typedef struct clause clause;
struct native_unit;

enum collection_kind {
    COLLECT_AS_NEEDED, /* the soft limit has been passed, or `collect_next` is set */
    COLLECT_CLAUSES,   /* leave the heap alone, and free the erased clauses */
    COLLECT_FULL,      /* free all the heap that can be freed */
};

/* Gets the cells of a term that is kept outside the heap: see wam/terms/record.h. */
typedef void image_visitor(const cell *cells, size_t size, void *data);

typedef struct {
    /* The compiler, called when a clause or a static predicate first runs. */
    void (*compile_clause)(machine *m, clause *c);
    void (*compile_selection)(machine *m, predicate *p);

    /* Collects the heap at a safe point with `arity` live X registers, then calls
     * set_heap_soft_limit. */
    void (*collect)(machine *m, size_t arity, enum collection_kind kind);

    /* Loads the library that exports `functor` and returns its definition, or returns null. It
     * runs no Prolog code and leaves the registers and the stacks as they were. */
    predicate *(*autoload)(machine *m, cell functor);
    /* Takes a call, with its arguments in the X registers, of a predicate that is unknown or has
     * one of the flags PRED_DETOURED. Returns where to go on, or null if it stays unknown. */
    const code *(*detour)(machine *m, predicate *p);
    /* How the context of an error names a predicate. */
    cell (*describe)(machine *m, const predicate *p);

    /* Called by poll_interrupts, which may be inside a built-in: it raises or does nothing. */
    void (*interrupt)(machine *m);
    /* Called after a poll at a safe point, to queue the goal of an alarm or a signal. */
    void (*queue_events)(machine *m);

    /* The profiler: called at each stop at a safe point, with the predicate that is being entered,
     * the built-in that has returned, or null. */
    void (*sample)(machine *m, const predicate *entering);
    /* Backtraces: called when m->ball has been thrown, before anything is unwound. */
    void (*thrown)(machine *m);

    /* Native code. The first is told of a landing that has had about so many calls' worth of time
     * in the emulator. The second runs the code for a landing, and returns the handler with which
     * the emulator is to go on at m->P. The third forgets a translation that is out of date. */
    void (*warm)(machine *m, const code *place, unsigned calls);
    const void *(*run_native)(machine *m, const code *place);
    void (*discard_native)(machine *m, struct native_unit *unit);

    /* Tabling. The first two visit the terms in the tables, whose atoms must be kept, and the code
     * that captured continuations will return to. The others hear that a clause of a predicate with
     * the flag PRED_WATCHED has been added or erased, and that clause/2 is about to read one. */
    void (*visit_tables)(machine *m, image_visitor *visit, void *data);
    void (*visit_held_code)(machine *m, void (*visit)(const code *address, void *data), void *data);
    void (*changed)(machine *m, predicate *p);
    void (*inspected)(machine *m, predicate *p); /* may raise */

    /* Constraints: takes the bindings of constrained variables out of the queue of woken goals, and
     * propagates them. False if that fails. */
    bool (*propagate)(machine *m);
} machine_hooks;

#endif
