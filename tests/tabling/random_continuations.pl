% Seeded random programs shift at random places, and a handler calls each continuation at once.
% Without a cut that must change nothing. With one, it may add answers, since a cut in a
% continuation does not reach back past the shift; but it must leave the caller's choices alone.

:- dynamic([level/3, shifting/0]).

main :- check_seeds(1, 150), write(same), nl.

check_seeds(From, To) :-
    forall(( between(From, To, Seed), member(Kind, [pure, cutting]) ), check_seed(Seed, Kind)).

check_seed(Seed, Kind) :-
    set_random(seed(Seed)),
    retractall(level(_, _, _)),
    forall(( between(0, 2, Level), between(1, 2, _) ), add_clause(Kind, Level)),
    retractall(shifting),
    findall(Trace, limit(40, level(2, Trace, [])), Expected),
    assertz(shifting),
    findall(Trace, ( limit(40, handled(level(2, Trace, []))) ; Trace = end ), Got),
    (   append(Answers, [end], Got), ( Kind == cutting ; Answers == Expected )
    ->  true
    ;   format('seed ~d, ~w:~n~q~n~q~n', [Seed, Kind, Expected, Got])
    ).

handled(Goal) :-
    reset(Goal, pause, Rest),
    ( Rest == 0 -> true ; handled(Rest) ).

pause :- ( shifting -> shift(pause) ; true ).

% A body is a grammar rule, and the list that it makes tells which way it went.
add_clause(Kind, Level) :-
    random_body(Kind, Level, 3, Body, Before, After),
    assertz((level(Level, Before, After) :- Body)).

random_body(Kind, Level, Depth, Body, Before, After) :-
    findall(Form, form(Kind, Level, Depth, Form), Forms),
    random_member(Form, Forms),
    Less is Depth - 1,
    body(Form, random_body(Kind, Level, Less), Level, Body, Before, After).

form(_, _, _, Form) :- member(Form, [mark, pause, woken]).
form(_, Level, _, lower) :- Level > 0, between(1, 2, _).
form(_, _, Depth, Form) :- Depth > 0, member(Form, [and, and, and, or, catch, reset, built]).
form(_, _, Depth, Form) :- Depth > 0, member(Form, [if, soft, not, guard]).
form(cutting, _, Depth, cut) :- Depth > 0, between(1, 3, _).

body(mark, _, _, Before = [Mark|After], Before, After) :- random_between(1, 99, Mark).
body(pause, _, _, (pause, Before = After), Before, After).
body(woken, _, _, (freeze(X, pause), X = 1, X > 0, Before = [X|After]), Before, After).
body(lower, _, Level, level(Lower, Before, After), Before, After) :- Lower is Level - 1.
body(and, Part, _, (A, B), Before, After) :- call(Part, A, Before, Mid), call(Part, B, Mid, After).
body(or, Part, _, (A ; B), Before, After) :-
    call(Part, A, Before, After), call(Part, B, Before, After).
body(catch, Part, _, catch(A, never, fail), Before, After) :- call(Part, A, Before, After).
body(reset, Part, _, reset(A, never, 0), Before, After) :- call(Part, A, Before, After).
body(built, Part, _, (Goal = A, call(Goal)), Before, After) :- call(Part, A, Before, After).
body(cut, Part, _, (A, !), Before, After) :- call(Part, A, Before, After).
body(if, Part, _, (A -> B ; C), Before, After) :-
    call(Part, A, Before, Mid), call(Part, B, Mid, After), call(Part, C, Before, After).
body(soft, Part, _, (A *-> B ; C), Before, After) :-
    call(Part, A, Before, Mid), call(Part, B, Mid, After), call(Part, C, Before, After).
body(not, Part, _, (\+ \+ A, Before = After), Before, After) :- call(Part, A, _, _).
body(guard, Part, _, (freeze(X, pause), ( X = 1, X > 0 -> A ; B )), Before, After) :-
    call(Part, A, Before, After), call(Part, B, Before, After).
