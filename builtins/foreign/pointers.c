/* builtins/foreign/pointers.c: pointers as objects, each finalised once. */
#include "builtins/foreign/pointers.h"

#include <stdlib.h>

#include "wam/objects/object.h"

void finalise_pointer(foreign_pointer *p)
{
    if (!p->address)
        return;
    p->address = NULL;
    *p->newer_link = p->older;
    if (p->older)
        p->older->newer_link = p->newer_link;
    p->finaliser(p->resource);
}

static void release_pointer(machine *m, void *data)
{
    foreign_pointer *p = data;
    finalise_pointer(p);
    free(p->goal);
    free(p);
}

static const record *goal_of_pointer(void *data)
{
    return ((const foreign_pointer *)data)->goal;
}

static const object_type pointer_type = {"foreign", release_pointer, goal_of_pointer};

cell pointer_new(machine *m, foreign_pointer description)
{
    foreign_pointer *p = try_reallocate(m, NULL, sizeof *p);
    if (!p) {
        description.finaliser(description.resource);
        free(description.goal);
        memory_error(m);
    }
    *p = description;
    p->newer_link = &m->foreign->newest_pointer;
    p->older = m->foreign->newest_pointer;
    if (p->older)
        p->older->newer_link = &p->older;
    m->foreign->newest_pointer = p;

    /* What C allocated is out of sight, and may be as scarce as a file descriptor. */
    enum { ASSUMED_BYTES = 4096 };
    cell handle = object_new(m, &pointer_type, p);
    object_set_weight(m, handle, p->size == UNKNOWN_SIZE ? ASSUMED_BYTES : p->size);
    return handle;
}

foreign_pointer *pointer_of(machine *m, cell term)
{
    return object_data(m, term, &pointer_type);
}

foreign_pointer *need_live_pointer(machine *m, cell term)
{
    foreign_pointer *p = pointer_of(m, need_nonvar(m, term));
    if (!p)
        type_error(m, "foreign_pointer", term);
    if (!p->address)
        raise_error(m,
                    make_term(m, intern(m, "existence_error"), intern(m, "foreign_pointer"), term),
                    "it has been freed");
    return p;
}

void *need_pointer(machine *m, cell term, size_t *size)
{
    term = deref(term);
    *size = UNKNOWN_SIZE;
    if (is_named(m, term, "null"))
        return NULL;
    if (is_integer(term)) {
        uint64_t address;
        if (!integer_to_uint64(term, &address))
            domain_error(m, "ptr", term);
        return (void *)address;
    }
    const foreign_pointer *p = need_live_pointer(m, term);
    *size = p->size;
    return p->address;
}
