/* wam/terms/record.c: copying terms, on the heap and out of it.
 *
 * The copier is Cheney's: the copy is its own queue, so it needs no stack. A cell behind the scan
 * is finished, and one ahead of it still holds what the original held. Whatever has been copied is
 * forwarded by overwriting its first cell:
 *
 *   variable   a reference to the new variable
 *   structure  the new term, in place of the functor
 *   box        the new term, in place of the header
 *   pair       the new pair's address under TAG_HEADER, in place of the head
 *
 * A variable may refer to the head of a pair, so dereferencing can end at that last kind. */
#include "wam/terms/record.h"

#include "wam/memory/allocate.h"
#include "wam/memory/overwrite.h"
#include "wam/terms/heap.h"

/* The copier keeps the end of the overwrite log in locals, and publishes it before it may raise. */
typedef struct {
    cell *start, *top;
    trail_entry *log, *log_end;
} copier;

INLINE void publish_log(machine *m, const trail_entry *log)
{
    m->overwrites.count = (size_t)(log - m->overwrites.items);
}

static void grow_log(machine *m)
{
    m->overwrites.count = m->overwrites.capacity;
    MAKE_ROOM(m, &m->overwrites);
}

INLINE void fetch_log(machine *m, copier *c)
{
    c->log = m->overwrites.items + m->overwrites.count;
    c->log_end = m->overwrites.items + m->overwrites.capacity;
}

INLINE void forward(machine *m, copier *c, cell *address, cell to)
{
    if (UNLIKELY(c->log == c->log_end)) {
        grow_log(m);
        fetch_log(m, c);
    }
    *c->log++ = (trail_entry){address, *address};
    *address = to;
}

INLINE cell *extend(machine *m, copier *c, size_t cells)
{
    cell *room = c->top;
    c->top += cells;
    if (UNLIKELY(c->top > m->heap_hard_limit)) {
        publish_log(m, c->log);
        heap_overflow(m);
    }
    return room;
}

INLINE cell copy_struct(machine *m, copier *c, cell *from)
{
    cell functor = from[0];
    if (UNLIKELY(is_struct(functor)))
        return functor;
    size_t arity = functor_arity(functor);
    cell *to = extend(m, c, arity + 1);
    to[0] = functor;
    for (size_t i = arity; i > 0; i--)
        to[i] = from[i];
    forward(m, c, from, tag_pointer(to, TAG_STRUCT));
    return tag_pointer(to, TAG_STRUCT);
}

INLINE cell copy_pair(machine *m, copier *c, cell *from)
{
    if (UNLIKELY(tag_of(from[0]) == TAG_HEADER))
        return tag_pointer(address_of(from[0]), TAG_LIST);
    cell *to = extend(m, c, 2);
    to[0] = from[0];
    to[1] = from[1];
    forward(m, c, from, tag_pointer(to, TAG_HEADER));
    return tag_pointer(to, TAG_LIST);
}

INLINE cell copy_box(machine *m, copier *c, cell *from)
{
    if (from[0] == FLOAT_HEADER) { /* too small to be worth sharing */
        cell *to = extend(m, c, 2);
        to[0] = FLOAT_HEADER;
        to[1] = from[1];
        return tag_pointer(to, TAG_BOX);
    }
    if (is_box(from[0]))
        return from[0];
    size_t size = 1 + box_words(from[0]);
    cell *to = extend(m, c, size);
    memcpy(to, from, size * sizeof(cell));
    forward(m, c, from, tag_pointer(to, TAG_BOX));
    return tag_pointer(to, TAG_BOX);
}

/* A plain variable moves into `slot`, the cell being scanned. */
INLINE cell copy_variable(machine *m, copier *c, cell var, cell *slot, enum copy_mode mode)
{
    cell fresh = tag_pointer(slot, TAG_REF);
    if (UNLIKELY(is_attvar(var)) && mode == COPY_ATTRIBUTES) {
        cell *to = extend(m, c, 2);
        to[0] = fresh = tag_pointer(to, TAG_ATTVAR);
        to[1] = *attributes_of(var);
    }
    forward(m, c, address_of(var), fresh);
    return fresh;
}

