% The predicates on terms and text that are built on those written in C.

:- module('$terms',
          [ predsort/3, functor/4, numbervars/1, numbervars/4, var_number/2, subsumes_chk/2,
            normalize_space/2, sub_atom_icasechk/3, '$memberchk'/2, '$length'/3,
            '$sort_by_path'/4
          ]).

:- meta_predicate(predsort(3, +, -)).

%% predsort(:Compare, +List, -Sorted) is semidet.
%  Sorts List by call(Compare, Order, A, B), which binds Order to <, > or =. Of the elements that
%  compare as =, only the first is kept.
predsort(Compare, List, Sorted) :-
    (   is_list(List)
    ->  length(List, Length)
    ;   must_be(list, List)
    ),
    sort_prefix(Length, Compare, List, _, Result),
    !,
    Sorted = Result.

sort_prefix(Length, Compare, List, Rest, Sorted) :-
    (   Length > 1
    ->  Half is Length >> 1,
        Other is Length - Half,
        sort_prefix(Half, Compare, List, Middle, Left),
        sort_prefix(Other, Compare, Middle, Rest, Right),
        merge(Left, Right, Compare, Sorted)
    ;   Length =:= 1
    ->  List = [Only|Rest],
        Sorted = [Only]
    ;   Sorted = []
    ).

merge([], Right, _, Right).
merge([A|As], Right, Compare, Merged) :-
    merge_right(Right, A, As, Compare, Merged).

merge_right([], A, As, _, [A|As]).
merge_right([B|Bs], A, As, Compare, Merged) :-
    call(Compare, Order, A, B),
    !,
    merge_step(Order, A, As, B, Bs, Compare, Merged).

merge_step(<, A, As, B, Bs, Compare, [A|Merged]) :-
    merge(As, [B|Bs], Compare, Merged).
merge_step(=, A, As, _, Bs, Compare, [A|Merged]) :-
    merge(As, Bs, Compare, Merged).
merge_step(>, A, As, B, Bs, Compare, [B|Merged]) :-
    merge_right(Bs, A, As, Compare, Merged).

% sort/4 goes on here when its key is a list of argument positions.
'$sort_by_path'(Path, Order, List, Sorted) :-
    must_be(list(positive_integer), Path),
    must_be(list, List),
    map_list_to_pairs(subterm_at(Path), List, Pairs),
    sort(1, Order, Pairs, SortedPairs),
    pairs_values(SortedPairs, Sorted).

subterm_at([], Term, Term).
subterm_at([N|Path], Term, Subterm) :-
    (   arg(N, Term, Arg)
    ->  subterm_at(Path, Arg, Subterm)
    ;   throw(error(existence_error(argument, N, Term), context(system:sort/4, _)))
    ).

%% functor(?Term, ?Name, ?Arity, ?Type) is semidet.
%  As functor/3, where Type is compound, atom, atomic for any other constant, or callable for either
%  of the first two. It tells f() from f.
functor(Term, Name, Arity, Type) :-
    (   ( var(Type) ; memberchk(Type, [compound, atom, atomic, callable]) )
    ->  true
    ;   must_be(atom, Type),
        domain_error(functor_type, Type)
    ),
    (   var(Term), atom(Name), Arity == 0
    ->  must_be(nonvar, Type),
        ( Type == compound -> compound_name_arity(Term, Name, 0) ; Term = Name )
    ;   compound(Term)
    ->  compound_name_arity(Term, Name, Arity)
    ;   functor(Term, Name, Arity)
    ),
    (   Type == callable
    ->  callable(Term)
    ;   Type == atomic
    ->  atomic(Term)
    ;   compound(Term)
    ->  Type = compound
    ;   atom(Term)
    ->  Type = atom
    ;   Type = atomic
    ).

%% numbervars(+Term) is det.
%  As numbervars(Term, 0, _).
numbervars(Term) :-
    numbervars(Term, 0, _).

%% numbervars(+Term, +Start, -End, +Options) is det.
%  As numbervars/3. The options are singletons(true), which binds each variable that occurs once to
%  '$VAR'('_'); functor_name(Name), in place of '$VAR'; and attvar(error), attvar(skip) or
%  attvar(bind), for a variable with attributes.
numbervars(Term, Start, End, Options) :-
    must_be(integer, Start),
    must_be(list, Options),
    option(functor_name(Name), Options, '$VAR'),
    option(attvar(Action), Options, error),
    must_be(oneof([error, skip, bind]), Action),
    (   option(singletons(true), Options)
    ->  term_singletons(Term, Singletons),
        foldl(name_variable(Name, Action), Singletons, '_', _)
    ;   true
    ),
    term_variables(Term, Variables),
    foldl(name_variable(Name, Action), Variables, Start, End).

name_variable(Name, Action, Var, Label, Next) :-
    (   attvar(Var), Action == skip
    ->  Next = Label
    ;   attvar(Var), Action == error
    ->  throw(error(type_error(free_of_attvar, Var), context(system:numbervars/4, _)))
    ;   del_attrs(Var),
        Var =.. [Name, Label],
        (   integer(Label)
        ->  Next is Label + 1
        ;   Next = Label
        )
    ).

%% var_number(@Term, -Number) is semidet.
%  Term is '$VAR'(Number), as numbervars/3 makes.
var_number(Term, Number) :-
    nonvar(Term),
    Term = '$VAR'(Number).

%% subsumes_chk(@General, @Specific) is semidet.
%  An older name for subsumes_term/2.
subsumes_chk(General, Specific) :-
    subsumes_term(General, Specific).

%% normalize_space(+Output, +Text) is det.
%  Writes Text without white space at its ends, and with one space for each run inside. Output is
%  as for format/3: normalize_space(atom(A), " a  b ") gives 'a b'.
normalize_space(Output, Text) :-
    '$normalized_space'(Text, String),
    format(Output, '~w', [String]).

%% sub_atom_icasechk(+Text, ?Start, +Part) is semidet.
%  Part occurs in Text after Start characters, if case is ignored.
sub_atom_icasechk(Text, Start, Part) :-
    string_lower(Text, LowerText),
    string_lower(Part, LowerPart),
    sub_string(LowerText, Start, _, _, LowerPart),
    !.

% memberchk/2 goes on here once a unification wakes a goal, which may then reject the member.
'$memberchk'([Member|Members], Element) :-
    (   Member = Element
    ->  true
    ;   '$memberchk'(Members, Element)
    ).

% length/2 goes on here at a tail that has attributes.
'$length'([], Length, Length).
'$length'([_|Tail], Counted, Length) :-
    Next is Counted + 1,
    '$length'(Tail, Next, Length).
