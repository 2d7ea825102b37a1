% library(error): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(error).

:- multifile(error:has_type/2).
error:has_type(even, N) :- integer(N), N mod 2 =:= 0.

test(instantiation_error, error(instantiation_error)) :- instantiation_error(_).
test(uninstantiation_error, error(uninstantiation_error(a))) :- uninstantiation_error(a).
test(type_error, error(type_error(integer,a))) :- type_error(integer, a).
test(domain_error, error(domain_error(small,9))) :- domain_error(small, 9).
test(existence_error, error(existence_error(file,f))) :- existence_error(file, f).
test(existence_error_in, error(existence_error(key,k,table))) :- existence_error(key, k, table).
test(permission_error, error(permission_error(open,file,f))) :- permission_error(open, file, f).
test(representation_error, error(representation_error(max_arity))) :-
    representation_error(max_arity).
test(resource_error, error(resource_error(patience))) :- resource_error(patience).
test(syntax_error, error(syntax_error(oops))) :- syntax_error(oops).

test(unknown_type, error(existence_error(type,nonsense))) :- must_be(nonsense, 1).
test(unknown_type_test, fail) :- is_of_type(nonsense, 1).
test(unbound_type, error(instantiation_error)) :- must_be(_, 1).
test(own_type) :- must_be(even, 2).
test(own_type_rejected, error(type_error(even,1))) :- must_be(even, 1).
test(is_of_type_fails_quietly, fail) :- is_of_type(integer, a).
test(is_of_type_binds_nothing, L =@= _) :- is_of_type(list_or_partial_list, L).
test(cyclic_list, Type == list) :-
    T = [a|T], catch(must_be(list, T), error(type_error(Type, _), _), true).

test(any_accepts) :- must_be(any, _).
test(acyclic_accepts) :- must_be(acyclic, f(_)).
test(atom_accepts) :- must_be(atom, a).
test(atom_rejects_1, error(instantiation_error)) :- must_be(atom, _).
test(atom_rejects_2, error(type_error(atom,1))) :- must_be(atom, 1).
test(atomic_accepts) :- must_be(atomic, "s").
test(atomic_rejects, error(type_error(atomic,f(x)))) :- must_be(atomic, f(x)).
test(between_1_3_accepts) :- must_be(between(1,3), 3).
test(between_1_3_rejects_1, error(type_error(between(1,3),4))) :- must_be(between(1,3), 4).
test(between_1_3_rejects_2, error(type_error(between(1,3),2.0))) :- must_be(between(1,3), 2.0).
test(between_1_3_rejects_3, error(type_error(between(1,3),a))) :- must_be(between(1,3), a).
test(between_1_inf_accepts) :- must_be(between(1,inf), 99).
test(between_1_inf_rejects, error(type_error(between(1,inf),0))) :- must_be(between(1,inf), 0).
test(between_0_0_1_0_accepts) :- must_be(between(0.0,1.0), 1).
test(between_0_0_1_0_rejects_1, error(type_error(between(0.0,1.0),1.5))) :-
    must_be(between(0.0,1.0), 1.5).
test(between_0_0_1_0_rejects_2, error(type_error(between(0.0,1.0),a))) :-
    must_be(between(0.0,1.0), a).
