/* wam/terms/classes.h: a union-find over compound terms, kept beside the heap. A walk over two
 * terms notes here which subterms it takes to be equal, and so ends on cycles and stays linear on
 * sharing. */
#ifndef LUGE_WAM_TERMS_CLASSES_H
#define LUGE_WAM_TERMS_CLASSES_H

#include "wam/memory/allocate.h"
#include "wam/memory/scratch.h"

/* All zeros is a table in which every term is alone. */
typedef struct {
    struct class_link *links;
    size_t count, capacity;
} classes;

/* Returns false if the terms were in one class already. */
bool unite_classes(machine *m, classes *c, cell a, cell b);

INLINE void classes_free(machine *m, classes *c)
{
    if (UNLIKELY(c->links))
        scratch_free(m, c->links);
}

#endif
