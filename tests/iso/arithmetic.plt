% ISO 8.6, 8.7 and section 9, with the corrigenda: the value or the error of every evaluable.
% flags: --iso

:- begin_tests(iso_arithmetic).

% value(Expression, Value)
value(7 + 35, 42).
value(0 + (3.2 + 11), 14.2).
value(+(7), 7).
value(+(-2.5), -2.5).
value(-(7), -7).
value(-(3.25 - 11), 7.75).
value(7 - 35, -28).
value(7 * 35, 245).
value(1.5 * (3 + 11), 21.0).
value(7 / 35, 0.2).
value(4 / 2, 2.0).
value(0 / 14, 0.0).
value(-5 / 2, -2.5).
value(7 // 35, 0).
value(-7 // 2, -3).
value(7 // -2, -3).
value(-7 div 2, -4).
value(7 div -2, -4).
value(-8 div 2, -4).
value(7 mod 3, 1).
value(7 mod -2, -1).
value(-7 mod 2, 1).
value(-7 rem 2, -1).
value(7 rem -2, 1).
value(abs(3 - 11), 8).
value(abs(-0.5), 0.5).
value(sign(-7), -1).
value(sign(0), 0).
value(sign(2.5), 1.0).
value(sign(0.0), 0.0).
value(min(2, 3), 2).
value(min(2.0, 3), 2.0).
value(max(2.0, 3), 3).
value(max(2, 3.0), 3.0).
value(float(7), 7.0).
value(float(7 // 3), 2.0).
value(float_integer_part(-2.75), -2.0).
value(float_fractional_part(-2.75), -0.75).
value(floor(7.4), 7).
value(floor(-0.4), -1).
value(ceiling(-0.5), 0).
value(ceiling(7.1), 8).
value(truncate(-0.5), 0).
value(truncate(7.9), 7).
value(round(7.5), 8).
value(round(-0.6), -1).
value(round(-2.5), -2).
value(round(0.49999999999999994), 0).
value(5 ** 3, 125.0).
value(-5.0 ** 3, -125.0).
value(5 ** -1, 0.2).
value(0.0 ** 0, 1.0).
value(0 ** 0, 1.0).
value(3 ^ 3, 27).
value(3 ^ 3.0, 27.0).
value(3.0 ^ 3, 27.0).
value(2 ^ -1.0, 0.5).
value(0 ^ 0, 1).
value(1 ^ -1, 1).
value(-1 ^ -3, -1).
value(-1 ^ -2, 1).
value(sqrt(0), 0.0).
value(sqrt(6.25), 2.5).
value(exp(0), 1.0).
value(log(1), 0.0).
value(sin(0), 0.0).
value(cos(0), 1.0).
value(tan(0), 0.0).
value(asin(1) * 2, 3.141592653589793).
value(acos(-1), 3.141592653589793).
value(atan(1) * 4, 3.141592653589793).
value(atan2(0, -1), 3.141592653589793).
value(atan2(1, 0) * 2, 3.141592653589793).
value(pi, 3.141592653589793).
value(16 >> 2, 4).
value(19 >> 2, 4).
value(-17 >> 2, -5).
value(19 << 2, 76).
value(-16 << 2, -64).
value(10 /\ 12, 8).
value(-10 /\ 12, 4).
value(10 \/ 12, 14).
value(-10 \/ 12, -2).
value(xor(10, 12), 6).
value(xor(-10, 12), -6).
value(\ 10, -11).
value(\ (\ 10), 10).

% fault(Expression, Error)
fault(_, instantiation_error).
fault(foo, type_error(evaluable, foo/0)).
fault([], type_error(evaluable, []/0)).
fault(foo(_), type_error(evaluable, foo/1)).
fault(sin(1, 2), type_error(evaluable, sin/2)).
fault(pi(1), type_error(evaluable, pi/1)).
fault(+(1, 2, 3), type_error(evaluable, (+)/3)).
fault([1, 2], type_error(evaluable, '.'/2)).
fault(1 / 0, evaluation_error(zero_divisor)).
fault(1.0 / 0, evaluation_error(zero_divisor)).
fault(1 / 0.0, evaluation_error(zero_divisor)).
fault(0.0 / 0, evaluation_error(undefined)).
fault(1 // 0, evaluation_error(zero_divisor)).
fault(1 div 0, evaluation_error(zero_divisor)).
fault(1 mod 0, evaluation_error(zero_divisor)).
fault(1 rem 0, evaluation_error(zero_divisor)).
fault(sqrt(-1), evaluation_error(undefined)).
fault(log(0), evaluation_error(undefined)).
fault(log(0.0), evaluation_error(undefined)).
fault(log(-1), evaluation_error(undefined)).
fault(asin(2), evaluation_error(undefined)).
fault(acos(-1.5), evaluation_error(undefined)).
fault(atan2(0, 0), evaluation_error(undefined)).
fault(-8 ** 0.5, evaluation_error(undefined)).
fault(-8 ^ 0.5, evaluation_error(undefined)).
fault(0 ** -1, evaluation_error(undefined)).
fault(0 ^ -1, evaluation_error(undefined)).
fault(2 ^ -1, type_error(float, 2)).
fault(1.0e308 + 1.0e308, evaluation_error(float_overflow)).
fault(-1.0e308 - 1.0e308, evaluation_error(float_overflow)).
fault(1.0e308 * 10, evaluation_error(float_overflow)).
fault(1.0e308 / 0.1, evaluation_error(float_overflow)).
fault(10 ** 400, evaluation_error(float_overflow)).
fault(exp(1000), evaluation_error(float_overflow)).
fault(float(10 ^ 400), evaluation_error(float_overflow)).
fault(\ 2.5, type_error(integer, 2.5)).
fault(Expression, type_error(integer, 1.5)) :-
    member(Name, [//, div, mod, rem, <<, >>, /\, \/, xor]),
    member(Operands, [[1.5, 2], [2, 1.5]]),
    Expression =.. [Name|Operands].
fault(Expression, type_error(float, 7)) :-
    member(Name, [floor, ceiling, round, truncate, float_integer_part, float_fractional_part]),
    Expression =.. [Name, 7].
fault(Expression, Error) :-
    member(Bad-Error, [_-instantiation_error, foo-type_error(evaluable, foo/0)]),
    (   member(Name, [+, -, \, abs, sign, float, floor, ceiling, round, truncate, sqrt, exp, log,
                      sin, cos, tan, asin, acos, atan, float_integer_part, float_fractional_part]),
        Operands = [Bad]
    ;   member(Name, [+, -, *, /, //, div, mod, rem, **, ^, min, max, atan2, <<, >>, /\, \/, xor]),
        member(Operands, [[Bad, 2], [2, Bad]])
    ),
    Expression =.. [Name|Operands].

% An expression is evaluated as a term, as compiled code, and as compiled code whose operands
% arrive in variables.
:- dynamic(compiled/2).

outcome(Way, Expression, Outcome) :-
    catch(evaluate(Way, Expression, Outcome), error(Outcome, _), true).

evaluate(term, Expression, Value) :-
    Value is Expression.
evaluate(constants, Expression, Value) :-
    compile_and_run([], Expression, [], Value).
evaluate(variables, Expression, Value) :-
    (   compound(Expression)
    ->  Expression =.. [Name|Operands],
        functor(Expression, Name, Arity),
        functor(General, Name, Arity),
        General =.. [Name|Variables],
        compile_and_run(Variables, General, Operands, Value)
    ;   compile_and_run([Variable], Variable, [Expression], Value)
    ).

compile_and_run(Variables, Expression, Operands, Value) :-
    retractall(compiled(_, _)),
    assertz((compiled(Variables, Result) :- Result is Expression)),
    compiled(Operands, Value).

wrong(Table, Wrong) :-
    findall(Way-Expression-Outcome,
            (   call(Table, Expression, Expected),
                member(Way, [term, constants, variables]),
                outcome(Way, Expression, Outcome),
                Outcome \== Expected
            ),
            Wrong).

test(values, Wrong == []) :- wrong(value, Wrong).
test(errors, Wrong == []) :- wrong(fault, Wrong).

test(result_is_unified_not_evaluated, fail) :- 1 + 2 is 1 + 2.
test(an_integer_is_not_a_float, fail) :- 3 is 3.0.
test(result_may_be_bound) :- 3 is 1 + 2.

holds(Left, Right, Names) :-
    findall(Name, (member(Name, [=:=, =\=, <, =<, >, >=]), call(Name, Left, Right)), Names).

test(less, Names == [=\=, <, =<]) :- holds(0, 1, Names).
test(equal, Names == [=:=, =<, >=]) :- holds(3 * 2, 7 - 1, Names).
test(greater, Names == [=\=, >, >=]) :- holds(1.5, 1, Names).
test(mixed, Names == [=:=, =<, >=]) :- holds(1.0, 1, Names).

test(comparison_errors, Wrong == []) :-
    findall(Goal,
            (   member(Name, [=:=, =\=, <, =<, >, >=]),
                member(Bad-Error, [_-instantiation_error, a-type_error(evaluable, a/0)]),
                member(Operands, [[Bad, 1], [1, Bad]]),
                Goal =.. [Name|Operands],
                \+ catch((Goal, fail), error(Error, _), true)
            ),
            Wrong).

:- end_tests(iso_arithmetic).
