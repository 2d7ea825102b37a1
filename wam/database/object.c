/* wam/database/object.c: the table of counted objects, after Rafael Lins, "Cyclic Reference
 * Counting With Lazy Mark-Scan" (1992).
 *
 * Invariant: an object's count is the number of handles to it in lasting records and in the
 * contents of objects that are not red, plus one if it is `on_stacks`. Every garbage cycle is
 * reachable from the queue, or from an object on the stacks.
 *
 * It departs from the paper in three ways. The walks thread their work lists through the objects,
 * so they neither recurse nor allocate. The whole queue is scanned at once, as Bacon and Rajan do,
 * since one scan for each entry is quadratic on a long list. An object on the stacks is known to be
 * alive, so it is not queued and the walks stop at it. */
#include "wam/database/object.h"

#include <stdlib.h>

#include "wam/memory/allocate.h"
#include "wam/terms/error.h"

enum colour {
    FREE,
    GREEN, /* in use */
    BLACK, /* in use, and on the queue */
    RED,   /* under suspicion; Lins's blue objects are those left red when the scan ends */
};

/* Entries 0 and 1 head the two circular lists, and 0 also ends the singly linked ones. */
enum { NONE = 0, FREE_LIST = 0, QUEUE = 1, FIRST_OBJECT = 2 };

enum {
    MIN_CAPACITY = 64,
    MIN_BUDGET = 1 << 20,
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
    size_t limit; /* on stats.bytes */
    bool due;
    object_statistics stats;
} object_table;

/* The handles in a record. */

typedef struct {
    const cell *next, *end;
} handle_iterator;

static handle_iterator handles_in(const record *r)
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

static const record *contents_of(const object_type *type, void *data)
{
    return type->contents ? type->contents(data) : NULL;
}

static handle_iterator sons_of(const object *o)
{
    return handles_in(contents_of(o->type, o->data));
}

static size_t footprint(const object *o)
{
    const record *r = contents_of(o->type, o->data);
    return OVERHEAD + o->weight + (r ? r->size * sizeof(cell) : 0);
}

/* The circular lists. */

static void link_after(object_table *t, uint32_t place, uint32_t index)
{
    object *items = t->items;
    items[index].previous = place;
    items[index].next = items[place].next;
    items[items[place].next].previous = index;
    items[place].next = index;
}

static void unlink_object(object_table *t, uint32_t index)
{
    const object *o = &t->items[index];
    t->items[o->previous].next = o->next;
    t->items[o->next].previous = o->previous;
}

static void leave_queue(object_table *t, uint32_t index)
{
    if (t->items[index].colour != BLACK)
        return;
    unlink_object(t, index);
    t->items[index].colour = GREEN;
    t->stats.queued--;
}

/* Counting. */

static void expose(object_table *t, uint32_t index)
{
    object *o = &t->items[index];
    if (o->on_stacks)
        return;
    leave_queue(t, index);
    o->on_stacks = true;
    o->count++;
    o->next_on_stacks = t->on_stacks;
    t->on_stacks = index;
}

/* Lins's Delete. The caller then calls settle(). */
static void delete_reference(object_table *t, uint32_t index)
{
    object *o = &t->items[index];
    if (--o->count == 0) {
        leave_queue(t, index);
        o->next = t->dying;
        t->dying = index;
    } else if (o->colour == GREEN && !o->on_stacks && o->type->contents) {
        o->colour = BLACK;
        link_after(t, t->items[QUEUE].previous, index);
        t->stats.queued++;
    }
}

static void delete_references(object_table *t, handle_iterator sons)
{
    for (uint32_t son; (son = next_handle(&sons));)
        delete_reference(t, son);
}

static void free_object(machine *m, uint32_t index)
{
    object_table *t = m->objects;
    object *o = &t->items[index];
    t->stats.count--;
    t->stats.bytes -= footprint(o);
    o->colour = FREE;
    link_after(t, FREE_LIST, index);
    if (o->type->release)
        o->type->release(m, o->data);
}

static void free_dying(machine *m)
{
    object_table *t = m->objects;
    while (t->dying) {
        uint32_t index = t->dying;
        t->dying = t->items[index].next;
        delete_references(t, sons_of(&t->items[index]));
        free_object(m, index);
        t->stats.freed_by_count++;
    }
}

/* The local mark-scan. */

/* Empties the queue, paints red all that it reaches, and takes away the counts that red objects
 * hold. Returns the red objects, linked by `next`. */
