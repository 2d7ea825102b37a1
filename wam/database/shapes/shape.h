/* wam/database/shapes/shape.h: compiled code for goals that are terms.
 *
 * The shape of a goal is the part that the compiler can use: its control constructs, the name of
 * each goal in them, and their arithmetic. What is left are its leaves. So
 *
 *     p(a, X), X > N + 1     is run by the clause     call(A, B, C, D, E) :- p(A, B), C > D + E
 *
 * with the leaves a, X, X, N and 1 as arguments, and so is every other goal of that shape. */
#ifndef LUGE_WAM_DATABASE_SHAPES_SHAPE_H
#define LUGE_WAM_DATABASE_SHAPES_SHAPE_H

#include "wam/database/clause.h"

/* Bounds all the recursion on shapes. */
enum { MAX_SHAPE = 320, MAX_LAMBDA_VARIABLES = 32 };

/* The nodes are in prefix order. Each is a functor, the name of a module, a leaf, or as a small
 * integer the number of a lambda's variable. */
#define LEAF NO_TERM

typedef struct {
    machine *m;
    module *module;
    uint64_t hash;
    size_t node_count, leaf_count;
    cell nodes[MAX_SHAPE], leaves[MAX_SHAPE];

    /* Of a lambda, whose parameters come before its body. */
    size_t parameter_count, variable_count;
    cell shared; /* the term whose variables are leaves; NO_TERM for a plain body */
    cell variables[MAX_LAMBDA_VARIABLES];
} shape;

/* These two return false for a term that is too large, or whose goals are not all known. */
bool read_body_shape(machine *m, shape *s, module *in, cell body);

/* Of Head>>Body. The leaves are its ground terms and those that it shares. Its other variables
 * become the clause's own, and so are new in each call, as they would be in a copy. */
bool read_lambda_shape(machine *m, shape *s, module *in, cell head, cell body);

/* The clause for a shape, on the heap. Its arguments are the parameters and then the leaves. */
cell clause_of_shape(const shape *s);

#endif
