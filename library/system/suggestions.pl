% Guessing what a misspelt name was meant to be.

:- module('$suggestions',
          [dwim_match/2, dwim_match/3, dwim_predicate/2, '$suggestions'/5, '$similar_names'/3]).

:- meta_predicate(dwim_predicate(:, -)).

%% dwim_match(+Name, +Other) is semidet.
%% dwim_match(+Name, +Other, -Difference) is semidet.
%  One name is a likely slip for the other. Difference is equal, different_case,
%  different_delimiter, mismatched_char, transposed_char or inserted_char.
dwim_match(Name, Other) :-
    dwim_match(Name, Other, _).

dwim_match(Name, Other, Difference) :-
    atom_length(Name, Length),
    atom_length(Other, OtherLength),
    max(Length, OtherLength) =< 2 * min(Length, OtherLength) + 1,
    atom_chars(Name, As),
    atom_chars(Other, Bs),
    (   As == Bs
    ->  Difference = equal
    ;   downcase_atom(Name, Lower),
        downcase_atom(Other, Lower)
    ->  Difference = different_case
    ;   letters(Name, Letters),
        letters(Other, Letters)
    ->  Difference = different_delimiter
    ;   once(edits(As, Bs, 1)),
        (   \+ same_length(As, Bs)
        ->  Difference = inserted_char
        ;   msort(As, Sorted),
            msort(Bs, Sorted)
        ->  Difference = transposed_char
        ;   Difference = mismatched_char
        )
    ).

%% dwim_predicate(:Term, -Head) is nondet.
%  Head is a predicate of the program, of any arity, whose name dwim_match/2 matches with Term's.
dwim_predicate(Module:Term, Head) :-
    functor(Term, Name, _),
    own(Module, Other/Arity),
    dwim_match(Name, Other),
    functor(Head, Other, Arity).

% For a predicate that is unknown in Module: the user's other modules that define it, the
% predicates of the same name, and a few of a similar name.
'$suggestions'(Module, Name/Arity, Elsewhere, Arities, Similar) :-
    findall(Home, defines(Home, Name/Arity), Elsewhere),
    findall(Each, own(Module, Each), Own),
    findall(Each, provided(Each), Provided),
    append(Own, Provided, Known),
    findall(Name/Other, ( member(Name/Other, Known), Other \== Arity ), Namesakes),
    sort(Namesakes, Arities),
    (   Arities == []
    ->  findall(Other, member(Other/Arity, Known), Names),
        '$similar_names'(Name, Names, Near),
        findall(Other/Arity, member(Other, Near), SameArity),
        ( SameArity == [] -> any_arity(Name, Own, Similar) ; Similar = SameArity )
    ;   Similar = []
    ).

any_arity(Name, Indicators, Similar) :-
    findall(Other, member(Other/_, Indicators), Names),
    '$similar_names'(Name, Names, Near),
    findall(Other/Arity, ( member(Other, Near), member(Other/Arity, Indicators) ), Similar).

defines(Module, Name/Arity) :-
    module_property(Module, class(user)),
    '$module_predicates'(Module, Name, Indicators),
    memberchk(Name/Arity, Indicators),
    '$predicate_properties'(Module, Name/Arity, Module, _).

own(Module, Indicator) :-
    ( Where = Module ; Module \== user, Where = user ),
    '$module_predicates'(Where, _, Indicators),
    member(Indicator, Indicators).

provided(Name/Arity) :-
    (   '$module_predicates'(system, _, Indicators),
        member(Name/Arity, Indicators)
    ;   '$library_exports'(Exports),
        member(Name/Arity-_, Exports)
    ),
    \+ sub_atom(Name, 0, _, _, $),
    Name \== main.

% Similar has up to three of the Names that are nearest to Name. Case and underscores cost nothing,
% and a longer name may have more slips.
'$similar_names'(Name, Names, Similar) :-
    (   atom(Name),
        letters(Name, Letters),
        length(Letters, Length),
        Allowed is min(2, (Length + 1) // 4),
        between(0, Allowed, Slips),
        findall(Other, ( member(Other, Names), is_near(Letters, Slips, Other) ), Found),
        list_to_set(Found, Distinct),
        Distinct \== []
    ->  ( Distinct = [A, B, C|_] -> Similar = [A, B, C] ; Similar = Distinct )
    ;   Similar = []
    ).

letters(Name, Letters) :-
    downcase_atom(Name, Lower),
    atom_chars(Lower, Chars),
    exclude(==('_'), Chars, Letters).

is_near(Letters, Slips, Name) :-
    letters(Name, Others),
    once(edits(Letters, Others, Slips)).

edits([], [], _).
edits([A|As], [A|Bs], Slips) :-
    !,
    edits(As, Bs, Slips).
edits(As, Bs, Slips) :-
    Slips > 0,
    Fewer is Slips - 1,
    slip(As, Bs, RestA, RestB),
    edits(RestA, RestB, Fewer).

slip([_|As], [_|Bs], As, Bs).
slip([_|As], Bs, As, Bs).
slip(As, [_|Bs], As, Bs).
slip([A, B|As], [B, A|Bs], As, Bs).
