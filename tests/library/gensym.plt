% library(gensym): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(gensym).

test(counts_from_one, A-B == first1-first2) :- gensym(first, A), gensym(first, B).
test(bases_are_apart, A-B == left1-right1) :- gensym(left, A), gensym(right, B).
test(survives_backtracking, A == undone2) :- \+ \+ gensym(undone, _), gensym(undone, A).
test(reset_one, A-B == one1-other2) :-
    gensym(one, _), gensym(other, _), reset_gensym(one), gensym(one, A), gensym(other, B).
test(reset_all, A == all1) :- gensym(all, _), reset_gensym, gensym(all, A).
test(unbound_base, error(instantiation_error)) :- gensym(_, _).

:- end_tests(gensym).
