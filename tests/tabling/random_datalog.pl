% Seeded random Datalog programs must give what a naive fixpoint gives: plain ones, ones with tnot/1
% (by Van Gelder's alternating fixpoint), ones with modes, and incremental ones whose facts change.
% Each is asked several goals in a random order, some of which are first stopped halfway, so that
% tables are met in every state.

:- dynamic([e/2, f/1, road/3], [incremental(true)]).
:- table (p/2, q/2, r/1, s/1, t/0) as (dynamic, incremental).
:- table (least(_, _, min), most(_, _, max), joined(_, _, lattice(ord_union/3)),
          below(_, _, po('<'/2))) as (dynamic, incremental).

main :- check_seeds(1, 15), write(same), nl.

check_seeds(From, To) :-
    forall(( between(From, To, Seed), member(Kind, [positive, negation, modes]) ),
           check_seed(Seed, Kind)).

check_seed(Seed, Kind) :-
    set_random(seed(Seed)),
    forall(( derived(Head) ; moded(Head, _) ; stored(Head) ), retractall(Head)),
    random_rules(Kind, Rules),
    maplist(assert_rule, Rules),
    forall(between(1, 7, _), change_fact(Kind)),
    forall(between(1, 3, _),
           ( check_goals(Seed, Kind, Rules), change_fact(Kind), change_fact(Kind) )).

check_goals(Seed, Kind, Rules) :-
    findall(Fact, ( stored(Fact), call(Fact) ), Unsorted),
    sort(Unsorted, Facts),
    model(Kind, Rules, Facts, Model),
    forall(( between(1, 6, _), random_goal(Kind, Goal) ),
           (   ( maybe(0.3) -> interrupt(Goal) ; true ),
               findall(Goal-Truth, tabled_answer(Goal, Truth), Answers),
               msort(Answers, Got),
               findall(Goal-Truth, member(Goal-Truth, Model), Expected),
               (   Got == Expected
               ->  true
               ;   format('seed ~d: ~q~n~q~n~q~n~q~n~q~n',
                          [Seed, Goal, Rules, Facts, Expected, Got])
               )
           )).

% Runs out of calls or of table space, or else only reads an answer and abolishes some tables.
interrupt(Goal) :-
    random_between(1, 60, Calls),
    statistics(table_space_used, Used),
    Space is Used + 16 * Calls,
    random_member(Way, [calls(Calls), space(Space), abolish]),
    \+ \+ ignore(interrupted(Way, Goal)).

interrupted(calls(Limit), Goal) :- call_with_inference_limit(Goal, Limit, _).
interrupted(space(Limit), Goal) :-
    current_prolog_flag(table_space, Usual),
    setup_call_cleanup(set_prolog_flag(table_space, Limit),
                       catch(Goal, error(resource_error(table_space), _), true),
                       set_prolog_flag(table_space, Usual)).
interrupted(abolish, Goal) :- call(Goal), abolish_table_subgoals(Goal).

tabled_answer(Goal, Truth) :-
    call_delays(Goal, Condition),
    ( Condition == true -> Truth = true ; Truth = undefined ).

% Making programs. A rule is rule(Head, Literals).

derived(Head) :- member(Head, [p(_, _), q(_, _), r(_), s(_), t]).
stored(Head) :- member(Head, [e(_, _), f(_), road(_, _, _)]).

moded(least(_, _, _), min).
moded(most(_, _, _), max).
moded(joined(_, _, _), union).
moded(below(_, _, _), min).

random_constant(Constant) :- random_member(Constant, [1, a, g(2.5), [b, c]]).

random_argument(Variables, Argument) :-
    (   ( Variables == [] ; maybe(0.15) )
    ->  random_constant(Argument)
    ;   random_member(Argument, Variables)
    ).

random_atom(Shapes, Variables, Atom) :-
    random_member(Atom, Shapes),
    Atom =.. [_|Arguments],
    maplist(random_argument(Variables), Arguments).

random_derived(Variables, Atom) :-
    findall(Head, derived(Head), Shapes),
    random_atom(Shapes, Variables, Atom).

random_rules(modes, Rules) :- !,
    findall(Rule, ( moded(Head, Mode), moded_rule(Head, Mode, Rule) ), Rules).
random_rules(Kind, Rules) :-
    random_between(5, 12, Count),
    findall(Rule, ( between(1, Count, _), random_rule(Kind, Rule) ), Rules).

% Every variable of the head, or of a negation, is in a positive literal before it.
random_rule(Kind, rule(Head, Body)) :-
    length(Variables, 3),
    random_between(1, 3, Length),
    length(Body, Length),
    foldl(random_literal(Kind, Variables), Body, [], Bound),
    random_derived(Bound, Head).

random_literal(Kind, Variables, Literal, Bound0, Bound) :-
    (   Kind == negation, maybe(0.4)
    ->  random_derived(Bound0, Atom),
        Literal = tnot(Atom)
    ;   maybe(0.45)
    ->  random_atom([e(_, _), e(_, _), f(_)], Variables, Literal)
    ;   random_derived(Variables, Literal)
    ),
    term_variables(Bound0-Literal, Bound).

% Paths by left, right or double recursion. Each way to combine values is monotonic.
moded_rule(Head, Mode, Rule) :-
    functor(Head, Name, _),
    Whole =.. [Name, X, Z, Value],
    First =.. [Name, X, Y, A],
    Second =.. [Name, Y, Z, B],
    findall(Way, ( member(Way, [left, right, double]), maybe(0.6) ), Ways),
    random_permutation([step|Ways], Order),
    member(Way, Order),
    way(Way,
        [ step-[road(X, Z, C), start(Mode, C, Value)],
          left-[First, road(Y, Z, C), start(Mode, C, B), combine(Mode, A, B, Value)],
          right-[road(X, Y, C), start(Mode, C, A), Second, combine(Mode, A, B, Value)],
          double-[First, Second, combine(Mode, A, B, Value)]
        ],
        Body),
    Rule = rule(Whole, Body).

way(Way, Bodies, Body) :- memberchk(Way-Body, Bodies).

start(Mode, Cost, Value) :- ( Mode == union -> Value = [Cost] ; Value = Cost ).

combine(min, A, B, Sum) :- Sum is A + B.
combine(max, A, B, Narrowest) :- Narrowest is min(A, B).
combine(union, A, B, Union) :- ord_union(A, B, Union).

% A catch/3 around a call makes it wait in the general way.
assert_rule(rule(Head, Literals)) :-
    maplist(sometimes_guarded, Literals, Goals),
    comma_list(Body, Goals),
    assertz((Head :- Body)).

sometimes_guarded(Literal, Goal) :-
    ( maybe(0.1) -> Goal = catch(Literal, never, fail) ; Goal = Literal ).

change_fact(Kind) :-
    (   Kind == modes
    ->  random_constant(From), random_constant(To), random_between(1, 9, Cost),
        Fact = road(From, To, Cost)
    ;   random_atom([e(_, _), e(_, _), f(_)], [], Fact)
    ),
    findall(Old, ( stored(Old), call(Old) ), Present),
    (   maybe(0.2), random_member(Gone, Present)
    ->  once(retract(Gone))
    ;   assertz(Fact)
    ).

random_goal(modes, Goal) :- !,
    findall(Head, moded(Head, _), Heads),
    random_member(Goal, Heads),
    Goal =.. [_, From, To, _],
    maplist(sometimes_bound, [From, To]).
random_goal(_, Goal) :-
    random_derived([_, _, 1, a], Goal).

sometimes_bound(Argument) :- ( maybe -> random_constant(Argument) ; true ).

% The models, as sorted lists of Atom-Truth. Nothing here is tabled.

model(modes, Rules, Facts, Model) :- !,
    best_model(Rules, Facts, [], Best),
    findall(Atom-true, member(Atom, Best), Model).
model(_, Rules, Facts, Model) :-
    alternate(Rules, Facts, [], True, Possible),
    findall(Atom-Truth,
            ( member(Atom, Possible),
              ( memberchk(Atom, True) -> Truth = true ; Truth = undefined )
            ),
            Model).

alternate(Rules, Facts, True0, True, Possible) :-
    least_model(Rules, True0, Facts, Possible0),
    least_model(Rules, Possible0, Facts, True1),
    (   True1 == True0
    ->  True = True0,
        Possible = Possible0
    ;   alternate(Rules, Facts, True1, True, Possible)
    ).

% A negation holds unless its atom is among Assumed.
least_model(Rules, Assumed, Known, Model) :-
    consequences(Rules, Assumed, Known, New),
    ord_union(Known, New, More),
    ( More == Known -> Model = Known ; least_model(Rules, Assumed, More, Model) ).

consequences(Rules, Assumed, Known, Heads) :-
    findall(Head, ( member(rule(Head, Body), Rules), maplist(holds(Assumed, Known), Body) ), All),
    sort(All, Heads).

holds(Assumed, _, tnot(Atom)) :- !, \+ memberchk(Atom, Assumed).
holds(_, _, start(Mode, Cost, Value)) :- !, start(Mode, Cost, Value).
holds(_, _, combine(Mode, A, B, Value)) :- !, combine(Mode, A, B, Value).
holds(_, Known, Atom) :- member(Atom, Known).

best_model(Rules, Facts, Best0, Best) :-
    append(Facts, Best0, Known),
    consequences(Rules, [], Known, New),
    ord_union(Best0, New, Candidates),
    keep_best(Candidates, Best1),
    ( Best1 == Best0 -> Best = Best0 ; best_model(Rules, Facts, Best1, Best) ).

% The atoms are sorted, so those that differ only in their values lie together.
keep_best([], []).
keep_best([Atom|Atoms], Best) :-
    Atom =.. [Name, From, To, A],
    Rival =.. [Name, From, To, B],
    (   Atoms = [Rival|Others]
    ->  moded(Atom, Mode),
        better(Mode, A, B, Value),
        Merged =.. [Name, From, To, Value],
        keep_best([Merged|Others], Best)
    ;   Best = [Atom|Rest],
        keep_best(Atoms, Rest)
    ).

better(min, A, B, Value) :- Value is min(A, B).
better(max, A, B, Value) :- Value is max(A, B).
better(union, A, B, Value) :- ord_union(A, B, Value).
