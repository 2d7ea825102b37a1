% Backtraces of planted errors. The line numbers of the program matter.
:- use_module(library(prolog_stack)).

average(List, Mean) :- sum_list(List, Sum), length(List, Count), Mean is Sum / Count.
report(List) :- average(List, Mean), keep(Mean).
reports(Lists) :- maplist(report, Lists), keep(Lists).

checked(1).
checked(X) :- atom(X), must_be(integer, X).
passes_on(X) :- checked(X).
waits(X) :- passes_on(X), keep(X).

descend(0) :- !, report([]), keep(0).
descend(N) :- M is N - 1, descend(M), keep(N).

refuses(X) :- X > 0, throw(error(refused, _)).
misspelt :- keep(1), no_such_predicate.
cleans_up :- call_cleanup(report([]), catch(atom_length(_, _), _, true)), keep(1).
throws_again :- catch(report([]), Ball, ( keep(Ball), throw(Ball) )), keep(1).
misses :- catch(report([]), error(type_error(_, _), _), true), keep(1).
twice :- catch(report([]), _, true), average([], Mean), keep(Mean).
nested :- format(atom(_), "~@", [report([])]), keep(1).
here(Frames) :- get_prolog_backtrace(2, Frames), keep(Frames).
above(Frames) :- here(Frames), keep(Frames).
wakes :- freeze(List, report(List)), List = [], atom_length(a, _).
keep(_).

% The program's frames, as Name-Line, up to the clause that catches.
planted(Goal, Clauses) :-
    catch_with_backtrace(Goal, error(_, context(prolog_stack(Frames), _)), true),
    clauses(Frames, All),
    once(append(Clauses, [planted-_|_], All)).

clauses(Frames, Clauses) :-
    findall(Name-Line,
            ( member(Frame, Frames),
              prolog_stack_frame_property(Frame, predicate(_:Name/_)),
              prolog_stack_frame_property(Frame, location(_:Line))
            ),
            Clauses).

:- begin_tests(backtrace).

test(two_calls_down, Clauses == [average-4, report-5]) :- planted(report([]), Clauses).

test(after_many_good_calls, Clauses == [average-4, report-5, reports-6]) :-
    findall([N], between(1, 3000, N), Good),
    append(Good, [[]], Lists),
    planted(reports(Lists), Clauses).

test(last_calls_are_worked_out, Clauses == [checked-9, passes_on-10, waits-11]) :-
    planted(waits(a), Clauses).

test(throw_as_the_last_goal, Clauses == [refuses-16]) :- planted(refuses(1), Clauses).

test(recursion_is_one_frame, Counts == [500]) :-
    catch_with_backtrace(descend(500), error(_, context(prolog_stack(Frames), _)), true),
    findall(Count,
            ( member(Frame, Frames),
              prolog_stack_frame_property(Frame, location(_:14)),
              prolog_stack_frame_property(Frame, count(Count))
            ),
            Counts).

test(origin_outlasts,
     [ forall(member(Goal-Line, [cleans_up-18, throws_again-19, misses-20, nested-22])),
       Clauses == [average-4, report-5, Goal-Line]
     ]) :-
    planted(Goal, Clauses).

test(clause_that_woke_the_goal, Clauses == [average-4, report-5, wakes-25]) :-
    planted(wakes, Clauses).

test(same_error_from_another_place, Clauses == [average-4, twice-21]) :- planted(twice, Clauses).

test(catch_leaves_the_term_alone, Ball =@= error(refused, _)) :- catch(refuses(1), Ball, true).

test(catcher_that_names_the_culprit) :-
    catch_with_backtrace(atom_length(_, _), error(_, context(_:atom_length/2, _)), true).

test(unwinding_is_caught_by_name) :- catch_with_backtrace(throw(unwind(mine)), unwind(mine), true).

test(other_balls_pass, throws(mine)) :- catch_with_backtrace(throw(mine), error(_, _), true).

test(unknown_procedure_keeps_its_context, Context == no_such_predicate/0) :-
    catch_with_backtrace(misspelt, error(existence_error(_, _), Context), true).

test(present_calls, Clauses == [here-23, above-24]) :- above(Frames), clauses(Frames, Clauses).

test(printing, true(sub_string(Text, 0, _, _, "    in here/1 at "))) :-
    above(Frames),
    with_output_to(string(Text), ( current_output(Out), print_prolog_backtrace(Out, Frames) )).

test(bad_frame, error(type_error(stack_frame, x))) :- print_prolog_backtrace(user_error, [x]).

:- end_tests(backtrace).
