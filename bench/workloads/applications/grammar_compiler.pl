% A program that writes a program: it translates grammar rules, asserts them, runs them through
% phrase/2 with combinators, and throws them away.
top :- forall(between(1, 250, Round), ( build(Round), check )).

:- dynamic((keyword/3, token/3)).

build(Round) :-
    retractall(keyword(_, _, _)), retractall(token(_, _, _)),
    forall(between(1, 40, N),
           ( format(codes(Codes), 'k~dx~d', [N, Round]), add(( keyword(N) --> Codes, ( ` ` -> [] ; [] ) )) )),
    add(( token(key(N)) --> keyword(N), ! )),
    add(( token(number(N)) --> some(digit, Ds), ` `, { number_codes(N, Ds) } )),
    nb_setval(round, Round).

add(Rule) :- expand_term(Rule, Expanded), forall(clause_in(Expanded, Clause), assertz(Clause)).

clause_in(Expanded, Clause) :-
    ( is_list(Expanded) -> member(Clause, Expanded) ; Clause = Expanded ),
    Clause \= (:- _).

check :-
    nb_getval(round, Round),
    findall(C, ( between(1, 40, N), format(codes(Cs), 'k~dx~d ~d ', [N, Round, N]), member(C, Cs) ), Text),
    phrase(( some(token, Tokens), \+ [_] ), Text),
    length(Tokens, 80).

some(P, [X|Xs]) --> call(P, X), ( some(P, Xs) -> [] ; { Xs = [] } ).

digit(D) --> [D], { code_type(D, digit) }.
