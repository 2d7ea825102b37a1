% Unit tests, written as for SWI-Prolog's plunit.
%
% Each unit is a module that inherits from the one around it. While a unit is open, a
% term_expansion/2 hook turns each test into a predicate of that module and a test_case/5 fact.
% Both belong to the file being loaded, so consulting it again replaces its tests.

:- module(plunit,
          [ begin_tests/1, begin_tests/2, end_tests/1, run_tests/0, run_tests/1,
            set_test_options/1, load_test_files/1, current_test_unit/2, current_test/5,
            running_tests/0, test_report/1
          ]).

:- multifile((test_case/5, prolog:make_hook/2)).
:- dynamic(test_case/5).    % Unit, Name, File:Line, Options, Goal
:- dynamic(unit/3).         % Unit, Module, Options
:- dynamic(open_unit/4).    % Unit, Module, outer module, its double_quotes; the innermost is first
:- dynamic(setting/1).
:- dynamic(running/1).      % Label
:- dynamic(to_fix/3).       % Label, Why, Verdict

%% begin_tests(+Unit) is det.
%% begin_tests(+Unit, +Options) is det.
%  A directive that opens a unit of tests. Up to end_tests/1, each clause of test(Name) or
%  test(Name, Options) is a test, which passes if its body succeeds. Options is one or a list of:
%
%    X == Value, true(Goal)      must hold after the body; so may =, =:=, =@= and the like
%    all(X == List)              List has X for each answer; set(X == List) ignores their order
%    fail                        the body must fail
%    throws(Ball), error(Formal) the body must raise this, or an instance of it
%    nondet                      the body may leave a choice point
%    forall(Generator)           run once for each answer of Generator
%    setup(Goal), cleanup(Goal)  run before and after the test
%    condition(Goal)             skip the test unless Goal succeeds
%    blocked(Why), fixme(Why)    do not run the test, or do not count its failure
%    timeout(Seconds)            fail if the body runs for longer
%    occurs_check(Value)         run with that flag; sto(finite_trees) is occurs_check(true)
%
%  The unit's own Options may have setup, cleanup, condition, blocked, and defaults for timeout,
%  occurs_check and sto. Like any module, a unit starts with the default double_quotes.
begin_tests(Unit) :-
    begin_tests(Unit, []).

begin_tests(Unit, Options) :-
    must_be(atom, Unit),
    must_be(list, Options),
    forall(( member(Option, Options), \+ is_unit_option(Option) ),
           print_message(warning, no_effect(option(Option), begin_tests/2))),
    atom_concat(plunit_, Unit, Module),
    (   retract(open_unit(Unit, _, Outer, Quotes))  % an earlier load stopped inside this unit
    ->  true
    ;   prolog_load_context(module, Outer),
        current_prolog_flag(double_quotes, Quotes)
    ),
    set_module(Module:base(Outer)),
    set_module(Module:class(test)),
    '$set_source_module'(_, Module),
    ( current_prolog_flag(iso, true) -> Default = codes ; Default = string ),
    set_prolog_flag(double_quotes, Default),
    retractall(unit(Unit, _, _)),
    ( loads_tests -> assertz(unit(Unit, Module, Options)) ; true ),
    asserta(open_unit(Unit, Module, Outer, Quotes)),
    hook(Hook),
    ignore(retract(Hook)),
    assertz(Hook).

is_unit_option(Option) :-
    nonvar(Option),
    (   memberchk(Option, [setup(_), cleanup(_), condition(_), blocked(_)])
    ->  true
    ;   is_inherited(Option)
    ).

is_inherited(timeout(_)).
is_inherited(occurs_check(_)).
is_inherited(sto(_)).

loads_tests :-
    \+ setting(load(never)),
    \+ ( setting(load(normal)), current_prolog_flag(optimise, true) ).

hook(system:(term_expansion(Term, Clauses) :- plunit:expand_test(Term, Clauses))).

