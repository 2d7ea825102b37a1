/* clpfd/globals/element.c: the element of a list at a position that is not known yet. */
#include "clpfd/globals/element.h"

#include "builtins/args.h"
#include "clpfd/arithmetic/linear.h"
#include "clpfd/core/bindings.h"
#include "clpfd/globals/graph.h"

enum { INDEX, VALUE, FIRST_ELEMENT };

/* A list of integers. The data is its length, and then each with its position, in order of value.
 * Which positions are left is hard to predict, so they are gathered without a branch. */
static verdict run_lookup(solver *s, propagator *head)
{
    general *p = (general *)head;
    fd_var *index = variable_at(p, INDEX), *value = variable_at(p, VALUE);
    size_t length = (size_t)small_int_value(data_of(p)[0]), left = 0, count = 0;
    const keyed_item *entries = (const keyed_item *)(data_of(p) + 1);
    bit_matrix positions = new_matrix(s, 1, length + 1);
    for (size_t w = 0; w < positions.words; w++)
        positions.bits[w] = domain_window(index, 64 * (int64_t)w);
    cell *kept = workspace(s, length * sizeof(cell));
    for (size_t i = 0; i < length; i++) {
        kept[left] = i;
        left += row_has(positions.bits, (size_t)small_int_value(entries[i].item));
    }
    for (size_t i = 0; i < left; i++) {
        keyed_item entry = entries[kept[i]];
        if (index == value ? entry.key != entry.item : !domain_has(value, entry.key)) {
            if (!remove_value(s, index, entry.item))
                return FAILED;
        } else if (count == 0 || quick_less(kept[count - 1], entry.key)) {
            kept[count++] = entry.key;
        }
    }
    return !keep_values(s, value, kept, count) ? FAILED : count == 1 ? ENTAILED : SETTLED;
}

static void post_lookup(solver *s, scope on, cell list, size_t length)
{
    static const propagator_kind kind = {run_lookup, CHEAP, NULL};
    cell *data = data_of(post_general(s, &kind, on, ON_ANY, 1 + 2 * length));
    keyed_item *entries = (keyed_item *)(data + 1);
    data[0] = SMALL((int64_t)length);
    for (size_t i = 0; i < length; i++, list = arg_of(list, 1))
        entries[i] = (keyed_item){arg_of(list, 0), SMALL((int64_t)i + 1)};
    sort_by_key(entries, length);
}

/* A list with variables */

INLINE bool may_be_equal(const fd_var *a, const fd_var *b)
{
    if (is_fixed(a) || is_fixed(b))
        return is_fixed(a) ? domain_has(b, a->min) : domain_has(a, b->min);
    return !quick_less(a->max, b->min) && !quick_less(b->max, a->min);
}

static verdict run_element(solver *s, propagator *head)
{
    general *p = (general *)head;
    fd_var *index = variable_at(p, INDEX), *value = variable_at(p, VALUE);
    bool by_bits = is_narrow(value);
    int64_t base = small_int_value(value->min);
    uint64_t bits = 0;
    s->given.count = 0;
    for (int64_t i = small_int_value(index->min); i <= small_int_value(index->max); i++) {
        if (!domain_has(index, SMALL(i)))
            continue;
        const fd_var *element = variable_at(p, FIRST_ELEMENT + (size_t)i - 1);
        if (!may_be_equal(element, value)) {
            if (!remove_value(s, index, SMALL(i)))
                return FAILED;
        } else if (by_bits) {
            bits |= domain_window(element, base);
        } else {
            read_domain(s, element, &s->given);
        }
    }
    if (is_fixed(index)) {
        size_t at = FIRST_ELEMENT + (size_t)small_int_value(index->min) - 1;
        return post_multiple(s, value, SMALL(1), variable_at(p, at)) ? ENTAILED : FAILED;
    }
    if (by_bits)
        return remove_window(s, value, base, ~bits);
    ranges_put_in_order(s->m, &s->given);
    return keep_ranges(s, value, &s->given);
}

static void post_with_variables(solver *s, scope ends, cell list)
{
    static const propagator_kind kind = {run_element, CHEAP, NULL};
    for (size_t i = FIRST_ELEMENT; i-- > 0;)
        list = make_pair(s->m, fd_var_term(ends.variables[i]), list);
    scope on = need_scope(s, list, ends.note);
    post_general(s, &kind, on, ON_ANY, 0);
    for (size_t i = FIRST_ELEMENT; i < on.count; i++)
        adjust_degree(s, on.variables[i], 1);
}

bool post_element(solver *s, scope on, cell list)
{
    size_t length = need_list(s->m, list), integers = 0;
    for (cell rest = list; rest != NIL; rest = arg_of(rest, 1))
        integers += is_integer(arg_of(rest, 0));
    if (!keep_interval(s, on.variables[INDEX], (interval){SMALL(1), SMALL((int64_t)length)}))
        return false;
    if (integers == length)
        post_lookup(s, on, list, length);
    else
        post_with_variables(s, on, list);
    for (size_t i = 0; i < FIRST_ELEMENT; i++)
        adjust_degree(s, on.variables[i], (int64_t)length);
    return true;
}
