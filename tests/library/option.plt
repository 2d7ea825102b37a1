% library(option): answers, their order, errors, and the choice points that are left.

:- set_test_options([choice_points(fail)]).
:- begin_tests(option).

test(found, X == 2) :- option(a(X), [b(1),a(2),a(3)]).
test(found_with_equals, X == 1) :- option(a(X), [a=1]).
test(absent, fail) :- option(a(_), [b(1)]).
test(only_the_first_counts, fail) :- option(a(2), [a(1),a(2)]).
test(default_used, X == 5) :- option(a(X), [], 5).
test(default_unused, X == 1) :- option(a(X), [a(1)], 5).
test(default_does_not_hide_mismatch, fail) :- option(a(2), [a(1)], 2).
test(select, X-R == 2-[b(1),c=3]) :- select_option(a(X), [b(1),a(2),c=3], R).
test(select_default, X-R == 0-[b(1)]) :- select_option(a(X), [b(1)], R, 0).
test(merge_prefers_new, L == [a(2),b(1),c(1)]) :- merge_options([b=1,a(2)], [c(1),a(3)], L).
test(merge_with_nothing, L == [c(1),a(3)]) :- merge_options([], [c=1,a(3)], L).
test(meta, L == [goal(m:g),size(1)]) :- meta_options(==(goal), m:[goal(g),size(1)], L).

:- end_tests(option).