%% end_tests(+Unit) is det.
%  A directive that closes the unit opened by begin_tests/1.
end_tests(Unit) :-
    must_be(atom, Unit),
    (   once(open_unit(Innermost, _, Outer, Quotes)),
        Innermost == Unit
    ->  once(retract(open_unit(Unit, _, _, _))),
        set_prolog_flag(double_quotes, Quotes),
        '$set_source_module'(_, Outer),
        hook(Hook),
        ( open_unit(_, _, _, _) -> true ; ignore(retract(Hook)) )
    ;   existence_error(open_test_unit, Unit)
    ).

expand_test(Term, []) :-
    \+ loads_tests,
    !,
    \+ subsumes_term((:- end_tests(_)), Term).
expand_test(Term, [(Head :- Body), plunit:test_case(Unit, Name, Place, Options, Module:Head)]) :-
    test_clause(Term, Name, Given, Body),
    once(open_unit(Unit, Module, _, _)),
    prolog_load_context(module, Module),
    ( source_location(File, Line) -> Place = File:Line ; Place = user:0 ),
    ( is_list(Given) -> Listed = Given ; Listed = [Given] ),
    unit(Unit, Module, UnitOptions),
    include(is_inherited, UnitOptions, Defaults),
    append(Listed, Defaults, All),
    maplist(test_option, All, Options),
    flag('$test_number', Number, Number + 1),
    atomic_list_concat(['$test ', Number], Predicate),
    term_variables(Options, Shared),
    Head =.. [Predicate, Shared].

test_clause(Term, Name, Options, Body) :-
    nonvar(Term),
    ( Term = (Head :- Body) -> nonvar(Head) ; Head = Term, Body = true ),
    ( Head = test(Name) -> Options = [] ; Head = test(Name, Options) ).

% A bad option makes its test fail when it is run: an error at load time would lose the test.
test_option(Given, Option) :-
    (   nonvar(Given),
        known_option(Given, Known)
    ->  Option = Known
    ;   Option = unknown(Given)
    ).

known_option(true, true(true)).
known_option(false, fail).
known_option(error(Formal), throws(error(Formal, _))).
known_option(error(Formal, Context), throws(error(Formal, Context))).
known_option(exception(Ball), throws(Ball)).
known_option(sto(finite_trees), occurs_check(true)).
known_option(sto(rational_trees), occurs_check(false)).
known_option(all(Test), all(Test)) :- comparison(Test).
known_option(set(Test), set(Test)) :- comparison(Test).
known_option(Test, true(Test)) :- comparison(Test).
known_option(Option, Option) :-
    memberchk(Option,
              [ true(_), fail, throws(_), nondet, forall(_), setup(_), cleanup(_), condition(_),
                blocked(_), fixme(_), timeout(_), occurs_check(_)
              ]).

comparison(Test) :-
    compound(Test),
    functor(Test, Name, 2),
    memberchk(Name, [==, =, =:=, =@=, \==, \=, =\=, <, >, =<, >=]).

%% set_test_options(+Options) is det.
%  Options, with the default first:
%
%    choice_points(warn or fail)     for a test that leaves one without the option nondet, whose
%                                    forall(Generator) has no answer, or whose options conflict
%    load(always, never or normal)   whether units are loaded; normal: unless `optimise` is on
%    run(manual, make or make(all))  make/0 runs the units of the files that it loads, or all units
%    silent(false or true)           say nothing unless a test fails
%    sto(false or true)              a test must also pass with the occurs check
set_test_options(Options) :-
    must_be(list, Options),
    maplist(set_test_option, Options).

set_test_option(Option) :-
    must_be(compound, Option),
    (   Option =.. [Name, Value],
        setting_values(Name, Values)
    ->  must_be(oneof(Values), Value),
        Old =.. [Name, _],
        retractall(setting(Old)),
        assertz(setting(Option))
    ;   print_message(warning, no_effect(option(Option), set_test_options/1))
    ).

setting_values(choice_points, [warn, fail]).
setting_values(load, [always, never, normal]).
setting_values(run, [manual, make, make(all)]).
setting_values(silent, [false, true]).
setting_values(sto, [false, true]).

