% Comparing, generalising and rewriting terms.

:- module(terms,
          [ variant/2, subsumes/2, term_subsumer/3, same_functor/2, same_functor/3,
            same_functor/4, mapargs/3, mapsubterms/3, mapsubterms_var/3, foldsubterms/4,
            foldsubterms/5, term_factorized/3
          ]).

:- meta_predicate((
       mapargs(2, ?, ?), mapsubterms(2, ?, ?), mapsubterms_var(2, ?, ?), foldsubterms(3, +, +, -),
       foldsubterms(4, +, ?, +, -)
   )).

%% variant(@Term1, @Term2) is semidet.
%  The same as Term1 =@= Term2.
variant(Term1, Term2) :-
    Term1 =@= Term2.

%% subsumes(?General, @Specific) is semidet.
%  Unifies the terms, if Specific is an instance of General.
subsumes(General, Specific) :-
    subsumes_term(General, Specific),
    General = Specific.

%% term_subsumer(+Term1, +Term2, -General) is det.
%  The most specific term of which both are instances: f(a,a,c) and f(b,b,c) give f(X,X,c).
term_subsumer(Term1, Term2, General) :-
    empty_assoc(None),
    generalise(Term1, Term2, Term, None, _),
    General = Term.

% Seen gives the same result to pairs that are alike. For cyclic terms it also ends the walk.
generalise(Term1, Term2, General, Seen0, Seen) :-
    (   Term1 == Term2
    ->  General = Term1,
        Seen = Seen0
    ;   get_assoc(Term1-Term2, Seen0, General)
    ->  Seen = Seen0
    ;   put_assoc(Term1-Term2, Seen0, General, Seen1),
        (   compound(Term1),
            compound(Term2),
            same_functor(Term1, Term2)
        ->  compound_name_arguments(Term1, Name, Arguments1),
            compound_name_arguments(Term2, Name, Arguments2),
            foldl(generalise, Arguments1, Arguments2, Arguments, Seen1, Seen),
            compound_name_arguments(General, Name, Arguments)
        ;   Seen = Seen1
        )
    ).

%% same_functor(?Term1, ?Term2) is semidet.
%% same_functor(?Term1, ?Term2, ?Arity) is semidet.
%% same_functor(?Term1, ?Term2, ?Name, ?Arity) is semidet.
%  The terms have the same Name and Arity. An unbound one gets fresh arguments.
same_functor(Term1, Term2) :-
    same_functor(Term1, Term2, _, _).

same_functor(Term1, Term2, Arity) :-
    same_functor(Term1, Term2, _, Arity).

same_functor(Term1, Term2, Name, Arity) :-
    ( nonvar(Term2) -> functor(Term2, Name, Arity, Type) ; true ),
    (   var(Term1), var(Term2)
    ->  functor(Term1, Name, Arity),
        functor(Term2, Name, Arity)
    ;   functor(Term1, Name, Arity, Type),
        functor(Term2, Name, Arity, Type)
    ).

%% mapargs(:Goal, ?Term1, ?Term2) is nondet.
%  As maplist/3, on the arguments of two terms with the same name and arity.
mapargs(Goal, Term1, Term2) :-
    same_functor(Term1, Term2),
    (   compound(Term1)
    ->  compound_name_arguments(Term1, _, Arguments1),
        compound_name_arguments(Term2, _, Arguments2),
        maplist(Goal, Arguments1, Arguments2)
    ;   true
    ).

%% mapsubterms(:Goal, +Term1, -Term2) is det.
%% mapsubterms_var(:Goal, +Term1, -Term2) is det.
%  Replaces each outermost subterm for which call(Goal, Old, New) succeeds. Only
%  mapsubterms_var/3 tries Goal on variables.
mapsubterms(Goal, Term1, Term2) :-
    foldsubterms(stateless(Goal), Term1, Term2, none, _).

mapsubterms_var(Goal, Term1, Term2) :-
    rewrite(stateless(Goal), Term1, Term2, none, _).

stateless(Goal, Old, New, State, State) :-
    call(Goal, Old, New).

%% foldsubterms(:Goal, +Term, +Start, -End) is det.
%% foldsubterms(:Goal, +Term1, -Term2, +Start, -End) is det.
%  As mapsubterms/3, passing a value along by call(Goal, Sub, Before, After), or by
%  call(Goal, Old, New, Before, After).
foldsubterms(Goal, Term, Start, End) :-
    foldsubterms(unchanged(Goal), Term, _, Start, End).

foldsubterms(Goal, Term1, Term2, Start, End) :-
    rewrite(unless_variable(Goal), Term1, Term2, Start, End).

unchanged(Goal, Term, Term, Before, After) :-
    call(Goal, Term, Before, After).

unless_variable(Goal, Old, New, Before, After) :-
    nonvar(Old),
    call(Goal, Old, New, Before, After).

rewrite(Goal, Old, New, Before, After) :-
    (   call(Goal, Old, Replacement, Before, Next)
    ->  New-After = Replacement-Next
    ;   compound(Old)
    ->  compound_name_arguments(Old, Name, Olds),
        foldl(rewrite(Goal), Olds, News, Before, After),
        compound_name_arguments(Rebuilt, Name, News),
        New = Rebuilt
    ;   New-After = Old-Before
    ).

%% term_factorized(+Term, -Skeleton, -Equations) is det.
%  Skeleton is Term with a variable for each compound subterm that is repeated.
%  Equations has Variable = Subterm for each. None of them is cyclic, even if Term is.
term_factorized(Term, Skeleton, Equations) :-
    empty_assoc(None),
    note_repeats(Term, None, Seen),
    assoc_to_list(Seen, Pairs),
    factorized(Seen, Term, Skeleton),
    convlist(equation(Seen), Pairs, Equations).

note_repeats(Term, Seen0, Seen) :-
    (   \+ compound(Term)
    ->  Seen = Seen0
    ;   get_assoc(Term, Seen0, Mark)
    ->  Mark = repeated(_),
        Seen = Seen0
    ;   put_assoc(Term, Seen0, _, Seen1),
        compound_name_arguments(Term, _, Arguments),
        foldl(note_repeats, Arguments, Seen1, Seen)
    ).

factorized(Seen, Term, Skeleton) :-
    (   get_assoc(Term, Seen, Mark)
    ->  ( var(Mark) -> mapargs(factorized(Seen), Term, Skeleton) ; Mark = repeated(Skeleton) )
    ;   Skeleton = Term
    ).

equation(Seen, Term-Mark, Variable = Skeleton) :-
    nonvar(Mark),
    Mark = repeated(Variable),
    mapargs(factorized(Seen), Term, Skeleton).
