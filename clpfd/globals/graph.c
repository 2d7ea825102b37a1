/* clpfd/globals/graph.c: Gabow's path-based search for strong components, and Régin's use of them
 * to find every edge that lies in some matching. */
#include "clpfd/globals/graph.h"

#define NONE SIZE_MAX

bit_matrix new_matrix(solver *s, size_t rows, size_t columns)
{
    size_t words = (columns + 63) / 64;
    return (bit_matrix){workspace(s, rows * words * sizeof(uint64_t)), words};
}

/* The least number that is in `row` and not in `excluded`. */
INLINE size_t first_outside(const uint64_t *row, const uint64_t *excluded, size_t words)
{
    for (size_t w = 0; w < words; w++)
        if (row[w] & ~excluded[w])
            return 64 * w + (size_t)__builtin_ctzll(row[w] & ~excluded[w]);
    return NONE;
}

INLINE void add_all(uint64_t *to, const uint64_t *from, size_t words)
{
    for (size_t w = 0; w < words; w++)
        to[w] |= from[w];
}

/* Strong components */

/* The path of the search is divided into groups of nodes that are known to reach each other. A
 * group is named by its first node, and is a row of `groups`. */
typedef struct {
    bit_matrix edges, groups;
    uint64_t *visited, *open; /* an open node is in a group that is not complete */
    size_t *path, *leaders, path_length, group_count;
    const uint64_t **component;
} component_search;

INLINE void enter_node(component_search *c, size_t node)
{
    row_add(c->visited, node);
    row_add(c->open, node);
    row_add(row_of(c->groups, node), node);
    c->path[c->path_length++] = c->leaders[c->group_count++] = node;
}

INLINE bool leads_back(const component_search *c, size_t node, const uint64_t *group)
{
    for (size_t w = 0; w < c->edges.words; w++)
        if (row_of(c->edges, node)[w] & c->open[w] & ~group[w])
            return true;
    return false;
}

INLINE void leave_node(component_search *c, size_t node)
{
    uint64_t *group = row_of(c->groups, c->leaders[c->group_count - 1]);
    while (leads_back(c, node, group)) {
        uint64_t *earlier = row_of(c->groups, c->leaders[--c->group_count - 1]);
        add_all(earlier, group, c->edges.words);
        group = earlier;
    }
    c->path_length--;
    if (c->leaders[c->group_count - 1] != node)
        return;
    c->group_count--;
    for (size_t w = 0; w < c->edges.words; w++) {
        c->open[w] &= ~group[w];
        for (uint64_t left = group[w]; left; left &= left - 1)
            c->component[64 * w + (size_t)__builtin_ctzll(left)] = group;
    }
}

INLINE const uint64_t **find_components(solver *s, bit_matrix edges, size_t nodes)
{
    bit_matrix rows = {new_matrix(s, nodes + 2, 64 * edges.words).bits, edges.words};
    size_t *stacks = workspace(s, 2 * nodes * sizeof(size_t));
    component_search c = {.edges = edges,
                          .groups = rows,
                          .visited = row_of(rows, nodes),
                          .open = row_of(rows, nodes + 1),
                          .path = stacks,
                          .leaders = stacks + nodes,
                          .component = workspace(s, nodes * sizeof(uint64_t *))};
    for (size_t start = 0; start < nodes; start++) {
        if (!row_has(c.visited, start))
            enter_node(&c, start);
        while (c.path_length > 0) {
            size_t node = c.path[c.path_length - 1];
            size_t next = first_outside(row_of(edges, node), c.visited, edges.words);
            if (next != NONE)
                enter_node(&c, next);
            else
                leave_node(&c, node);
        }
    }
    return c.component;
}

/* Most graphs have rows of one word, for which the loops over a row fall away. */
const uint64_t **strong_components(solver *s, bit_matrix edges, size_t nodes)
{
    return edges.words == 1 ? find_components(s, (bit_matrix){edges.bits, 1}, nodes)
                            : find_components(s, edges, nodes);
}

/* Matching */

typedef struct {
    const assignment_problem *problem;
    size_t *value_of;   /* for each variable, or NONE */
    size_t *reached_by; /* for each value that the search for a path has reached, a variable */
    int64_t *takers;    /* for each value */
    uint64_t *full, *reached;
    const int64_t *limits;
} matcher;

INLINE int64_t limit_at(const int64_t *limits, size_t value)
{
    return limits ? limits[value] : 1;
}

