/* clpfd/globals/table.c: tables of allowed tuples, by the Compact-Table algorithm of Demeulenaere
 * and others.
 *
 * A propagator keeps the set of the rows that still fit its domains. A value stays while one of the
 * rows that have it is in that set. The sets for the values are shared by all the tuples, and list
 * only the words that are not zero, so they never take much more room than the table. */
#include "clpfd/globals/table.h"

#include "builtins/args.h"

typedef struct {
    cell index, bits; /* WORD_BITS rows to a word */
} row_word;

/* The rows that have a value in a column. A column is a structure of these, by ascending value. */
typedef struct {
    cell functor, value;
    row_word words[];
} support;

/* The data is one of these for each variable, and then the words of the rows that fit. */
typedef struct {
    cell column;
    bound known_size; /* of the domain, when the rows last agreed with it */
} column_state;

INLINE const row_word *end_of(const support *rows)
{
    return rows->words + functor_arity(rows->functor) / 2;
}

/* The supports of a column from the first whose value is not below the domain. */
static cell_range supports_within(cell column, const fd_var *v)
{
    enum { FEW = 8 };
    cell_range all = argument_range(column);
    for (cell *limit = all.end; limit - all.next > FEW;) {
        cell *middle = all.next + (limit - all.next) / 2;
        if (bound_less(((const support *)struct_of(*middle))->value, v->min))
            all.next = middle + 1;
        else
            limit = middle;
    }
    return all;
}

/* The next support whose value is in the domain, or null. */
INLINE const support *next_support(cell_range *left, const fd_var *v)
{
    while (left->next < left->end) {
        const support *rows = (const support *)struct_of(*left->next++);
        if (domain_has(v, rows->value))
            return rows;
        if (quick_less(v->max, rows->value))
            break;
    }
    return NULL;
}

/* `allowed` is all zero, before and after. Returns false if no row is left. */
static bool drop_rows(solver *s, const fd_var *v, cell column, cell_range fitting, cell *allowed)
{
    cell_range left = supports_within(column, v);
    for (const support *rows; (rows = next_support(&left, v));)
        for (const row_word *word = rows->words; word < end_of(rows); word++)
            allowed[small_int_value(word->index)] |= word->bits;
    cell any = SMALL(0);
    for (cell *word = fitting.next; word < fitting.end; word++, allowed++) {
        cell kept = (*word & *allowed) | TAG_INT;
        if (kept != *word)
            change_cell(s->m, word, kept);
        any |= kept;
        *allowed = 0;
    }
    return any != SMALL(0);
}

static bool drop_values(solver *s, fd_var *v, column_state *state, const cell *fitting, cell *kept)
{
    size_t count = 0;
    cell_range left = supports_within(state->column, v);
    for (const support *rows; (rows = next_support(&left, v));)
        for (const row_word *word = rows->words; word < end_of(rows); word++)
            if ((fitting[small_int_value(word->index)] & word->bits) != SMALL(0)) {
                kept[count++] = rows->value;
                break;
            }
    if (state->known_size == SMALL((int64_t)count))
        return true;
    change_cell(s->m, &state->known_size, SMALL((int64_t)count));
    return keep_values(s, v, kept, count);
}

static verdict run_table(solver *s, propagator *head)
{
    general *p = (general *)head;
    size_t arity = count_of(head), changed = 0, last_changed = 0;
    column_state *columns = (column_state *)data_of(p);
    cell_range fitting = {(cell *)(columns + arity), argument_range(as_term(p)).end};
    cell *allowed = workspace(s, (size_t)(fitting.end - fitting.next) * sizeof(cell));
    for (size_t i = 0; i < arity; i++) {
        bound size = domain_size(s, variable_at(p, i));
        if (size == columns[i].known_size)
            continue;
        changed += columns[i].known_size == NIL ? 2 : 1;
        last_changed = i;
        change_cell(s->m, &columns[i].known_size, size);
        if (!drop_rows(s, variable_at(p, i), columns[i].column, fitting, allowed))
            return FAILED;
    }
    for (size_t i = 0; i < arity && changed > 0; i++) {
        fd_var *v = variable_at(p, i);
        if (is_fixed(v) || (changed == 1 && i == last_changed))
            continue;
        size_t values = functor_arity(*struct_of(columns[i].column));
        bound size = bound_min(columns[i].known_size, SMALL((int64_t)values));
        cell *kept = workspace(s, (size_t)small_int_value(size) * sizeof(cell));
        if (!drop_values(s, v, &columns[i], fitting.next, kept))
            return FAILED;
    }
    return p->has_repeats == ATOM(false) && count_open(p) < 2 ? ENTAILED : settled_if(p, true);
}

