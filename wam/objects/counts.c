/* wam/objects/counts.c: counting references, and freeing what has none. */
#include "wam/objects/counts.h"

static void link_after(object_table *t, uint32_t place, uint32_t index)
{
    object *items = t->items;
    items[index].previous = place;
    items[index].next = items[place].next;
    items[items[place].next].previous = index;
    items[place].next = index;
}

void unlink_object(object_table *t, uint32_t index)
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

void count_stacks(object_table *t, uint32_t index)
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

void delete_reference(object_table *t, uint32_t index)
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

void delete_references(object_table *t, handle_iterator sons)
{
    for (uint32_t son; (son = next_handle(&sons));)
        delete_reference(t, son);
}

void free_object(machine *m, uint32_t index)
{
    object_table *t = m->objects;
    object *o = &t->items[index];
    t->stats.count--;
    t->stats.bytes -= object_footprint(o);
    o->colour = FREE;
    link_after(t, FREE_LIST, index);
    if (o->type->release)
        o->type->release(m, o->data);
}

void finish_deletions(machine *m)
{
    object_table *t = m->objects;
    while (t->dying) {
        uint32_t index = t->dying;
        t->dying = t->items[index].next;
        delete_references(t, sons_of(&t->items[index]));
        free_object(m, index);
        t->stats.freed_by_count++;
    }
    if (t->stats.queued > t->queue_size)
        t->scan_queue(m);
}
