/* wam/objects/object.h: objects, which live outside the heap and are freed by counting references.
 *
 * What store_new/2 makes is an object, and so are clause references and foreign pointers. A term
 * refers to one by a handle, as it refers to an atom by an index. */
#ifndef LUGE_WAM_OBJECTS_OBJECT_H
#define LUGE_WAM_OBJECTS_OBJECT_H

#include "wam/terms/record.h"

typedef struct {
    const char *name; /* a handle is written as <name>(index) */
    /* Called once, when the object dies or the machine ends. May not raise or run Prolog. */
    void (*release)(machine *m, void *data);
    /* The term through which the object refers to others, or null. May itself be null. The term
     * changes only through object_replace, and the table holds the counts on its handles. */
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

/* Copies an object's contents, which it must have, to the heap. */
cell object_load(machine *m, cell handle);

/* Gives an object new data and releases the old. Never raises. */
void object_replace(machine *m, cell handle, void *data);

/* Says that the object keeps `bytes` alive besides its contents, which hastens its collection. */
void object_set_weight(machine *m, cell handle, size_t bytes);

/* A lasting record that is not an object's contents holds a count on each handle in it. It may be
 * loaded freely, so releasing it hands the counts over to the stacks. Neither function raises. */
void retain_handles(machine *m, const record *r);
void release_handles(machine *m, const record *r);

/* How many objects may wait to be scanned: see gc/outside/lazy_mark_scan.h. */
#define VARIABLE_QUEUE SIZE_MAX
size_t object_queue_size(const machine *m);

/* The table asks for a full collection when it has used up its budget, or when told to. */
bool object_collection_due(const machine *m);
void request_object_collection(machine *m);

/* Keeps only the entries that the present budget could fill. */
void trim_objects(machine *m);

void visit_object_contents(machine *m, image_visitor *visit, void *data);

typedef struct {
    size_t count, bytes;
    size_t queued;
    uint64_t freed_by_count; /* the others are freed by collect_blue */
    uint64_t scans;
    uint64_t mark_red, scan, scan_green, collect_blue; /* the objects that each walk has visited */
} object_statistics;

object_statistics object_stats(const machine *m);

#endif