/* Gives `value` to `variable`, whose old value goes to the variable that reached it, and so on. */
static void shift_along_path(matcher *t, size_t variable, size_t value)
{
    if (++t->takers[value] == limit_at(t->limits, value))
        row_add(t->full, value);
    for (;;) {
        size_t given_up = t->value_of[variable];
        t->value_of[variable] = value;
        if (given_up == NONE)
            return;
        value = given_up;
        variable = t->reached_by[value];
    }
}

/* Returns true if the variable could take a value that has room, which ends the path. */
INLINE bool extend_path(matcher *t, size_t variable, bool *grew)
{
    bit_matrix choices = t->problem->choices;
    const uint64_t *row = row_of(choices, variable);
    size_t with_room = first_outside(row, t->full, choices.words);
    if (with_room != NONE) {
        shift_along_path(t, variable, with_room);
        return true;
    }
    for (size_t w = 0; w < choices.words; w++) {
        for (uint64_t fresh = row[w] & ~t->reached[w]; fresh; fresh &= fresh - 1) {
            t->reached_by[64 * w + (size_t)__builtin_ctzll(fresh)] = variable;
            *grew = true;
        }
        t->reached[w] |= row[w];
    }
    return false;
}

static bool find_value(matcher *t, size_t variable)
{
    bool grew = false;
    for (size_t w = 0; w < t->problem->choices.words; w++)
        t->reached[w] = 0;
    if (extend_path(t, variable, &grew))
        return true;
    while (grew) {
        grew = false;
        for (size_t other = 0; other < t->problem->variables; other++)
            if (t->value_of[other] != NONE && row_has(t->reached, t->value_of[other]) &&
                extend_path(t, other, &grew))
                return true;
    }
    return false;
}

/* Gives values to `wanted` more variables, within the limits. No value loses a taker. */
static bool match_more(matcher *t, const int64_t *limits, int64_t wanted)
{
    const assignment_problem *problem = t->problem;
    t->limits = limits;
    for (size_t w = 0; w < problem->choices.words; w++)
        t->full[w] = 0;
    for (size_t value = 0; limits && value < problem->values; value++)
        if (t->takers[value] >= limits[value])
            row_add(t->full, value);
    for (size_t i = 0; i < problem->variables && wanted > 0; i++)
        if (t->value_of[i] == NONE && find_value(t, i))
            wanted--;
    return wanted == 0;
}

/* One value leads to another if one of its takers could move there. A last node joins the values
 * that may gain a taker to those that may lose one. */
static bit_matrix possible_moves(solver *s, const matcher *t)
{
    const assignment_problem *problem = t->problem;
    size_t spare = problem->values;
    bit_matrix moves = new_matrix(s, spare + 1, spare + 1);
    for (size_t i = 0; i < problem->variables; i++)
        add_all(row_of(moves, t->value_of[i]), row_of(problem->choices, i), moves.words);
    for (size_t value = 0; value < spare; value++) {
        if (!row_has(t->full, value))
            row_add(row_of(moves, value), spare);
        if (t->takers[value] > (problem->least ? problem->least[value] : 0))
            row_add(row_of(moves, spare), value);
    }
    return moves;
}

bool filter_choices(solver *s, assignment_problem *problem)
{
    size_t words = problem->choices.words, values = problem->values;
    bit_matrix sets = new_matrix(s, 2, 64 * words);
    size_t *numbers = workspace(s, (problem->variables + 2 * values) * sizeof(size_t));
    matcher t = {.problem = problem,
                 .reached_by = numbers,
                 .takers = (int64_t *)numbers + values,
                 .value_of = numbers + 2 * values,
                 .full = row_of(sets, 0),
                 .reached = row_of(sets, 1)};
    for (size_t i = 0; i < problem->variables; i++)
        t.value_of[i] = NONE;
    int64_t required = 0;
    for (size_t value = 0; problem->least && value < values; value++)
        required += problem->least[value];
    if ((required > 0 && !match_more(&t, problem->least, required)) ||
        !match_more(&t, problem->most, (int64_t)problem->variables - required))
        return false;

    const uint64_t **component = strong_components(s, possible_moves(s, &t), values + 1);
    for (size_t i = 0; i < problem->variables; i++)
        for (size_t w = 0; w < words; w++)
            row_of(problem->choices, i)[w] &= component[t.value_of[i]][w];
    for (size_t w = 0; w < words; w++)
        t.full[w] &= ~component[values][w];
    problem->spent = t.full;
    return true;
}
