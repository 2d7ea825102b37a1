/* gc/policy.c: the size of the young heap, and the choice between a minor and a full collection.
 *
 * A full collection costs in proportion to the footprint: the live heap and the other stacks. The
 * heap is then given room to grow in proportion to that, which keeps the time spent collecting
 * linear in the work done, and memory within a fixed multiple of what is live. Minor collections
 * use that room for as long as they are the cheaper way to go on. All sizes here are in cells. */
#include "gc/policy.h"

#include <math.h>

#include "gc/tables.h"
#include "wam/atoms/atom.h"
#include "wam/database/database.h"
#include "wam/memory/stacks.h"
#include "wam/objects/object.h"

enum {
    /* Room that even the smallest program gets, and the most that a small one gets besides. */
    SLACK = 1 << 19,
    EXTRA_ROOM = 2 << 20,
    /* A minor collection that marks S short-lived cells after N were allocated costs S/N for each
     * cell, while a larger N costs cache misses and page faults. The sum is least where N is
     * sqrt(BALANCE * S). */
    BALANCE = 256 << 20,
    /* Young heaps within this factor of each other are taken to survive alike. */
    COMPARABLE = 4,
    /* Old data may die while nothing is promoted. It is noticed once this many times the old heap
     * has been allocated. */
    PATIENCE = 128,
};

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static size_t greatest(size_t a, size_t b)
{
    return a > b ? a : b;
}

static size_t excess(size_t a, size_t b)
{
    return a > b ? a - b : 0;
}

static size_t heap_below(const machine *m, const cell *top)
{
    return (size_t)(top - heap_base(m));
}

static size_t trail_below(const machine *m, const trail_entry *top)
{
    return (size_t)(top - trail_base(m)) * (sizeof(trail_entry) / sizeof(cell));
}

static size_t footprint(machine *m)
{
    const policy *p = &m->collector->policy;
    stack_sizes sizes = measure_stacks(m);
    return p->settled + p->settled_trail + (sizes.environments + sizes.choices) / sizeof(cell);
}

/* How far the heap may grow beyond its size after the last full collection. If the stack limit
 * comes first, the machine asks for the next one. */
static size_t room(machine *m)
{
    size_t cells = footprint(m);
    return cells + greatest(cells / 2, least(cells * 7 / 2, EXTRA_ROOM)) + SLACK;
}

static size_t promoted(const machine *m, const cell *old_top)
{
    const policy *p = &m->collector->policy;
    return excess(heap_below(m, old_top), p->settled) +
           excess(trail_below(m, m->old_TR), p->settled_trail);
}

/* Survivors that are going to live long would survive a larger young heap just as well. But if much
 * of it survives, it does not stay in the cache anyway, and a fairly large one tells the two apart.
 */
static size_t best_young_size(const policy *p)
{
    double short_lived = p->survival * (double)p->sample * p->mortality;
    size_t best = (size_t)sqrt((double)BALANCE * short_lived);
    return p->survival > 0.25 ? greatest(best, EXTRA_ROOM + SLACK) : best;
}

static size_t expected_survivors(const policy *p, size_t young)
{
    return (size_t)(p->survival * (double)least(young, COMPARABLE * p->sample));
}

bool collection_is_due(machine *m)
{
    collector *gc = m->collector;
    if (!gc->options.enabled) {
        plan_next_collection(m);
        return false;
    }
    if (++gc->policy.safe_points < gc->options.stress && m->H <= m->heap_soft_limit) {
        request_collection(m);
        return false;
    }
    return true;
}

/* Stress does the costly things as often as it can while its time stays linear. `last` is the
 * number of the collection at which it last did this one. */
static bool stress_can_afford(const collector *gc, uint64_t *last, size_t cost)
{
    enum { LEAST_GAP = 3, CELLS_PER_COLLECTION = 256 };
    if (!gc->options.stress ||
        gc->totals.collections - *last < LEAST_GAP + cost / CELLS_PER_COLLECTION)
        return false;
    *last = gc->totals.collections;
    return true;
}

bool stress_reaches_outside(machine *m)
{
    collector *gc = m->collector;
    if (!gc->options.stress)
        return false;
    size_t bytes = atom_stats(m).bytes + clause_stats(m).bytes + object_stats(m).bytes;
    return stress_can_afford(gc, &gc->policy.stressed_outside, bytes / sizeof(cell));
}

/* A minor collection marks its survivors, and buys the room that is then left. That is worth it
 * only at a lower price for each cell than a full collection now would make the average since the
 * last. So data that lives a while, as in a queue, is left to full collections alone. */
