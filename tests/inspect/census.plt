% The census finds planted leaks. The line numbers of the program matter.

colour(red).
colour(green).

leaves_choices(0, Census) :- !, heap_census(Census).
leaves_choices(N, C) :- items(20, Items), colour(_), keep(Items), M is N - 1, leaves_choices(M, C).

accumulates(0, Seen, Census) :- !, heap_census(Census), keep(Seen).
accumulates(N, Seen, Census) :- M is N - 1, accumulates(M, [seen(N, N)|Seen], Census).

recurses(0, Census) :- !, heap_census(Census).
recurses(N, Census) :- items(20, Items), M is N - 1, recurses(M, Census), keep(Items).

items(0, []) :- !.
items(N, [item(N)|Items]) :- M is N - 1, items(M, Items).

keep(_).

largest(census(_, [Terms|_], [Holder|_]), Terms, Holder).

:- dynamic shade/1.

:- begin_tests(census).

test(choice_point, Bytes >= 100 * 20 * 32) :-
    once(leaves_choices(100, Census)),
    largest(Census, _, holder(What, 100, Bytes, list(item/1))),
    What = choice_point([colour/1-(_:4), leaves_choices/2-(_:7)]).

test(choice_point_among_asserted_clauses, [cleanup(retractall(user:shade(_))), Name == shade/1]) :-
    assertz(user:shade(light)), assertz(user:shade(dark)),
    items(2000, Items), user:shade(_), keep(Items),
    heap_census(Census),
    !,
    largest(Census, _, holder(choice_point([Name-_|_]), 1, _, _)).

test(accumulator, Bytes >= 2000 * 40) :-
    accumulates(2000, [], Census),
    largest(Census, terms(seen/2, 2000, 48000), holder(What, 1, Bytes, list(seen/2))),
    What = clause([accumulates/3-(_:9)], Slot),
    integer(Slot).

test(global_variable, [cleanup(nb_delete(cache)), Bytes >= 3000 * 32]) :-
    \+ \+ ( items(3000, Items), nb_setval(cache, Items) ),
    heap_census(Census),
    largest(Census, _, holder(global(cache), 1, Bytes, list(item/1))).

test(calls_of_a_recursion_share_a_row) :-
    recurses(100, Census),
    largest(Census, _, holder(clause([recurses/2-(_:13)], _), 100, _, _)).

test(what_the_program_still_needs_is_no_leak, fail) :-
    items(3000, Items), colour(_), heap_census(Census), keep(Items),
    largest(Census, _, holder(choice_point(_), _, _, _)).

test(sums_agree, ByTerm-ByHolder == Total-Total) :-
    Cycle = f(Cycle, "text", 1.5, Big, Frozen), Big is 7 ** 77, freeze(Frozen, keep(Cycle)),
    heap_census(census(Total, Terms, Holders)),
    Cycle = f(f(_, "text", 1.5, Big, _), _, _, _, _),
    aggregate_all(sum(Bytes), member(terms(_, _, Bytes), Terms), ByTerm),
    aggregate_all(sum(Bytes), member(holder(_, _, Bytes, _), Holders), ByHolder).

test(printed_leak, true(sub_string(Text, _, _, _, "kept only by choice points"))) :-
    with_output_to(string(Text), ( leaves_choices(100, _), heap_census )).

:- end_tests(census).
