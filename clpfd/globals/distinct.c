/* clpfd/globals/distinct.c: all_different/1, all_distinct/1, circuit/1 and global_cardinality/2. */
#include "clpfd/globals/distinct.h"

#include "builtins/args.h"
#include "clpfd/globals/graph.h"

/* all_different/1 */

INLINE bool remove_from_others(solver *s, const general *p, const fd_var *fixed)
{
    cell value = fixed->min;
    for (size_t i = 0, count = count_of(&p->head); i < count; i++)
        if (variable_at(p, i) != fixed && !remove_value(s, variable_at(p, i), value))
            return false;
    return true;
}

static verdict run_all_different(solver *s, propagator *head)
{
    const general *p = (general *)head;
    bool is_last_run = !s->searching && count_open(p) < 2;
    if (s->cause && !is_last_run)
        return remove_from_others(s, p, s->cause);
    if (p->has_repeats == ATOM(true))
        return FAILED;
    for (size_t i = 0; i < count_of(head); i++)
        if (is_fixed(variable_at(p, i)) && !remove_from_others(s, p, variable_at(p, i)))
            return FAILED;
    return is_last_run ? ENTAILED : NARROWED;
}

bool post_all_different(solver *s, scope on, cell unused)
{
    static const propagator_kind kind = {run_all_different, IMMEDIATE, NULL};
    post_general(s, &kind, on, ON_FIXED, 0);
    return true;
}

/* Between domains and rows of bits */

/* The values of a graph, in ascending order. */
typedef struct {
    size_t count;
    const cell *listed; /* null if they are the small integers from `first` on */
    int64_t first;
} value_numbering;

static void read_row(const fd_var *v, const value_numbering *values, uint64_t *row)
{
    for (size_t j = 0; j < values->count; j += values->listed ? 1 : 64) {
        if (values->listed) {
            row[j / 64] |= (uint64_t)domain_has(v, values->listed[j]) << j % 64;
        } else {
            row[j / 64] = domain_window(v, values->first + (int64_t)j);
        }
    }
}

/* Removes the values that are in the row or, if `flip` is all ones, those that are not. */
static bool remove_row(solver *s, fd_var *v, const value_numbering *values, const uint64_t *row,
                       uint64_t flip)
{
    for (size_t j = 0; j < values->count; j += values->listed ? 1 : 64) {
        uint64_t bits = row[j / 64] ^ flip;
        if (values->listed) {
            if (bits >> j % 64 & 1 && !remove_value(s, v, values->listed[j]))
                return false;
        } else {
            int64_t base = values->first + (int64_t)j;
            bits &= domain_window(v, base);
            if (bits && !remove_window(s, v, base, bits))
                return false;
        }
    }
    return true;
}

/* Some variables, with the graph of their choices. */
typedef struct {
    fd_var **variables;
    value_numbering values;
    assignment_problem problem;
} assignment;

/* No variable has a value that is not numbered. */
static bool filter_assignment(solver *s, assignment *a)
{
    assignment_problem *problem = &a->problem;
    problem->values = a->values.count;
    problem->choices = new_matrix(s, problem->variables, problem->values + 1);
    for (size_t i = 0; i < problem->variables; i++)
        read_row(a->variables[i], &a->values, row_of(problem->choices, i));
    if (!filter_choices(s, problem))
        return false;
    for (size_t i = 0; i < problem->variables; i++)
        if (!remove_row(s, a->variables[i], &a->values, row_of(problem->choices, i), UINT64_MAX))
            return false;
    return true;
}

/* all_distinct/1 */

/* Only a Hall set can prune: h variables with h values between them, and so with at most h each.
 * This puts first the open variables that could be in one, and returns how many they are. */
static size_t gather_candidates(solver *s, const general *p, fd_var **open, size_t *open_count)
{
    size_t all = count_of(&p->head), count = 0;
    size_t *sizes = workspace(s, (2 * all + 1) * sizeof(size_t)), *of_size = sizes + all;
    for (size_t i = 0; i < all; i++) {
        if (is_fixed(variable_at(p, i)))
            continue;
        bound size = domain_size(s, variable_at(p, i));
        open[count] = variable_at(p, i);
        sizes[count] = quick_less(size, SMALL((int64_t)all)) ? (size_t)small_int_value(size) : all;
        of_size[sizes[count++]]++;
    }
    size_t largest = 0, candidates = 0;
    for (size_t size = 2, no_larger = 0; size < count; size++)
        if ((no_larger += of_size[size]) >= size)
            largest = size;
    for (size_t i = 0; i < count; i++)
        if (sizes[i] <= largest) {
            fd_var *candidate = open[i];
            open[i] = open[candidates];
            open[candidates++] = candidate;
        }
    *open_count = count;
    return candidates;
}

