% print/1 and the option portray(true) offer each subterm to portray/1.

:- include('../iso/cases').

portray(secret(_)) :- write('<hidden>').
portray(half(X)) :- write(lost), X = 1, fail.
portray(box(X)) :- write('['), print(X), write(']').
portray(bind(1)) :- write(bound).
portray([tail]) :- write(whole).
portray(broken) :- throw(from_hook).

case(print(f(secret(1), 'A', [secret(2)|secret(3)])), writes('f(<hidden>,\'A\',[<hidden>|<hidden>])')).
case(print(box(box(secret(1)))), writes('[[<hidden>]]')).
case(print(half(1)), writes('half(1)')).
case(print([[tail], tail]), writes('[whole,tail]')).
case(with_output_to(string(_), print(bind(X))), X = [_]).
case(print(f(broken)), throws(from_hook)).
case((X = f(X), print(X)), writes('@(S_1,[S_1=f(S_1)])')).
case(write_term(f(secret(1), X), [portray(true), variable_names(['X'=X])]), writes('f(<hidden>,X)')).
case(writeq(secret(1)), writes('secret(1)')).
case(portray_clause(f(bind(_), secret(X), X)), writes('f(bound, <hidden>, A).\n')).
