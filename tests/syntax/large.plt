% Terms of any depth and width are written and read back.
% stress: no

:- begin_tests(large).

nest(0, _, Term, Term) :- !.
nest(Depth, Shape, Inner, Term) :-
    copy_term(Shape, Inner-Outer),
    Less is Depth - 1,
    nest(Less, Shape, Outer, Term).

round_trips(Term) :-
    term_string(Term, Text),
    term_string(Read, Text),
    Read =@= Term.

test(deep, forall(member(Shape, [X-f(X, a), X-[X], X-[a|X], X-(X+1), X-(1+X), X-(a, X), X-(-X),
                                 X-{X}]))) :-
    nest(200000, Shape, a, Term),
    round_trips(Term).

test(many_variables) :-
    functor(Term, f, 100000),
    round_trips(Term-Term).

test(long_tokens) :-
    Number is 7^200000,
    format(atom(Atom), '~`ét~100000|', []),
    round_trips(f(Number, Atom)).

test(long_cycle, Length > 200000) :-
    numlist(1, 100000, Items),
    append(Items, Ring, Ring),
    write_length(Ring, Length, []).

:- end_tests(large).
