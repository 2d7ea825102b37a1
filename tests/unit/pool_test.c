/* tests/unit/pool_test.c: the slab allocator. */
#include "tests/unit/run_tests.h"
#include "wam/emulator/lifetime.h"
#include "wam/memory/pool.h"

enum { BLOCKS = 20000, STEPS = 200000, LARGEST_SIZE = 5000 };

typedef struct {
    unsigned char *bytes;
    size_t size;
} block;

static uint64_t next_random(uint64_t *state)
{
    *state = *state * UINT64_C(6364136223846793005) + 1;
    return *state >> 33;
}

/* Returns whether the block still holds what it was filled with. */
static bool give_back(machine *m, block *b, unsigned char filling)
{
    bool intact = b->bytes[0] == filling && memcmp(b->bytes, b->bytes + 1, b->size - 1) == 0;
    pool_give(m, b->bytes, b->size);
    b->bytes = NULL;
    return intact;
}

/* Each round ends with every slab empty, so the next reuses them, some without their pages. */
START_TEST(blocks_never_overlap)
{
    machine *m = machine_create(1 << 24);
    block *blocks = calloc(BLOCKS, sizeof *blocks);
    uint64_t state = 1;
    size_t damaged = 0;
    for (size_t largest = LARGEST_SIZE; largest > 16; largest /= 8) {
        for (size_t step = 0; step < STEPS + BLOCKS; step++) {
            size_t i = step < STEPS ? next_random(&state) % BLOCKS : step - STEPS;
            if (blocks[i].bytes) {
                damaged += !give_back(m, &blocks[i], (unsigned char)i);
            } else if (step < STEPS) {
                size_t size = 8 + next_random(&state) % largest;
                blocks[i] = (block){memset(pool_take(m, size), (unsigned char)i, size), size};
            }
        }
    }
    ck_assert_uint_eq(damaged, 0);
    free(blocks);
    machine_destroy(m);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("pool");
    tcase_set_timeout(tests, 60);
    tcase_add_test(tests, blocks_never_overlap);
    return run_tests("pool", tests);
}
