/* builtins/terms/sort.c: stable sorting in the standard order of terms.
 *
 * Comparing terms is slow and comparing integers is fast, so each key is first abbreviated to an
 * integer that orders it as far as 64 bits can. The items are sorted by those, by radix where that
 * is cheaper than merging. Only items whose abbreviations tie are then compared as terms. */
#include "builtins/terms/terms.h"
#include "wam/emulator/retry.h"
#include "wam/terms/compare.h"
#include "wam/terms/dict.h"

typedef struct {
    uint64_t rank; /* the abbreviation, or the key itself before and after that is used */
    cell element;
} item;

typedef struct {
    size_t key; /* the argument of each element to sort on, or 0 for the whole element */
    bool pairs; /* every element must be Key-Value */
    bool descending, unique;
} sort_order;

INLINE cell key_of(cell element, const sort_order *order)
{
    return order->key ? arg_of(element, order->key - 1) : element;
}

/* Abbreviations. */

#define SIGN_BIT (UINT64_C(1) << 63)

INLINE uint64_t abbreviate_text(const char *bytes, size_t size)
{
    uint64_t rank = 0;
    for (size_t i = 0; i < size && i < sizeof rank; i++)
        rank |= (uint64_t)(unsigned char)bytes[i] << (56 - 8 * i);
    return rank;
}

/* Abbreviates `t`, if it is a constant of the same type as `model`. */
INLINE bool abbreviate_constant(const machine *m, cell t, cell model, uint64_t *rank)
{
    if (is_small_int(t) && is_small_int(model))
        *rank = (uint64_t)small_int_value(t) ^ SIGN_BIT;
    else if (is_atom(t) && is_atom(model))
        *rank = abbreviate_text(atom_text(m, t), atom_of(m, t)->size);
    else if (is_string(t) && is_string(model))
        *rank = abbreviate_text(string_bytes(t), string_size(t));
    else if (is_float(t) && is_float(model) && !__builtin_isnan(float_value(t)))
        *rank = box_of(t)[1] & SIGN_BIT ? ~box_of(t)[1] : box_of(t)[1] | SIGN_BIT;
    else
        return false;
    return true;
}

/* A key is abbreviated by its leftmost constant, provided that the way down to it passes the same
 * functors as in the first key. */
typedef struct {
    size_t depth;
    cell functors[4];
    cell constant;
} key_model;

static key_model model_of(cell key)
{
    key_model model = {0};
    while (model.depth < COUNT_OF(model.functors) && is_compound(key) &&
           functor_arity(functor_of(key)) > 0) {
        model.functors[model.depth++] = functor_of(key);
        key = arg_of(key, 0);
    }
    model.constant = key;
    return model;
}

/* Replaces the key in each item's rank by its abbreviation, unless some key has none. */
INLINE bool abbreviate_keys(const machine *m, item *items, size_t count, const key_model *model,
                            cell constant, uint64_t direction)
{
    for (item *next = items; next < items + count; next++) {
        cell key = next->rank;
        for (size_t level = 0; level < model->depth; level++) {
            if (has_functor(key, model->functors[level]))
                key = deref(struct_of(key)[1]);
            else if (is_pair(key) && model->functors[level] == FUNCTOR_LIST)
                key = deref(pair_of(key)[0]);
            else
                return false;
        }
        uint64_t rank;
        if (!abbreviate_constant(m, key, constant, &rank))
            return false;
        next->rank = rank ^ direction;
    }
    return true;
}

/* Merging. */

enum precedence { BY_RANK, BY_KEY_UP, BY_KEY_DOWN };

INLINE bool precedes(machine *m, uint64_t a, uint64_t b, enum precedence by)
{
    if (by == BY_RANK)
        return a < b;
    int order = compare_terms(m, a, b);
    return by == BY_KEY_UP ? order < 0 : order > 0;
}

INLINE void insertion_sort(machine *m, item *items, size_t count, enum precedence by)
{
    for (size_t i = 1; i < count; i++) {
        item next = items[i];
        size_t place = i;
        for (; place > 0 && precedes(m, next.rank, items[place - 1].rank, by); place--)
            items[place] = items[place - 1];
        items[place] = next;
    }
}

/* Merges two neighbouring runs in place, moving the first out to `spare`. */
INLINE void merge(machine *m, item *out, item *right, const item *end, item *spare,
                  enum precedence by)
{
    if (!precedes(m, right->rank, right[-1].rank, by))
        return;
    const item *left = spare, *left_end = spare + (right - out);
    memcpy(spare, out, (size_t)(right - out) * sizeof *out);
    while (left < left_end && right < end) {
        bool take_right = precedes(m, right->rank, left->rank, by);
        *out++ = *(take_right ? right : left);
        right += take_right;
        left += !take_right;
    }
    memcpy(out, left, (size_t)(left_end - left) * sizeof *out);
}

