/* tests/unit/atom_test.c: interning, and the sweep. The test does the marking itself. */
#include <stdio.h>
#include <stdlib.h>

#include "gc/outside/lazy_sweep.h"
#include "tests/unit/run_tests.h"
#include "wam/emulator/lifetime.h"

static machine *m;

/* A first collection leaves only the atoms that need no mark. */
static void start(void)
{
    m = machine_create(1 << 24);
    begin_atom_marking(m);
    end_atom_marking(m, 0);
}

static void stop(void)
{
    machine_destroy(m);
}

enum { MAX_TEXT = 400 };

static size_t spell(char *text, size_t number, size_t width)
{
    return (size_t)snprintf(text, MAX_TEXT, "n%0*zu", (int)width, number);
}

static cell numbered(size_t number, size_t width)
{
    char text[MAX_TEXT];
    return intern_bytes(m, text, spell(text, number, width));
}

static void collect_all_but(size_t count, const cell *kept)
{
    begin_atom_marking(m);
    for (size_t i = 0; i < count; i++)
        if (kept[i])
            mark_atom(m, index_of(kept[i]));
    end_atom_marking(m, 0);
}

START_TEST(predefined_atoms_have_their_indexes)
{
#define CHECK_INDEX(name, text) ck_assert(intern(m, text) == MAKE_ATOM(ATOM_INDEX_##name));
    PREDEFINED_ATOMS(CHECK_INDEX)
}
END_TEST

START_TEST(text_may_hold_zeros_and_long_characters)
{
    cell a = intern_bytes(m, "a\0\xC3\xA9", 4);
    ck_assert(a != intern(m, "a"));
    ck_assert(a == intern_bytes(m, "a\0\xC3\xA9", 4));
    ck_assert_uint_eq(atom_of(m, a)->size, 4);
    ck_assert_uint_eq(atom_of(m, a)->length, 3);
}
END_TEST

START_TEST(wholly_dead_blocks_go_at_once)
{
    atom_statistics before = atom_stats(m);
    for (size_t i = 0; i < 10000; i++)
        numbered(i, 100 + i % 2 * 200);
    ck_assert_uint_gt(atom_stats(m).blocks, before.blocks + 100);
    collect_all_but(0, NULL);
    ck_assert_uint_eq(atom_stats(m).blocks, before.blocks);
    ck_assert_uint_eq(atom_stats(m).unswept, before.unswept);
    ck_assert_uint_eq(atom_stats(m).freed, before.freed + 10000);
}
END_TEST

START_TEST(the_allocator_sweeps_and_a_dead_atom_can_come_back)
{
    cell kept = numbered(0, 100), dead = numbered(1, 100), revived = numbered(2, 100);
    size_t unswept = atom_stats(m).unswept;
    collect_all_but(1, &kept);
    ck_assert_uint_eq(atom_stats(m).unswept, unswept + 2);
    ck_assert(numbered(2, 100) == revived);
    ck_assert(numbered(3, 100) == dead);
    ck_assert_uint_eq(atom_stats(m).unswept, unswept);
    ck_assert(numbered(4, 100) != revived);
    ck_assert(numbered(2, 100) == revived);
}
END_TEST

START_TEST(a_permanent_atom_needs_no_mark)
{
    cell a = make_permanent(m, numbered(0, 300));
    size_t count = atom_stats(m).count;
    collect_all_but(0, NULL);
    ck_assert_uint_eq(atom_stats(m).count, count);
    ck_assert(numbered(1, 300) != a);
}
END_TEST

START_TEST(the_budget_counts_bytes_and_grows_with_the_roots)
{
    enum { SIZE = 4 << 20 };
    char *text = calloc(SIZE, 1);
    ck_assert(!atom_collection_due(m));
    intern_bytes(m, text, SIZE);
    ck_assert(atom_collection_due(m));
    begin_atom_marking(m);
    end_atom_marking(m, 10 * (size_t)SIZE);
    intern_bytes(m, text, SIZE);
    ck_assert(!atom_collection_due(m));
    free(text);
}
END_TEST

START_TEST(held_atoms_keep_their_text_and_identity)
{
    enum { NAMES = 20000, STEPS = 200000 };
    cell *held = calloc(NAMES, sizeof(cell));
    unsigned seed = (unsigned)_i;
    for (size_t step = 0; step < STEPS; step++) {
        size_t i = (size_t)rand_r(&seed) % NAMES, width = i % 300;
        char text[MAX_TEXT];
        spell(text, i, width);
        cell a = numbered(i, width);
        if ((held[i] && held[i] != a) || !is_named(m, a, text))
            ck_abort_msg("step %zu: %s has changed", step, text);
        held[i] = rand_r(&seed) % (2 + _i * 20) == 0 ? a : NO_TERM;
        if (rand_r(&seed) % 3000 == 0)
            collect_all_but(NAMES, held);
    }
    ck_assert_uint_gt(atom_stats(m).freed, NAMES);
    free(held);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("atoms");
    tcase_set_timeout(tests, 60);
    tcase_add_checked_fixture(tests, start, stop);
    tcase_add_test(tests, predefined_atoms_have_their_indexes);
    tcase_add_test(tests, text_may_hold_zeros_and_long_characters);
    tcase_add_test(tests, wholly_dead_blocks_go_at_once);
    tcase_add_test(tests, the_allocator_sweeps_and_a_dead_atom_can_come_back);
    tcase_add_test(tests, a_permanent_atom_needs_no_mark);
    tcase_add_test(tests, the_budget_counts_bytes_and_grows_with_the_roots);
    tcase_add_loop_test(tests, held_atoms_keep_their_text_and_identity, 0, 3);
    return run_tests("atoms", tests);
}