/* The entries are values with the numbers of their rows, and those that count have the first's. */
static cell make_support(machine *m, const keyed_item **next, const keyed_item *end)
{
    support *rows = (support *)heap_alloc(m, sizeof *rows / sizeof(cell));
    size_t count = 0;
    rows->value = (*next)->key;
    for (; *next < end && bound_equal((*next)->key, rows->value); ++*next) {
        cell index = SMALL((int64_t)((*next)->item / WORD_BITS));
        if (count == 0 || rows->words[count - 1].index != index) {
            heap_alloc(m, sizeof(row_word) / sizeof(cell));
            rows->words[count++] = (row_word){index, SMALL(0)};
        }
        rows->words[count - 1].bits |= (cell)8 << (*next)->item % WORD_BITS;
    }
    rows->functor = MAKE_FUNCTOR(ATOM(bar), 1 + 2 * count);
    return as_term(rows);
}

/* Takes the first integer off each of the rows. */
static cell make_column(machine *m, cell *rows, size_t count)
{
    keyed_item *entries = scratch_alloc(m, count * sizeof *entries);
    cell *supports = scratch_alloc(m, count * sizeof(cell));
    for (size_t i = 0; i < count; i++) {
        entries[i] = (keyed_item){need_integer(m, arg_of(rows[i], 0)), i};
        rows[i] = arg_of(rows[i], 1);
    }
    sort_by_key(entries, count);
    size_t values = 0;
    for (const keyed_item *next = entries; next < entries + count;)
        supports[values++] = make_support(m, &next, entries + count);
    cell column = make_compound(m, ATOM(bar), values, supports);
    scratch_free(m, supports);
    scratch_free(m, entries);
    return column;
}

static void post_tuple(solver *s, scope on, const cell *columns, size_t rows)
{
    static const propagator_kind kind = {run_table, CHEAP, NULL};
    size_t words = (rows + WORD_BITS - 1) / WORD_BITS;
    cell *data = data_of(post_general(s, &kind, on, ON_ANY, 2 * on.count + words));
    for (size_t i = 0; i < on.count; i++)
        ((column_state *)data)[i] = (column_state){columns[i], NIL};
    for (size_t i = 0; i < words; i++)
        data[2 * on.count + i] = SMALL(SMALL_INT_MAX);
}

bool post_tuples(solver *s, scope on, cell rows)
{
    machine *m = s->m;
    size_t count = need_list(m, rows), tuples = need_list(m, on.note);
    if (count == 0 || tuples == 0 || on.count < tuples)
        return count > 0 || tuples == 0;
    if (count > MAX_ARITY)
        resource_error(m, "table_rows");
    size_t arity = on.count / tuples;
    cell *rests = scratch_alloc(m, (count + arity) * sizeof(cell)), *columns = rests + count;
    for (size_t i = 0; i < count; i++, rows = arg_of(rows, 1))
        if (need_list(m, rests[i] = arg_of(rows, 0)) != arity)
            domain_error(m, "row_as_long_as_the_tuples", rests[i]);
    for (size_t i = 0; i < arity; i++)
        columns[i] = make_column(m, rests, count);
    cell notes = on.note;
    for (size_t i = 0; i < tuples; i++, notes = arg_of(notes, 1))
        post_tuple(s, (scope){on.variables + i * arity, arity, arg_of(notes, 0)}, columns, count);
    return true;
}