INLINE void merge_sort(machine *m, item *items, size_t count, item *spare, enum precedence by)
{
    size_t width = by == BY_RANK ? 8 : 4;
    for (size_t start = 0; start < count; start += width)
        insertion_sort(m, items + start, count - start < width ? count - start : width, by);
    for (; width < count; width *= 2)
        for (size_t start = 0; start + width < count; start += 2 * width) {
            size_t end = start + 2 * width < count ? start + 2 * width : count;
            merge(m, items + start, items + start + width, items + end, spare, by);
        }
}

/* Sorting by rank. */

enum { RADIX_BITS = 8, RADIX = 1 << RADIX_BITS };

static void distribute(const item *from, item *to, size_t count, uint64_t least, unsigned shift)
{
    size_t place[RADIX] = {0};
    for (size_t i = 0; i < count; i++)
        place[(from[i].rank - least) >> shift & (RADIX - 1)]++;
    for (size_t digit = 0, total = 0; total < count; digit++) {
        size_t size = place[digit];
        place[digit] = total;
        total += size;
    }
    for (size_t i = 0; i < count; i++)
        to[place[(from[i].rank - least) >> shift & (RADIX - 1)]++] = from[i];
}

INLINE unsigned bit_length(uint64_t n)
{
    return n ? 64 - (unsigned)__builtin_clzll(n) : 0;
}

/* Returns `items` or `spare`, whichever holds the result. */
static item *sort_by_rank(machine *m, item *items, size_t count, item *spare)
{
    size_t in_order = 1;
    while (in_order < count && items[in_order - 1].rank <= items[in_order].rank)
        in_order++;
    if (in_order == count)
        return items;

    uint64_t first = items[0].rank, least = first, greatest = first, differing = 0;
    for (size_t i = 1; i < count; i++) {
        uint64_t rank = items[i].rank;
        least = rank < least ? rank : least;
        greatest = rank > greatest ? rank : greatest;
        differing |= rank ^ first;
    }
    unsigned low = (unsigned)__builtin_ctzll(differing), high = bit_length(greatest - least);
    size_t passes = (high - low + RADIX_BITS - 1) / RADIX_BITS;
    if (passes * (count + RADIX / 2) >= count * (bit_length(count) - 1)) {
        merge_sort(m, items, count, spare, BY_RANK);
        return items;
    }
    item *from = items, *to = spare;
    for (unsigned shift = low; shift < high; shift += RADIX_BITS) {
        distribute(from, to, count, least, shift);
        item *filled = to;
        to = from;
        from = filled;
    }
    return from;
}

/* Sorts items by their whole keys, and returns how many are left at the front. */
static size_t sort_by_key(machine *m, item *items, size_t count, item *spare,
                          const sort_order *order)
{
    for (size_t i = 0; i < count; i++)
        items[i].rank = key_of(items[i].element, order);
    merge_sort(m, items, count, spare, order->descending ? BY_KEY_DOWN : BY_KEY_UP);
    if (!order->unique)
        return count;
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (!terms_identical(m, items[kept - 1].rank, items[i].rank))
            items[kept++] = items[i];
    return kept;
}

/* Finishes each run of equal ranks. If the ranks are `exact`, the keys in a run are identical. */
static size_t break_ties(machine *m, item *items, size_t count, item *spare,
                         const sort_order *order, bool exact)
{
    item *kept = items;
    for (item *run = items, *end = items + count, *next; run < end; run = next) {
        for (next = run + 1; next < end && next->rank == run->rank;)
            next++;
        if (exact || next == run + 1) {
            *kept++ = *run;
        } else {
            size_t left = sort_by_key(m, run, (size_t)(next - run), spare, order);
            memmove(kept, run, left * sizeof *run);
            kept += left;
        }
    }
    return (size_t)(kept - items);
}

/* Sorts items whose ranks are their keys, in room for twice as many. Returns where they are, and
 * lowers `*count` by the duplicates dropped. */
static item *sort_items(machine *m, item *items, size_t *count, const sort_order *order)
{
    item *spare = items + *count;
    key_model model = model_of(items[0].rank);
    uint64_t direction = order->descending ? UINT64_MAX : 0;
    bool abbreviated = is_small_int(model.constant) /* the common case gets a loop of its own */
                           ? abbreviate_keys(m, items, *count, &model, make_small_int(0), direction)
                           : abbreviate_keys(m, items, *count, &model, model.constant, direction);
    if (!abbreviated) {
        *count = sort_by_key(m, items, *count, spare, order);
        return items;
    }
    item *sorted = sort_by_rank(m, items, *count, spare);
    bool exact = model.depth == 0 && is_number(model.constant);
    if (order->unique || !exact)
        *count = break_ties(m, sorted, *count, sorted == items ? spare : items, order, exact);
    return sorted;
}

/* The built-ins. */

static void need_pair(machine *m, cell t)
{
    if (!has_functor(need_nonvar(m, t), FUNCTOR(minus, 2)))
        type_error(m, "pair", t);
}

