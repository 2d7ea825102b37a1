/* wam/objects/counts.h: the objects' reference counts, and the queue of those that may
 * lie on a dead cycle.
 *
 * Invariant: an object's count is the number of handles to it in lasting records and in the
 * contents of objects that are not red, plus one if it is `on_stacks`. Every garbage cycle is
 * reachable from the queue, or from an object on the stacks. */
#ifndef LUGE_WAM_OBJECTS_COUNTS_H
#define LUGE_WAM_OBJECTS_COUNTS_H

#include "wam/objects/object.h"

enum colour {
    FREE,
    GREEN, /* in use */
    BLACK, /* in use, and on the queue */
    RED,   /* under suspicion; Lins's blue objects are those left red when the scan ends */
};

/* Entries 0 and 1 head the two circular lists, and 0 also ends the singly linked ones. */
enum { NONE = 0, FREE_LIST = 0, QUEUE = 1, FIRST_OBJECT = 2 };

enum {
    LEAST_OBJECT_BUDGET = 1 << 20, /* bytes of new objects between scans */
    OVERHEAD = 64, /* an estimate of the bytes in an entry and in the allocator's header */
};

typedef struct {
    const object_type *type;
    void *data;
    size_t count;
    size_t weight;
    uint32_t next, previous; /* on the queue or the free list; otherwise links for the walks */
    uint32_t next_on_stacks;
    uint8_t colour;
    bool on_stacks;
    bool marked; /* seen on the stacks by the present collection */
} object;

typedef struct object_table {
    object *items;
    size_t count, capacity;
    uint32_t on_stacks; /* the list of objects on which the stacks hold a count */
    uint32_t dying;     /* the list of those whose count has reached zero */
    size_t queue_size;
    void (*scan_queue)(machine *m); /* called when more than `queue_size` wait */
    size_t limit;                   /* on stats.bytes */
    bool due;
    object_statistics stats;
} object_table;

/* The handles in a record. */

typedef struct {
    const cell *next, *end;
} handle_iterator;

INLINE handle_iterator handles_in(const record *r)
{
    return r ? (handle_iterator){r->cells, r->cells + r->size} : (handle_iterator){NULL, NULL};
}

/* The index of the next handle, or NONE. */
INLINE uint32_t next_handle(handle_iterator *rest)
{
    while (rest->next != rest->end) {
        cell c = *rest->next++;
        if (is_handle(c))
            return index_of(c);
        if (is_box_header(c))
            rest->next += box_words(c);
    }
    return NONE;
}

INLINE const record *contents_of(const object_type *type, void *data)
{
    return type->contents ? type->contents(data) : NULL;
}

INLINE handle_iterator sons_of(const object *o)
{
    return handles_in(contents_of(o->type, o->data));
}

INLINE size_t object_footprint(const object *o)
{
    const record *r = contents_of(o->type, o->data);
    return OVERHEAD + o->weight + (r ? r->size * sizeof(cell) : 0);
}

/* Takes an entry off the queue or the free list. */
void unlink_object(object_table *t, uint32_t index);

/* Gives the stacks their count, if they do not hold it. */
void count_stacks(object_table *t, uint32_t index);

/* Lins's Delete. The caller then calls finish_deletions(). */
void delete_reference(object_table *t, uint32_t index);
void delete_references(object_table *t, handle_iterator sons);

/* Frees what has no count, and has the queue scanned if it has overflowed. */
void finish_deletions(machine *m);

/* Leaves the counts of its sons as they are. */
void free_object(machine *m, uint32_t index);

#endif
