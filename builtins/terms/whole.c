/* builtins/terms/whole.c: copying and measuring whole terms. */
#include "builtins/terms/terms.h"
#include "wam/memory/overwrite.h"
#include "wam/terms/record.h"

static bool unify_copy(machine *m, cell *args, enum copy_mode mode)
{
    return unify(m, args[1], is_ground(m, args[0]) ? args[0] : copy_term(m, args[0], mode));
}

/** copy_term(@Term, -Copy) is det.
 * Copy is Term with fresh variables, which get copies of any attributes. A ground Term is its own
 * copy; see duplicate_term/2. */
static bool bi_copy_term(machine *m, cell *args)
{
    return unify_copy(m, args, COPY_ATTRIBUTES);
}

/** copy_term_nat(@Term, -Copy) is det.
 * As copy_term/2, but the fresh variables have no attributes. */
static bool bi_copy_term_nat(machine *m, cell *args)
{
    return unify_copy(m, args, COPY_PLAIN);
}

/** duplicate_term(@Term, -Copy) is det.
 * As copy_term/2, but Copy shares nothing with Term, so setarg/3 on one leaves the other alone. */
static bool bi_duplicate_term(machine *m, cell *args)
{
    return unify(m, args[1], copy_term(m, args[0], COPY_ATTRIBUTES));
}

/** term_size(@Term, -Cells) is det.
 * Cells is the number of 8-byte heap cells that a copy of Term takes, shared parts counted once. */
static bool bi_term_size(machine *m, cell *args)
{
    return unify_count(m, args[1], image_prepare(m, args[0], COPY_ATTRIBUTES) - 1);
}

/* Stands for the variable with this number while a term is copied. It is no atom and no handle. */
#define STAND_IN(number) (MAKE_ATOM(number) | 16)

/* Copies a pair of terms, renaming only the variables of the first. */
static cell copy_renaming(machine *m, cell renamed, cell term, enum copy_mode mode)
{
    cell_stack kept;
    stack_init(&kept);
    collect_variables_except(m, term, renamed, &kept);
    size_t log_start = m->overwrites.count;
    for (size_t i = 0; i < kept.count; i++)
        overwrite(m, address_of(kept.items[i]), STAND_IN(i));
    cell both = make_term(m, ATOM(minus), renamed, term), *start = m->H;
    cell copy = copy_term(m, both, mode);
    restore_overwrites(m, log_start);
    for (cell *p = start; p < m->H; p++)
        if (is_box_header(*p))
            p += box_words(*p);
        else if (*p == STAND_IN(index_of(*p)))
            *p = kept.items[index_of(*p)];
    return copy;
}

static bool unify_partial_copy(machine *m, cell *args, enum copy_mode mode)
{
    cell copy = copy_renaming(m, args[0], args[1], mode);
    return unify(m, args[2], args_of(copy)[0]) && unify(m, args[3], args_of(copy)[1]);
}

/** copy_term(@Variables, @Term, -NewVariables, -Copy) is det.
 *  copy_term_nat(@Variables, @Term, -NewVariables, -Copy) is det.
 * As copy_term/2 and copy_term_nat/2, but only the variables that occur in the term Variables are
 * fresh in Copy. NewVariables is the copy of Variables. */
static bool bi_copy_term_4(machine *m, cell *args)
{
    return unify_partial_copy(m, args, COPY_ATTRIBUTES);
}

static bool bi_copy_term_nat_4(machine *m, cell *args)
{
    return unify_partial_copy(m, args, COPY_PLAIN);
}

const builtin whole_term_builtins[] = {
    {"copy_term", 2, bi_copy_term, BUILTIN_INLINE},
    {"copy_term_nat", 2, bi_copy_term_nat, BUILTIN_INLINE},
    {"duplicate_term", 2, bi_duplicate_term, BUILTIN_INLINE},
    {"term_size", 2, bi_term_size, 0},
    {"copy_term", 4, bi_copy_term_4, 0},
    {"copy_term_nat", 4, bi_copy_term_nat_4, 0},
    {0},
};
