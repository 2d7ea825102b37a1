/* wam/terms/classes.c: the union-find, as a hash table with open addressing. A term that is absent
 * is the root of its class. */
#include "wam/terms/classes.h"

struct class_link {
    cell term, parent;
};

static struct class_link *link_of(const classes *c, cell term)
{
    size_t i = (size_t)(term * UINT64_C(0x9E3779B97F4A7C15) >> 32);
    for (;; i++) {
        struct class_link *link = &c->links[i & (c->capacity - 1)];
        if (link->term == term || link->term == NO_TERM)
            return link;
    }
}

static void grow_classes(machine *m, classes *c)
{
    classes old = *c;
    c->capacity = old.capacity ? 2 * old.capacity : 32;
    c->links = scratch_alloc(m, c->capacity * sizeof *c->links);
    memset(c->links, 0, c->capacity * sizeof *c->links);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.links[i].term != NO_TERM)
            *link_of(c, old.links[i].term) = old.links[i];
    classes_free(m, &old);
}

/* Finds the root of a term's class, and shortens the path to it. */
static cell class_of(const classes *c, cell term)
{
    struct class_link *previous = NULL;
    for (struct class_link *link; (link = link_of(c, term))->term != NO_TERM; previous = link) {
        term = link->parent;
        if (previous)
            previous->parent = term;
    }
    return term;
}

bool unite_classes(machine *m, classes *c, cell a, cell b)
{
    if (2 * c->count >= c->capacity)
        grow_classes(m, c);
    a = class_of(c, a);
    b = class_of(c, b);
    if (a == b)
        return false;
    *link_of(c, a) = (struct class_link){a, b};
    c->count++;
    return true;
}
