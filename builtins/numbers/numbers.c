/* builtins/numbers/numbers.c: evaluation, comparison, and relations on integers. */
#include "builtins/args.h"
#include "builtins/numbers/tables.h"
#include "builtins/parts.h"
#include "wam/arithmetic/integer.h"
#include "wam/arithmetic/power.h"
#include "wam/arithmetic/varying.h"
#include "wam/emulator/retry.h"

#define ONE make_small_int(1)

/** is(-Number, +Expression) is semidet.
 * Unifies Number with the value of Expression. Raises an instantiation error for a variable in it,
 * type_error(evaluable, Name/Arity) for an unknown function, and evaluation_error(What) for
 * zero_divisor, undefined and float_overflow. */
static bool bi_is(machine *m, cell *args)
{
    return unify(m, args[0], evaluate(m, args[1]));
}

static int compare_values(machine *m, const cell *args)
{
    cell left = evaluate(m, args[0]);
    return compare_numbers(left, evaluate(m, args[1]));
}

/** =:=(+Expression1, +Expression2) is semidet.
 * The values are equal. An integer and a float are compared exactly. */
static bool bi_equal(machine *m, cell *args)
{
    return compare_values(m, args) == 0;
}

/** =\=(+Expression1, +Expression2) is semidet.
 * The values differ. This is the only comparison that a NaN satisfies. */
static bool bi_unequal(machine *m, cell *args)
{
    return compare_values(m, args) != 0;
}

/** <(+Expression1, +Expression2) is semidet.
 * The first value is less than the second. */
static bool bi_less(machine *m, cell *args)
{
    return compare_values(m, args) < 0;
}

/** =<(+Expression1, +Expression2) is semidet.
 * The first value is less than or equal to the second. */
static bool bi_less_equal(machine *m, cell *args)
{
    return compare_values(m, args) <= 0;
}

/** >(+Expression1, +Expression2) is semidet.
 * The first value is greater than the second. */
static bool bi_greater(machine *m, cell *args)
{
    return compare_values(m, args) == 1;
}

/** >=(+Expression1, +Expression2) is semidet.
 * The first value is greater than or equal to the second. */
static bool bi_greater_equal(machine *m, cell *args)
{
    int order = compare_values(m, args);
    return order == 0 || order == 1;
}

static void check_natural(machine *m, cell t)
{
    if (!is_var(t) && number_sign(need_integer(m, t)) < 0)
        domain_error(m, "not_less_than_zero", t);
}

/** succ(?N, ?Next) is semidet.
 * Next is N + 1, and neither is negative. At least one must be bound. */
static bool bi_succ(machine *m, cell *args)
{
    check_natural(m, args[0]);
    check_natural(m, args[1]);
    if (!is_var(args[0]))
        return unify(m, args[1], add_numbers(m, args[0], ONE));
    return number_sign(need_integer(m, args[1])) > 0 &&
           unify(m, args[0], subtract_numbers(m, args[1], ONE));
}

/** plus(?X, ?Y, ?Sum) is semidet.
 * Sum is X + Y. At least two of the three must be numbers. */
static bool bi_plus(machine *m, cell *args)
{
    for (size_t i = 0; i < 3; i++)
        if (!is_var(args[i]))
            need_number(m, args[i]);
    if (!is_var(args[0]) && !is_var(args[1]))
        return unify(m, args[2], add_numbers(m, args[0], args[1]));
    size_t unknown = is_var(args[0]) ? 0 : 1;
    cell sum = need_number(m, args[2]), known = need_number(m, args[1 - unknown]);
    return unify(m, args[unknown], subtract_numbers(m, sum, known));
}

/** between(+Low, +High, ?Value) is nondet.
 * Value is an integer from Low to High inclusive, in rising order. High may be inf or infinite. */
static bool bi_between(machine *m, cell *args)
{
    cell low = need_integer(m, args[0]), high = args[1], value = args[2];
    bool endless = is_named(m, high, "inf") || is_named(m, high, "infinite");
    if (!endless)
        need_integer(m, high);
    if (!is_var(value))
        return compare_numbers(low, need_integer(m, value)) <= 0 &&
               (endless || compare_numbers(value, high) <= 0);
    int order = endless ? -1 : compare_numbers(low, high);
    if (order >= 0)
        return order == 0 && unify(m, value, low);

    /* Counting through half of the small integers would take decades. */
    if (endless && is_small_int(low) && small_int_value(low) < SMALL_INT_MAX / 2)
        high = make_small_int(SMALL_INT_MAX);
    if (is_small_int(low) && is_small_int(high) && !is_attvar(value)) {
        count_up(m, value, low, high);
        return true;
    }
    args[0] = add_numbers(m, low, ONE);
    retry_later(m);
    return unify(m, value, low);
}

/** divmod(+Dividend, +Divisor, -Quotient, -Remainder) is semidet.
 * Quotient is Dividend div Divisor, and Remainder is Dividend mod Divisor. */
