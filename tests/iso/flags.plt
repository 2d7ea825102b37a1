% ISO 7.11 and 8.17: flags and halt/1.
% flags: --iso

:- include(cases).

with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value), once(Goal), set_prolog_flag(Flag, Old)).

% 8.17.1 set_prolog_flag/2
case(with_flag(unknown, fail, \+ undefined), true).
case(with_flag(unknown, fail, current_prolog_flag(unknown, V)), V = [fail]).
case(with_flag(debug, on, current_prolog_flag(debug, V)), V = [on]).
case(with_flag(char_conversion, on, current_prolog_flag(char_conversion, V)), V = [on]).
case((member(V, [codes, chars, atom]), with_flag(double_quotes, V, term_to_atom(T, '"ab"'))),
     T = [[97, 98], [a, b], ab]).
case(set_prolog_flag(_, off), instantiation_error).
case(set_prolog_flag(debug, _), instantiation_error).
case(set_prolog_flag(5, decimals), type_error(atom, 5)).
case(set_prolog_flag(date, 'July 1988'), domain_error(prolog_flag, date)).
case(set_prolog_flag(debug, trace), domain_error(flag_value, debug+trace)).
case(set_prolog_flag(unknown, 1), domain_error(flag_value, unknown+1)).
case(set_prolog_flag(double_quotes, text), domain_error(flag_value, double_quotes+text)).
case(set_prolog_flag(char_conversion, maybe), domain_error(flag_value, char_conversion+maybe)).
case(set_prolog_flag(max_arity, 40), permission_error(modify, flag, max_arity)).
case(set_prolog_flag(bounded, true), permission_error(modify, flag, bounded)).
case(set_prolog_flag(integer_rounding_function, down),
     permission_error(modify, flag, integer_rounding_function)).

% 8.17.2 current_prolog_flag/2
case(current_prolog_flag(debug, V), V = [off]).
case(current_prolog_flag(unknown, V), V = [error]).
case(current_prolog_flag(bounded, V), V = [false]).
case(current_prolog_flag(double_quotes, V), V = [codes]).
case(current_prolog_flag(integer_rounding_function, V), V = [toward_zero]).
case((current_prolog_flag(max_arity, V), integer(V)), true).
case((current_prolog_flag(F, V), F == unknown), V = [error]).
case(current_prolog_flag(unknown, fail), false).
case(current_prolog_flag(5, _), type_error(atom, 5)).
case(current_prolog_flag(1+2, _), type_error(atom, 1+2)).
case(current_prolog_flag(warning, _), domain_error(prolog_flag, warning)).

% 8.17.4 halt/1
case(halt(_), instantiation_error).
case(halt(a), type_error(integer, a)).
case(halt(1.0), type_error(integer, 1.0)).
