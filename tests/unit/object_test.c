/* tests/unit/object_test.c: counted objects against plain reachability. The test plays the part of
 * the stacks, so it needs no emulator and no heap collector. */
#include <stdlib.h>

#include "gc/outside/lazy_mark_scan.h"
#include "tests/unit/run_tests.h"
#include "wam/emulator/lifetime.h"
#include "wam/terms/heap.h"

enum { NODES = 40, MAX_SONS = 3, STEPS = 20000, SEEDS = 4 };

typedef struct {
    cell handle; /* NO_TERM once it has been freed */
    int sons[MAX_SONS];
    int son_count;
    bool held;    /* by the stacks */
    record *kept; /* a lasting record that holds it, as a clause would */
} node;

typedef struct {
    record *contents;
    node *owner; /* null once the data has been replaced */
} payload;

static void release_payload(machine *m, void *data)
{
    payload *p = data;
    if (p->owner)
        p->owner->handle = NO_TERM;
    free(p->contents);
    free(p);
}

static const record *payload_contents(void *data)
{
    return ((payload *)data)->contents;
}

static const object_type test_type = {"test", release_payload, payload_contents};

/* The box holds the bits of a handle, which must not be taken for one. */
static payload *payload_new(machine *m, node *owner, size_t count, const cell *handles)
{
    cell *top = m->H, decoy = make_float(m, 0);
    box_of(decoy)[1] = MAKE_HANDLE(2);
    payload *p = malloc(sizeof *p);
    *p = (payload){record_new(m, make_list(m, count, handles, decoy), COPY_PLAIN), owner};
    m->H = top;
    return p;
}

static cell new_object(machine *m, size_t count, const cell *handles)
{
    return object_new(m, &test_type, payload_new(m, NULL, count, handles));
}

static void point_at(machine *m, cell from, size_t count, const cell *handles)
{
    object_replace(m, from, payload_new(m, NULL, count, handles));
}

static void collect_all_but(machine *m, cell held)
{
    if (held)
        mark_handle(m, held);
    end_handle_marking(m);
    collect_cycles(m, 0);
}

/* The model. */

typedef struct {
    machine *m;
    node nodes[NODES];
    unsigned seed;
} world;

static int pick(world *w, int bound)
{
    return rand_r(&w->seed) % bound;
}

/* Gives a node some of the held nodes as its sons. */
static payload *choose_sons(world *w, node *n)
{
    cell handles[MAX_SONS];
    n->son_count = 0;
    for (int tries = pick(w, 4 * MAX_SONS); tries > 0 && n->son_count < MAX_SONS; tries--) {
        int son = pick(w, NODES);
        if (w->nodes[son].held) {
            handles[n->son_count] = w->nodes[son].handle;
            n->sons[n->son_count++] = son;
        }
    }
    return payload_new(w->m, n, (size_t)n->son_count, handles);
}

static void toggle_record(world *w, node *n)
{
    if (n->kept) {
        release_handles(w->m, n->kept);
        free(n->kept);
        n->kept = NULL;
        n->held = true; /* the record may have been loaded */
    } else if (n->held && pick(w, 4) == 0) {
        n->kept = record_new(w->m, n->handle, COPY_PLAIN);
        retain_handles(w->m, n->kept);
    }
}

static void mutate(world *w)
{
    node *n = &w->nodes[pick(w, NODES)];
    int action = pick(w, 10);
    if (!n->handle) {
        n->handle = object_new(w->m, &test_type, choose_sons(w, n));
        n->held = true;
    } else if (action == 0) {
        toggle_record(w, n);
    } else if (n->held && action < 4) {
        ((payload *)object_data(w->m, n->handle, &test_type))->owner = NULL;
        object_replace(w->m, n->handle, choose_sons(w, n));
    } else if (n->held && action < 6) {
        cell *top = w->m->H;
        object_load(w->m, n->handle);
        w->m->H = top;
        for (int i = 0; i < n->son_count; i++)
            w->nodes[n->sons[i]].held = true;
    } else {
        n->held = false;
    }
}

static void find_reachable(const world *w, bool *reachable)
{
    for (int i = 0; i < NODES; i++)
        reachable[i] = w->nodes[i].held || w->nodes[i].kept;
    for (bool changed = true; changed;) {
        changed = false;
        for (const node *n = w->nodes; n < w->nodes + NODES; n++) {
            for (int i = 0; reachable[n - w->nodes] && i < n->son_count; i++) {
                changed |= !reachable[n->sons[i]];
                reachable[n->sons[i]] = true;
            }
        }
    }
}