static bool bi_divmod(machine *m, cell *args)
{
    cell dividend = need_integer(m, args[0]), divisor = need_integer(m, args[1]);
    cell quotient = floor_divide(m, dividend, divisor), rest = floor_modulo(m, dividend, divisor);
    return unify(m, args[2], quotient) && unify(m, args[3], rest);
}

/** nth_integer_root_and_remainder(+N, +Integer, -Root, -Remainder) is semidet.
 * Root ^ N + Remainder is Integer, with Root rounded towards zero. N is at least 1. An even root of
 * a negative integer raises evaluation_error(undefined). */
static bool bi_integer_root(machine *m, cell *args)
{
    int64_t n = need_int(m, args[0]);
    cell integer = need_integer(m, args[1]), rest;
    if (n < 1)
        domain_error(m, "not_less_than_one", args[0]);
    if (number_sign(integer) < 0 && floor_modulo(m, args[0], make_small_int(2)) != ONE)
        evaluation_error(m, "undefined");
    cell root = integer_root(m, integer, (uint64_t)n, &rest);
    return unify(m, args[2], root) && unify(m, args[3], rest);
}

/** set_random(+Option) is det.
 * With seed(Seed), where Seed is a number or an atom, this engine's random numbers
 * repeat from run to run. seed(random) seeds them from the clock, as at the start.
 * state(State) goes back to what random_property/1 gave. */
static bool bi_set_random(machine *m, cell *args)
{
    bool is_state = has_functor(need_nonvar(m, args[0]), MAKE_FUNCTOR(intern(m, "state"), 1));
    if (is_state)
        need_integer(m, arg_of(args[0], 0));
    else if (!has_functor(args[0], MAKE_FUNCTOR(intern(m, "seed"), 1)))
        type_error(m, "random_option", args[0]);
    cell seed = need_nonvar(m, arg_of(args[0], 0));
    if (is_named(m, seed, "random"))
        seed_random(m, NO_TERM);
    else if (is_integer(seed))
        seed_random(m, seed);
    else if (is_atom(seed))
        seed_random(m, make_small_int(atom_of(m, seed)->hash));
    else if (is_float(seed))
        seed_random(m, make_unsigned(m, box_of(seed)[1]));
    else
        type_error(m, "seed", seed);
    return true;
}

/** random_property(?Property) is semidet.
 * Property is state(State), from which set_random/1 repeats the random numbers that follow. Asking
 * changes which numbers those are. */
static bool bi_random_property(machine *m, cell *args)
{
    cell state = intern(m, "state");
    if (!is_var(args[0]) && !has_functor(args[0], MAKE_FUNCTOR(state, 1)))
        domain_error(m, "random_property", args[0]);
    return unify(m, args[0], make_term(m, state, random_state(m)));
}

static cell most_general_term(machine *m, cell functor)
{
    size_t arity = functor_arity(functor);
    cell term = arity ? make_unfilled(m, functor) : functor_name(functor);
    for (size_t i = 0; i < arity; i++)
        args_of(term)[i] = tag_pointer(&args_of(term)[i], TAG_REF);
    return term;
}

/** current_arithmetic_function(?Head) is nondet.
 * Head has the name and arity of a function that is/2 knows. */
static bool bi_current_arithmetic_function(machine *m, cell *args)
{
    module *in = calling_module(m);
    cell head = strip_module(m, args[0], &in);
    if (!is_var(head))
        return is_evaluable(m, functor_of(need_callable(m, head)));
    size_t i = (size_t)small_int_value(args[1]);
    if (nth_evaluable(m, i + 1)) {
        args[1] = make_small_int((int64_t)i + 1);
        retry_later(m);
    }
    return unify(m, head, most_general_term(m, nth_evaluable(m, i)));
}

static const builtin number_builtins[] = {
    {"is", 2, bi_is, BUILTIN_INLINE},
    {"=:=", 2, bi_equal, BUILTIN_INLINE},
    {"=\\=", 2, bi_unequal, BUILTIN_INLINE},
    {"<", 2, bi_less, BUILTIN_INLINE},
    {"=<", 2, bi_less_equal, BUILTIN_INLINE},
    {">", 2, bi_greater, BUILTIN_INLINE},
    {">=", 2, bi_greater_equal, BUILTIN_INLINE},
    {"succ", 2, bi_succ, BUILTIN_INLINE},
    {"plus", 3, bi_plus, BUILTIN_INLINE},
    {"between", 3, bi_between, BUILTIN_RETRIES},
    {"divmod", 4, bi_divmod, 0},
    {"nth_integer_root_and_remainder", 4, bi_integer_root, 0},
    {"set_random", 1, bi_set_random, 0},
    {"random_property", 1, bi_random_property, 0},
    {"current_arithmetic_function", 1, bi_current_arithmetic_function, BUILTIN_RETRIES},
    {0},
};

void number_builtins_init(machine *m)
{
    register_builtins(m, number_builtins);
    register_builtins(m, number_part_builtins);
    register_flags(m, arithmetic_flags);
}
