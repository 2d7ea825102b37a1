/* clpfd/core/domain.c: reading and narrowing the four forms of a domain. */
#include "clpfd/core/domain.h"

#include "clpfd/core/bindings.h"
#include "wam/terms/heap.h"

#define WORD_MASK ((UINT64_C(1) << WORD_BITS) - 1)

typedef struct {
    cell functor, base, words[];
} bit_set;

typedef struct {
    cell functor;
    interval items[];
} range_set;

static bit_set *as_bit_set(cell members)
{
    bool is_one = is_struct(members) && functor_name(*struct_of(members)) == ATOM(plus);
    return is_one ? (bit_set *)struct_of(members) : NULL;
}

/* The first interval that does not end before `value`. There must be one. */
static const interval *range_from(cell members, bound value)
{
    const range_set *set = (const range_set *)struct_of(members);
    size_t low = 0, high = functor_arity(set->functor) / 2 - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (quick_less(set->items[middle].max, value))
            low = middle + 1;
        else
            high = middle;
    }
    return &set->items[low];
}

/* Reading */

/* A bound as a machine integer. A large one comes out beyond the reach of any window. */
static int64_t clamped(bound b)
{
    return LIKELY(is_small_int(b)) ? small_int_value(b) : bound_sign(b) * (INT64_C(1) << 61);
}

static uint64_t interval_window(interval i, int64_t base)
{
    int64_t from = clamped(i.min) - base, to = clamped(i.max) - base;
    return shift_bits(UINT64_MAX, from < 0 ? 0 : from) &
           shift_bits(UINT64_MAX, to > 63 ? 0 : to - 63);
}

static uint64_t members_window(cell members, interval bounds, int64_t base)
{
    uint64_t inside = interval_window(bounds, base), bits = 0;
    if (members == NIL || !inside)
        return inside;
    const bit_set *set = as_bit_set(members);
    if (set) {
        int64_t offset = base - small_int_value(set->base);
        int64_t last = (offset + 63 - __builtin_clzll(inside)) / WORD_BITS;
        for (int64_t word = (offset + __builtin_ctzll(inside)) / WORD_BITS; word <= last; word++)
            bits |= shift_bits(set->words[word] >> 3, word * WORD_BITS - offset);
        return bits & inside;
    }
    for (const interval *i = range_from(members, SMALL(base));; i++) {
        bits |= interval_window(*i, base);
        if (clamped(i->max) >= base + 63 || !bound_less(i->max, bounds.max))
            return bits & inside;
    }
}

uint64_t domain_window(const fd_var *v, int64_t base)
{
    if (LIKELY(is_narrow(v)))
        return shift_bits(bits_of(v), small_int_value(v->min) - base);
    return members_window(v->members, bounds_of(v), base);
}

bool wide_domain_has(const fd_var *v, cell value)
{
    if (quick_less(value, v->min) || quick_less(v->max, value))
        return false;
    if (v->members == NIL)
        return true;
    const bit_set *set = as_bit_set(v->members);
    if (!set)
        return !quick_less(value, range_from(v->members, value)->min);
    uint64_t offset = (uint64_t)(small_int_value(value) - small_int_value(set->base));
    return set->words[offset / WORD_BITS] >> 3 >> offset % WORD_BITS & 1;
}

static bool is_range_set(cell members)
{
    return is_struct(members) && !as_bit_set(members);
}

bound member_from(const fd_var *v, bound value)
{
    if (!bound_less(v->min, value))
        return v->min;
    if (v->members == NIL)
        return value;
    if (is_range_set(v->members))
        return bound_max(value, range_from(v->members, value)->min);
    for (int64_t base = small_int_value(value);; base += 64) {
        uint64_t bits = domain_window(v, base);
        if (bits)
            return SMALL(base + __builtin_ctzll(bits));
    }
}

