/* tabling/store/tables.h: the tables, and the declarations that they belong to.
 *
 * A table is found by its key: the words of a call's arguments, less those that have a mode. An
 * answer is a row of words: one for each variable of the key, and then one for each moded argument.
 *
 * A table that is dropped leaves its declaration at once, or on completion if it is incomplete. It
 * is then retired, and freed once no choice point is reading it. */
#ifndef LUGE_TABLING_STORE_TABLES_H
#define LUGE_TABLING_STORE_TABLES_H

#include "tabling/store/dependencies.h"
#include "tabling/store/nodes.h"
#include "wam/code/routines.h"

enum mode {
    MODE_INDEX,
    MODE_FIRST,
    MODE_LAST,
    MODE_MIN,
    MODE_MAX,
    MODE_SUM,
    MODE_LATTICE,
    MODE_PO
};

typedef struct {
    enum mode mode;
    cell module, name; /* of the predicate of a lattice or a partial order */
} argument_mode;

/* A predicate that is tabled, or dynamic and incremental, or both. Its modes never change, and it
 * lasts as long as the machine, so that a retired table can still be read. */
typedef struct declaration {
    predicate *predicate;
    item_set tables;
    uint32_t arity, key_size, value_count; /* the last two add up to the first */
    bool tabled, incremental;
    bool dynamic;         /* as the predicate was when it was declared, or last changed */
    escape_routine entry; /* the predicate's wrapper */
    vertex clauses;       /* what the tables depend on that have called it while it is dynamic */
    struct declaration *older;
    argument_mode modes[];
} declaration;

enum truth { ANSWER_TRUE, ANSWER_UNDEFINED, ANSWER_FALSE };

typedef struct table {
    declaration *declaration;
    cell *rows;
    uint8_t *truth; /* of each row; null while all are true. A complete table has no false ones */
    union {
        vertex *vertex; /* null unless it is incremental */
        struct table *next_retired;
    };
    uint32_t count, capacity; /* of rows */
    uint32_t position;        /* on the completion stack; 0 once it is complete */
    uint32_t width : 27;
    bool proved : 1;        /* it has an answer that is true */
    bool has_variables : 1; /* in some answer */
    bool is_simple : 1;     /* it has no modes, and its answers are true and have only constants */
    bool doomed : 1;        /* to be dropped when it is complete */
    bool in_use : 1;        /* a mark, while the retired tables are sorted out */
    cell key[];             /* followed by room for the first row */
} table;

typedef struct {
    declaration *declarations; /* the newest */
    size_t count, answers;     /* of the tables that have not been freed */
    table *retired;
    ptrdiff_t until_freeing; /* counts down as tables are retired */
} table_store;

/* The arguments of a choice point that gives answers. The source is a table or else a consumer,
 * which has its own cursor. */
enum { READER_TEMPLATE, READER_SOURCE, READER_CURSOR, READER_ARITY };

#define NO_ROW UINT32_MAX

INLINE bool is_complete(const table *t)
{
    return t->position == 0;
}

INLINE cell *row_of(const table *t, size_t row)
{
    return t->rows + row * t->width;
}

/* The width is given so that it can be a constant: see BY_WIDTH. */
INLINE void store_row(table *t, size_t row, const cell *words, size_t width)
{
    cell *to = t->rows + row * width;
    for (size_t i = 0; i < width; i++) {
        if (UNLIKELY(!is_constant_word(to[i] = words[i]))) {
            t->is_simple = false;
            t->has_variables |= !is_ground_word(words[i]);
        }
    }
}

/* Calls an inline function whose last parameter is a width. Most tables have one or two columns,
 * and for those its loops are unrolled. */
#define BY_WIDTH(width, function, ...)         \
    ((width) == 2   ? function(__VA_ARGS__, 2) \
     : (width) == 1 ? function(__VA_ARGS__, 1) \
                    : function(__VA_ARGS__, width))

INLINE enum truth truth_of(const table *t, size_t row)
{
    return t->truth ? t->truth[row] : ANSWER_TRUE;
}

/* How many words of a row tell it from the others. */
INLINE size_t index_width(const table *t)
{
    return t->width - t->declaration->value_count;
}

INLINE table *find_table(const declaration *d, uint32_t hash, const cell *key)
{
    return find_item(&d->tables, hash, offsetof(table, key), key, d->key_size);
}

table *new_table(machine *m, declaration *d, uint32_t hash, const cell *key, size_t width);

/* Makes room for more rows. */
void grow_table(machine *m, table *t);

void set_truth(machine *m, table *t, size_t row, enum truth truth);

/* Takes the false answers out. */
void compact_table(machine *m, table *t);

/* Module:Goal, with these terms for the words of an answer. */
cell goal_with_answer(machine *m, const table *t, const cell *answer);

/* Module:Goal, as one answer has it or, given NO_ROW, as the table was called. */
cell table_goal(machine *m, const table *t, uint32_t row);

/* None of the rest raises. The first two also drop the tables that depend on those that they drop;
 * the second drops `everything`, or else the tables that are doomed. */
void drop_table(machine *m, table *t);
void drop_tables(machine *m, declaration *d, bool everything);

/* For tabling/store/dependencies.c: drops one table, and leaves its vertex stale. */
void drop_table_alone(machine *m, table *t);

/* Frees the retired tables that no choice point is reading. */
void free_retired_tables(machine *m);

void visit_table_words(machine *m, image_visitor *visit, void *data);

#endif
