% What must survive a collection, and what backtracking must still undo after one.

junk(0) :- !.
junk(N) :- functor(_, junk, 50), M is N - 1, junk(M).

% Makes garbage until there has been a minor collection, and then overwrites what that freed.
churn :- minor_collections(Count), churn_past(Count), junk(100).

churn_past(Count) :- junk(100), ( minor_collections(Count) -> churn_past(Count) ; true ).

minor_collections(Count) :-
    statistics(collector, [collections-All, full_collections-Full|_]),
    Count is All - Full.

collect(minor) :- churn.
collect(full) :- garbage_collect.

kind(minor).
kind(full).

attr_unify_hook(_, _).

:- begin_tests(survival).

test(binding_is_undone, [forall(kind(Kind))]) :-
    Box = box(Slot),
    (   Slot = bound, collect(Kind), Box == box(bound), fail
    ;   Box = box(Free), var(Free)
    ).

test(binding_that_only_a_choice_point_can_see_is_undone, [forall(kind(Kind))]) :-
    functor(Box, box, 1),
    (   arg(1, Box, [1, 2, 3]), collect(Kind), fail
    ;   arg(1, Box, Free), var(Free)
    ).

test(old_variable_keeps_a_young_term, Box == box([1, 2, 3])) :-
    functor(Box, box, 1),
    garbage_collect,
    junk(5), numlist(1, 3, List), arg(1, Box, List),
    churn.

test(variable_outlives_its_structure, [forall(kind(Kind)), X-Y == 1-1]) :-
    functor(Dead, f, 9), arg(5, Dead, X), arg(5, Dead, Y),
    collect(Kind),
    X = 1.

test(boxes_are_not_read_as_terms, [forall(kind(Kind))]) :-
    findall(Box, (between(1, 200, I), boxes(I, Box)), Copy),
    junk(5),
    duplicate_term(Copy, Boxes),
    collect(Kind),
    forall(nth1(I, Boxes, Box), boxes(I, Box)).

boxes(I, Big-Float-String) :- Big is 7 ^ (20 + I), Float is I / 7.0, number_string(Big, String).

test(cycle, [forall(kind(Kind))]) :-
    junk(5), X = f(Y, X), Y = [X|Y],
    collect(Kind),
    X = f([A|B], C), same_term(A, X), same_term(B, Y), same_term(C, X).

test(oldest_assignment_is_restored, [forall(kind(Kind)), Box == box(v(0))]) :-
    duplicate_term(box(v(0)), Box),
    (   numlist(1, 20, Ns), foldl(assign, Ns, Box, _), collect(Kind), Box == box(v(20)), fail
    ;   true
    ).

assign(N, Box, Box) :- setarg(1, Box, v(N)).

test(lasting_assignment_to_an_old_cell, Box == box(v(3))) :-
    duplicate_term(box(v(0)), Box),
    garbage_collect,
    forall(between(1, 3, N), (junk(5), nb_setarg(1, Box, v(N)), churn)),
    churn.

test(attributes_come_back_with_backtracking, [forall(kind(Kind)), Value == [1, 2, 3]]) :-
    junk(5), numlist(1, 3, List), put_attr(X, user, List),
    (   X = bound, collect(Kind), X == bound, fail
    ;   get_attr(X, user, Value)
    ).

test(argument_is_not_bypassed, Seen == Expected) :-
    seen_through_chain(true, Expected),
    seen_through_chain(garbage_collect, Seen).

seen_through_chain(Between, Start) :-
    functor(Box, box, 1), arg(1, Box, End),
    chain(Start, End),
    End = 1,
    call(Between),
    setarg(1, Box, 2).

test(trailed_variable_is_not_bypassed) :-
    functor(Box, box, 1), arg(1, Box, End),
    chain(Start, End),
    (   End = bound, garbage_collect, Start == bound, fail
    ;   var(Start)
    ).

% Start reaches End, which is older, through many bound variables.
chain(Start, End) :-
    length(Vars, 3000), reverse(Vars, [Start|Older]),
    foldl(link, Older, Start, End).

link(Older, Older, Older).

test(exited_catch_stays_exited, throws(late)) :-
    catch(member(_, [1, 2]), late, fail),
    garbage_collect,
    throw(late).

:- end_tests(survival).
