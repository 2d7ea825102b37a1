% What a collection must free, and how much work it may do.
% stress: no

total(Name, Count) :- statistics(collector, Totals), memberchk(Name-Count, Totals).

gain(Name, Goal, Gain) :-
    total(Name, Before), call(Goal), total(Name, After), Gain is After - Before.

in_use(Key, Bytes) :- garbage_collect, statistics(Key, Bytes).

junk(0) :- !.
junk(N) :- functor(_, junk, 50), M is N - 1, junk(M).

keep(_).

descend(0) :- !.
descend(N) :- junk(1), T = f(N), keep(T), M is N - 1, descend(M), keep(T).

% The work of a collection that finds the same 100 blocks among so many dead cells.
work(Compactor, Garbage, Work) :-
    current_prolog_flag(gc_compact, Old),
    setup_call_cleanup(( set_prolog_flag(gc, false), set_prolog_flag(gc_compact, Compactor) ),
                       ( garbage_collect,
                         scatter(100, Garbage, Terms),
                         gain(live_cells, gain(groups_scanned, garbage_collect, Groups), Cells),
                         keep(Terms)
                       ),
                       ( set_prolog_flag(gc, true), set_prolog_flag(gc_compact, Old) )),
    Work is Cells + Groups.

scatter(0, _, []) :- !.
scatter(N, Garbage, [t(N)|Terms]) :-
    Size is Garbage // 100, functor(Junk, junk, Size), keep(Junk),
    M is N - 1, scatter(M, Garbage, Terms).

queue(Length, Jobs) :-
    numlist(1, Length, Waiting), append(Waiting, Back, Front), pass(Jobs, Front, Back).

pass(0, _, _) :- !.
pass(N, [_|Front], [job(N)|Back]) :- M is N - 1, pass(M, Front, Back).

attr_unify_hook(_, _).

:- begin_tests(space).

test(dead_variable_keeps_nothing, true(Bytes < 100000)) :-
    numlist(1, 100000, List), keep(List),
    in_use(globalused, Bytes).

test(early_reset_frees_what_backtracking_would_unbind, true(Bytes < 100000)) :-
    functor(Box, box, 1),
    Result = result(_),
    (   numlist(1, 100000, List), arg(1, Box, List),
        in_use(globalused, Used), nb_setarg(1, Result, Used), fail
    ;   keep(Box), Result = result(Bytes)
    ).

test(bound_variable_lets_go_of_its_attributes, true(Bytes < 100000)) :-
    numlist(1, 100000, List), put_attr(X, user, List), Box = box(X), keep(Box), X = 1,
    in_use(globalused, Bytes),
    keep(Box).

test(repeated_assignment_keeps_one_entry, true(Trail + Heap < 100000)) :-
    duplicate_term(box(0), Box),
    member(_, [1, 2]),
    count_down(100000, Box),
    in_use(trailused, Trail), statistics(globalused, Heap),
    keep(Box),
    !.

count_down(0, _) :- !.
count_down(N, Box) :- setarg(1, Box, v(N)), M is N - 1, count_down(M, Box).

test(chain_of_bound_variables_is_shortened, true(Bytes < 100000)) :-
    length(Vars, 100000), reverse(Vars, [First|Older]),
    Box = box(First), keep(Box),
    foldl(link, Older, First, end),
    in_use(globalused, Bytes),
    keep(Box).

link(Older, Older, Older).

test(minor_collections_leave_old_data_alone, true(Marked < 20000)) :-
    numlist(1, 100000, List),
    garbage_collect,
    gain(live_cells, gain(collections, junk(100000), Count), Marked),
    Count > 1,
    keep(List).

test(deep_recursion_is_marked_in_linear_work, true(Marked < 10 * 200000)) :-
    gain(live_cells, descend(200000), Marked).

test(full_collection_finds_old_garbage, true(Bytes < 1000000)) :-
    numlist(1, 50000, List), garbage_collect, keep(List),
    gain(full_collections, junk(1000000), Count),
    Count > 0,
    statistics(globalused, Bytes).

test(gathering_does_not_grow_with_the_garbage, true(Much < Little * 1.1)) :-
    work(sahlin, 30000, Little), work(sahlin, 3000000, Much).

test(scanning_does, true(Much > Little * 10)) :-
    work(morris, 30000, Little), work(morris, 3000000, Much).

test(queue_is_not_marked_again_and_again, true(Marked < 4 * 2000000 / 2)) :-
    garbage_collect,
    gain(live_cells, queue(50000, 2000000), Marked).

test(flag_turns_collection_off, [cleanup(set_prolog_flag(gc, true)), Count == 0]) :-
    set_prolog_flag(gc, false),
    gain(collections, junk(50000), Count).

:- end_tests(space).