bound member_up_to(const fd_var *v, bound value)
{
    if (!bound_less(value, v->max))
        return v->max;
    if (v->members == NIL)
        return value;
    if (is_range_set(v->members)) {
        const interval *i = range_from(v->members, value);
        return bound_less(value, i->min) ? i[-1].max : value;
    }
    for (int64_t top = small_int_value(value);; top -= 64) {
        uint64_t bits = domain_window(v, top - 63);
        if (bits)
            return SMALL(top - __builtin_clzll(bits));
    }
}

void read_domain(solver *s, const fd_var *v, range_list *list)
{
    if (v->members == NIL) {
        ranges_add(s->m, list, bounds_of(v));
    } else if (is_range_set(v->members)) {
        const interval *last = range_from(v->members, v->max);
        for (const interval *i = range_from(v->members, v->min); i <= last; i++)
            ranges_add(s->m, list,
                       (interval){bound_max(i->min, v->min), bound_min(i->max, v->max)});
    } else {
        for (int64_t base = small_int_value(v->min); base <= small_int_value(v->max); base += 64)
            for (uint64_t bits = domain_window(v, base); bits;) {
                uint64_t carried = bits + (bits & -bits);
                int from = __builtin_ctzll(bits), to = carried ? __builtin_ctzll(carried) - 1 : 63;
                ranges_add(s->m, list, (interval){SMALL(base + from), SMALL(base + to)});
                bits &= carried;
            }
    }
}

static const range_list *own_ranges(solver *s, const fd_var *v)
{
    s->own.count = 0;
    read_domain(s, v, &s->own);
    return &s->own;
}

bound wide_domain_size(solver *s, const fd_var *v)
{
    if (!as_bit_set(v->members))
        return ranges_size(s->m, own_ranges(s, v));
    int64_t size = 0;
    for (int64_t base = small_int_value(v->min); base <= small_int_value(v->max); base += 64)
        size += count_bits(domain_window(v, base));
    return SMALL(size);
}

/* Recording a change */

/* Comes before the change, which it trails if it is the first of this run. */
INLINE void note_events(solver *s, fd_var *v, unsigned events)
{
    machine *m = s->m;
    if ((v->stamp ^ s->stamp) >> STAMP_RUN_SHIFT) {
        v->stamp = s->stamp;
        if (&v->min < m->HB) {
            change_cell(m, &v->members, v->members);
            m->TR[0] = (trail_entry){&v->min, v->min};
            m->TR[1] = (trail_entry){&v->max, v->max};
            m->TR += 2;
        }
    }
    if (!(events & v->watched >> STAMP_EVENT_SHIFT))
        return;
    if (v->stamp == s->stamp)
        ring_push(m, &s->changed, v);
    v->stamp |= (cell)(events | s->origin) << STAMP_EVENT_SHIFT;
}

void announce_change(solver *s, fd_var *v)
{
    note_events(s, v, is_fixed(v) ? ALL_EVENTS : ALL_EVENTS & ~EVENT_BIT(ON_FIXED));
}

INLINE unsigned events_of_change(const fd_var *v, bound min, bound max)
{
    if (min == max)
        return ALL_EVENTS;
    return EVENT_BIT(ON_ANY) | (min != v->min ? EVENT_BIT(ON_MIN) | EVENT_BIT(ON_BOUNDS) : 0) |
           (max != v->max ? EVENT_BIT(ON_MAX) | EVENT_BIT(ON_BOUNDS) : 0);
}

bool change_bits(solver *s, fd_var *v, uint64_t bits)
{
    if (!bits)
        return false;
    int low = __builtin_ctzll(bits), high = 63 - __builtin_clzll(bits);
    bound min = v->min + ((cell)low << 3), max = v->min + ((cell)high << 3);
    note_events(s, v, events_of_change(v, min, max));
    v->min = min;
    v->max = max;
    v->members = SMALL((int64_t)(bits >> low));
    return low != high || bind_fixed(s, v);
}

static bool is_vast(bound b)
{
    enum { VAST_WORDS = 1024 };
    return is_box(b) && box_words(*box_of(b)) > VAST_WORDS;
}

/* Constraints that contradict each other can narrow an infinite domain for ever, and square its
 * bound each time. So only the first few such changes are passed on, and the watchers catch up when
 * the domain loses an infinity. */
