% Numbered atoms.

:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1]).

:- dynamic(counter/2).  % Base, the key of its flag

%% gensym(+Base, -Atom) is det.
%  Atom is Base followed by a number that starts at 1 and grows with each call for that Base.
gensym(Base, Atom) :-
    must_be(atomic, Base),
    (   counter(Base, Key)
    ->  true
    ;   atomic_list_concat(['$gensym ', Base], Key),
        assertz(counter(Base, Key))
    ),
    flag(Key, Last, Last + 1),
    Number is Last + 1,
    atomic_list_concat([Base, Number], Atom).

%% reset_gensym is det.
%% reset_gensym(+Base) is det.
%  Start again from 1, for all bases or for one.
reset_gensym :-
    reset_gensym(_).

reset_gensym(Base) :-
    forall(counter(Base, Key), flag(Key, _, 0)).
