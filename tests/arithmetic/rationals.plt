% Rational numbers, and the flags and functions that govern floats.

:- include('../iso/cases').

case(X is Expression, X = [Value]) :-
    value(Expression, Value).
case(_ is Expression, Error) :-
    raises(Expression, Error).
case(with_flags(Flags, X is Expression), X = [Value]) :-
    under(Flags, Expression, Value).
case(with_flags([float_underflow-error], quotient(1.0e-308, 1.0e10, _)),
     evaluation_error(float_underflow)).
case(with_flags([float_rounding-to_positive], quotient(1.0, 3.0, X)), X = [0.33333333333333337]).
case(with_flags([prefer_rationals-true], quotient(1, 3, X)), X = [1r3]).
case(with_flags([max_rational_size-16], _ is 1 rdiv 3^50), resource_error(tripwire(_, _))).
case(( catch(_ is roundtoward(1/0, to_positive), _, true), X is 1/3.0 ), X = [0.3333333333333333]).
case(third_above(X), X = [0.33333333333333337]).

case(( rational(1r3), rational(2), number(1r3), atomic(1r3) ), true).
case(( float(1r3) ; integer(1r3) ; rational(0.5) ), false).
case(( member(X, [1r3, 0.5, 2]), kind(X, Kind) ), Kind = [other, float, integer]).
case(rational(-2r6, N, D), N/D = [-1/3]).
case(( 1r10 =:= 0.1, 1r3 > 0.3, -1r3 < -0.3, 1r3 < inf, 2r3 > 1r2, 1r3 =\= nan ), true).
case(msort([1r2, 0.5, 1r10, 0.1, 0, 1r3], L), L = [[0, 1r10, 0.1, 1r3, 0.5, 1r2]]).
case(( X is 2 rdiv 3^50, assertz(stored(X)), garbage_collect, stored(Y), X == Y ), true).
case(format("~2f ~0f ~3e ~20f ~2e", [2r3, 5r2, 1r3, -1r3, 10^400]),
     writes('0.67 3 3.333e-01 -0.33333333333333333333 1.00e+400')).
case(( member(X, [1.0, 0.0, 5.0e-324, 1.0Inf, 1.5NaN]), float_class(X, Class) ),
     Class = [normal, zero, subnormal, infinite, nan]).
case(float_parts(8.0, M, B, E), M*B^E = [0.5*2^4]).
case(bounded_number(L, H, 1.0), L-H = [0.9999999999999999-1.0000000000000002]).
case(( bounded_number(0, 1r2, 1) ; bounded_number(_, _, 1.0Inf) ), false).
case(( random_property(state(S)), X is random(1 << 80), set_random(state(S)),
       X =:= random(1 << 80) ), true).
case(forall(between(1, 60, Seed), field_laws(Seed)), true).

value(1r3 + 1r6, 1r2).
value(1r3 - 1r3, 0).
value(1r3 * 3, 1).
value(2 / 1r3, 6).
value(1r3 + 0.5, 0.8333333333333333).
value(4 rdiv -6, -2r3).
value(-(1r3), -1r3).
value(abs(-1r3), 1r3).
value(sign(-1r3), -1).
value(max(1r2, 1r3), 1r2).
value(-2r3 ^ -3, -27r8).
value(8r27 ** -1r3, 3r2).
value(-8 ** 1r3, -2).
value(2 ** 1r2, 1.4142135623730951).
value(round(-5r2), -3).
value(integer(4r3), 1).
value(truncate(-7r2), -3).
value(floor(-7r2), -4).
value(ceiling(-7r2), -3).
value(float_fractional_part(-7r2), -1r2).
value(numerator(-2r3) - denominator(5), -3).
value(rational(0.1), 3602879701896397r36028797018963968).
value(rationalize(-0.1), -1r10).
value(float(rational(1.0e-310)), 1.0e-310).
value(float(3 rdiv 2^1075), 1.0e-323).
value(log2(1 rdiv 2^2000), -2000.0).
value(roundtoward(1/3.0, to_positive), 0.33333333333333337).
value(roundtoward(float(-1r3), to_zero), -0.3333333333333333).
value(roundtoward(roundtoward(pi, to_positive) - pi, to_negative), 4.440892098500626e-16).
value(roundtoward(cos(0), to_positive), 1.0).

raises(1 rdiv 0, evaluation_error(zero_divisor)).
raises(1r3 / 0, evaluation_error(zero_divisor)).
raises(0 ** -1r3, evaluation_error(zero_divisor)).
raises(-4 ** 1r2, evaluation_error(undefined)).
raises(1.0 rdiv 2, type_error(rational, 1.0)).
raises(1r3 mod 2, type_error(integer, 1r3)).
raises(rational(inf), evaluation_error(rational_overflow)).
raises(roundtoward(1, up), domain_error(round, up)).

under([prefer_rationals-true], 2 ** -2, 1r4).
under([max_rational_size-16, max_rational_size_action-float], 1 rdiv 2^70, 8.470329472543003e-22).
under([float_overflow-infinity], 1.0e308 * 10, 1.0Inf).
under([float_zero_div-infinity], 1 / -0.0, -1.0Inf).
under([float_zero_div-infinity], log(0), -1.0Inf).
under([float_undefined-nan], sqrt(-1), 1.5NaN).

with_flags([], Goal) :-
    call(Goal).
with_flags([Flag-Value|Flags], Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value), with_flags(Flags, Goal),
                       set_prolog_flag(Flag, Old)).

% These go through compiled arithmetic and compiled type tests.
quotient(X, Y, Z) :- Z is X / Y.

third_above(X) :- X is roundtoward(1 / 3.0, to_positive).

kind(X, float) :- float(X), !.
kind(X, integer) :- integer(X), !.
kind(X, other) :- number(X).

field_laws(Seed) :-
    set_random(seed(Seed)),
    maplist(random_rational, [A, B, C]),
    Sum is (A + B) * C,
    Sum is A * C + C * B,
    A is (A - B) / C * C + B,
    gcd(numerator(Sum), denominator(Sum)) =:= 1,
    Float is float(A),
    A =:= Float,
    A > nexttoward(Float, -inf),
    Float =:= rationalize(Float),
    term_to_atom(A, Text),
    atom_number(Text, A).

random_rational(X) :-
    X is (2 * random(1 << (1 + random(150))) + 1) * (1 - 2 * random(2))
         rdiv (2 + 2 * random(1 << (1 + random(150)))).
