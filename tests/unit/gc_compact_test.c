/* tests/unit/gc_compact_test.c: gathering, the merge sort and the compactors, on random heaps. */
#include "gc/compact/gather.h"
#include "gc/compact/llgc.h"
#include "gc/compact/morris.h"
#include "gc/compact/sort.h"
#include "gc/mark/mark.h"
#include "tests/unit/random_heap.h"

static heap_model model;

enum path { MORRIS, SAHLIN, LLGC_SCANNING, LLGC_SORTING, LLGC_WITHOUT_POPCOUNT, PATH_COUNT };

static void choose_path(enum path path)
{
    set_option("gc_compact", path == MORRIS ? "morris" : path == SAHLIN ? "sahlin" : "llgc");
    set_option("gc_u_space", path == LLGC_SORTING ? "always" : "never");
    if (path == LLGC_WITHOUT_POPCOUNT)
        m->collector->has_popcount = false;
}

/* Everything up to compaction, but without shunting, which the model does not have. */
static void mark_and_list(collection *c, enum path path)
{
    begin_collection(c, m, ROOT_COUNT, true);
    if (path == LLGC_SORTING)
        open_u_space(c);
    mark_from_roots(c);
    if (path == LLGC_SORTING)
        list_clusters(c);
    if (path == SAHLIN)
        gather_blocks(c);
    EXPECT(c->listed == (path == SAHLIN || path == LLGC_SORTING));
    c->blocks = sort_blocks(c->blocks);
}

static void compact(collection *c, enum path path)
{
    if (path == MORRIS || path == SAHLIN)
        compact_by_threading(c);
    else
        compact_by_table(c);
}

static bool ends_block(size_t i)
{
    return i > 0 && model.state[i] == DEAD && model.state[i - 1] != DEAD;
}

START_TEST(the_list_has_the_cell_after_each_block_once)
{
    enum path path = _i ? LLGC_SORTING : SAHLIN;
    choose_path(path);
    for (uint64_t seed = 0; seed < SEED_COUNT; seed++) {
        build_random_heap(seed);
        model_live_cells(&model);
        collection c;
        mark_and_list(&c, path);
        const cell *link = c.blocks;
        for (size_t i = model.size; i > 0; i--) {
            if (ends_block(i)) {
                EXPECT(link == c.low + i);
                link = (const cell *)*link;
            }
        }
        EXPECT(link == NULL);
        compact(&c, path);
    }
}
END_TEST

static void check_sort(const size_t *order, size_t count)
{
    static cell cells[1000];
    cell *list = NULL;
    for (size_t i = 0; i < count; i++) {
        cells[order[i]] = (cell)list;
        list = &cells[order[i]];
    }
    list = sort_blocks(list);
    for (size_t i = count; i-- > 0; list = (cell *)*list)
        EXPECT(list == &cells[i]);
    EXPECT(list == NULL);
}

START_TEST(sorts_every_order_of_up_to_seven_blocks)
{
    size_t count = (size_t)_i, orders = 1, order[7];
    for (size_t i = 1; i <= count; i++)
        orders *= i;
    for (size_t code = 0; code < orders; code++) {
        for (size_t i = 0, rest = code; i < count; rest /= ++i) {
            order[i] = i;
            order[i] = order[rest % (i + 1)];
            order[rest % (i + 1)] = i;
        }
        check_sort(order, count);
    }
}
END_TEST

START_TEST(sorts_long_random_lists)
{
    size_t order[1000];
    for (uint64_t round = 0, seed = 1; round < 200; round++) {
        size_t count = below(&seed, COUNT_OF(order));
        for (size_t i = 0; i < count; i++) {
            size_t other = below(&seed, i + 1);
            order[i] = i;
            order[i] = order[other];
            order[other] = i;
        }
        check_sort(order, count);
    }
}
END_TEST

typedef struct {
    cell cells[MOST_CELLS];
    cell roots[ROOT_COUNT];
    size_t size;
} heap_image;

static size_t new_offsets[MOST_CELLS];

static cell slid(cell c)
{
    if (!is_pointer(c))
        return c;
    return tag_pointer(heap_base(m) + new_offsets[offset_of(address_of(c))], tag_of(c));
}

/* The same graph in the same order. */
static void model_slide(heap_image *image)
{
    image->size = 0;
    for (size_t i = 0; i <= model.size; i++) {
        new_offsets[i] = image->size;
        image->size += model.state[i] != DEAD;
    }
    const cell *heap = heap_base(m);
    for (size_t i = 0; i < model.size; i++)
        if (model.state[i] != DEAD)
            image->cells[new_offsets[i]] = model.state[i] == RAW ? heap[i] : slid(heap[i]);
    for (size_t i = 0; i < ROOT_COUNT; i++)
        image->roots[i] = slid(m->x[i]);
}

static void expect_image(const heap_image *image)
{
    EXPECT(memcmp(image->cells, heap_base(m), image->size * sizeof(cell)) == 0);
    EXPECT(memcmp(image->roots, m->x, sizeof image->roots) == 0);
}