prolog:make_hook(after, Files) :-
    (   setting(run(make(all)))
    ->  Files \== [],
        ignore(run_tests)
    ;   setting(run(make)),
        setof(Unit, unit_in(Files, Unit), Units),
        ignore(run_tests(Units))
    ),
    fail.

unit_in(Files, Unit) :-
    test_case(Unit, _, File:_, _, _),
    memberchk(File, Files).

%% current_test_unit(?Unit, ?Options) is nondet.
%% current_test(?Unit, ?Name, ?Line, ?Body, ?Options) is nondet.
%  Unit is loaded, and has this test.
current_test_unit(Unit, Options) :-
    unit(Unit, _, Options).

current_test(Unit, Name, Line, Body, Options) :-
    test_case(Unit, Name, _:Line, Options, Body).

%% running_tests is det.
%% test_report(+What) is det.
%  Print the test that is running, or with `fixme` how the tests so marked fared in the latest run.
running_tests :-
    forall(running(Label), report(Label, running)).

test_report(What) :-
    must_be(oneof([fixme]), What),
    forall(to_fix(Label, Why, Verdict), report(Label, fixme(Why, Verdict))).

%% load_test_files(+Options) is det.
%  Loads NAME.plt for each loaded file NAME.pl that has one beside it. Options are those of
%  load_files/2.
load_test_files(Options) :-
    append(Options, [if(not_loaded)], All),
    findall(Source, source_file(Source), Sources),
    forall(( member(Source, Sources),
             file_name_extension(Base, _, Source),
             file_name_extension(Base, plt, Tests),
             exists_file(Tests)
           ),
           load_files(user:Tests, All)).

%% run_tests is semidet.
%% run_tests(+Which) is semidet.
%  Runs all tests, or those of Which: a Unit, Unit:Test, Unit:Tests, or a list of these. Reports
%  on standard error, ending with "N passed, N failed". Fails if a test failed or none ran.
run_tests :-
    findall(Unit, unit(Unit, _, _), Units),
    run_tests(Units).

run_tests(Which) :-
    retractall(to_fix(_, _, _)),
    findall(Outcome, outcome(Which, Outcome), Outcomes),
    count(passed, Outcomes, Passed),
    count(failed, Outcomes, Failed),
    (   setting(silent(true)),
        Failed =:= 0
    ->  true
    ;   forall(( member(Kind, [blocked, skipped, fixme]), count(Kind, Outcomes, Count), Count > 0 ),
               say('~d ~w~n', [Count, Kind])),
        ( Passed + Failed =:= 0 -> say('No tests ran~n', []) ; true ),
        say('~d passed, ~d failed~n', [Passed, Failed])
    ),
    Failed =:= 0,
    Passed > 0.

count(Kind, Outcomes, Count) :-
    include(==(Kind), Outcomes, Matching),
    length(Matching, Count).

% Gives one of passed, failed, blocked, skipped and fixme for each test that Which selects.
outcome(Which, Outcome) :-
    (   is_list(Which)
    ->  member(One, Which),
        outcome(One, Outcome)
    ;   nonvar(Which),
        Which = Unit:Names
    ->  unit_outcome(Unit, Names, Outcome)
    ;   unit_outcome(Which, _, Outcome)
    ).

unit_outcome(Unit, Names, Outcome) :-
    must_be(atom, Unit),
    ( unit(Unit, Module, Options) -> true ; existence_error(unit_test, Unit) ),
    guarded(label(unit, Unit), Module, Options, test_outcome(Unit, Names), Outcome).

test_outcome(Unit, Names, Outcome) :-
    test_case(Unit, Name, Place, Options, Module:Body),
    ( is_list(Names) -> memberchk(Name, Names) ; Name = Names ),
    (   memberchk(forall(Generator), Options),
        \+ memberchk(blocked(_), Options)
    ->  Label = label(Place, Unit:(Name-Generator)),
        ( catch(Module:Generator, Ball, Obstacle = raised(Ball)) *-> true ; Obstacle = no_cases )
    ;   Label = label(Place, Unit:Name)
    ),
    (   nonvar(Obstacle)
    ->  conclude(Obstacle, Label, [], Outcome)
    ;   guarded(Label, Module, Options, run_test(Label, Module:Body, Options), Outcome)
    ).