/* The finished form of `t`, which `slot` holds. */
INLINE cell copy_cell(machine *m, copier *c, cell t, cell *slot, enum copy_mode mode)
{
    for (;;) {
        if (is_struct(t))
            return copy_struct(m, c, struct_of(t));
        if (is_pair(t))
            return copy_pair(m, c, pair_of(t));
        if (!is_var(t))
            return is_box(t) ? copy_box(m, c, box_of(t)) : t;
        if (address_of(t) >= c->start)
            return t;

        cell value = *address_of(t);
        if (value == t)
            return copy_variable(m, c, t, slot, mode);
        if (UNLIKELY(tag_of(value) == TAG_HEADER)) {
            cell *moved_head = address_of(value);
            if (moved_head < slot)
                return *moved_head;
            if (*moved_head == t) /* unbound, and this is its first mention */
                return *moved_head = tag_pointer(slot, TAG_REF);
            value = *moved_head;
        }
        t = value;
    }
}

INLINE bool is_immediate(cell c)
{
    return is_small_int(c) || tag_of(c) == TAG_ATOM;
}

static size_t copy_graph(machine *m, cell term, enum copy_mode mode)
{
    size_t log_start = m->overwrites.count;
    if (UNLIKELY(!m->overwrites.items))
        grow_log(m);
    copier c = {.start = m->H, .top = m->H};
    fetch_log(m, &c);
    *extend(m, &c, 1) = term;

    for (cell *scan = c.start; scan < c.top; scan++) {
        cell t = *scan;
        if (is_pointer(t))
            *scan = copy_cell(m, &c, t, scan, mode);
        else if (UNLIKELY(is_box_header(t)))
            scan += box_words(t);
    }
    publish_log(m, c.log);
    restore_overwrites(m, log_start);
    return (size_t)(c.top - c.start);
}

size_t image_prepare(machine *m, cell term, enum copy_mode mode)
{
    /* Most facts and answers are a constant or a structure of constants, and need no forwarding. */
    cell *to = m->H;
    term = deref(term);
    if (is_immediate(term) && to < m->heap_hard_limit) {
        to[0] = term;
        return 1;
    }
    if (!is_struct(term))
        return copy_graph(m, term, mode);
    const cell *from = struct_of(term);
    size_t arity = functor_arity(from[0]);
    if (to + arity + 2 > m->heap_hard_limit)
        heap_overflow(m);
    for (size_t i = arity; i > 0; i--) {
        cell arg = deref(from[i]);
        if (!is_immediate(arg))
            return copy_graph(m, term, mode);
        to[i + 1] = arg;
    }
    to[0] = tag_pointer(to + 1, TAG_STRUCT);
    to[1] = from[0];
    return arity + 2;
}

cell copy_term(machine *m, cell term, enum copy_mode mode)
{
    term = deref(term);
    if (is_immediate(term))
        return term;
    cell *start = m->H;
    m->H = start + image_prepare(m, term, mode);
    return *start;
}

/* Copies cells, adding `shift` to each pointer. */
INLINE void relocate(const cell *from, size_t size, cell *to, cell shift)
{
    for (size_t i = 0; i < size; i++) {
        cell c = from[i];
        to[i] = is_pointer(c) ? c + shift : c;
        if (UNLIKELY(is_box_header(c)))
            for (size_t words = box_words(c); words > 0; words--, i++)
                to[i + 1] = from[i + 1];
    }
}

void image_store(machine *m, size_t size, cell *cells, size_t offset)
{
    relocate(m->H, size, cells, offset * sizeof(cell) - (cell)m->H);
}

void image_load(const cell *cells, size_t size, cell *to)
{
    relocate(cells, size, to, (cell)to);
}

record *record_new(machine *m, cell term, enum copy_mode mode)
{
    size_t size = image_prepare(m, term, mode);
    record *r = allocate(m, sizeof(record) + size * sizeof(cell));
    r->size = size;
    image_store(m, size, r->cells, 0);
    return r;
}

cell record_load(machine *m, const record *r)
{
    if (is_immediate(r->cells[0]))
        return r->cells[0];
    cell *to = heap_alloc(m, r->size);
    image_load(r->cells, r->size, to);
    return *to;
}
