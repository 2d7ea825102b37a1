/* tests/unit/failures.h: which allocations a test makes fail. */
#ifndef LUGE_TESTS_UNIT_FAILURES_H
#define LUGE_TESTS_UNIT_FAILURES_H

#include <stdlib.h>

/* Every one in turn. Sanitizers are slow, so under them the later ones are sampled. */
static inline size_t next_failure(size_t n)
{
    return n + 1 + (getenv("LUGE_SANITIZED") ? n / 64 : 0);
}

#endif