static unsigned events_of_infinite(solver *s, fd_var *v, interval now, unsigned events)
{
    if (is_finite(now.min) != is_finite(v->min) || is_finite(now.max) != is_finite(v->max))
        return events | (ALL_EVENTS & ~EVENT_BIT(ON_FIXED));
    bool is_direct = s->changed.head == s->first_change; /* made by what has just been posted */
    if (is_direct)
        return events;
    if (v->moves_left == SMALL(0) || is_vast(now.min) || is_vast(now.max))
        return 0;
    change_cell(s->m, &v->moves_left, SMALL(small_int_value(v->moves_left) - 1));
    return events;
}

/* For a wide domain. The bounds are among the members. */
static bool change_domain(solver *s, fd_var *v, interval now, cell members)
{
    if (both_small(now.min, now.max)) {
        int64_t base = small_int_value(now.min);
        if (small_int_value(now.max) - base < WORD_BITS)
            members = SMALL((int64_t)members_window(members, now, base));
    } else {
        now.min = bound_equal(now.min, v->min) ? v->min : now.min;
        now.max = bound_equal(now.max, v->max) ? v->max : now.max;
        if (bound_equal(now.min, now.max)) {
            now.max = now.min;
            members = NIL;
        }
    }
    unsigned events = events_of_change(v, now.min, now.max);
    note_events(s, v, is_bounded(v) ? events : events_of_infinite(s, v, now, events));
    v->min = now.min;
    v->max = now.max;
    v->members = members;
    return !is_fixed(v) || bind_fixed(s, v);
}

static cell make_bit_set(machine *m, const range_list *list, size_t words)
{
    bit_set *set = new_structure(m, ATOM(plus), sizeof *set + words * sizeof(cell));
    set->base = list->items[0].min;
    const interval *first = list->items, *end = first + list->count;
    for (size_t word = 0; word < words; word++) {
        int64_t base = small_int_value(set->base) + (int64_t)word * WORD_BITS;
        uint64_t bits = 0;
        while (small_int_value(first->max) < base)
            first++;
        for (const interval *i = first; i < end && small_int_value(i->min) < base + WORD_BITS; i++)
            bits |= interval_window(*i, base);
        set->words[word] = SMALL((int64_t)(bits & WORD_MASK));
    }
    return as_term(set);
}

/* Takes bits unless they would need much more room than the intervals. */
static cell make_members(machine *m, const range_list *list, interval bounds)
{
    if (list->count == 1)
        return NIL;
    if (both_small(bounds.min, bounds.max)) {
        size_t words = (size_t)(clamped(bounds.max) - clamped(bounds.min)) / WORD_BITS + 1;
        if (words <= 2 * list->count + 4)
            return make_bit_set(m, list, words);
    }
    range_set *set = new_structure(m, ATOM(minus), sizeof *set + list->count * sizeof(interval));
    memcpy(set->items, list->items, list->count * sizeof(interval));
    return as_term(set);
}

/* The list is a proper subset of a wide domain. */
static bool change_ranges(solver *s, fd_var *v, const range_list *list)
{
    if (list->count == 0)
        return false;
    interval bounds = {list->items[0].min, list->items[list->count - 1].max};
    return change_domain(s, v, bounds, make_members(s->m, list, bounds));
}

/* Narrowing */

bool move_min(solver *s, fd_var *v, bound min)
{
    if (quick_less(v->max, min))
        return false;
    if (LIKELY(is_narrow(v)))
        return change_bits(s, v, bits_of(v) & UINT64_MAX << ((min - v->min) >> 3));
    return is_finite(min) &&
           change_domain(s, v, (interval){member_from(v, min), v->max}, v->members);
}

bool move_max(solver *s, fd_var *v, bound max)
{
    if (quick_less(max, v->min))
        return false;
    if (LIKELY(is_narrow(v)))
        return change_bits(s, v, bits_of(v) & UINT64_MAX >> (63 - ((max - v->min) >> 3)));
    return is_finite(max) &&
           change_domain(s, v, (interval){v->min, member_up_to(v, max)}, v->members);
}