/* Returns false if there are so many that the graph would take too much memory. */
static bool number_values(solver *s, assignment *a)
{
    enum { MOST_VALUES = 1 << 14 };
    size_t count = a->problem.variables;
    interval span = bounds_of(a->variables[0]);
    for (size_t i = 1; i < count; i++) {
        const fd_var *v = a->variables[i];
        span.min = quick_less(v->min, span.min) ? v->min : span.min;
        span.max = quick_less(span.max, v->max) ? v->max : span.max;
    }
    if (both_small(span.min, span.max)) {
        size_t width = (size_t)(small_int_value(span.max) - small_int_value(span.min)) + 1;
        a->values = (value_numbering){width, NULL, small_int_value(span.min)};
        if (width < 4 * count + 64)
            return width <= MOST_VALUES;
    }
    s->given.count = 0;
    for (size_t i = 0; i < count; i++)
        read_domain(s, a->variables[i], &s->given);
    ranges_put_in_order(s->m, &s->given);
    bound size = ranges_size(s->m, &s->given);
    if (bound_less(SMALL(MOST_VALUES), size))
        return false;
    cell *listed = workspace(s, (size_t)small_int_value(size) * sizeof(cell));
    a->values = (value_numbering){0, listed, 0};
    for (const interval *i = s->given.items; i < s->given.items + s->given.count; i++)
        for (bound value = i->min; !bound_less(i->max, value);
             value = bound_add(s->m, value, SMALL(1)))
            listed[a->values.count++] = value;
    return true;
}

/* The values of the fixed variables have been removed from the others already. */
static verdict run_all_distinct(solver *s, propagator *head)
{
    const general *p = (general *)head;
    size_t open;
    assignment a = {.variables = workspace(s, count_of(head) * sizeof(fd_var *))};
    a.problem.variables = gather_candidates(s, p, a.variables, &open);
    if (open < 2)
        return ENTAILED;
    if (a.problem.variables == 0 || !number_values(s, &a))
        return SETTLED;
    if (!filter_assignment(s, &a))
        return FAILED;
    for (size_t i = a.problem.variables; i < open; i++)
        if (!remove_row(s, a.variables[i], &a.values, a.problem.spent, 0))
            return FAILED;
    return a.problem.variables == open ? SETTLED : NARROWED;
}

bool post_all_distinct(solver *s, scope on, cell unused)
{
    static const propagator_kind kind = {run_all_distinct, COSTLY, NULL};
    post_general(s, &kind, on, ON_ANY, 0);
    on.note = NIL;
    return post_all_different(s, on, unused);
}

/* circuit/1 */

/* A path of fixed successors may not return to its start until it has every node. */
static bool forbid_short_cycles(solver *s, const general *p)
{
    size_t count = count_of(&p->head);
    bool *has_predecessor = workspace(s, count);
    for (size_t i = 0; i < count; i++)
        if (is_fixed(variable_at(p, i)))
            has_predecessor[small_int_value(variable_at(p, i)->min) - 1] = true;
    for (size_t start = 0; start < count; start++) {
        if (has_predecessor[start])
            continue;
        fd_var *end = variable_at(p, start);
        size_t length = 1;
        for (; is_fixed(end) && length < count; length++)
            end = variable_at(p, (size_t)small_int_value(end->min) - 1);
        if (length < count && !remove_value(s, end, SMALL((int64_t)start + 1)))
            return false;
    }
    return true;
}

static verdict run_circuit(solver *s, propagator *head)
{
    const general *p = (general *)head;
    size_t count = count_of(head);
    value_numbering nodes = {count, NULL, 1};
    bit_matrix edges = new_matrix(s, count, count);
    for (size_t i = 0; i < count; i++)
        read_row(variable_at(p, i), &nodes, row_of(edges, i));
    const uint64_t **component = strong_components(s, edges, count);
    for (size_t i = 1; i < count; i++)
        if (component[i] != component[0])
            return FAILED;
    if (count_open(p) == 0)
        return ENTAILED;
    return !s->order_is_safe || forbid_short_cycles(s, p);
}

bool post_circuit(solver *s, scope on, cell unused)
{
    static const propagator_kind kind = {run_circuit, COSTLY, NULL};
    for (size_t i = 0; i < on.count; i++)
        if (!keep_interval(s, on.variables[i], (interval){SMALL(1), SMALL((int64_t)on.count)}) ||
            (on.count > 1 && !remove_value(s, on.variables[i], SMALL((int64_t)i + 1))))
            return false;
    scope silent = {on.variables, on.count, NIL};
    post_all_distinct(s, silent, unused);
    for (size_t i = 0; i < on.count; i++)
        adjust_degree(s, on.variables[i], -1);
    post_general(s, &kind, on, ON_ANY, 0);
    return true;
}

