/* wam/terms/walk.c: depth-first walks over one term.
 *
 * A walk pays for each compound term out of a credit of cells, and marks only the term at which the
 * credit runs out. A small term is thus never marked. Each new mark earns a fixed credit, and no
 * marked term is entered again, so the work is linear in the size of the graph.
 *
 * A structure is marked in its functor. A pair has none, so the cell that led to it is marked. */
#include "wam/terms/walk.h"

#include "wam/memory/overwrite.h"

enum { FIRST_CREDIT = 512, CREDIT_PER_MARK = 16 };

/* Marks are constants, so a walk that meets one in place of an argument passes over it. */
#define VISITED NIL
#define ON_PATH BOX_HEADER(HEADER_FLOAT, 0)

typedef struct {
    cell_range range;
    ptrdiff_t credit;
} position;

/* Steps into the compound term found in `slot`. Returns the cell to mark, if it is time to. */
INLINE cell *enter(position *at, cell compound, cell *slot)
{
    at->range = argument_range(compound);
    at->credit -= at->range.end - at->range.next;
    if (LIKELY(at->credit >= 0))
        return NULL;
    at->credit = CREDIT_PER_MARK;
    return is_pair(compound) ? slot : struct_of(compound);
}

INLINE bool is_unmarked_compound(cell t)
{
    return is_pair(t) || (is_struct(t) && *struct_of(t) != VISITED);
}

INLINE void end_walk(machine *m, cell_stack *pending, size_t log_start)
{
    if (m->overwrites.count != log_start)
        restore_overwrites(m, log_start);
    stack_free(m, pending);
}

enum search { FIND_ANY, FIND_ONE, FIND_FUNCTOR, COLLECT, COLLECT_DEEPLY };

/* Returns the term that ends a FIND search, or NO_TERM. */
INLINE cell search_term(machine *m, cell term, enum search search, cell wanted, cell_stack *found)
{
    size_t log_start = m->overwrites.count;
    cell_stack pending;
    stack_init(&pending);
    position at = {{&term, &term + 1}, FIRST_CREDIT};
    cell result = NO_TERM;

    for (;;) {
        if (at.range.next == at.range.end) {
            if (pending.count == 0)
                break;
            at.range = pop_range(&pending);
        }
        cell *slot = at.range.next++;
        cell t = deref(*slot);
        if (search == FIND_FUNCTOR && has_functor(t, wanted)) {
            result = t;
            break;
        }
        if (is_unmarked_compound(t)) {
            push_range(m, &pending, at.range);
            cell *mark = enter(&at, t, slot);
            if (UNLIKELY(mark))
                overwrite(m, mark, VISITED);
        } else if (search == FIND_FUNCTOR || !is_var(t)) {
            continue;
        } else if (search == FIND_ANY || (search == FIND_ONE && t == wanted)) {
            result = t;
            break;
        } else if (search != FIND_ONE) {
            stack_push(m, found, t);
            overwrite(m, address_of(t), VISITED);
            if (search == COLLECT_DEEPLY && is_attvar(t)) {
                push_range(m, &pending, at.range);
                at.range = (cell_range){attributes_of(t), attributes_of(t) + 1};
            }
        }
    }
    end_walk(m, &pending, log_start);
    return result;
}

cell first_variable(machine *m, cell term)
{
    return search_term(m, term, FIND_ANY, NO_TERM, NULL);
}

bool is_ground(machine *m, cell term)
{
    return first_variable(m, term) == NO_TERM;
}

bool occurs_in(machine *m, cell var, cell term)
{
    return search_term(m, term, FIND_ONE, var, NULL) != NO_TERM;
}

bool holds_functor(machine *m, cell functor, cell term)
{
    return search_term(m, term, FIND_FUNCTOR, functor, NULL) != NO_TERM;
}

void collect_variables(machine *m, cell term, cell_stack *variables)
{
    search_term(m, term, COLLECT, NO_TERM, variables);
}

void collect_variables_deeply(machine *m, cell term, cell_stack *variables)
{
    search_term(m, term, COLLECT_DEEPLY, NO_TERM, variables);
}

void collect_variables_except(machine *m, cell term, cell excluded, cell_stack *variables)
{
    size_t log_start = m->overwrites.count;
    collect_variables(m, excluded, variables);
    while (variables->count > 0)
        overwrite(m, address_of(stack_pop(variables)), NIL);
    collect_variables(m, term, variables);
    restore_overwrites(m, log_start);
}

/* A mark is ON_PATH until its term is finished. A pending range with a null end stands for that
 * moment. */
bool is_acyclic(machine *m, cell term)
{
    size_t log_start = m->overwrites.count;
    cell_stack pending;
    stack_init(&pending);
    position at = {{&term, &term + 1}, FIRST_CREDIT};
    bool acyclic = true;

    while (at.range.next != at.range.end || pending.count > 0) {
        if (at.range.next == at.range.end)
            at.range = pop_range(&pending);
        if (UNLIKELY(!at.range.end)) {
            *at.range.next = VISITED;
            at.range.next = NULL;
            continue;
        }
        cell *slot = at.range.next++;
        cell t = deref(*slot);
        if (UNLIKELY((is_struct(t) ? *struct_of(t) : t) == ON_PATH)) {
            acyclic = false;
            break;
        }
        if (!is_unmarked_compound(t))
            continue;
        push_range(m, &pending, at.range);
        cell *mark = enter(&at, t, slot);
        if (UNLIKELY(mark)) {
            overwrite(m, mark, ON_PATH);
            push_range(m, &pending, (cell_range){mark, NULL});
        }
    }
    end_walk(m, &pending, log_start);
    return acyclic;
}

/* Brent's cycle detection: each pair is compared with the one at the last power of two. */
cell skip_list(cell list, size_t *length)
{
    size_t count = 0, next_landmark = 1;
    cell landmark = NO_TERM;
    list = deref(list);
    while (is_pair(list) && list != landmark) {
        if (++count == next_landmark) {
            landmark = list;
            next_landmark *= 2;
        }
        list = pair_of(list)[1];
        if (!is_pair(list))
            list = deref(list);
    }
    *length = count;
    return list;
}
