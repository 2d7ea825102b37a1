% What is/2 does outside strict mode and beyond ISO, and how numbers are written.

:- begin_tests(evaluables).

% result(Expression, ValueOrError)
result(4 / 2, 2).
result(5 / 2, 2.5).
result(10^400 / 10^399, 10).
result(10^400 / (3 * 10^399), 3.3333333333333335).
result(10^400 / 3, evaluation_error(float_overflow)).
result(1 / 10^4000, 0.0).
result(2 ** 3, 8).
result(2 ** -1, 0.5).
result(2 ^ -1, 0.5).
result(0 ^ -1, evaluation_error(zero_divisor)).
result(2 ** 100, 1267650600228229401496703205376).
result(1 ^ (10^30), 1).
result(0 ^ (10^30), 0).
result(-1 ^ (10^30 + 1), -1).
result(2 ** (2**40), resource_error(memory)).
result(3 ^ (10^30), resource_error(memory)).
result(1 << (2**40), resource_error(memory)).
result(1 >> -(10^30), resource_error(memory)).
result(0 << (10^30), 0).
result(-(10^30) >> (10^30), -1).
result(1 << -1, 0).
result(1 >> -1, 2).
result(round(-2.5), -3).
result(integer(2.5), 3).
result(truncate(1.0e20), 100000000000000000000).
result(floor(7), 7).
result(ceil(2.5), 3).
result(trunc(-2.5), -2).
result(float_fractional_part(7), 0).
result(truncate(inf), evaluation_error(undefined)).
result(integer(nan), evaluation_error(undefined)).
result(float(2**53 + 3), 9007199254740996.0).
result(float(2**100 + 2**47 + 1), 1.2676506002282297e30).
result(max(1, 1.0), 1.0).
result(min(1.0, 1), 1.0).
result(max(-0.0, 0.0), 0.0).
result(min(0.0, -0.0), -0.0).
result(max(nan, 1), 1).
result(min(1, nan), 1).
result(abs(-0.0), 0.0).
result(gcd(-4, 6), 2).
result(lcm(-4, 6), 12).
result(msb(2**100 + 1), 100).
result(lsb(12), 2).
result(msb(0), domain_error(not_less_than_one, 0)).
result(popcount(2**70 - 1), 70).
result(popcount(-1), domain_error(not_less_than_zero, -1)).
result(getbit(5, 2), 1).
result(getbit(5, 10^30), 0).
result(powm(2, 10^30, 1000007), 822928).
result(powm(2, 1, 0), domain_error(not_less_than_one, 0)).
result(succ(1), 2).
result(plus(1, 2), 3).
result(eval(1 + 2), 3).
result(copysign(2, -0.0), -2.0).
result(nexttoward(1, 2) - 1 - epsilon, 0.0).
result(log2(8), 3.0).
result(log10(1000), 3.0).
result(log(4, 16), 2.0).
result(log(1, 8), evaluation_error(undefined)).
result(log2(2**5000), 5000.0).
result(cot(0), evaluation_error(undefined)).
result(acot(1) * 4 - pi, 0.0).
result(atan(1, 1) * 4 - pi, 0.0).
result(atan2(0, 0), 0.0).
result(atanh(1), evaluation_error(undefined)).
result(round(1000 * (sinh(1) + cosh(1))), 2718).
result(round(1000 * (tanh(1) + asinh(1) + acosh(2) + atanh(0.5) + acoth(2) + cot(1))), 4701).
result(round(1000 * (erf(1) - erfc(1) + lgamma(5))), 3863).
result(log(e), 1.0).
result(inf - inf, evaluation_error(undefined)).
result(sign(1 - inf), -1.0).
result(max_integer, 9223372036854775807).
result(min_integer, -9223372036854775808).
result(max_tagged_integer + min_tagged_integer, -1).
result(random(1), 0).
result(random(0), domain_error(not_less_than_one, 0)).
result("é", 233).
result([0'a], 97).
result([a], 97).
result("ab", type_error(evaluable, "ab")).
result([f(x)], type_error(character, f(x))).
result([_], instantiation_error).

test(results, Wrong == []) :-
    findall(Expression-Outcome,
            (   result(Expression, Expected),
                catch(Outcome is Expression, error(Outcome, _), true),
                Outcome \== Expected
            ),
            Wrong).

test(float_text, Texts == ['1.0e+15', '100000000000000.0', '0.0001', '1.0e-5', '-1.5e-7', '-0.0',
                           '5.0e-324', '1.0e+23', '12.5', '1.0Inf', '-1.0Inf', '1.5NaN']) :-
    findall(Text,
            (   member(E, [1.0e15, 1.0e14, 1.0e-4, 1.0e-5, -1.5e-7, -0.0, nexttoward(0, 1), 1.0e23,
                           12.5, inf, -inf, nan]),
                X is E,
                format(atom(Text), '~w', [X])
            ),
            Texts).

test(comparison_is_exact) :-
    Float is 2.0 ** 53,
    Integer is 2 ** 53 + 1,
    Integer > Float, Float < Integer, Integer =\= Float, Integer - 1 =:= Float,
    10 ** 400 > 1.0e308, 10 ** 400 < inf.

test(nan_is_unordered, Names == [=\=]) :-
    findall(Name, (member(Name, [=:=, =\=, <, =<, >, >=]), call(Name, nan, 1)), Names).

test(compiled_nan_is_unordered) :-
    X is nan,
    \+ X =:= X, \+ X < 1.0, \+ X =< 1.0, \+ X > 1, \+ X >= 1, X =\= X.

test(cyclic, error(type_error(expression, _))) :-
    X = 1 + X,
    _ is X.

doubled(0, X, X) :- !.
doubled(N, X, Y) :- M is N - 1, doubled(M, X + X, Y).

test(shared, Value-Again == Expected-Expected) :-
    doubled(200, 1, Expression),
    Value is Expression,
    Again is Expression,
    Expected is 2 ** 200.

test(shared_term_is_whole_after_an_error, Value == Expected) :-
    doubled(100, 1, Expression),
    catch(_ is Expression / 0, error(evaluation_error(zero_divisor), _), true),
    Value is Expression,
    Expected is 2 ** 100.

draws(Seed, Draws) :-
    set_random(seed(Seed)),
    findall(X, (member(E, [random(1000000), random(10**40), random_float]), X is E), Draws).

test(seeds_repeat) :-
    forall(member(Seed, [1, 2.5, word]), (draws(Seed, Draws), draws(Seed, Draws))).

test(same_numbers_as_swi_prolog, Draws == [57, 25, 71, 0.3289891249716495, 0.2987261287446042]) :-
    set_random(seed(42)),
    maplist(is, Draws, [random(100), random(100), random(100), random_float, random_float]).

test(seeds_differ) :-
    forall(member(A-B, [1-2, random-random]), (draws(A, Draws), \+ draws(B, Draws))).

test(random_covers_its_range, Seen == [0, 1, 2, 3, 4]) :-
    set_random(seed(1)),
    findall(X, (between(1, 100, _), X is random(5)), Draws),
    sort(Draws, Seen).

test(clocks) :-
    Cpu is cputime, float(Cpu), Cpu > 0,
    Now is realtime, integer(Now), Now > 10**9.

:- end_tests(evaluables).
