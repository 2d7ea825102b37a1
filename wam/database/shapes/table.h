/* wam/database/shapes/table.h: the clauses that have been made for shapes.
 *
 * They are stored as clauses of the built-in ','/2, which no program can read or change, so their
 * atoms are kept and their code is replaced and freed like any other's. A full table is emptied. */
#ifndef LUGE_WAM_DATABASE_SHAPES_TABLE_H
#define LUGE_WAM_DATABASE_SHAPES_TABLE_H

#include "wam/database/shapes/shape.h"

typedef struct {
    clause *clause;
    const module *module;
    cell module_name; /* a library's module may give its name up */
    uint64_t serial;  /* no other entry ever has the same */
    uint16_t first_node, node_count, leaf_count, parameter_count;
    uint16_t same_bucket; /* one more than an index; 0 for none */
} known_shape;

/* Finds the shape or adds it. Unless it is `needed`, gives null rather than spend more than a small
 * part of the running time on compiling new shapes. The entry is good until the next call. */
const known_shape *intern_shape(const shape *s, bool needed);

/* Null if the table has been emptied since. */
const known_shape *shape_by_serial(const machine *m, uint64_t serial);

#endif