/* global_cardinality/2. The data is the number of keys, and then the keys. */

static value_numbering number_keys(general *p)
{
    size_t count = (size_t)small_int_value(data_of(p)[0]);
    const cell *keys = data_of(p) + 1;
    bool are_consecutive =
        both_small(keys[0], keys[count - 1]) && keys[count - 1] - keys[0] == (count - 1) << 3;
    return (value_numbering){count, are_consecutive ? NULL : keys, small_int_value(keys[0])};
}

/* Counts the variables that have each key, and those that may have it. */
static void count_takers(solver *s, const general *p, const value_numbering *keys, int64_t *sure,
                         int64_t *possible)
{
    bit_matrix row = new_matrix(s, 1, keys->count);
    for (size_t i = 0; i < count_of(&p->head) - keys->count; i++) {
        read_row(variable_at(p, i), keys, row.bits);
        for (size_t w = 0; w < row.words; w++)
            for (; row.bits[w]; row.bits[w] &= row.bits[w] - 1) {
                size_t key = 64 * w + (size_t)__builtin_ctzll(row.bits[w]);
                possible[key]++;
                sure[key] += is_fixed(variable_at(p, i));
            }
    }
}

/* The counts also add up to the number of variables. */
static bool narrow_counts(solver *s, const cell *counts, size_t keys, int64_t total,
                          const int64_t *sure, const int64_t *possible)
{
    int64_t least = 0, most = 0;
    for (size_t key = 0; key < keys; key++) {
        fd_var *count = as_fd_var(counts[key]);
        if (!keep_interval(s, count, (interval){SMALL(sure[key]), SMALL(possible[key])}))
            return false;
        least += small_int_value(count->min);
        most += small_int_value(count->max);
    }
    for (size_t key = 0; key < keys; key++) {
        fd_var *count = as_fd_var(counts[key]);
        interval left = {SMALL(total - most + small_int_value(count->max)),
                         SMALL(total - least + small_int_value(count->min))};
        if (!keep_interval(s, count, left))
            return false;
    }
    return true;
}

static verdict run_cardinality(solver *s, propagator *head)
{
    general *p = (general *)head;
    assignment a = {.values = number_keys(p)};
    size_t keys = a.values.count, total = count_of(head) - keys;
    const cell *counts = p->variables + total;
    int64_t *sure = workspace(s, 4 * keys * sizeof(int64_t)), *possible = sure + keys;
    int64_t *least = possible + keys, *most = least + keys;
    a.variables = workspace(s, total * sizeof(fd_var *));
    for (size_t i = 0; i < total; i++)
        if (!is_fixed(variable_at(p, i)))
            a.variables[a.problem.variables++] = variable_at(p, i);
    count_takers(s, p, &a.values, sure, possible);
    if (!narrow_counts(s, counts, keys, (int64_t)total, sure, possible))
        return FAILED;
    if (a.problem.variables == 0)
        return ENTAILED;
    for (size_t key = 0; key < keys; key++) {
        least[key] = small_int_value(as_fd_var(counts[key])->min) - sure[key];
        most[key] = small_int_value(as_fd_var(counts[key])->max) - sure[key];
    }
    a.problem.least = least;
    a.problem.most = most;
    return filter_assignment(s, &a);
}

bool post_cardinality(solver *s, scope on, cell keys)
{
    static const propagator_kind kind = {run_cardinality, COSTLY, NULL};
    size_t count = need_list(s->m, keys);
    if (count == 0 || count > on.count)
        return on.count == 0;
    cell *listed = scratch_alloc(s->m, count * sizeof(cell));
    s->given.count = 0;
    for (size_t i = 0; i < count; i++, keys = arg_of(keys, 1)) {
        listed[i] = need_integer(s->m, arg_of(keys, 0));
        if (i > 0 && !bound_less(listed[i - 1], listed[i]))
            domain_error(s->m, "ascending_key", listed[i]);
        ranges_add(s->m, &s->given, (interval){listed[i], listed[i]});
    }
    for (size_t i = 0; i < on.count - count; i++) {
        if (!keep_ranges(s, on.variables[i], &s->given))
            return false;
        adjust_degree(s, on.variables[i], 1);
    }
    cell *data = data_of(post_general(s, &kind, on, ON_ANY, 1 + count));
    data[0] = SMALL((int64_t)count);
    memcpy(data + 1, listed, count * sizeof(cell));
    return true;
}
