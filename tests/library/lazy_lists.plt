% library(lazy_lists).

:- use_module(library(lazy_lists)).

below(Limit, N, Next, N) :- N < Limit, Next is N + 1, flag(steps, Steps, Steps + 1).

:- set_test_options([choice_points(fail)]).
:- begin_tests(lazy_lists).

test(each_step_once, A-Steps == 1-2) :-
    flag(steps, _, 0), lazy_list(below(inf), 0, L), \+ \+ L = [_, _|_], L = [_, A|_], flag(steps, Steps, Steps).
test(length, N-L == 3-[0, 1, 2]) :- lazy_list(below(3), 0, L), lazy_list_length(L, N).
test(streams, [forall(member(Source-Expected, [lazy_read_lines(In, [as(atom), chunk(1)])-['a.', 'b.'],
                                               lazy_read_terms(In, [])-[a, b],
                                               lazy_get_codes(In, 2)-`a.\nb.`])),
               L == Expected]) :-
    open_string("a.\nb.", In), lazy_list(Source, L), lazy_list_materialize(L), close(In).
test(endless_goal, X == 70) :- lazy_findall(N, between(1, inf, N), L), nth1(70, L, X).
test(finite_goal, L == [a, b]) :- lazy_findall(X, member(X, [a, b]), L), lazy_list_materialize(L).
test(changing_goal, error(domain_error(repeatable_goal, _))) :-
    lazy_findall(N, ( repeat, flag(steps, N, N + 1) ), L), nth1(70, L, _).

:- end_tests(lazy_lists).
