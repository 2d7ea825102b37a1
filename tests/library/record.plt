% library(record).

:- use_module(library(record)).
:- record point(x:integer=0, y:integer=0, label:atom), box(content).
:- record path(start:point, stops:list(point) = []).

:- set_test_options([choice_points(fail)]).
:- begin_tests(record).

test(defaults, P =@= point(0, 0, _)) :- default_point(P).
test(get, X-Y == 1-2) :- point_x(point(1, 2, a), X), point_data(y, point(1, 2, a), Y).
test(set, P == point(1, 5, a)) :- set_y_of_point(5, point(1, 2, a), P).
test(set_checks, error(type_error(integer, a))) :- set_x_of_point(a, point(1, 2, a), _).
test(set_in_place, P == point(3, 2, b)) :-
    duplicate_term(point(1, 2, a), P),
    set_x_of_point(3, P),
    ( set_y_of_point(9, P), nb_set_label_of_point(b, P), fail ; true ).
test(make, P == point(0, 2, a)) :- make_point([label(a), y(2)], P).
test(make_leaves_others, Rest == [z(1)]) :- make_point([z(1), x(1)], _, Rest).
test(make_refuses_others, fail) :- make_point([z(1)], _).
test(second_record, B == box(1)) :- make_box([content(1)], B).
test(recognised, Found == [point(1, 2, a)]) :-
    include(is_point, [_, point(1, 2, a), point(a, 2, a), point(_, 2, a), box(1)], Found).
test(field_without_default_may_be_unbound) :- is_point(point(1, 2, _)).
test(bad_field, error(type_error(atom, 1))) :- record(bad(1)).
test(record_as_type, error(type_error(point, a))) :- make_path([start(a)], _).
test(list_of_records) :-
    make_path([stops([point(1, 2, a)])], P), is_path(P), \+ is_path(path(_, [point(a, 2, a)])).
test(declared, D == box(content)) :- once(current_record(box, user:D)), once(current_record_predicate(box, user:is_box/1)).

:- end_tests(record).
