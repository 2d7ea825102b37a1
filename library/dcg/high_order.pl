% Grammar rules that repeat other rules or make them optional.

:- module(dcg_high_order,
          [sequence//2, sequence//3, sequence//5, optional//2, foreach//2, foreach//3]).

:- meta_predicate((
       sequence(3, ?, ?, ?), sequence(3, //, ?, ?, ?), sequence(//, 3, //, //, ?, ?, ?),
       optional(//, //, ?, ?), foreach(0, //, ?, ?), foreach(0, //, //, ?, ?)
   )).

%% sequence(:Element, ?List)// is nondet.
%  call(Element, X) for each X in List, the longest match first.
sequence(Element, List) --> elements(List, Element).

elements([X|Xs], Element) --> call(Element, X), elements(Xs, Element).
elements([], _) --> [].

%% sequence(:Element, :Separator, ?List)// is nondet.
%% sequence(:Start, :Element, :Separator, :End, ?List)// is semidet.
%  As sequence//2, with Separator between the elements, and Start and End around them. After a
%  Separator there must be another element.
sequence(Element, Separator, List) --> separated(List, Element, Separator).

sequence(Start, Element, Separator, End, List) -->
    phrase(Start),
    separated(List, Element, Separator),
    phrase(End),
    !.

separated(List, Element, Separator) -->
    (   { List = [X|Xs] }, call(Element, X)
    *-> after_element(Xs, Element, Separator)
    ;   { List = [] }
    ).

after_element(List, Element, Separator) -->
    (   { List = [X|Xs] }, phrase(Separator)
    ->  call(Element, X),
        after_element(Xs, Element, Separator)
    ;   { List = [] }
    ).

%% optional(:Match, :Default)// is det.
%  The first match of Match, or else Default, which often only binds a variable.
optional(Match, Default) --> ( phrase(Match) -> [] ; phrase(Default) ).

%% foreach(:Generator, :Element)// is nondet.
%% foreach(:Generator, :Element, :Separator)// is nondet.
%  Element for each answer of Generator, with Separator between them: as foreach/2 for grammars.
foreach(Generator, Element) --> foreach(Generator, Element, []).

foreach(Generator, Element, Separator) -->
    { '$goal_instances'(Generator, Element-Separator, Instances) },
    instances(Instances).

instances([]) --> [].
instances([Element-Separator|Rest]) -->
    phrase(Element),
    ( { Rest == [] } -> [] ; phrase(Separator), instances(Rest) ).
