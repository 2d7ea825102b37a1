/* gc/verify.c: checking the heap and the roots around a collection. */
#include "gc/verify.h"

#include <stdio.h>
#include <stdlib.h>

#include "gc/root_walk.h"
#include "wam/memory/stacks.h"

/* The old data is checked at every collection while it is small, and then as often as this many
 * cells for each collection will pay for. */
enum { OLD_DATA_ALLOWANCE = 1024 };

typedef struct {
    const collection *c;
    const char *when;
    const cell *top; /* nothing may point here or above */
} checker;

static void require(const checker *k, bool holds, const char *fault, const void *place)
{
    if (LIKELY(holds))
        return;
    char line[200];
    int size =
        snprintf(line, sizeof line, "luge: heap check failed %s collection %llu: %s at %p\n",
                 k->when, (unsigned long long)k->c->gc->totals.collections + 1, fault, place);
    if (k->c->gc->sink)
        k->c->gc->sink(k->c->m, line, (size_t)size);
    abort();
}

static void check_term(const checker *k, const cell *place)
{
    cell t = *place;
    if (!is_pointer(t)) {
        require(k, is_small_int(t) || is_atom(t) || is_handle(t), "not a term", place);
        return;
    }
    const cell *p = address_of(t);
    require(k, p >= heap_base(k->c->m) && p < k->top, "a pointer out of range", place);
    size_t size = is_pair(t) ? 2 : 1;
    if (is_struct(t)) {
        require(k, is_functor(*p), "a structure without a functor", place);
        size += functor_arity(*p);
    } else if (is_box(t)) {
        require(k, is_box_header(*p), "a box without a header", place);
        size += box_words(*p);
    } else {
        require(k, tag_of(*p) != TAG_HEADER, "a reference to a header", place);
    }
    require(k, p + size <= k->top, "a term that runs past the top", place);
}

static void check_root(void *data, cell *root)
{
    check_term(data, root);
}

static void pass_over(void *data, cell *root)
{
}

static void check_roots(checker *k, bool old_too)
{
    const collection *c = k->c;
    machine *m = c->m;
    walk_plan plan = {STAMP_MARKED, old_too ? NULL : c->low};
    walk_stacks(m, c->arity, plan, check_root, k);
    plan.stamp = STAMP_NONE;
    walk_stacks(m, c->arity, plan, pass_over, NULL);

    const cell *H = m->H;
    const trail_entry *TR = m->TR;
    for (const choice *b = m->B; is_young_choice(plan, b); b = b->previous) {
        require(k, b->H <= H && b->TR <= TR, "a choice point out of order", b);
        H = b->H;
        TR = b->TR;
    }
    require(k, m->frozen_top <= m->H && m->old_TR <= m->TR, "a boundary above the top", m);
    for (const trail_entry *e = old_too ? trail_base(m) : c->trail_start; e < m->TR; e++) {
        require(k, e->address >= heap_base(m) && e->address < m->H, "a stray trail entry", e);
        check_term(k, &e->old);
    }
}

/* The bitmap is free before a collection, so the m bits can flag the cells known to have changed.
 */
static void flag_changed_cells(const collection *c, enum bit_values values)
{
    const machine *m = c->m;
    for (const trail_entry *e = c->trail_start; e < m->TR; e++)
        fill_bits(c->tracer.bits, e->address, e->address + 1, values);
    for (size_t i = 0; i < m->remembered.count; i++)
        fill_bits(c->tracer.bits, m->remembered.items[i], m->remembered.items[i] + 1, values);
}

static void check_old_cells(const checker *k)
{
    const collection *c = k->c;
    const checker unchanged = {c, "before", c->low};
    flag_changed_cells(c, M_BIT);
    for (const cell *p = heap_base(c->m); p < c->low; p++) {
        if (is_box_header(*p))
            p += box_words(*p);
        else if (!is_functor(*p))
            check_term(has_m(c->tracer.bits, p) ? k : &unchanged, p);
    }
    flag_changed_cells(c, NEITHER_BIT);
}