% Enumerates call(Run, Outcome) under the options that units and tests have in common.
guarded(Label, _, Options, _, blocked) :-
    memberchk(blocked(Why), Options),
    !,
    report(Label, blocked(Why)).
guarded(Label, Module, Options, Run, Outcome) :-
    step(condition(_), Module, Options, Condition),
    ( Condition == ok -> step(setup(_), Module, Options, Ready) ; Ready = Condition ),
    (   Ready = failed(condition(_))
    ->  Outcome = skipped
    ;   Ready \== ok
    ->  conclude(Ready, Label, [], Outcome)
    ;   findall(Each, call(Run, Each), Outcomes),
        step(cleanup(_), Module, Options, Cleaned),
        (   member(Outcome, Outcomes)
        ;   Cleaned = raised(_),
            conclude(Cleaned, Label, [], Outcome)
        )
    ).

% Runs the goal of Option, if Options has it.
step(Option, Module, Options, Result) :-
    (   memberchk(Option, Options)
    ->  arg(1, Option, Goal),
        catch(( Module:Goal -> Result = ok ; Result = failed(Option) ), Ball, Result = raised(Ball))
    ;   Result = ok
    ).

run_test(Label, Body, Options, Outcome) :-
    (   memberchk(unknown(Option), Options)
    ->  Verdict = unknown(Option)
    ;   setup_call_cleanup(asserta(running(Label), Reference),
                           checked_verdict(Body, Options, Found),
                           erase(Reference)),
        convlist(expectation, Options, Expectations),
        (   Found == ok,
            sort(Expectations, [One, Other|_])
        ->  Verdict = conflict(One, Other)
        ;   Verdict = Found
        )
    ),
    conclude(Verdict, Label, Options, Outcome).

% A test can check only one of these, so it may not ask for two.
expectation(true(Test), true) :- Test \== true.
expectation(fail, fail).
expectation(throws(_), throws).
expectation(all(_), all).
expectation(set(_), set).

checked_verdict(Body, Options, Verdict) :-
    (   memberchk(occurs_check(Mode), Options)
    ->  verdict_with_check(Mode, Body, Options, Verdict)
    ;   setting(sto(true)),
        findall(Finite, verdict_with_check(true, Body, Options, Finite), [Found]),
        Found \== ok
    ->  Verdict = Found
    ;   caught_verdict(Body, Options, Verdict)
    ).

verdict_with_check(Mode, Body, Options, Verdict) :-
    current_prolog_flag(occurs_check, Usual),
    setup_call_cleanup(set_prolog_flag(occurs_check, Mode),
                       caught_verdict(Body, Options, Verdict),
                       set_prolog_flag(occurs_check, Usual)).

caught_verdict(Body, Options, Verdict) :-
    once(catch(timed_verdict(Body, Options, Verdict), Ball, ball_verdict(Ball, Options, Verdict))).

timed_verdict(Body, Options, Verdict) :-
    (   memberchk(timeout(Seconds), Options)
    ->  call_with_time_limit(Seconds, verdict(Body, Options, Verdict))
    ;   verdict(Body, Options, Verdict)
    ).

ball_verdict(Ball, Options, Verdict) :-
    (   memberchk(throws(Expected), Options)
    ->  ( subsumes_term(Expected, Ball) -> Verdict = ok ; Verdict = wrong_ball(Expected, Ball) )
    ;   Verdict = raised(Ball)
    ).

verdict(Body, Options, Verdict) :-
    member(Option, Options),
    ( Option = all(Test) ; Option = set(Test) ),
    !,
    Test =.. [Compare, Template, Listed],
    findall(Template, Body, Answers),
    (   Option = set(_)
    ->  sort(Answers, Got),
        sort(Listed, Expected)
    ;   Got = Answers,
        Expected = Listed
    ),
    ( maplist(Compare, Got, Expected) -> Verdict = ok ; Verdict = wrong(Compare, Expected, Got) ).
