% The predicates on terms and text that are built on those written in C.

:- module('$terms',
          [ predsort/3, functor/4, numbervars/1, numbervars/4, var_number/2, subsumes_chk/2,
            is_most_general_term/1, size_abstract_term/3,
            current_blob/2, current_functor/2, normalize_space/2, sub_atom_icasechk/3,
            atom_prefix/2, '$memberchk'/2, '$length'/3, '$sort_by_path'/4,
            '$subsumes_with_constraints'/2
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

% sort/4 goes on here when its key is a path, or may be a key of a dict.
'$sort_by_path'(Key, Order, List, Sorted) :-
    ( Key = [_|_] -> Path = Key ; Path = [Key] ),
    must_be(list, Path),
    must_be(list, List),
    map_list_to_pairs(subterm_at(Path), List, Pairs),
    sort(1, Order, Pairs, SortedPairs),
    pairs_values(SortedPairs, Sorted).

subterm_at([], Term, Term).
subterm_at([Step|Path], Term, Subterm) :-
    (   ( is_dict(Term) ; atom(Step) )
    ->  Kind = key,
        Goal = get_dict(Step, Term, Part)
    ;   must_be(positive_integer, Step),
        Kind = argument,
        Goal = arg(Step, Term, Part)
    ),
    must_be(nonvar, Step),
    (   call(Goal)
    ->  subterm_at(Path, Part, Subterm)
    ;   throw(error(existence_error(Kind, Step, Term), context(system:sort/4, _)))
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
    ;   Var =.. [Name, Label],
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

%% is_most_general_term(@Term) is semidet.
%  Term is an atom, or a list or another compound term of distinct variables without attributes.
is_most_general_term(Term) :-
    (   atom(Term)
    ->  true
    ;   compound(Term),
        (   Term = [_|_]
        ->  is_list(Term),
            Parts = Term
        ;   compound_name_arguments(Term, _, Parts)
        ),
        term_variables(Parts, Variables),
        Variables == Parts,
        term_attvars(Parts, [])
    ).

%% size_abstract_term(+Size, +Term, -Abstract) is det.
%  Each argument of Abstract keeps the first Size compound subterms of that of Term, depth first, and
%  has a fresh variable for each of the others.
size_abstract_term(Size, Term, Abstract) :-
    must_be(nonneg, Size),
    (   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        maplist(abstracted(Size), Arguments, Kept),
        compound_name_arguments(Abstract, Name, Kept)
    ;   Abstract = Term
    ).

abstracted(Size, Term, Abstract) :-
    abstracted(Term, Abstract, Size, _).

abstracted(Term, Abstract, Size, Left) :-
    (   \+ compound(Term)
    ->  Abstract = Term,
        Left = Size
    ;   Size =:= 0
    ->  Left = 0
    ;   Fewer is Size - 1,
        compound_name_arguments(Term, Name, Arguments),
        foldl(abstracted, Arguments, Kept, Fewer, Left),
        compound_name_arguments(Abstract, Name, Kept)
    ).

%% current_blob(?Blob, ?Type) is nondet.
%  As blob/2. An unbound Blob takes each atom in turn.
current_blob(Blob, Type) :-
    ( var(Blob) -> Type = text, current_atom(Blob) ; blob(Blob, Type) ).

%% current_functor(?Name, ?Arity) is nondet.
%  There is no table of functors, so this holds of any atom and arity. With either unbound, it gives
%  those of the predicates and the evaluables.
current_functor(Name, Arity) :-
    (   nonvar(Name), nonvar(Arity)
    ->  atom(Name),
        must_be(nonneg, Arity)
    ;   setof(Name/Arity, functor_in_use(Name, Arity), Functors),
        member(Name/Arity, Functors)
    ).

functor_in_use(Name, Arity) :-
    current_module(Module),
    current_predicate(Module:Name/Arity).
functor_in_use(Name, Arity) :-
    current_arithmetic_function(Head),
    functor(Head, Name, Arity).

%% atom_prefix(+Atom, +Prefix) is semidet.
%  Atom starts with Prefix.
atom_prefix(Atom, Prefix) :-
    must_be(nonvar, Prefix),
    sub_atom(Atom, 0, _, _, Prefix).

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

% subsumes_term/2 goes on here once it has bound a variable with attributes.
'$subsumes_with_constraints'(General, Specific) :-
    \+ \+ ( term_variables(Specific, Before),
            General = Specific,
            term_variables(Before, After),
            Before == After
          ).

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