/* A minor collection trusts these roots to be old. */
static void check_old_roots(const collection *c)
{
    checker old = {c, "before", c->low};
    const machine *m = c->m;
    for (const trail_entry *e = trail_base(m); e < c->trail_start; e++) {
        require(&old, e->address < c->low, "an old trail entry for a young cell", e);
        check_term(&old, &e->old);
    }
    for (choice *b = m->B; b; b = b->previous)
        if (b->H < c->low)
            walk_cells(b->args, choice_arity(b), check_root, &old);
    for (const frame *e = m->E; e && frame_parent(e); e = frame_parent(e)) {
        if (!(e->link & OLD_PARENTS))
            continue;
        live_iterator slots = live_begin(live_slots(e->continuation));
        for (size_t i; live_next(&slots, &i);)
            check_term(&old, &frame_parent(e)->y[i]);
    }
}

static bool can_afford_old_data(const collection *c)
{
    stack_sizes s = measure_stacks(c->m);
    size_t young = (size_t)(c->high - c->low);
    size_t cost = (s.heap + s.environments + s.choices + s.trail) / sizeof(cell);
    c->gc->verify_credit += OLD_DATA_ALLOWANCE + young;
    if (c->gc->verify_credit < cost)
        return false;
    c->gc->verify_credit = 0;
    return true;
}

void verify_before(collection *c)
{
    checker k = {c, "before", c->high};
    bool old_too = c->full || can_afford_old_data(c);
    check_roots(&k, old_too);
    if (old_too && !c->full) {
        check_old_cells(&k);
        check_old_roots(c);
    }
}

/* What can be said of a cell without its address: for a pointer, its tag, its direction and what
 * it points to. */
static uint64_t shape_of(const collection *c, const cell *p)
{
    if (!points_into(c->tracer.young, *p))
        return *p;
    const cell *target = address_of(*p);
    uint64_t direction = (target > p) + 2 * (target < p);
    return (is_pointer(*target) ? tag_of(*target) : *target) * 32 + direction * 8 + tag_of(*p);
}

static uint64_t mix(uint64_t checksum, uint64_t value)
{
    return (checksum ^ value ^ checksum >> 29) * UINT64_C(0x9E3779B97F4A7C15);
}

static void check_marked_cell(const checker *k, const cell *p)
{
    side_table bits = k->c->tracer.bits;
    if (tag_of(*p) == TAG_HEADER) {
        size_t count = is_functor(*p) ? functor_arity(*p) : box_words(*p);
        for (size_t i = 1; i <= count; i++)
            require(k, has_f(bits, p + i) && has_m(bits, p + i) == is_functor(*p),
                    "an object marked in part", p);
        return;
    }
    check_term(k, p);
    if (points_into(k->c->tracer.young, *p)) {
        const cell *target = address_of(*p);
        bool two_cells = is_pair(*p) || (is_attvar(*p) && *target == *p);
        require(k, has_m(bits, target) && has_m(bits, target + two_cells), "an unmarked child", p);
    }
}

uint64_t verify_marks(const collection *c)
{
    const checker k = {c, "after marking in", c->high};
    side_table bits = c->tracer.bits;
    uint64_t checksum = 0;
    size_t live = 0;
    for (const bit_group *g = group_of(bits, c->low); g <= group_of(bits, c->high); g++) {
        for (uint64_t rest = live_bits(g); rest; rest &= rest - 1, live++) {
            const cell *p = first_cell_of(bits, g) + lowest_bit(rest);
            if (has_m(bits, p))
                check_marked_cell(&k, p);
            checksum = mix(checksum, has_m(bits, p) ? shape_of(c, p) : *p);
        }
    }
    require(&k, live == c->tracer.live, "a wrong count of live cells", c->low);
    return checksum;
}

void verify_after(const collection *c, uint64_t checksum)
{
    checker k = {c, "after", c->m->H};
    check_roots(&k, c->full);

    uint64_t found = 0;
    for (const cell *p = c->low; p < c->low + c->tracer.live; p++) {
        if (tag_of(*p) != TAG_HEADER)
            check_term(&k, p);
        found = mix(found, shape_of(c, p));
        for (size_t raw = is_box_header(*p) ? box_words(*p) : 0; raw > 0; raw--)
            found = mix(found, *++p);
    }
    require(&k, found == checksum, "live cells that have changed", c->low);

    side_table bits = c->tracer.bits;
    for (const bit_group *g = group_of(bits, c->low); g <= group_of(bits, c->high); g++)
        require(&k, !live_bits(g), "bits left set", first_cell_of(bits, g));
}