static void need_key(machine *m, cell element, size_t key)
{
    if (functor_arity(functor_of(need_compound(m, element))) < key)
        raise_error(m,
                    make_term(m, intern(m, "existence_error"), intern(m, "argument"),
                              make_unsigned(m, key), element),
                    NULL);
}

INLINE void gather(machine *m, cell list, item *items, size_t key, bool pairs)
{
    for (; list != NIL; list = deref(pair_of(list)[1]), items++) {
        cell element = deref(pair_of(list)[0]);
        if (pairs && !has_functor(element, FUNCTOR(minus, 2)))
            need_pair(m, element);
        else if (key && !pairs)
            need_key(m, element, key);
        *items = (item){key ? arg_of(element, key - 1) : element, element};
    }
}

/* The first elements of a cyclic list, which are enough for a sort that drops duplicates. */
static cell unrolled(machine *m, cell list, size_t count)
{
    if (m->flags.iso)
        return list;
    cell elements = NIL, *end = &elements;
    for (; count > 0; count--, list = arg_of(list, 1)) {
        *end = make_pair(m, arg_of(list, 0), NIL);
        end = pair_of(*end) + 1;
    }
    return elements;
}

static bool sort_list(machine *m, cell list, cell result, sort_order order)
{
    size_t count;
    cell end = skip_list(list, &count);
    if (end != NIL)
        count = need_list(m, list = is_pair(end) && order.unique ? unrolled(m, list, count) : list);
    check_list_output(m, result);
    if (count == 0)
        return unify_result(m, result, NIL);

    item small[512];
    item *items = 2 * count <= COUNT_OF(small) ? small : scratch_alloc(m, 2 * count * sizeof(item));
    if (order.pairs)
        gather(m, list, items, 1, true);
    else
        gather(m, list, items, order.key, false);
    const item *sorted = sort_items(m, items, &count, &order);

    cell *pairs = heap_alloc(m, 2 * count);
    for (size_t i = 0; i < count; i++) {
        pairs[2 * i] = sorted[i].element;
        pairs[2 * i + 1] = tag_pointer(pairs + 2 * i + 2, TAG_LIST);
    }
    pairs[2 * count - 1] = NIL;
    return unify_result(m, result, tag_pointer(pairs, TAG_LIST));
}

/** sort(+List, -Sorted) is det.
 * Sorted is List in the standard order of terms, without duplicates. */
static bool bi_sort(machine *m, cell *args)
{
    return sort_list(m, args[0], args[1], (sort_order){.unique = true});
}

/** msort(+List, -Sorted) is det.
 * Sorted is List in the standard order of terms, duplicates included. */
static bool bi_msort(machine *m, cell *args)
{
    return sort_list(m, args[0], args[1], (sort_order){0});
}

/** keysort(+Pairs, -Sorted) is det.
 * Sorts a list of Key-Value by key. Pairs with equal keys stay in their order. */
static bool bi_keysort(machine *m, cell *args)
{
    if (is_pair(args[1]) && m->flags.iso) {
        need_list(m, args[0]);
        need_partial_list(m, args[1]);
        for (cell list = args[1]; is_pair(list); list = arg_of(list, 1))
            if (!is_var(arg_of(list, 0)))
                need_pair(m, arg_of(list, 0));
    }
    return sort_list(m, args[0], args[1], (sort_order){.key = 1, .pairs = true});
}

/** sort(+Key, +Order, +List, -Sorted) is det.
 * Sorts on argument Key of each element, or on the whole element if Key is 0. Order is @< or @>,
 * which keep the first of the elements with equal keys, or @=< or @>=, which keep all in order.
 * Key may also be a path of arguments: [2,1] is the first argument of the second. In a dict,
 * a key takes the place of an argument's number. */
static bool bi_sort_4(machine *m, cell *args)
{
    bool of_dicts = args[0] != make_small_int(0) && is_pair(args[2]) && is_dict(arg_of(args[2], 0));
    if (is_pair(args[0]) || is_atom(args[0]) || of_dicts)
        return continue_with(m, make_compound(m, intern(m, "$sort_by_path"), 4, args));
    sort_order order = {.key = need_size(m, args[0])};
    switch (need_atom(m, args[1])) {
    case ATOM(term_greater):
    case ATOM(greater):
        order.descending = order.unique = true;
        break;
    case ATOM(term_less):
    case ATOM(less):
        order.unique = true;
        break;
    case ATOM(term_greater_equal):
    case ATOM(greater_equal):
        order.descending = true;
        break;
    case ATOM(term_less_equal):
    case ATOM(less_equal):
        break;
    default:
        domain_error(m, "order", args[1]);
    }
    return sort_list(m, args[2], args[3], order);
}

const builtin sort_builtins[] = {
    {"sort", 2, bi_sort, 0},
    {"msort", 2, bi_msort, 0},
    {"keysort", 2, bi_keysort, 0},
    {"sort", 4, bi_sort_4, 0},
    {0},
};
