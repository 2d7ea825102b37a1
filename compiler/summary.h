/* compiler/summary.h: what can be told about a clause without running it, from its head and from
 * the unifications and tests that its body begins with. */
#ifndef LUGE_COMPILER_SUMMARY_H
#define LUGE_COMPILER_SUMMARY_H

#include "compiler/goals.h"
#include "compiler/program.h"

enum { MAX_TESTS = 4, MAX_PATH = 3 };

typedef struct {
    const clause *clause;
    label code;
    bool guarded;
    cell head;
    cell type_tests[MAX_TESTS];
    size_t test_count;
    cell comparison; /* the arithmetic test that follows them, or NO_TERM */
} summary;

/* An argument of the head, or an argument inside one, and so on. */
typedef struct {
    uint8_t steps[MAX_PATH], length;
} path;

/* Compiles the clause, if need be, and leaves a copy of it on the heap. */
summary summarise(machine *m, clause *c);

/* What the clause has at a path, or NO_TERM if it has a variable further out. */
cell pattern_at(const summary *s, path at);
cell key_at(const summary *s, path at);

/* The types, other than variables, that the clause can accept there. */
uint32_t types_at(const summary *s, path at);

/* A clause, by its place in a list, with its key at some path. */
typedef struct {
    cell key;
    size_t place;
} keyed_clause;

/* The clauses that have one key, in order. */
typedef struct {
    const keyed_clause *next, *end;
} key_group;

typedef struct {
    key_group unkeyed, lists;
    key_group *groups; /* the others, each at the place of its first clause */
    size_t keys;       /* how many those are */
    keyed_clause sorted[];
} grouping;

/* The result is in scratch memory. */
grouping *group_by_key(machine *m, const summary *const *clauses, size_t count, path at);

#endif
