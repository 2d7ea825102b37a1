/* wam/database/builtin.h: predicates written in C.
 *
 * A built-in returns whether it succeeded, and reports errors by raising. Its arguments arrive
 * dereferenced, though one may become bound while it runs. */
#ifndef LUGE_WAM_DATABASE_BUILTIN_H
#define LUGE_WAM_DATABASE_BUILTIN_H

#include "wam/machine.h"

typedef bool builtin_function(machine *m, cell *args);

enum builtin_flag {
    /* Runs in the middle of a clause, with no environment and no safe point. It has at most
     * MAX_INLINE_ARITY arguments, and may not leave a choice point, run a query, collect, freeze
     * the heap, or change the database. */
    BUILTIN_INLINE = 1,
    /* May call retry_later. It has two more arguments for its own state, at first the integer 0. */
    BUILTIN_RETRIES = 2,
    /* The same, but its state is a cursor over clauses: see wam/database/cursor.h. */
    BUILTIN_WALKS_CLAUSES = 4,
    /* These have no function: the emulator does call/N and catch/3 itself. */
    BUILTIN_CALL = 8,
    BUILTIN_CATCH = 16,
    /* Does not return to its caller, but goes on in other code: see go_to. Its arguments arrive as
     * they are, and it may change any X register. */
    BUILTIN_JUMPS = 32,
};

enum { MAX_INLINE_ARITY = 3, RETRY_STATE_COUNT = 2 };

typedef struct builtin {
    const char *name;
    unsigned arity;
    builtin_function *function;
    unsigned flags;
} builtin;

/* How a built-in with the flag BUILTIN_JUMPS succeeds: `return go_to(m, code)`. */
INLINE bool go_to(machine *m, const code *target)
{
    m->P = target;
    return true;
}

#endif