static uint32_t mark_red(object_table *t)
{
    object *items = t->items;
    uint32_t first = items[QUEUE].next, last = items[QUEUE].previous;
    items[last].next = NONE;
    items[QUEUE].next = items[QUEUE].previous = QUEUE;
    t->stats.queued = 0;
    for (uint32_t index = first; index; index = items[index].next) {
        items[index].colour = RED;
        t->stats.mark_red++;
        handle_iterator sons = sons_of(&items[index]);
        for (uint32_t son; (son = next_handle(&sons));) {
            items[son].count--;
            if (items[son].colour == GREEN && !items[son].on_stacks) {
                items[son].colour = RED;
                items[son].next = NONE;
                last = items[last].next = son;
            }
        }
    }
    return first;
}

/* Clears an object and all that it reaches of suspicion, giving their counts back. */
static void scan_green(object_table *t, uint32_t root)
{
    object *items = t->items;
    items[root].colour = GREEN;
    items[root].previous = NONE;
    for (uint32_t top = root; top;) {
        handle_iterator sons = sons_of(&items[top]);
        top = items[top].previous;
        t->stats.scan_green++;
        for (uint32_t son; (son = next_handle(&sons));) {
            items[son].count++;
            if (items[son].colour == RED) {
                items[son].colour = GREEN;
                items[son].previous = top;
                top = son;
            }
        }
    }
}

/* A red object that still has a count is held from outside the red ones. */
static void scan(object_table *t, uint32_t suspects)
{
    for (uint32_t index = suspects; index; index = t->items[index].next) {
        if (t->items[index].colour != RED)
            continue;
        t->stats.scan++;
        if (t->items[index].count > 0)
            scan_green(t, index);
    }
}

/* The counts that these objects held are gone already. */
static void collect_blue(machine *m, uint32_t suspects)
{
    object_table *t = m->objects;
    while (suspects) {
        uint32_t index = suspects;
        suspects = t->items[index].next;
        if (t->items[index].colour == RED) {
            free_object(m, index);
            t->stats.collect_blue++;
        }
    }
}

/* Finishes some deletions: frees what has no count, and scans the queue if more than `room` wait.
 */
static void settle(machine *m, size_t room)
{
    object_table *t = m->objects;
    free_dying(m);
    if (t->stats.queued <= room)
        return;
    uint32_t suspects = mark_red(t);
    scan(t, suspects);
    collect_blue(m, suspects);
    t->stats.scans++;
}

/* The table. */

void objects_init(machine *m)
{
    object_table *t = m->objects = allocate_zeroed(m, sizeof *t);
    t->queue_size = VARIABLE_QUEUE;
    t->limit = MIN_BUDGET;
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

static void trim_table(machine *m)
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
    expose(t, index);
    retain_handles(m, contents_of(type, data));
    t->stats.count++;
    add_bytes(m, footprint(&t->items[index]));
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
    expose(m->objects, index_of(handle));
    return handle;
}

cell object_load(machine *m, cell handle)
{
    const object *o = object_of(m, handle);
    const record *r = o->type->contents(o->data);
    handle_iterator sons = handles_in(r);
    for (uint32_t son; (son = next_handle(&sons));)
        expose(m->objects, son);
    return record_load(m, r);
}

void object_replace(machine *m, cell handle, void *data)
{
    object_table *t = m->objects;
    object *o = object_of(m, object_expose(m, handle));
    void *old = o->data;
    retain_handles(m, contents_of(o->type, data));
    delete_references(t, sons_of(o));
    t->stats.bytes -= footprint(o);
    o->data = data;
    add_bytes(m, footprint(o));
    if (o->type->release)
        o->type->release(m, old);
    settle(m, t->queue_size);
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
        expose(m->objects, index);
        m->objects->items[index].count--;
    }
}

size_t object_queue_size(const machine *m)
{
    return m->objects->queue_size;
}

void set_object_queue_size(machine *m, size_t size)
{
    m->objects->queue_size = size;
    settle(m, size);
}

/* Collection. */

bool object_collection_due(const machine *m)
{
    return m->objects->due;
}

void request_object_collection(machine *m)
{
    m->objects->due = true;
    request_collection(m);
}

bool stacks_hold_objects(const machine *m)
{
    return m->objects->on_stacks != NONE;
}

void mark_handle(machine *m, cell handle)
{
    object_of(m, object_expose(m, handle))->marked = true;
}

void end_handle_marking(machine *m)
{
    object_table *t = m->objects;
    for (uint32_t *link = &t->on_stacks; *link;) {
        uint32_t index = *link;
        object *o = &t->items[index];
        if (o->marked) {
            o->marked = false;
            link = &o->next_on_stacks;
        } else {
            o->on_stacks = false;
            *link = o->next_on_stacks;
            delete_reference(t, index);
        }
    }
    settle(m, t->queue_size);
}

void collect_cycles(machine *m, size_t scanned)
{
    object_table *t = m->objects;
    settle(m, 0);
    t->due = false;
    t->limit = MIN_BUDGET + 2 * t->stats.bytes + scanned / 2;
    trim_table(m);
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
