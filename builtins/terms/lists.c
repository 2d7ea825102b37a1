/* builtins/terms/lists.c: the list predicates that are worth writing in C. */
#include "builtins/terms/terms.h"
#include "wam/emulator/retry.h"

/** is_list(@Term) is semidet.
 * True if Term is a list that ends in []. */
static bool bi_is_list(machine *m, cell *args)
{
    size_t length;
    return skip_list(args[0], &length) == NIL;
}

/* '$skip_list'(-Length, @List, -Tail): Tail follows the first Length elements, and is not a pair
 * unless List is cyclic. */
static bool bi_skip_list(machine *m, cell *args)
{
    size_t length;
    cell tail = skip_list(args[1], &length);
    return unify(m, args[2], tail) && unify_count(m, args[0], length);
}

/* '$must_be_partial_list'(@Term, +Name, +Arity) raises a type error on behalf of Name/Arity, in
 * strict mode. */
static bool bi_must_be_partial_list(machine *m, cell *args)
{
    size_t length;
    cell tail = skip_list(args[0], &length);
    if (tail == NIL || is_var(tail))
        return true;
    cell formal = make_term(m, intern(m, "type_error"), intern(m, "list"), args[0]);
    cell culprit =
        make_term(m, ATOM(colon), m->system->name, make_term(m, ATOM(slash), args[1], args[2]));
    cell context = make_term(m, ATOM(context), culprit, make_var(m));
    raise_term(m, make_term(m, ATOM(error), formal, context));
}

static cell list_of_variables(machine *m, size_t length)
{
    if (length == 0)
        return NIL;
    cell *pairs = heap_alloc(m, 2 * length), *end = pairs + 2 * length;
    for (cell *pair = pairs; pair < end; pair += 2) {
        pair[0] = tag_pointer(pair, TAG_REF);
        pair[1] = tag_pointer(pair + 2, TAG_LIST);
    }
    end[-1] = NIL;
    return tag_pointer(pairs, TAG_LIST);
}

enum { LIST, LENGTH, COUNT_STATE, RETRYING_STATE };

/* Closes the open tail that args[LIST] holds. The binding that makes the list longer comes before
 * the choice point, so each answer takes constant time. */
static bool end_list_here(machine *m, cell *args, size_t count)
{
    args[COUNT_STATE] = make_small_int((int64_t)count);
    args[RETRYING_STATE] = ATOM(true);
    retry_later(m);
    bind_plain(m, args[LIST], NIL);
    return unify_count(m, args[LENGTH], count);
}

static bool lengthen_list(machine *m, cell *args)
{
    cell pair = most_general_term(m, ATOM(dot), 2);
    bind_plain(m, args[LIST], pair);
    args[LIST] = pair_of(pair)[1];
    return end_list_here(m, args, (size_t)small_int_value(args[COUNT_STATE]) + 1);
}

/** length(?List, ?Length) is nondet.
 * List has Length elements. A partial list is completed with fresh variables: to each length in
 * turn if Length is unbound. */
static bool bi_length(machine *m, cell *args)
{
    if (args[RETRYING_STATE] == ATOM(true))
        return tag_of(args[LIST]) == TAG_REF && lengthen_list(m, args);
    size_t wanted = is_var(args[LENGTH]) ? 0 : need_size(m, args[LENGTH]), known;
    cell tail = skip_list(args[LIST], &known);
    if (tail == NIL)
        return unify_count(m, args[LENGTH], known);
    if (!is_var(tail))
        type_error(m, "list", args[LIST]);
    if (!is_var(args[LENGTH]))
        return wanted >= known && unify_result(m, tail, list_of_variables(m, wanted - known));
    if (tail == args[LENGTH]) /* it cannot be both a list and an integer */
        return false;
    if (is_attvar(tail)) /* its goals may supply the rest of the list, or rule a length out */
        return continue_with(
            m, make_term(m, intern(m, "$length"), tail, make_unsigned(m, known), args[LENGTH]));
    args[LIST] = tail;
    return end_list_here(m, args, known);
}

INLINE bool is_immediate_constant(cell t)
{
    return is_small_int(t) || tag_of(t) == TAG_ATOM;
}

/* Whether a glance shows that the terms do not unify. It looks at the first arguments too, since
 * lists of Key-Value are often searched. */
INLINE bool clearly_differ(cell a, cell b)
{
    if (is_struct(a) && is_struct(b) && functor_arity(*struct_of(a)) > 0) {
        if (*struct_of(a) != *struct_of(b))
            return true;
        a = deref(struct_of(a)[1]);
        b = deref(struct_of(b)[1]);
    }
    return is_immediate_constant(a) && a != b && !is_var(b);
}

/* Lets Prolog go on with a search in which an attribute has a say. */
static bool search_in_prolog(machine *m, cell element, cell list)
{
    need_partial_list(m, list);
    return continue_with(m, make_term(m, intern(m, "$memberchk"), list, element));
}

/** memberchk(?Element, ?List) is semidet.
 * Unifies Element with the first member of List that allows it. A partial list gains it. */
static bool bi_memberchk(machine *m, cell *args)
{
    cell wanted = args[0], list = args[1];
    cell landmark = NO_TERM; /* moves on at each power of two, and is met again only in a cycle */
    for (size_t n = 1; is_pair(list) && list != landmark; list = deref(pair_of(list)[1]), n++) {
        if ((n & (n - 1)) == 0)
            landmark = list;
        cell member = deref(pair_of(list)[0]);
        if (member == wanted)
            return true;
        if (clearly_differ(wanted, member))
            continue;
        trial t = trial_begin(m);
        bool unified = unify(m, wanted, member), woke = m->woken;
        trial_undo(m, t);
        if (unified)
            return woke ? search_in_prolog(m, wanted, list) : unify(m, wanted, member);
    }
    if (is_attvar(list))
        return search_in_prolog(m, wanted, list);
    if (is_var(list))
        return unify(m, list, make_pair(m, wanted, make_var(m)));
    if (list != NIL)
        type_error(m, "list", list);
    return false;
}

const builtin list_builtins[] = {
    {"is_list", 1, bi_is_list, BUILTIN_INLINE},
    {"$skip_list", 3, bi_skip_list, BUILTIN_INLINE},
    {"$must_be_partial_list", 3, bi_must_be_partial_list, BUILTIN_INLINE},
    {"length", 2, bi_length, BUILTIN_RETRIES},
    {"memberchk", 2, bi_memberchk, 0},
    {0},
};
