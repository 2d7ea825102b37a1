% help/1 and apropos/1. The build makes '$help_entry'/4 from the documentation comments.

:- module('$help', [help/0, help/1, apropos/1]).

%% help is det.
%% help(+What) is det.
%  Describes the built-in and library predicates that What names: Name, Name/Arity or
%  Name//Arity. For library(Name), lists its predicates.
help :-
    format('help(Name) or help(Name/Arity)   describes a predicate~n'),
    format('help(library(Name))              lists the predicates of a library~n'),
    format('apropos(Word)                    searches the names and descriptions~n'),
    format('listing(Name)                    shows your own clauses~n'),
    format('trace, Goal                      runs Goal step by step~n'),
    format('halt                             leaves luge~n').

help(What) :-
    must_be(nonvar, What),
    must_be(acyclic, What),
    (   What = library(Library)
    ->  findall(Entry, ( entry(Entry), arg(2, Entry, Library) ), Entries),
        Show = summarise
    ;   indicator(What, Indicator),
        findall(Entry, ( entry(Entry), describes(Entry, Indicator) ), Entries),
        Show = describe
    ),
    (   Entries == []
    ->  format('No help for ~q. apropos/1 searches the names and descriptions.~n', [What])
    ;   maplist(Show, Entries)
    ).

indicator(What, Indicator) :-
    (   What = _:Plain, nonvar(Plain)
    ->  indicator(Plain, Indicator)
    ;   What = _/_
    ->  Indicator = What
    ;   What = Name//Visible
    ->  ( integer(Visible) -> Arity is Visible + 2 ; true ),
        Indicator = Name/Arity
    ;   must_be(callable, What),
        functor(What, Name, Arity),
        ( Arity =:= 0 -> Indicator = Name/_ ; Indicator = Name/Arity )
    ).

entry(entry(Predicates, Library, Signatures, Text)) :-
    '$help_entry'(Predicates, Library, Signatures, Text).

describes(entry(Predicates, _, _, _), Indicator) :-
    memberchk(Indicator, Predicates).

describe(entry(_, Library, Signatures, Text)) :-
    format('~w~n', [Signatures]),
    atomic_list_concat(Lines, '\n', Text),
    forall(member(Line, Lines), ( Line == '' -> nl ; format('    ~w~n', [Line]) )),
    (   Library == []
    ->  nl
    ;   ( Library = dcg/_ ; Library == clpfd )
    ->  format('    Needs use_module(library(~q)).~n~n', [Library])
    ;   format('    From library(~q).~n~n', [Library])
    ).

%% apropos(+Word) is det.
%  Lists the predicates that have Word, in either case, in their name; then those that have it in
%  their description.
apropos(Word) :-
    downcase_atom(Word, Lower),
    findall(Rank-Entry, ( entry(Entry), mentions(Entry, Lower, Rank) ), Ranked),
    keysort(Ranked, Sorted),
    (   Sorted == []
    ->  format('Nothing mentions ~w.~n', [Word])
    ;   forall(member(_-Entry, Sorted), summarise(Entry))
    ).

mentions(entry(Predicates, _, _, Text), Word, Rank) :-
    (   member(Name/_, Predicates),
        sub_atom(Name, _, _, _, Word)
    ->  Rank = 1
    ;   downcase_atom(Text, Lower),
        sub_atom(Lower, _, _, _, Word)
    ->  Rank = 2
    ).

% The predicates, and as much of the first sentence as fits on the line.
summarise(entry(Predicates, _, _, Text)) :-
    group_arities(Predicates, Groups),
    atomic_list_concat(Groups, ' ', Names),
    atomic_list_concat(Lines, '\n', Text),
    atomic_list_concat(Lines, ' ', Flat),
    ( sub_atom(Flat, Stop, _, _, '. ') -> Length is Stop + 1 ; atom_length(Flat, Length) ),
    atom_length(Names, Width),
    Room is max(0, 99 - max(Width, 29)),
    (   Length =< Room
    ->  sub_atom(Flat, 0, Length, _, Summary)
    ;   Kept is max(0, Room - 3),
        sub_atom(Flat, 0, Kept, _, Start),
        atom_concat(Start, '...', Summary)
    ),
    format('~w ~t~30|~w~n', [Names, Summary]).

% [a/1, a/2, b/1] gives ['a/1,2', 'b/1'].
group_arities(Predicates, Groups) :-
    findall(Name-Arity, member(Name/Arity, Predicates), Pairs),
    group_pairs_by_key(Pairs, ByName),
    findall(Group,
            (   member(Name-Arities, ByName),
                atomic_list_concat(Arities, ',', Joined),
                atomic_list_concat([Name, /, Joined], Group)
            ),
            Groups).
