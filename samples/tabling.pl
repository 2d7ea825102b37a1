% Four programs that would loop, or take for ever, without their table declarations.
%
%     luge -g main -t halt samples/tabling.pl

main :- calculator, changes, journeys, game.

% A grammar can be left recursive, and so group to the left as arithmetic does.

:- table sum//1, product//1.

sum(V) --> sum(A), "+", product(B), { V is A + B }.
sum(V) --> sum(A), "-", product(B), { V is A - B }.
sum(V) --> product(V).

product(V) --> product(A), "*", factor(B), { V is A * B }.
product(V) --> factor(V).

factor(V) --> [Code], { code_type(Code, digit(V)) }.
factor(V) --> "(", sum(V), ")".

calculator :-
    Text = '9-3-2*(1+1)',
    atom_codes(Text, Codes),
    phrase(sum(Value), Codes),
    format("~w = ~w~n", [Text, Value]).

% Each count is worked out once, however many sums need it.

:- table ways/3.

ways(0, _, 1) :- !.
ways(Amount, Coins, 0) :- ( Amount < 0 ; Coins == [] ), !.
ways(Amount, [Coin|Coins], Count) :-
    Left is Amount - Coin,
    ways(Left, [Coin|Coins], With),
    ways(Amount, Coins, Without),
    Count is With + Without.

changes :-
    ways(200, [200, 100, 50, 20, 10, 5, 2, 1], Count),
    format("200 cents can be paid in ~D ways~n", [Count]).

% The mode min keeps the quickest journey to each place. The table is incremental, so it notices
% when a lift closes.

:- dynamic link/3 as incremental.
:- table journey(_, _, min) as incremental.

link(village, middle, 8).
link(middle, summit, 6).
link(village, forest, 5).
link(forest, ridge, 9).
link(ridge, summit, 7).
link(summit, village, 12).

journey(From, From, 0-[From]).
journey(From, To, Minutes-[To|Way]) :-
    journey(From, Via, Best),
    Best = Before-Way,
    link(Via, To, Step),
    Minutes is Before + Step.

journeys :-
    show_journey(village, summit),
    retract(link(middle, summit, _)),
    show_journey(village, summit).

show_journey(From, To) :-
    journey(From, To, Best),
    Best = Minutes-Backwards,
    reverse(Backwards, Way),
    format("~d minutes by ~w~n", [Minutes, Way]).

% A position is won if some move leads to one that is not. Where best play goes round in a circle,
% the answer is undefined: a draw.

:- table won/1.

won(Position) :- move(Position, Next), tnot(won(Next)).

move(a, b).
move(b, a).
move(b, c).
move(c, d).

game :-
    forall(member(Position, [a, b, c, d]),
           ( outcome(Position, Outcome), format("~w is ~w~n", [Position, Outcome]) )).

outcome(Position, Outcome) :-
    (   call_delays(won(Position), Condition)
    ->  ( Condition == true -> Outcome = won ; Outcome = drawn )
    ;   Outcome = lost
    ).