verdict(Module:Body, Options, Verdict) :-
    (   call_cleanup(Module:Body, Finished = true),
        ( Finished == true -> Ending = ok ; Ending = choice_point )
    ->  success_verdict(Module, Options, Ending, Verdict)
    ;   memberchk(fail, Options)
    ->  Verdict = ok
    ;   Verdict = failed
    ).

success_verdict(Module, Options, Ending, Verdict) :-
    (   memberchk(fail, Options)
    ->  Verdict = succeeded
    ;   memberchk(throws(Expected), Options)
    ->  Verdict = no_ball(Expected)
    ;   first_false(Options, Module, Test)
    ->  (   comparison(Test)
        ->  Test =.. [Compare, Got, Expected],
            Verdict = wrong(Compare, Expected, Got)
        ;   Verdict = failed(true(Test))
        )
    ;   memberchk(nondet, Options)
    ->  Verdict = ok
    ;   Verdict = Ending
    ).

first_false([Option|Options], Module, False) :-
    (   Option = true(Test)
    ->  ( Module:Test -> first_false(Options, Module, False) ; False = Test )
    ;   first_false(Options, Module, False)
    ).

conclude(Verdict, Label, Options, Outcome) :-
    (   memberchk(fixme(Why), Options)
    ->  ( Verdict == ok -> Outcome = passed ; Outcome = fixme ),
        assertz(to_fix(Label, Why, Outcome))
    ;   Verdict == ok
    ->  Outcome = passed
    ;   report(Label, Verdict),
        (   lenient(Verdict, Mild),
            \+ setting(choice_points(fail))
        ->  Outcome = Mild
        ;   Outcome = failed
        )
    ).

lenient(choice_point, passed).
lenient(conflict(_, _), passed).
lenient(no_cases, skipped).

report(label(Place, Name), Verdict) :-
    explanation(Verdict, Format, Arguments),
    \+ \+ (   copy_term(Name-Arguments, Shown-Values, _),
              numbervars(Shown-Values, 0, _),
              say_label(Place, Shown),
              say(Format, Values),
              say('~n', [])
          ),
    ( Verdict = raised(Ball) -> say_backtrace(Ball) ; true ).

say_backtrace(Ball) :-
    '$error_details'(unhandled_exception(Ball), _, Details),
    ( Details = [nl|Lines] -> print_message_lines(user_error, '    ', Lines) ; true ).

say_label(unit, Unit) :-
    say('unit ~q: ', [Unit]).
say_label(File:Line, Unit:Test) :-
    say('~w:~w: test ~q:~W: ',
        [File, Line, Unit, Test, [quoted(true), numbervars(true), max_depth(10)]]).

explanation(failed, failed, []).
explanation(failed(Option), '~p failed', [Option]).
explanation(succeeded, 'succeeded, but should fail', []).
explanation(choice_point, 'left a choice point', []).
explanation(no_cases, 'its generator has no answer', []).
explanation(conflict(One, Other), 'the options ~w and ~w exclude each other', [One, Other]).
explanation(running, running, []).
explanation(fixme(Why, passed), 'passes now (to fix: ~w)', [Why]).
explanation(fixme(Why, fixme), 'still fails (to fix: ~w)', [Why]).
explanation(blocked(Why), 'blocked: ~w', [Why]).
explanation(unknown(Option), 'unknown option ~p', [Option]).
explanation(raised(Ball), 'raised ~p', [Ball]).
explanation(no_ball(Expected), 'succeeded, but should raise ~p', [Expected]).
explanation(wrong_ball(Expected, Got), 'wrong exception~n    expected ~p~n    got      ~p',
            [Expected, Got]).
explanation(wrong(Compare, Expected, Got),
            'wrong answer (compared with ~w)~n    expected ~p~n    got      ~p',
            [Compare, Expected, Got]).

say(Format, Arguments) :-
    flush_output(user_output),
    format(user_error, Format, Arguments).
