% Random numbers and choices. set_random(seed(N)) makes them repeatable.

:- module(random,
          [ random/1, random/3, random_between/3, maybe/0, maybe/1, maybe/2, random_member/2,
            random_select/3, random_subseq/3, random_permutation/2, random_perm2/4,
            random_numlist/4, randset/3, randseq/3, getrand/1, setrand/1
          ]).

%% random(-Float) is det.
%  A random float between 0 and 1, both excluded.
random(Float) :-
    Float is random_float.

%% random(+Low, +High, -Number) is det.
%  A random number from Low up to but excluding High: an integer if both are integers.
random(Low, High, Number) :-
    (   integer(Low), integer(High)
    ->  Number is Low + random(High - Low)
    ;   must_be(number, Low),
        must_be(number, High),
        Number is Low + (High - Low) * random_float
    ).

%% random_between(+Low, +High, -Integer) is semidet.
%  A random integer from Low to High, both included. Fails if High is less than Low.
random_between(Low, High, Integer) :-
    (   integer(Low), integer(High)
    ->  Low =< High,
        Integer is Low + random(High - Low + 1)
    ;   must_be(integer, Low),
        must_be(integer, High)
    ).

%% maybe is semidet.
%% maybe(+Probability) is semidet.
%% maybe(+Favourable, +Possible) is semidet.
%  Succeeds half of the time, with Probability, or in Favourable out of Possible cases.
maybe :-
    random(2) =:= 0.

maybe(Probability) :-
    must_be(between(0.0, 1.0), Probability),
    random_float < Probability.

maybe(Favourable, Possible) :-
    must_be(nonneg, Favourable),
    must_be(nonneg, Possible),
    (   Favourable =< Possible
    ->  random(Possible) < Favourable
    ;   domain_error(not_less_than_zero, Possible - Favourable)
    ).

%% random_member(-Element, +List) is semidet.
%  A random element of List. Fails on the empty list.
random_member(Element, List) :-
    random_index(List, 0, Index),
    nth0(Index, List, Element).

random_index(List, Extra, Index) :-
    ( is_list(List) -> true ; must_be(list, List) ),
    length(List, Length),
    Length + Extra > 0,
    Index is random(Length + Extra).

%% random_select(?Element, ?List, ?Rest) is semidet.
%  Takes a random Element out of List or, given Rest, puts Element in at a random place.
random_select(Element, List, Rest) :-
    ( var(List) -> random_index(Rest, 1, Index) ; random_index(List, 0, Index) ),
    nth0(Index, List, Element, Rest).

%% random_subseq(?List, ?Chosen, ?Others) is semidet.
%  A random answer of subseq/3: divides List, or interleaves Chosen and Others.
random_subseq(List, Chosen, Others) :-
    (   is_list(List)
    ->  partition(toss, List, Heads, Tails),
        Chosen-Others = Heads-Tails
    ;   must_be(list, Chosen),
        must_be(list, Others),
        length(Chosen, Wanted),
        length(Others, Unwanted),
        Total is Wanted + Unwanted,
        interleave(Wanted, Total, Chosen, Others, List)
    ).

toss(_) :-
    maybe.

interleave(Wanted, Total, Chosen, Others, List) :-
    Total1 is Total - 1,
    (   Wanted =:= 0
    ->  List = Others
    ;   random(Total) < Wanted
    ->  Chosen = [X|Chosen1],
        List = [X|List1],
        Wanted1 is Wanted - 1,
        interleave(Wanted1, Total1, Chosen1, Others, List1)
    ;   Others = [X|Others1],
        List = [X|List1],
        interleave(Wanted, Total1, Chosen, Others1, List1)
    ).

%% random_permutation(?List, ?Shuffled) is det.
%  Shuffled has the elements of List in random order. Either may be given.
random_permutation(List, Shuffled) :-
    (   is_list(List)
    ->  shuffle(List, Shuffled)
    ;   is_list(Shuffled)
    ->  shuffle(Shuffled, List)
    ;   must_be(list, List)
    ).

shuffle(List, Shuffled) :-
    with_random_keys(List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

with_random_keys([], []).
with_random_keys([X|Xs], [Key-X|Pairs]) :-
    Key is random_float,
    with_random_keys(Xs, Pairs).

%% random_perm2(?A, ?B, ?X, ?Y) is semidet.
%  X and Y are A and B, exchanged half of the time.
random_perm2(A, B, X, Y) :-
    ( maybe -> X-Y = A-B ; X-Y = B-A ).

%% random_numlist(+Probability, +Low, +High, -List) is det.
%  Each integer from Low to High is in List with Probability.
random_numlist(Probability, Low, High, List) :-
    must_be(between(0.0, 1.0), Probability),
    findall(N, ( between(Low, High, N), random_float < Probability ), List).

%% randset(+Count, +High, -Set) is semidet.
%% randseq(+Count, +High, -List) is semidet.
%  Count different integers from 1 to High, in ascending or in random order. Fails if there are
%  not so many. The time depends on Count alone.
randset(Count, High, Set) :-
    must_be(nonneg, Count),
    must_be(integer, High),
    Count =< High,
    First is High - Count + 1,
    empty_assoc(None),
    sample(First, High, None, Chosen),
    assoc_to_keys(Chosen, Set).

randseq(Count, High, List) :-
    randset(Count, High, Set),
    shuffle(Set, List).

% Robert Floyd's algorithm: draw from 1..Top, and take Top itself if the draw was taken before.
sample(Top, High, Chosen0, Chosen) :-
    (   Top > High
    ->  Chosen = Chosen0
    ;   Draw is 1 + random(Top),
        ( get_assoc(Draw, Chosen0, _) -> New = Top ; New = Draw ),
        put_assoc(New, Chosen0, true, Chosen1),
        Next is Top + 1,
        sample(Next, High, Chosen1, Chosen)
    ).

%% getrand(-State) is det.
%% setrand(+State) is det.
%  After setrand(State), the numbers are those that followed getrand(State).
getrand(seed(Seed)) :-
    Seed is random(1 << 59),
    set_random(seed(Seed)).

setrand(State) :-
    set_random(State).
