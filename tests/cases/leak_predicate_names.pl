% Predicates with generated names, whether unknown or abolished, must go with their names. Those
% that a term or a clause still mentions must go on working.
% flags: --stack-limit=16m
% max-rss-mb: 64

:- dynamic(kept/1).

main :-
    name_for(held, Held),
    catch(Held, error(existence_error(_, _), _), true),
    name_for(compiled, Compiled),
    assertz((kept(X) :- ( X == call -> Compiled ; true ))),
    kept(compile),
    forall(between(1, 300000, N), use_once(N)),
    assertz((Held :- write(held), nl)),
    Held,
    name_for(compiled, Again),
    assertz((Again :- write(compiled), nl)),
    kept(call).

name_for(Suffix, Name) :- atom_concat(generated_, Suffix, Name).

use_once(N) :-
    name_for(N, Name),
    catch(( Name, fail ), error(existence_error(procedure, _), _), true),
    assertz((Name :- atom(Name))),
    Name,
    abolish(Name/0).
