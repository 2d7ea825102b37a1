/* builtins/foreign/pointers.h: the pointers that Prolog holds by a handle: buffers, owned pointers
 * and callbacks. */
#ifndef LUGE_BUILTINS_FOREIGN_POINTERS_H
#define LUGE_BUILTINS_FOREIGN_POINTERS_H

#include "builtins/foreign/state.h"

#define UNKNOWN_SIZE SIZE_MAX

typedef struct foreign_pointer {
    void *address; /* null once it is freed */
    size_t size;
    void (*finaliser)(void *resource);
    void *resource;
    struct record *goal; /* of a lasting callback */
    bool is_owned;
    struct foreign_pointer *older, **newer_link;
} foreign_pointer;

/* Returns the handle. If it raises, the resource and the goal have been released. */
cell pointer_new(machine *m, foreign_pointer description);

/* Null unless the dereferenced term is such a handle. */
foreign_pointer *pointer_of(machine *m, cell term);

/* The same, but raises unless it is one that has not been freed. */
foreign_pointer *need_live_pointer(machine *m, cell term);

/* An address, `null` or a handle that has not been freed. `size` gets the bytes that it covers. */
void *need_pointer(machine *m, cell term, size_t *size);

/* Runs the finaliser, unless it has run. */
void finalise_pointer(foreign_pointer *p);

#endif