static void compare_with_model(const world *w, bool complete, int step)
{
    bool reachable[NODES];
    find_reachable(w, reachable);
    size_t alive = 0;
    for (int i = 0; i < NODES; i++) {
        bool exists = w->nodes[i].handle != NO_TERM;
        alive += exists;
        if (reachable[i] ? !exists : complete && exists)
            ck_abort_msg("step %d: node %d %s", step, i, exists ? "survived" : "was freed");
    }
    object_statistics stats = object_stats(w->m);
    if (stats.count != alive || stats.queued > object_queue_size(w->m))
        ck_abort_msg("step %d: %zu counted, %zu queued", step, stats.count, stats.queued);
}

static const size_t queue_sizes[] = {0, 1, 2, 3, 5, 10, 20, 1000, VARIABLE_QUEUE};

START_TEST(survivors_are_the_reachable_objects)
{
    world w = {.m = machine_create(1 << 24), .seed = (unsigned)_i % SEEDS};
    size_t queue_size = queue_sizes[_i / SEEDS];
    set_object_queue_size(w.m, queue_size);
    for (int step = 0; step < STEPS; step++) {
        mutate(&w);
        bool collects = pick(&w, 8) == 0, forced = collects && pick(&w, 20) == 0;
        for (int i = 0; collects && i < NODES; i++)
            if (w.nodes[i].held)
                mark_handle(w.m, w.nodes[i].handle);
        if (collects)
            end_handle_marking(w.m);
        if (forced)
            collect_cycles(w.m, 0);
        compare_with_model(&w, forced || (collects && queue_size == 0), step);
    }
    object_statistics stats = object_stats(w.m);
    ck_assert_uint_gt(stats.freed_by_count, 0);
    ck_assert_uint_gt(stats.collect_blue, 0);
    ck_assert_uint_gt(stats.scan_green, 0);
    machine_destroy(w.m);
    for (int i = 0; i < NODES; i++) {
        ck_assert(w.nodes[i].handle == NO_TERM);
        free(w.nodes[i].kept);
    }
}
END_TEST

START_TEST(an_acyclic_object_goes_with_its_last_reference)
{
    machine *m = machine_create(1 << 24);
    cell leaf = new_object(m, 0, NULL), middle = new_object(m, 1, &leaf);
    cell root = new_object(m, 1, &middle);
    collect_all_but(m, root);
    uint64_t scans = object_stats(m).scans;
    ck_assert_uint_eq(object_stats(m).count, 3);
    point_at(m, root, 0, NULL);
    ck_assert_uint_eq(object_stats(m).count, 1);
    ck_assert_uint_eq(object_stats(m).scans, scans);
    machine_destroy(m);
}
END_TEST

START_TEST(a_cycle_waits_until_the_queue_is_full)
{
    machine *m = machine_create(1 << 24);
    set_object_queue_size(m, 3);
    for (size_t cycles = 1; cycles <= 4; cycles++) {
        cell loop = new_object(m, 0, NULL);
        point_at(m, loop, 1, &loop);
        end_handle_marking(m);
        ck_assert_uint_eq(object_stats(m).count, cycles % 4);
    }
    machine_destroy(m);
}
END_TEST

/* The ring is closed in the odd rounds. Every cell is queued at once, which must cost one scan. */
START_TEST(a_million_cells_are_freed_in_linear_time)
{
    enum { CELLS = 1000000 };
    machine *m = machine_create(1 << 24);
    set_object_queue_size(m, _i < 2 ? 1 : VARIABLE_QUEUE);
    cell first = new_object(m, 0, NULL), last = first;
    for (size_t i = 1; i < CELLS; i++)
        last = new_object(m, 1, &last);
    if (_i % 2)
        point_at(m, first, 1, &last);
    collect_all_but(m, last);
    ck_assert_uint_eq(object_stats(m).count, CELLS);
    collect_all_but(m, NO_TERM);
    object_statistics stats = object_stats(m);
    ck_assert_uint_eq(stats.count, 0);
    ck_assert_uint_eq(stats.bytes, 0);
    ck_assert_uint_eq(stats.collect_blue, _i % 2 ? CELLS : 0);
    ck_assert_uint_le(stats.mark_red, 2 * CELLS);
    machine_destroy(m);
}
END_TEST

START_TEST(weight_brings_a_collection_forward)
{
    machine *m = machine_create(1 << 24);
    cell heavy = new_object(m, 0, NULL);
    ck_assert(!object_collection_due(m));
    object_set_weight(m, heavy, 1 << 30);
    ck_assert(object_collection_due(m));
    machine_destroy(m);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("objects");
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, survivors_are_the_reachable_objects, 0,
                        SEEDS * COUNT_OF(queue_sizes));
    tcase_add_test(tests, an_acyclic_object_goes_with_its_last_reference);
    tcase_add_test(tests, a_cycle_waits_until_the_queue_is_full);
    tcase_add_loop_test(tests, a_million_cells_are_freed_in_linear_time, 0, 4);
    tcase_add_test(tests, weight_brings_a_collection_forward);
    return run_tests("objects", tests);
}