static bool minor_collection_pays(machine *m, size_t young)
{
    const policy *p = &m->collector->policy;
    size_t left = excess(room(m), promoted(m, m->old_top));
    size_t expected = expected_survivors(p, young);
    /* While what survives stays alive, a full collection would free no more than a minor one. It is
     * then chosen only if it would hardly cost more either. */
    if (p->mortality < 0.5 && expected < 2 * footprint(m))
        expected = 0;
    size_t bought = excess(left, expected);
    if (bought < room(m) / 8)
        return false;
    double full_price = (double)(footprint(m) + p->marked) / (double)(p->allocated + young + 1);
    return (double)expected <= full_price * (double)bought;
}

bool full_collection_is_due(machine *m)
{
    policy *p = &m->collector->policy;
    size_t old = heap_below(m, m->old_top), young = (size_t)(m->H - m->old_top);
    if (!m->collector->survivors_are_old || !m->collector->options.generations)
        return true;
    p->settled = least(p->settled, old);
    p->settled_trail = least(p->settled_trail, trail_below(m, m->old_TR));

    size_t cost = footprint(m) + promoted(m, m->old_top);
    return stress_can_afford(m->collector, &p->stressed_fully, cost) ||
           !minor_collection_pays(m, young) || p->allocated > PATIENCE * (cost + SLACK / 16);
}

static void learn_mortality(const collection *c)
{
    policy *p = &c->gc->policy;
    size_t died = excess(heap_below(c->m, c->old_top), c->old_survivors);
    p->mortality = fmin(1, (double)died / (double)(p->newcomers + p->marked + 1));
}

static void learn_survival(policy *p, size_t young, size_t survivors, bool full)
{
    double survival = (double)survivors / (double)(young + 1);
    if (full && p->mortality > 0.5) {
        /* A minor collection would also have kept what only dead old cells lead to. */
        survival = fmax(survival, 0.8 * p->survival);
    } else if (young > COMPARABLE * p->sample) {
        /* What has died in a larger young heap would have been promoted from the smaller one. */
        if (survival < p->survival)
            p->mortality = fmax(p->mortality, 1 - survival / p->survival);
    } else if (young > p->sample / COMPARABLE) {
        survival = (survival + p->survival) / 2;
    }
    p->survival = survival;
    p->sample = young;
}

void learn_from_collection(const collection *c, bool demanded)
{
    machine *m = c->m;
    policy *p = &c->gc->policy;
    size_t young = (size_t)(c->high - c->old_top), survivors = c->tracer.live - c->old_survivors;
    p->safe_points = 0;
    p->lasting_roots = m->pins.count + c->level_choices;
    p->high_water = greatest(p->high_water, heap_below(m, c->high));
    if (c->full)
        learn_mortality(c);
    learn_survival(p, young, survivors, c->full);
    if (demanded)
        p->survival = 0; /* the program is likely to do something else next */

    p->allocated += young;
    p->marked += survivors;
    p->since_trim += young;
    if (c->full) {
        p->settled = heap_below(m, m->H);
        p->settled_trail = trail_below(m, m->TR);
        p->newcomers = survivors;
        p->allocated = p->marked = 0;
    }
}

static size_t young_size(machine *m)
{
    const collector *gc = m->collector;
    if (!gc->options.enabled)
        return m->stack_limit / sizeof(cell);
    size_t size = footprint(m);
    if (gc->options.generations) {
        size_t available = excess(room(m), promoted(m, m->H));
        size =
            greatest(least(best_young_size(&gc->policy), available), 16 * gc->policy.lasting_roots);
    }
    return greatest(size, gc->options.heap / sizeof(cell));
}

static size_t size_without_heap(stack_sizes sizes)
{
    return (sizes.environments + sizes.choices + sizes.trail) / sizeof(cell);
}

/* Pages that will soon be filled again are kept. Nothing foretells that for the other stacks, so
 * they are trimmed only as often as makes the cost of filling them again small. */
static bool has_memory_to_spare(machine *m, size_t heap_needed, bool demanded)
{
    const policy *p = &m->collector->policy;
    if (p->high_water > greatest(heap_needed, 2 * (p->settled + room(m))))
        return true;
    size_t unused = excess(size_without_heap(m->peak), size_without_heap(measure_stacks(m)));
    return unused > SLACK && (demanded || p->since_trim > PATIENCE * unused);
}

bool give_back_memory(machine *m, bool demanded)
{
    policy *p = &m->collector->policy;
    size_t needed = heap_below(m, m->heap_soft_limit);
    if (!has_memory_to_spare(m, needed, demanded))
        return false;
    trim_stacks(m);
    trim_tables(m->collector, m->heap_soft_limit);
    p->high_water = least(p->high_water, needed);
    p->since_trim = 0;
    return true;
}

void plan_next_collection(machine *m)
{
    set_heap_soft_limit(m, least(young_size(m), m->stack_limit / sizeof(cell)));
    if (m->collector->options.stress && m->collector->options.enabled)
        request_collection(m);
}
