/* builtins/terms/comparison.c: how two terms relate: order, identity, generality, unifiability. */
#include "builtins/terms/terms.h"
#include "wam/emulator/retry.h"
#include "wam/memory/overwrite.h"
#include "wam/terms/compare.h"
#include "wam/terms/occurs.h"
#include "wam/terms/record.h"

/** ==(@A, @B) is semidet.
 * True if A and B are the same term, variable for variable. */
static bool bi_identical(machine *m, cell *args)
{
    return terms_identical(m, args[0], args[1]);
}

/** \==(@A, @B) is semidet.
 * True if A == B is false. */
static bool bi_not_identical(machine *m, cell *args)
{
    return !terms_identical(m, args[0], args[1]);
}

/** @<(@A, @B) is semidet.
 * True if A precedes B in the standard order of terms; see compare/3. */
static bool bi_before(machine *m, cell *args)
{
    return compare_terms(m, args[0], args[1]) < 0;
}

/** @>(@A, @B) is semidet.
 * True if A follows B in the standard order of terms. */
static bool bi_after(machine *m, cell *args)
{
    return compare_terms(m, args[0], args[1]) > 0;
}

/** @=<(@A, @B) is semidet.
 * True if A precedes B in the standard order of terms, or is identical to it. */
static bool bi_not_after(machine *m, cell *args)
{
    return compare_terms(m, args[0], args[1]) <= 0;
}

/** @>=(@A, @B) is semidet.
 * True if A follows B in the standard order of terms, or is identical to it. */
static bool bi_not_before(machine *m, cell *args)
{
    return compare_terms(m, args[0], args[1]) >= 0;
}

/** compare(?Order, @A, @B) is semidet.
 * Order is <, = or >, in the standard order: variables, numbers, strings, atoms, compound terms.
 * Numbers go by value, text by code points, compound terms by arity, name and arguments. */
static bool bi_compare(machine *m, cell *args)
{
    cell out = args[0];
    if (!is_var(out) && out != ATOM(less) && out != ATOM(equals) && out != ATOM(greater))
        domain_error(m, "order", need_atom(m, out));
    int order = compare_terms(m, args[1], args[2]);
    return unify_result(m, out, order < 0 ? ATOM(less) : order ? ATOM(greater) : ATOM(equals));
}

/** same_term(@A, @B) is semidet.
 * True if A and B are one term in memory, so that setarg/3 on either changes both, or are equal
 * constants. */
static bool bi_same_term(machine *m, cell *args)
{
    return args[0] == args[1] || (is_box(args[0]) && terms_identical(m, args[0], args[1]));
}

/* Whether distinct variables are still unbound and distinct. */
static bool still_distinct(machine *m, const cell_stack *variables)
{
    size_t log_start = m->overwrites.count, i = 0;
    for (; i < variables->count && is_var(deref(variables->items[i])); i++)
        overwrite(m, address_of(deref(variables->items[i])), NIL);
    restore_overwrites(m, log_start);
    return i == variables->count;
}

/** subsumes_term(@General, @Specific) is semidet.
 * True if binding variables of General alone can make it identical to Specific, and their
 * constraints allow it. Binds nothing. */
static bool bi_subsumes_term(machine *m, cell *args)
{
    cell_stack variables;
    stack_init(&variables);
    collect_variables(m, args[1], &variables);
    trial t = trial_begin(m);
    bool subsumes = unify_cyclically(m, args[0], args[1]) && still_distinct(m, &variables);
    bool woke = m->woken;
    trial_undo(m, t);
    stack_free(m, &variables);
    if (subsumes && woke)
        return continue_with(m, make_compound(m, intern(m, "$subsumes_with_constraints"), 2, args));
    return subsumes;
}

/* Gathers a term's variables, and returns the term paired with their attributes if any has some. */
static cell with_attributes(machine *m, cell term, cell_stack *variables)
{
    stack_init(variables);
    collect_variables_deeply(m, term, variables);
    for (size_t i = 0; i < variables->count; i++) {
        cell var = variables->items[i];
        if (is_attvar(var))
            term = make_pair(m, make_pair(m, var, *attributes_of(var)), term);
    }
    return term;
}

enum verdict { DIFFERENT, VARIANTS, UNDECIDED };
enum { SMALL_TERM_STEPS = 128, FEW_VARIABLES = 16 };

typedef struct {
    cell left[FEW_VARIABLES], right[FEW_VARIABLES];
    size_t count;
} renaming;

INLINE enum verdict pair_off(renaming *r, cell a, cell b)
{
    for (size_t i = 0; i < r->count; i++)
        if (r->left[i] == a || r->right[i] == b)
            return r->left[i] == a && r->right[i] == b ? VARIANTS : DIFFERENT;
    if (r->count == FEW_VARIABLES || is_attvar(a) || is_attvar(b))
        return UNDECIDED;
    r->left[r->count] = a;
    r->right[r->count++] = b;
    return VARIANTS;
}

