% Runs the case/2 table of the file that includes this one. In case(Goal, Outcome), Outcome is
%   true, false          Goal has exactly one answer, or none
%   Template = Answers   all the answers, in order and up to the names of variables
%   writes(Atom)         Goal succeeds with this output
%   throws(Ball)         Goal throws an instance of Ball
%   anything else        Goal raises an error whose formal part is an instance of this
% Goals run in `user`, in the order of the table.

has_outcome(Goal, Expected) :-
    catch(outcome(Expected, Goal, Got), Ball, Got = throws(Ball)),
    (   agrees(Expected, Got)
    ->  true
    ;   throw(unexpected(Got))
    ).

outcome(Template = _, Goal, _ = Answers) :-
    !,
    findall(Template, Goal, Answers).
outcome(writes(_), Goal, writes(Text)) :-
    !,
    with_output_to(atom(Text), Goal).
outcome(_, Goal, answers(Answers)) :-
    findall(x, Goal, Answers).

agrees(true, answers([x])).
agrees(false, answers([])).
agrees(_ = Expected, _ = Got) :-
    copy_term(Expected, Fresh),
    subsumes_term(Fresh, Got),
    subsumes_term(Got, Fresh).
agrees(writes(Text), writes(Text)).
agrees(throws(Expected), throws(Got)) :-
    subsumes_term(Expected, Got).
agrees(Expected, throws(error(Formal, _))) :-
    subsumes_term(Expected, Formal).

:- begin_tests(cases).

test(case, forall(user:case(Goal, Outcome))) :-
    user:has_outcome(Goal, Outcome).

:- end_tests(cases).
