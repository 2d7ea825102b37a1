/* wam/objects/object.c: the table of objects. */
#include "wam/objects/object.h"

#include <stdlib.h>

#include "wam/memory/allocate.h"
#include "wam/objects/counts.h"
#include "wam/terms/error.h"

enum { MIN_CAPACITY = 64 };

void objects_init(machine *m)
{
    object_table *t = m->objects = allocate_zeroed(m, sizeof *t);
    t->queue_size = VARIABLE_QUEUE;
    t->limit = LEAST_OBJECT_BUDGET;
    t->items = allocate(m, MIN_CAPACITY * sizeof(object));
    t->capacity = MIN_CAPACITY;
    for (uint32_t head = 0; head < FIRST_OBJECT; head++)
        t->items[t->count++] = (object){.next = head, .previous = head};
}

void objects_free(machine *m)
{
    object_table *t = m->objects;
    if (!t)
        return;
    m->objects = NULL; /* counts no longer matter to the release functions */
    for (size_t i = t->count; i-- > FIRST_OBJECT;)
        if (t->items[i].colour != FREE && t->items[i].type->release)
            t->items[i].type->release(m, t->items[i].data);
    free(t->items);
    free(t);
}

static bool resize_table(machine *m, size_t capacity)
{
    object_table *t = m->objects;
    object *items = try_reallocate(m, t->items, capacity * sizeof(object));
    if (!items)
        return false;
    t->items = items;
    t->capacity = capacity;
    return true;
}

/* NONE if memory is short. */
static uint32_t take_entry(machine *m)
{
    object_table *t = m->objects;
    uint32_t index = t->items[FREE_LIST].next;
    if (index != FREE_LIST) {
        unlink_object(t, index);
        return index;
    }
    if (t->count == t->capacity && (t->count > INT32_MAX || !resize_table(m, 2 * t->capacity)))
        return NONE;
    return (uint32_t)t->count++;
}

void trim_objects(machine *m)
{
    object_table *t = m->objects;
    while (t->count > FIRST_OBJECT && t->items[t->count - 1].colour == FREE)
        unlink_object(t, (uint32_t)--t->count);
    size_t wanted = t->count + (t->limit - t->stats.bytes) / OVERHEAD;
    if (t->capacity > 4 * wanted)
        resize_table(m, 2 * wanted);
}

static void add_bytes(machine *m, size_t bytes)
{
    object_table *t = m->objects;
    t->stats.bytes += bytes;
    if (t->stats.bytes > t->limit && !t->due)
        request_object_collection(m);
}

cell object_new(machine *m, const object_type *type, void *data)
{
    object_table *t = m->objects;
    uint32_t index = take_entry(m);
    if (!index) {
        if (type->release)
            type->release(m, data);
        memory_error(m);
    }
    t->items[index] = (object){.type = type, .data = data, .colour = GREEN};
    count_stacks(t, index);
    retain_handles(m, contents_of(type, data));
    t->stats.count++;
    add_bytes(m, object_footprint(&t->items[index]));
    return MAKE_HANDLE(index);
}

static object *object_of(const machine *m, cell handle)
{
    return &m->objects->items[index_of(handle)];
}

const object_type *object_type_of(const machine *m, cell handle)
{
    return object_of(m, handle)->type;
}

void *object_data(const machine *m, cell term, const object_type *type)
{
    return is_handle(term) && object_of(m, term)->type == type ? object_of(m, term)->data : NULL;
}

cell object_expose(machine *m, cell handle)
{
    count_stacks(m->objects, index_of(handle));
    return handle;
}

cell object_load(machine *m, cell handle)
{
    const object *o = object_of(m, handle);
    const record *r = o->type->contents(o->data);
    handle_iterator sons = handles_in(r);
    for (uint32_t son; (son = next_handle(&sons));)
        count_stacks(m->objects, son);
    return record_load(m, r);
}

void object_replace(machine *m, cell handle, void *data)
{
    object_table *t = m->objects;
    object *o = object_of(m, object_expose(m, handle));
    void *old = o->data;
    retain_handles(m, contents_of(o->type, data));
    delete_references(t, sons_of(o));
    t->stats.bytes -= object_footprint(o);
    o->data = data;
    add_bytes(m, object_footprint(o));
    if (o->type->release)
        o->type->release(m, old);
    finish_deletions(m);
}

void object_set_weight(machine *m, cell handle, size_t bytes)
{
    object *o = object_of(m, handle);
    m->objects->stats.bytes -= o->weight;
    o->weight = bytes;
    add_bytes(m, bytes);
}

void retain_handles(machine *m, const record *r)
{
    if (m->objects->stats.count == 0)
        return;
    handle_iterator handles = handles_in(r);
    for (uint32_t index; (index = next_handle(&handles));)
        m->objects->items[index].count++;
}

void release_handles(machine *m, const record *r)
{
    if (!m->objects || m->objects->stats.count == 0)
        return;
    handle_iterator handles = handles_in(r);
    for (uint32_t index; (index = next_handle(&handles));) {
        count_stacks(m->objects, index);
        m->objects->items[index].count--;
    }
}

size_t object_queue_size(const machine *m)
{
    return m->objects->queue_size;
}

bool object_collection_due(const machine *m)
{
    return m->objects->due;
}

void request_object_collection(machine *m)
{
    m->objects->due = true;
    request_collection(m);
}

void visit_object_contents(machine *m, image_visitor *visit, void *data)
{
    const object_table *t = m->objects;
    for (const object *o = t->items + FIRST_OBJECT; o < t->items + t->count; o++) {
        const record *r = o->colour == FREE ? NULL : contents_of(o->type, o->data);
        if (r)
            visit(r->cells, r->size, data);
    }
}

object_statistics object_stats(const machine *m)
{
    return m->objects->stats;
}