/* One pass, which gives up on terms that are large, and so perhaps cyclic, or have attributes. */
static enum verdict compare_small_terms(cell a, cell b)
{
    cell left[SMALL_TERM_STEPS], right[SMALL_TERM_STEPS]; /* queues of subterms */
    renaming seen;
    seen.count = 0;
    left[0] = a;
    right[0] = b;
    for (size_t next = 0, end = 1; next < end; next++) {
        a = deref(left[next]);
        b = deref(right[next]);
        if (is_var(a) && is_var(b)) {
            enum verdict verdict = pair_off(&seen, a, b);
            if (verdict != VARIANTS)
                return verdict;
        } else if (is_compound(a) && is_compound(b) && functor_of(a) == functor_of(b)) {
            size_t arity = functor_arity(functor_of(a));
            if (end + arity > SMALL_TERM_STEPS)
                return UNDECIDED;
            for (size_t i = 0; i < arity; i++, end++) {
                left[end] = args_of(a)[i];
                right[end] = args_of(b)[i];
            }
        } else if (a != b && !(is_box(a) && is_box(b) && boxes_equal(box_of(a), box_of(b)))) {
            return DIFFERENT;
        }
    }
    return VARIANTS;
}

/* Terms with no variable in common are variants if unifying them merely pairs the variables off. */
static bool are_variants(machine *m, cell a, cell b)
{
    enum verdict verdict = compare_small_terms(a, b);
    if (verdict != UNDECIDED)
        return verdict == VARIANTS;
    if (!same_shape(m, a, b))
        return false;
    if (is_ground(m, a))
        return true;
    cell *top = m->H;
    cell_stack in_a, in_b;
    a = with_attributes(m, a, &in_a);
    b = with_attributes(m, copy_term(m, b, COPY_ATTRIBUTES), &in_b);
    trial t = trial_begin(m);
    bool variants =
        unify_cyclically(m, a, b) && still_distinct(m, &in_a) && still_distinct(m, &in_b);
    trial_undo(m, t);
    stack_free(m, &in_a);
    stack_free(m, &in_b);
    m->H = top;
    return variants;
}

/** =@=(@A, @B) is semidet.
 * True if A and B differ only in the names of their variables: f(X,Y,X) =@= f(P,Q,P). */
static bool bi_variant(machine *m, cell *args)
{
    return are_variants(m, args[0], args[1]);
}

/** \=@=(@A, @B) is semidet.
 * True if A =@= B is false. */
static bool bi_not_variant(machine *m, cell *args)
{
    return !are_variants(m, args[0], args[1]);
}

/** ?=(@A, @B) is semidet.
 * True if no binding can change whether A == B: they are identical, or they do not unify. */
static bool bi_decided(machine *m, cell *args)
{
    return terms_identical(m, args[0], args[1]) || !can_unify(m, args[0], args[1]);
}

/** unifiable(@A, @B, -Unifier) is semidet.
 * Unifier is the list of Var = Value that would make A and B identical. Binds nothing in A or B,
 * and ignores attributes. */
static bool bi_unifiable(machine *m, cell *args)
{
    trial t = trial_begin(m);
    bool unifiable = unify(m, args[0], args[1]);
    cell unifier = NIL;
    for (const trail_entry *entry = t.TR; unifiable && entry < m->TR; entry++)
        if (is_binding(entry))
            unifier =
                make_pair(m, make_term(m, ATOM(equals), entry->old, *entry->address), unifier);
    trial_undo(m, t);
    return unifiable && unify_result(m, args[2], unifier);
}

/** unify_with_occurs_check(?A, ?B) is semidet.
 * Unifies A and B, but fails rather than bind a variable to a term that holds it. */
static bool bi_unify_with_occurs_check(machine *m, cell *args)
{
    return unify_finitely(m, args[0], args[1]);
}

/* '$unify_by_flag'(?A, ?B) is =/2 as a call, which compiled code makes while occurs_check is on. */
static bool bi_unify_by_flag(machine *m, cell *args)
{
    return unify(m, args[0], args[1]);
}

const builtin comparison_builtins[] = {
    {"==", 2, bi_identical, BUILTIN_INLINE},
    {"\\==", 2, bi_not_identical, BUILTIN_INLINE},
    {"@<", 2, bi_before, BUILTIN_INLINE},
    {"@>", 2, bi_after, BUILTIN_INLINE},
    {"@=<", 2, bi_not_after, BUILTIN_INLINE},
    {"@>=", 2, bi_not_before, BUILTIN_INLINE},
    {"compare", 3, bi_compare, BUILTIN_INLINE},
    {"same_term", 2, bi_same_term, BUILTIN_INLINE},
    {"subsumes_term", 2, bi_subsumes_term, 0},
    {"=@=", 2, bi_variant, BUILTIN_INLINE},
    {"\\=@=", 2, bi_not_variant, BUILTIN_INLINE},
    {"?=", 2, bi_decided, BUILTIN_INLINE},
    {"unifiable", 3, bi_unifiable, BUILTIN_INLINE},
    {"unify_with_occurs_check", 2, bi_unify_with_occurs_check, BUILTIN_INLINE},
    {"$unify_by_flag", 2, bi_unify_by_flag, BUILTIN_INLINE},
    {0},
};
