/* builtins/foreign/state.h: what this part keeps for an engine, made on first use.
 *
 * Each file here uses only those before it in this order: state, types, pointers, activation,
 * values, callbacks, call, and then memory and libraries. */
#ifndef LUGE_BUILTINS_FOREIGN_STATE_H
#define LUGE_BUILTINS_FOREIGN_STATE_H

#include "builtins/args.h"

struct foreign {
    struct derived_type *types;
    struct foreign_function *functions;
    struct foreign_pointer *newest_pointer;
    struct foreign_call *call; /* the innermost */
    const int *_Atomic thread; /* of the latest call, known by the address of its errno */
    int error_number;
    struct {
        void **items;
        size_t count, capacity;
    } libraries;
};

/* Raises in a sandboxed engine. Every built-in here starts with it. */
struct foreign *need_foreign(machine *m);

#endif
