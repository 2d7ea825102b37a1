/* wam/object.h: counted objects, which live outside the heap and appear in terms as handles. */
#ifndef LUGE_WAM_OBJECT_H
#define LUGE_WAM_OBJECT_H

#include "wam/machine.h"

typedef struct {
    const char *name; /* a handle is written as <name>(index) */
    /* Called once, when the object dies or the machine is destroyed. May not raise or run Prolog.
     */
    void (*release)(machine *m, void *data);
    /* The term through which the object refers to others, or null. May itself be null. */
    const record *(*contents)(void *data);
} object_type;

void objects_init(machine *m);
void objects_free(machine *m);

/* Returns the handle. Its one count belongs to the stacks. If this raises, `data` is released. */
cell object_new(machine *m, const object_type *type, void *data);

const object_type *object_type_of(const machine *m, cell handle);

/* Null unless the dereferenced term is a handle of this type. */
void *object_data(const machine *m, cell term, const object_type *type);

/* Gives the stacks their count again, when C code puts a handle that it had kept into a term. */
cell object_expose(machine *m, cell handle);

/* A lasting record holds a count on each handle in it. Neither function raises. */
void retain_handles(machine *m, const record *r);
void release_handles(machine *m, const record *r);

#endif
