/* clpfd/globals/graph.h: graphs as rows of bits, their strong components, and matchings. */
#ifndef LUGE_CLPFD_GLOBALS_GRAPH_H
#define LUGE_CLPFD_GLOBALS_GRAPH_H

#include "clpfd/core/solver.h"

/* Each row is a set of numbers, in `words` words. */
typedef struct {
    uint64_t *bits;
    size_t words;
} bit_matrix;

/* In the solver's workspace. */
bit_matrix new_matrix(solver *s, size_t rows, size_t columns);

INLINE uint64_t *row_of(bit_matrix matrix, size_t i)
{
    return matrix.bits + i * matrix.words;
}

INLINE bool row_has(const uint64_t *row, size_t i)
{
    return row[i / 64] >> i % 64 & 1;
}

INLINE void row_add(uint64_t *row, size_t i)
{
    row[i / 64] |= UINT64_C(1) << i % 64;
}

/* Row i of `edges` holds the successors of node i. Returns for each node the set of those that are
 * in its strong component. */
const uint64_t **strong_components(solver *s, bit_matrix edges, size_t nodes);

/* Each variable is to take one of the values in its row, and value j must be taken by between
 * least[j] and most[j] variables. */
typedef struct {
    size_t variables, values;
    bit_matrix choices;          /* with room for one more column than there are values */
    const int64_t *least, *most; /* both null for at most one */
    uint64_t
        *spent; /* a result: the values of which no assignment leaves any for another variable */
} assignment_problem;

/* Returns false if there is no assignment. Otherwise leaves in `choices` those that are in one. */
bool filter_choices(solver *s, assignment_problem *problem);

#endif
