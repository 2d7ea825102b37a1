/* tabling/continuations/sites.h: the part of a captured environment that is not a term.
 *
 * A continuation is an ordinary term, which a program can copy, store and even alter. So addresses
 * stay out of it: they are in a site, an object that the term names by a handle. A site keeps its
 * code from being freed. */
#ifndef LUGE_TABLING_CONTINUATIONS_SITES_H
#define LUGE_TABLING_CONTINUATIONS_SITES_H

#include "wam/machine.h"

/* The words of a site's shape. One more follows for each live slot. */
enum {
    SHAPE_CONTINUATION, /* null if a suspended clause has no environment */
    SHAPE_RESUMES_AT,   /* for a clause that is suspended while woken goals run; otherwise null */
    SHAPE_FRAME_SIZE,
    SHAPE_SLOTS,
};

typedef struct site {
    struct site *next, **link;
    cell handle;
    size_t size; /* of the shape */
    cell shape[];
} site;

enum { SITE_CACHE_SIZE = 256 };

typedef struct {
    site *all;
    site *cache[SITE_CACHE_SIZE]; /* most captures are at a few places, and share their sites */
} site_table;

/* The handle of a site of this shape. */
cell site_handle(machine *m, const cell *shape, size_t size);

/* Null unless the dereferenced term is the handle of a site. */
const site *site_of(const machine *m, cell term);

void visit_site_code(machine *m, void (*visit)(const code *address, void *data), void *data);

/* The table is about to be freed, while the objects go on for a while. */
void disown_sites(site_table *sites);

#endif