bool keep_interval(solver *s, fd_var *v, interval kept)
{
    return raise_min(s, v, kept.min) && lower_max(s, v, kept.max);
}

bool fix_value(solver *s, fd_var *v, cell value)
{
    if (LIKELY(both_small(v->members, value)))
        return keep_bits(s, v, bit_for(v, value));
    return wide_domain_has(v, value) &&
           (is_fixed(v) || change_domain(s, v, (interval){value, value}, NIL));
}

bool remove_from_wide(solver *s, fd_var *v, cell value)
{
    machine *m = s->m;
    if (!wide_domain_has(v, value))
        return true;
    if (bound_equal(value, v->min))
        return move_min(s, v, bound_add(m, value, SMALL(1)));
    if (bound_equal(value, v->max))
        return move_max(s, v, bound_subtract(m, value, SMALL(1)));
    bit_set *set = as_bit_set(v->members);
    if (set) {
        uint64_t offset = (uint64_t)(small_int_value(value) - small_int_value(set->base));
        cell *word = &set->words[offset / WORD_BITS];
        change_cell(m, word, *word ^ (cell)8 << offset % WORD_BITS);
        note_events(s, v, EVENT_BIT(ON_ANY));
        return true;
    }
    interval others[] = {{MINUS_INFINITY, bound_subtract(m, value, SMALL(1))},
                         {bound_add(m, value, SMALL(1)), PLUS_INFINITY}};
    return keep_ranges(s, v, &(range_list){others, COUNT_OF(others), 0});
}

bool remove_window(solver *s, fd_var *v, int64_t base, uint64_t bits)
{
    if (LIKELY(is_narrow(v)))
        return keep_bits(s, v, ~shift_bits(bits, base - small_int_value(v->min)));
    for (; bits; bits &= bits - 1)
        if (!remove_value(s, v, SMALL(base + __builtin_ctzll(bits))))
            return false;
    return true;
}

bool keep_ranges(solver *s, fd_var *v, const range_list *kept)
{
    if (is_narrow(v)) {
        uint64_t bits = 0;
        for (size_t i = 0; i < kept->count; i++)
            bits |= interval_window(kept->items[i], small_int_value(v->min));
        return keep_bits(s, v, bits);
    }
    if (kept->count == 1)
        return keep_interval(s, v, kept->items[0]);
    ranges_intersect(s->m, own_ranges(s, v), kept, &s->common);
    return ranges_equal(&s->own, &s->common) || change_ranges(s, v, &s->common);
}

bool keep_halves(solver *s, fd_var *v, interval negative, interval positive)
{
    s->image.count = 0;
    ranges_add(s->m, &s->image, interval_negate(s->m, negative));
    ranges_add(s->m, &s->image, positive);
    return keep_ranges(s, v, &s->image);
}

bool keep_values(solver *s, fd_var *v, const cell *values, size_t count)
{
    if (is_narrow(v)) {
        uint64_t bits = 0;
        for (size_t i = 0; i < count; i++)
            bits |= UINT64_C(1) << ((values[i] - v->min) >> 3);
        return keep_bits(s, v, bits);
    }
    if (wide_domain_size(s, v) == SMALL((int64_t)count))
        return true;
    s->common.count = 0;
    for (size_t i = 0; i < count; i++)
        ranges_add(s->m, &s->common, (interval){values[i], values[i]});
    return change_ranges(s, v, &s->common);
}

bool keep_image(solver *s, fd_var *to, const fd_var *from, interval_map *map, const void *data)
{
    if (from->members == NIL)
        return keep_interval(s, to, map(s->m, bounds_of(from), data));
    s->given.count = s->image.count = 0;
    read_domain(s, from, &s->given);
    for (size_t i = 0; i < s->given.count; i++)
        ranges_add(s->m, &s->image, map(s->m, s->given.items[i], data));
    ranges_put_in_order(s->m, &s->image);
    return keep_ranges(s, to, &s->image);
}