test(boolean_accepts) :- must_be(boolean, false).
test(boolean_rejects, error(type_error(boolean,yes))) :- must_be(boolean, yes).
test(callable_accepts) :- must_be(callable, f(x)).
test(callable_rejects, error(type_error(callable,1))) :- must_be(callable, 1).
test(char_accepts) :- must_be(char, a).
test(char_rejects, error(type_error(char,ab))) :- must_be(char, ab).
test(chars_accepts) :- must_be(chars, [a]).
test(chars_rejects_1, error(instantiation_error)) :- must_be(chars, [a|_]).
test(chars_rejects_2, error(type_error(char,1))) :- must_be(chars, [1]).
test(chars_rejects_3, error(type_error(list(char),a))) :- must_be(chars, a).
test(code_accepts) :- must_be(code, 97).
test(code_rejects, error(type_error(code,-1))) :- must_be(code, -1).
test(codes_accepts) :- must_be(codes, [97]).
test(codes_rejects, error(type_error(code,a))) :- must_be(codes, [a]).
test(compound_accepts) :- must_be(compound, f(x)).
test(compound_rejects, error(type_error(compound,f))) :- must_be(compound, f).
test(constant_accepts) :- must_be(constant, 1).
test(constant_rejects, error(type_error(constant,f(x)))) :- must_be(constant, f(x)).
test(encoding_accepts) :- must_be(encoding, utf8).
test(encoding_rejects, error(type_error(encoding,morse))) :- must_be(encoding, morse).
test(float_accepts) :- must_be(float, 1.0).
test(float_rejects, error(type_error(float,1))) :- must_be(float, 1).
test(ground_accepts) :- must_be(ground, f(a)).
test(ground_rejects, error(instantiation_error)) :- must_be(ground, f(_)).
test(integer_accepts) :- must_be(integer, 1).
test(integer_rejects, error(type_error(integer,1.0))) :- must_be(integer, 1.0).
test(list_accepts) :- must_be(list, [_]).
test(list_rejects_1, error(instantiation_error)) :- must_be(list, [a|_]).
test(list_rejects_2, error(type_error(list,[a|b]))) :- must_be(list, [a|b]).
test(list_integer_accepts) :- must_be(list(integer), [1]).
test(list_integer_rejects_1, error(type_error(integer,a))) :- must_be(list(integer), [1,a]).
test(list_integer_rejects_2, error(instantiation_error)) :- must_be(list(integer), [_]).
test(list_integer_rejects_3, error(type_error(list(integer),a))) :- must_be(list(integer), a).
test(list_or_partial_list_accepts) :- must_be(list_or_partial_list, [a|_]).
test(list_or_partial_list_rejects, error(type_error(list,[a|b]))) :-
    must_be(list_or_partial_list, [a|b]).
test(negative_integer_accepts) :- must_be(negative_integer, -1).
test(negative_integer_rejects, error(type_error(negative_integer,0))) :-
    must_be(negative_integer, 0).
test(nonneg_accepts) :- must_be(nonneg, 0).
test(nonneg_rejects_1, error(type_error(nonneg,-1))) :- must_be(nonneg, -1).
test(nonneg_rejects_2, error(type_error(nonneg,a))) :- must_be(nonneg, a).
test(nonvar_accepts) :- must_be(nonvar, a).
test(nonvar_rejects, error(instantiation_error)) :- must_be(nonvar, _).
test(number_accepts) :- must_be(number, 1.5).
test(number_rejects, error(type_error(number,a))) :- must_be(number, a).
test(oneof_a_b_accepts) :- must_be(oneof([a,b]), b).
test(oneof_a_b_rejects_1, error(type_error(oneof([a,b]),c))) :- must_be(oneof([a,b]), c).
test(oneof_a_b_rejects_2, error(instantiation_error)) :- must_be(oneof([a,b]), _).
test(pair_accepts) :- must_be(pair, a-1).
test(pair_rejects, error(type_error(pair,a))) :- must_be(pair, a).
test(positive_integer_accepts) :- must_be(positive_integer, 1).
test(positive_integer_rejects_1, error(type_error(positive_integer,0))) :-
    must_be(positive_integer, 0).
test(positive_integer_rejects_2, error(type_error(positive_integer,a))) :-
    must_be(positive_integer, a).
test(proper_list_accepts) :- must_be(proper_list, []).
test(proper_list_rejects, error(type_error(proper_list,a))) :- must_be(proper_list, a).
test(rational_accepts) :- must_be(rational, 1).
test(rational_rejects, error(type_error(rational,1.0))) :- must_be(rational, 1.0).
test(stream_accepts) :- must_be(stream, user_output).
test(stream_rejects, error(type_error(stream,nowhere))) :- must_be(stream, nowhere).
test(string_accepts) :- must_be(string, "s").
test(string_rejects, error(type_error(string,s))) :- must_be(string, s).
test(symbol_accepts) :- must_be(symbol, a).
test(symbol_rejects, error(type_error(symbol,1))) :- must_be(symbol, 1).
test(text_accepts) :- must_be(text, [a]).
test(text_rejects, error(type_error(text,1))) :- must_be(text, 1).
test(var_accepts) :- must_be(var, _).
test(var_rejects, error(uninstantiation_error(a))) :- must_be(var, a).
test(cyclic_rejects, error(domain_error(cyclic_term,a))) :- must_be(cyclic, a).

:- end_tests(error).
