% A tokeniser, parser and interpreter for a small imperative language.

:- set_prolog_flag(double_quotes, codes).

tokens(Ts) --> [C], { code_type(C, space) }, !, tokens(Ts).
tokens([T|Ts]) --> token(T), !, tokens(Ts).
tokens([]) --> [].

token(num(N)) --> span(digit, [D|Ds]), { name(N, [D|Ds]) }.
token(T) --> span(csym, [C|Cs]), { atom_codes(A, [C|Cs]), (keyword(A) -> T = A ; T = id(A)) }.
token(:=) --> ":=".
token(T) --> [C], { char_code(T, C) }.

span(Type, [C|Cs]) --> [C], { code_type(C, Type) }, !, span(Type, Cs).
span(_, []) --> [].

keyword(K) :- memberchk(K, [while, do, end, print]).

block([S|Ss]) --> statement(S), ( [;] -> block(Ss) ; { Ss = [] } ).

statement(set(V, E)) --> [id(V), :=], expr(E).
statement(print(E)) --> [print], expr(E).
statement(while(A < B, Body)) --> [while], expr(A), [<], expr(B), [do], block(Body), [end].

expr(E) --> chain(term, [+, -], E).
term(E) --> chain(factor, [*], E).
factor(N) --> [num(N)].
factor(var(V)) --> [id(V)].
factor(E) --> ['('], expr(E), [')'].

chain(Part, Ops, E) --> call(Part, First), more(Part, Ops, First, E).
more(Part, Ops, L, E) --> [Op], { memberchk(Op, Ops) }, !, call(Part, R),
    { T =.. [Op, L, R] }, more(Part, Ops, T, E).
more(_, _, E, E) --> [].

state(S), [S] --> [S].
state(S0, S), [S] --> [S0].

run([]) --> [].
run([S|Ss]) --> exec(S), run(Ss).

exec(set(V, E)) --> value(E, X), state(S0, S), { put_assoc(V, S0, X, S) }.
exec(print(E)) --> value(E, X), { writeln(X) }.
exec(while(A < B, Body)) -->
    value(A, X), value(B, Y), ( { X < Y } -> run(Body), exec(while(A < B, Body)) ; [] ).

value(E, X) --> state(S), { eval(E, S, X) }.

eval(N, _, X), number(N) => X = N.
eval(var(V), S, X) => ( get_assoc(V, S, X) -> true ; throw(unbound(V)) ).
eval(E, S, X) => E =.. [Op, A, B], eval(A, S, VA), eval(B, S, VB), G =.. [Op, VA, VB], X is G.

main :-
    phrase(tokens(Ts), "f := 1; i := 0;
                        while i < 5 do i := i + 1; f := f * (i + 0); print f end;
                        print g"),
    phrase(block(Program), Ts), !,
    writeq(Program), nl,
    empty_assoc(Empty),
    catch(phrase(run(Program), [Empty], _), Ball, (write_canonical(Ball), nl)).
