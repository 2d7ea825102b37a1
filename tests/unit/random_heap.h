/* tests/unit/random_heap.h: seeded random heaps for the collector's tests, and a plain model of
 * which cells are live in them. They have cycles, sharing, variables inside dead structures,
 * attributed variables, and raw words and garbage that look like pointers. */
#ifndef LUGE_TESTS_RANDOM_HEAP_H
#define LUGE_TESTS_RANDOM_HEAP_H

#include <check.h>
#include <stdlib.h>

#include "gc/collection.h"
#include "wam/emulator/lifetime.h"
#include "wam/memory/stacks.h"
#include "wam/terms/heap.h"

/* A passing ck_assert is too slow for a loop over the heap. */
#define EXPECT(test) ((test) ? (void)0 : ck_abort_msg("failed: %s", #test))

enum { MOST_OBJECTS = 400, MOST_CELLS = 1 << 16, ROOT_COUNT = 4, SEED_COUNT = 300 };

static const char *const marker_names[] = {"reversal", "fastmark", "lookahead", "stack"};

static machine *m;

static void open_machine(void)
{
    m = machine_create(16 << 20);
    collector_init(m);
}

static void close_machine(void)
{
    collector_free(m);
    machine_destroy(m);
}

static inline void set_option(const char *name, const char *value)
{
    EXPECT(collector_set_option(m, name, value));
}

static inline void empty_heap(void)
{
    m->H = m->old_top = m->frozen_top = m->B->H = heap_base(m);
    update_barrier(m);
}

static inline size_t below(uint64_t *seed, size_t bound)
{
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (size_t)(*seed >> 33) % bound;
}

typedef struct {
    uint64_t seed;
    cell objects[MOST_OBJECTS];
    size_t count;
    size_t pointer_share; /* in tenths */
} builder;

/* Any tag, on an address in the heap or on one that is wrapped as the collector wraps its notes. */
static inline cell decoy(builder *b)
{
    cell pointer = (cell)(heap_base(m) + below(&b->seed, 2000)) + below(&b->seed, 8);
    return below(&b->seed, 2) ? pointer
                              : make_note(below(&b->seed, 2) ? NOTE_LINK : NOTE_ROOT, pointer);
}

static inline cell *decoys(builder *b, size_t count)
{
    cell *start = heap_alloc(m, count);
    for (size_t i = 0; i < count; i++)
        start[i] = decoy(b);
    return start;
}

static inline cell new_object(builder *b)
{
    size_t size = below(&b->seed, 20) ? below(&b->seed, 5) : below(&b->seed, 140);
    cell *p = m->H;
    switch (below(&b->seed, 8)) {
    case 0:
        return make_var(m);
    case 1:
        decoys(b, 2);
        return *p = tag_pointer(p, TAG_ATTVAR);
    case 2:
        *decoys(b, 2 + size) = BOX_HEADER(HEADER_STRING, 1 + size);
        return tag_pointer(p, TAG_BOX);
    case 3:
    case 4:
        return make_unfilled(m, FUNCTOR_LIST);
    default:
        return make_unfilled(m, FUNCTOR(plus, size));
    }
}

static inline size_t arity_of(cell t)
{
    return is_compound(t) ? functor_arity(functor_of(t)) : 0;
}

/* As in the machine, a variable is bound only to an older one, so that every chain ends. */
static inline cell random_value(builder *b, const cell *holder)
{
    if (below(&b->seed, 10) >= b->pointer_share)
        return make_small_int((int64_t)(decoy(b) >> 3));
    cell t = b->objects[below(&b->seed, b->count)];
    if (arity_of(t) > 0 && below(&b->seed, 3) == 0)
        t = tag_pointer(args_of(t) + below(&b->seed, arity_of(t)), TAG_REF);
    else if (is_attvar(t) && below(&b->seed, 2))
        t = tag_pointer(address_of(t), TAG_REF);
    return is_var(t) && address_of(t) >= holder ? tag_pointer(holder, TAG_REF) : t;
}

static inline void fill_object(builder *b, cell t)
{
    for (size_t i = 0; i < arity_of(t); i++)
        args_of(t)[i] = random_value(b, &args_of(t)[i]);
    if (is_attvar(t))
        *attributes_of(t) = make_pair(m, b->objects[below(&b->seed, b->count)], NIL);
    if (is_var(t) && below(&b->seed, 3) > 0)
        *address_of(t) = random_value(b, address_of(t));
}

/* Replaces the heap, and puts the roots in the first X registers. */
static inline void build_random_heap(uint64_t seed)
{
    builder b = {.seed = seed};
    b.count = 1 + below(&b.seed, MOST_OBJECTS);
    b.pointer_share = 2 + below(&b.seed, 8);
    size_t gap_share = below(&b.seed, 4);
    empty_heap();
    for (size_t i = 0; i < b.count; i++) {
        if (below(&b.seed, 6) < gap_share)
            decoys(&b, below(&b.seed, 8) ? 1 + below(&b.seed, 3) : below(&b.seed, 200));
        b.objects[i] = new_object(&b);
    }
    for (size_t i = 0; i < b.count; i++)
        fill_object(&b, b.objects[i]);
    for (size_t i = 0; i < ROOT_COUNT; i++)
        m->x[i] = b.objects[below(&b.seed, b.count)];
    EXPECT(m->H - heap_base(m) < MOST_CELLS);
}

enum cell_state { DEAD, TERM, RAW };

typedef struct {
    unsigned char state[MOST_CELLS];
    size_t size, live;
} heap_model;

static inline size_t offset_of(const cell *p)
{
    return (size_t)(p - heap_base(m));
}

static inline size_t cells_reached(cell pointer)
{
    const cell *p = address_of(pointer);
    if (is_struct(pointer))
        return 1 + functor_arity(*p);
    if (is_box(pointer))
        return 1 + box_words(*p);
    return is_pair(pointer) || (is_attvar(pointer) && *p == pointer) ? 2 : 1;
}

static inline void model_live_cells(heap_model *model)
{
    static cell pending[MOST_CELLS + ROOT_COUNT];
    size_t count = ROOT_COUNT;
    memcpy(pending, m->x, count * sizeof(cell));
    model->size = offset_of(m->H);
    model->live = 0;
    memset(model->state, DEAD, model->size + 1);
    while (count > 0) {
        cell t = pending[--count];
        for (size_t i = 0; is_pointer(t) && i < cells_reached(t); i++) {
            unsigned char *state = &model->state[offset_of(address_of(t) + i)];
            if (*state != DEAD)
                continue;
            *state = is_box(t) && i > 0 ? RAW : TERM;
            model->live++;
            if (*state == TERM)
                pending[count++] = address_of(t)[i];
        }
    }
}

static inline int run_suite(const char *name, TCase *tests)
{
    tcase_add_checked_fixture(tests, open_machine, close_machine);
    tcase_set_timeout(tests, 120);
    Suite *suite = suite_create(name);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failures = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}

#endif
