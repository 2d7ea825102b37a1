/* tests/unit/gc_mark_test.c: the markers, on random heaps and on the shapes of Kurokawa's tables.
 */
#include "gc/mark/mark.h"
#include "gc/root_walk.h"
#include "tests/unit/random_heap.h"

static void restore_root(void *data, cell *root)
{
    if (is_note(NOTE_ROOT, *root))
        *root = note_pointer(*root);
}

static void mark(collection *c, size_t arity)
{
    begin_collection(c, m, arity, true);
    mark_from_roots(c);
    walk_marked_roots(c, STAMP_NONE, restore_root, NULL);
}

static void clear_marks(const collection *c)
{
    fill_bits(c->tracer.bits, c->low, c->high, NEITHER_BIT);
}

static void check_random_heaps(void)
{
    static heap_model model;
    static cell before[MOST_CELLS];
    for (uint64_t seed = 0; seed < SEED_COUNT; seed++) {
        build_random_heap(seed);
        model_live_cells(&model);
        memcpy(before, heap_base(m), model.size * sizeof(cell));
        collection c;
        mark(&c, ROOT_COUNT);
        EXPECT(c.tracer.live == model.live);
        EXPECT(memcmp(before, heap_base(m), model.size * sizeof(cell)) == 0);
        for (size_t i = 0; i <= model.size; i++) {
            EXPECT(is_live(c.tracer.bits, c.low + i) == (model.state[i] != DEAD));
            EXPECT(has_m(c.tracer.bits, c.low + i) == (model.state[i] == TERM));
        }
        clear_marks(&c);
    }
}

START_TEST(marks_exactly_the_live_cells)
{
    set_option("gc_mark", marker_names[_i]);
    check_random_heaps();
}
END_TEST

START_TEST(marks_exactly_the_live_cells_in_a_small_stack)
{
    set_option("gc_mark", marker_names[_i]);
    set_option("gc_mark_stack", "3");
    check_random_heaps();
    set_option("gc_mark_stack", "7");
    check_random_heaps();
}
END_TEST

enum shape { CAR_TREE, REVISED_CAR_TREE, B_TREE, PSEUDO_CAR_TREE, LADDER, FORK };
enum { NODES = 16384, NO_NODE = NODES };

typedef struct {
    size_t car, cdr;
} links;

static links links_of(enum shape shape, size_t i)
{
    switch (shape) {
    case CAR_TREE:
        return (links){i + 1, NO_NODE};
    case REVISED_CAR_TREE:
        return (links){i + 1, i == NODES - 1 ? NO_NODE : NODES - 1};
    case B_TREE:
        return (links){2 * i + 1, 2 * i + 2};
    case PSEUDO_CAR_TREE:
        return (links){i + 1, i % 3 == 2 ? NO_NODE : i + 2};
    case LADDER:
        return (links){i + 2, i % 2 == 0 ? i + 1 : NO_NODE};
    default: /* every node on the spine has a cdr that branches into two leaves */
        return i % 4 == 0   ? (links){i + 4, i + 1}
               : i % 4 == 1 ? (links){i + 1, i + 2}
                            : (links){NO_NODE, NO_NODE};
    }
}

static cell node(size_t i)
{
    return i < NODES ? tag_pointer(heap_base(m) + 2 * i, TAG_LIST) : NIL;
}

static collector_statistics mark_shape(enum shape shape, const char *marker, const char *words)
{
    set_option("gc_mark", marker);
    set_option("gc_mark_stack", words);
    empty_heap();
    for (size_t i = 0; i < NODES; i++)
        make_pair(m, node(links_of(shape, i).car), node(links_of(shape, i).cdr));
    m->x[0] = node(0);
    collection c;
    mark(&c, 1);
    ck_assert_uint_eq(c.tracer.live, 2 * (size_t)NODES);
    ck_assert_ptr_eq(block_end(c.tracer.bits, c.low), c.high);
    for (size_t i = 0; i < NODES; i++) {
        EXPECT(pair_of(node(i))[0] == node(links_of(shape, i).car));
        EXPECT(pair_of(node(i))[1] == node(links_of(shape, i).cdr));
    }
    clear_marks(&c);
    return c.tally;
}

static const struct {
    enum shape shape;
    size_t fastmark, simple;
} depths[] = {
    {CAR_TREE, 0, 16384},           {REVISED_CAR_TREE, 1, 16384}, {B_TREE, 13, 15},
    {PSEUDO_CAR_TREE, 5461, 16384}, {LADDER, 8191, 8192},
};

START_TEST(stack_depths_are_those_of_table_1)
{
    enum shape shape = depths[_i].shape;
    size_t fast = depths[_i].fastmark;
    ck_assert_uint_eq(mark_shape(shape, "fastmark", "20000").deepest_mark_stack, fast);
    ck_assert_uint_eq(mark_shape(shape, "stack", "20000").deepest_mark_stack, depths[_i].simple);
    ck_assert_uint_eq(mark_shape(shape, "lookahead", "20000").deepest_mark_stack,
                      fast > 0 ? fast - 1 : 0);
}
END_TEST

static const struct {
    enum shape shape;
    const char *words;
    size_t count;
} overflows[] = {
    {PSEUDO_CAR_TREE, "4000", 1}, {PSEUDO_CAR_TREE, "1000", 5}, {PSEUDO_CAR_TREE, "250", 22},
    {PSEUDO_CAR_TREE, "50", 113}, {LADDER, "2000", 4},          {LADDER, "500", 16},
    {LADDER, "125", 66},          {LADDER, "25", 356},          {LADDER, "10", 1023},
    {LADDER, "3", 8190},
};

START_TEST(overflow_counts_are_those_of_table_3)
{
    collector_statistics s = mark_shape(overflows[_i].shape, "fastmark", overflows[_i].words);
    ck_assert_uint_eq(s.mark_stack_overflows, overflows[_i].count);
}
END_TEST

START_TEST(the_fork_is_marked_in_three_words)
{
    collector_statistics s = mark_shape(FORK, marker_names[_i], "3");
    ck_assert_uint_eq(s.deepest_mark_stack, 1);
    ck_assert_uint_gt(s.mark_stack_overflows, 0);
}
END_TEST

START_TEST(reversal_uses_no_stack)
{
    ck_assert_uint_eq(mark_shape((enum shape)_i, "reversal", "3").deepest_mark_stack, 0);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("markers");
    tcase_add_loop_test(tests, marks_exactly_the_live_cells, 0, COUNT_OF(marker_names));
    tcase_add_loop_test(tests, marks_exactly_the_live_cells_in_a_small_stack, MARK_FASTMARK,
                        COUNT_OF(marker_names));
    tcase_add_loop_test(tests, stack_depths_are_those_of_table_1, 0, COUNT_OF(depths));
    tcase_add_loop_test(tests, overflow_counts_are_those_of_table_3, 0, COUNT_OF(overflows));
    tcase_add_loop_test(tests, the_fork_is_marked_in_three_words, MARK_FASTMARK,
                        COUNT_OF(marker_names));
    tcase_add_loop_test(tests, reversal_uses_no_stack, CAR_TREE, FORK + 1);
    return run_suite("marking", tests);
}
