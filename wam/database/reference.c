/* wam/database/reference.c: the handles that stand for clauses. */
#include "wam/database/reference.h"

#include <stdlib.h>

#include "wam/memory/allocate.h"
#include "wam/objects/object.h"
#include "wam/terms/error.h"

/* A reference points at its clause until that is freed, and the clause back at it. */
typedef struct {
    clause *clause;
} reference;

static void release_reference(machine *m, void *data)
{
    reference *r = data;
    if (r->clause)
        r->clause->handle = 0;
    free(r);
}

static const object_type reference_type = {"clause", release_reference, NULL};

cell clause_reference(machine *m, clause *c)
{
    if (c->handle)
        return object_expose(m, MAKE_HANDLE(c->handle - 1));
    reference *r = allocate(m, sizeof *r);
    r->clause = c;
    cell handle = object_new(m, &reference_type, r);
    c->handle = index_of(handle) + 1;
    return handle;
}

clause *referenced_clause(machine *m, cell handle)
{
    const reference *r = object_data(m, handle, &reference_type);
    if (is_var(handle))
        instantiation_error(m);
    if (!r)
        type_error(m, "db_reference", handle);
    return r->clause && r->clause->died == STILL_ALIVE ? r->clause : NULL;
}

void forget_reference(machine *m, const clause *c)
{
    if (c->handle)
        ((reference *)object_data(m, MAKE_HANDLE(c->handle - 1), &reference_type))->clause = NULL;
}