START_TEST(leaves_the_same_graph_in_the_same_order)
{
    static heap_image expected;
    enum path path = (enum path)(_i % PATH_COUNT);
    set_option("gc_mark", marker_names[_i / PATH_COUNT]);
    choose_path(path);
    for (uint64_t seed = 0; seed < SEED_COUNT; seed++) {
        build_random_heap(seed);
        model_live_cells(&model);
        model_slide(&expected);
        uint64_t state = seed;
        size_t choice_top = below(&state, model.size + 1), frozen = below(&state, model.size + 1);
        m->B->H = heap_base(m) + choice_top;
        m->frozen_top = heap_base(m) + frozen;

        collection c;
        mark_and_list(&c, path);
        compact(&c, path);

        expect_image(&expected);
        EXPECT(offset_of(m->B->H) == new_offsets[choice_top]);
        EXPECT(offset_of(m->frozen_top) == new_offsets[frozen]);
        size_t blocks = 0;
        for (size_t i = 0; i <= model.size; i++) {
            EXPECT(!is_live(c.tracer.bits, c.low + i));
            blocks += ends_block(i);
        }
        EXPECT(c.tally.blocks == blocks);
    }
}
END_TEST

/* Numbers the nodes in the order in which a walk meets them, seeing through bound variables. Two
 * heaps that hold the same terms give the same sum. */
static uint64_t fingerprint(void)
{
    static size_t numbers[MOST_CELLS][2];
    static cell pending[MOST_CELLS];
    memset(numbers, 0, offset_of(m->H) * sizeof numbers[0]);
    memcpy(pending, m->x, ROOT_COUNT * sizeof(cell));
    uint64_t sum = 0;
    for (size_t count = ROOT_COUNT, seen = 0; count > 0;) {
        cell t = deref(pending[--count]);
        size_t *number = is_pointer(t) ? &numbers[offset_of(address_of(t))][is_var(t)] : NULL;
        sum = sum * 31 + (number ? *number * 8 + tag_of(t) : t);
        if (!number || *number)
            continue;
        *number = ++seen;
        for (size_t i = 0; is_box(t) && i < cells_reached(t); i++)
            sum = sum * 31 + box_of(t)[i];
        for (size_t i = 0; i < arity_of(t); i++)
            pending[count++] = args_of(t)[i];
        if (is_attvar(t))
            pending[count++] = *attributes_of(t);
    }
    return sum;
}

START_TEST(whole_collections_keep_the_terms_and_agree_cell_for_cell)
{
    static heap_image first;
    set_option("gc_verify", "true");
    for (uint64_t seed = 0; seed < SEED_COUNT; seed++) {
        for (size_t i = 0; i < COUNT_OF(marker_names) * PATH_COUNT; i++) {
            set_option("gc_mark", marker_names[i / PATH_COUNT]);
            choose_path((enum path)(i % PATH_COUNT));
            build_random_heap(seed);
            uint64_t before = fingerprint();
            collection c;
            begin_collection(&c, m, ROOT_COUNT, true);
            run_collection(&c);
            EXPECT(fingerprint() == before);
            if (i == 0) {
                first.size = offset_of(m->H);
                memcpy(first.cells, heap_base(m), first.size * sizeof(cell));
                memcpy(first.roots, m->x, sizeof first.roots);
            }
            EXPECT(offset_of(m->H) == first.size);
            expect_image(&first);
        }
    }
}
END_TEST

START_TEST(an_overflowing_u_space_gives_way_to_the_bitmap)
{
    set_option("gc_compact", "llgc");
    for (size_t live = 10; live <= 10000; live *= 1000) {
        empty_heap();
        m->x[0] = NIL;
        for (size_t i = 0; i < live; i++) {
            heap_alloc(m, 100000 / live);
            m->x[0] = make_pair(m, NIL, m->x[0]);
        }
        collection c;
        begin_collection(&c, m, 1, true);
        run_collection(&c);
        ck_assert_uint_eq(c.tally.gatherings, live == 10);
        ck_assert_uint_eq(c.tally.blocks, live);
        ck_assert_uint_eq(offset_of(m->H), 2 * live);
    }
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("compactors");
    tcase_add_loop_test(tests, the_list_has_the_cell_after_each_block_once, 0, 2);
    tcase_add_loop_test(tests, sorts_every_order_of_up_to_seven_blocks, 0, 8);
    tcase_add_test(tests, sorts_long_random_lists);
    tcase_add_loop_test(tests, leaves_the_same_graph_in_the_same_order, 0,
                        COUNT_OF(marker_names) * PATH_COUNT);
    tcase_add_test(tests, whole_collections_keep_the_terms_and_agree_cell_for_cell);
    tcase_add_test(tests, an_overflowing_u_space_gives_way_to_the_bitmap);
    return run_suite("compaction", tests);
}
