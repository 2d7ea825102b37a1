/* tabling/continuations/sites.c: making sites, finding them again, and freeing them. */
#include "tabling/continuations/sites.h"

#include <stdlib.h>

#include "tabling/state.h"
#include "wam/memory/allocate.h"
#include "wam/objects/object.h"

static site **cache_entry(const machine *m, const cell *shape, size_t size)
{
    return &m->tabling->sites.cache[hash_words(shape, size) % SITE_CACHE_SIZE];
}

static void release_site(machine *m, void *data)
{
    site *gone = data;
    if (gone->link) {
        site **cached = cache_entry(m, gone->shape, gone->size);
        if (*cached == gone)
            *cached = NULL;
        *gone->link = gone->next;
        if (gone->next)
            gone->next->link = gone->link;
    }
    free(gone);
}

static const object_type site_type = {.name = "continuation", .release = release_site};

static site *new_site(machine *m, const cell *shape, size_t size)
{
    site *made = allocate(m, sizeof *made + size * sizeof(cell));
    *made = (site){.size = size};
    memcpy(made->shape, shape, size * sizeof(cell));
    made->handle = object_new(m, &site_type, made);
    made->link = &m->tabling->sites.all;
    made->next = *made->link;
    if (made->next)
        made->next->link = &made->next;
    return *made->link = made;
}

cell site_handle(machine *m, const cell *shape, size_t size)
{
    site **cached = cache_entry(m, shape, size);
    if (*cached && (*cached)->size == size && same_words((*cached)->shape, shape, size))
        return object_expose(m, (*cached)->handle);
    *cached = new_site(m, shape, size);
    return (*cached)->handle;
}

const site *site_of(const machine *m, cell term)
{
    return object_data(m, term, &site_type);
}

void visit_site_code(machine *m, void (*visit)(const code *address, void *data), void *data)
{
    for (const site *each = m->tabling->sites.all; each; each = each->next) {
        visit((const code *)each->shape[SHAPE_CONTINUATION], data);
        visit((const code *)each->shape[SHAPE_RESUMES_AT], data);
    }
}

void disown_sites(site_table *sites)
{
    for (site *each = sites->all; each; each = each->next)
        each->link = NULL;
}
