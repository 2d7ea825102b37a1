/* gc/outside/lazy_mark_scan.c: finding dead cycles of objects, after Rafael Lins, "Cyclic Reference
 * Counting With Lazy Mark-Scan" (1992).
 *
 * It departs from the paper in three ways. The walks thread their work lists through the objects,
 * so they neither recurse nor allocate. The whole queue is scanned at once, as Bacon and Rajan do,
 * since one scan for each entry is quadratic on a long list. An object on the stacks is known to be
 * alive, so it is not queued and the walks stop at it. */
#include "gc/outside/lazy_mark_scan.h"

#include "wam/objects/counts.h"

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

static void scan_queue(machine *m)
{
    object_table *t = m->objects;
    if (t->stats.queued == 0)
        return;
    uint32_t suspects = mark_red(t);
    scan(t, suspects);
    collect_blue(m, suspects);
    t->stats.scans++;
}

void set_object_queue_size(machine *m, size_t size)
{
    m->objects->queue_size = size;
    m->objects->scan_queue = scan_queue;
    finish_deletions(m);
}

bool stacks_hold_objects(const machine *m)
{
    return m->objects->on_stacks != NONE;
}

void mark_handle(machine *m, cell handle)
{
    m->objects->items[index_of(object_expose(m, handle))].marked = true;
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
    finish_deletions(m);
}

void collect_cycles(machine *m, size_t scanned)
{
    object_table *t = m->objects;
    scan_queue(m);
    t->due = false;
    t->limit = LEAST_OBJECT_BUDGET + 2 * t->stats.bytes + scanned / 2;
    trim_objects(m);
}
