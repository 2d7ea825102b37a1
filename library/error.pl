% Checking arguments and raising the standard errors.

:- module(error,
          [ must_be/2, is_of_type/2, current_type/3, current_encoding/1,
            instantiation_error/1, uninstantiation_error/1, type_error/2, domain_error/2,
            existence_error/2, existence_error/3, permission_error/3, representation_error/1,
            resource_error/1, syntax_error/1
          ]).

:- multifile(has_type/2).
:- dynamic(has_type/2).

%% instantiation_error(+Culprit) is erroneous.
%  Throws error(instantiation_error, _). Culprit is only for the reader of the program.
instantiation_error(_) :- throw(error(instantiation_error, _)).

%% uninstantiation_error(+Culprit) is erroneous.
%  Throws error(uninstantiation_error(Culprit), _): Culprit should have been unbound.
uninstantiation_error(Culprit) :- throw(error(uninstantiation_error(Culprit), _)).

%% type_error(+Type, +Culprit) is erroneous.
%  Throws error(type_error(Type, Culprit), _).
type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).

%% domain_error(+Domain, +Culprit) is erroneous.
%  Throws error(domain_error(Domain, Culprit), _): the type is right, but not the value.
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).

%% existence_error(+Kind, +Culprit) is erroneous.
%% existence_error(+Kind, +Culprit, +Place) is erroneous.
%  Throws an existence error: there is no such thing as Culprit, or none in Place.
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).

existence_error(Kind, Culprit, Place) :- throw(error(existence_error(Kind, Culprit, Place), _)).

%% permission_error(+Action, +Kind, +Culprit) is erroneous.
%  Throws error(permission_error(Action, Kind, Culprit), _).
permission_error(Action, Kind, Culprit) :- throw(error(permission_error(Action, Kind, Culprit), _)).

%% representation_error(+Limit) is erroneous.
%  Throws error(representation_error(Limit), _).
representation_error(Limit) :- throw(error(representation_error(Limit), _)).

%% resource_error(+Resource) is erroneous.
%  Throws error(resource_error(Resource), _).
resource_error(Resource) :- throw(error(resource_error(Resource), _)).

%% syntax_error(+Description) is erroneous.
%  Throws error(syntax_error(Description), _).
syntax_error(Description) :- throw(error(syntax_error(Description), _)).

%% must_be(+Type, @Term) is det.
%  Succeeds if is_of_type(Type, Term) does. Otherwise raises an instantiation error if Term could
%  still become of that type, and a type error if it could not.
must_be(Type, Term) :-
    (   is_of_type(Type, Term)
    ->  true
    ;   reject(Type, Term)
    ).

%% is_of_type(+Type, @Term) is semidet.
%  Term is of Type, which is one of: acyclic, any, atom, atomic, between(Low, High), boolean,
%  callable, char, chars, code, codes, compound, constant, cyclic, dict, encoding, float, ground,
%  integer, list, list(Type), list_or_partial_list, negative_integer, nonneg, nonvar, number,
%  oneof(List), pair, positive_integer, proper_list, rational, stream, string, symbol, text, type,
%  var. Clauses for the multifile predicate error:has_type(Type, Term) add types.
is_of_type(Type, Term) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   fits(Type, Term)
    ->  true
    ;   has_type(Type, Term)
    ->  true
    ).

fits(acyclic, X) :- acyclic_term(X).
fits(any, _).
fits(atom, X) :- atom(X).
fits(atomic, X) :- atomic(X).
fits(between(Low, High), X) :- in_range(Low, High, X).
fits(bool, X) :- fits(boolean, X).
fits(boolean, X) :- ( X == true -> true ; X == false ).
fits(callable, X) :- callable(X).
fits(char, X) :- atom(X), atom_length(X, 1).
fits(chars, X) :- fits(list(char), X).
fits(code, X) :- integer(X), X >= 0, X =< 0x10ffff.
fits(codes, X) :- fits(list(code), X).
fits(compound, X) :- compound(X).
fits(constant, X) :- atomic(X).
fits(cyclic, X) :- \+ acyclic_term(X).
fits(dict, X) :- is_dict(X).
fits(encoding, X) :- atom(X), current_encoding(X).
fits(float, X) :- float(X).
fits(ground, X) :- ground(X).
fits(integer, X) :- integer(X).
fits(list, X) :- is_list(X).
fits(list(Type), X) :- is_list(X), all_of_type(X, Type).
fits(list_or_partial_list, X) :- '$skip_list'(_, X, End), ( var(End) -> true ; End == [] ).
fits(negative_integer, X) :- integer(X), X < 0.
fits(nonneg, X) :- integer(X), X >= 0.
fits(nonvar, X) :- nonvar(X).
fits(number, X) :- number(X).
fits(oneof(Choices), X) :- ground(X), \+ \+ memberchk(X, Choices).
fits(pair, X) :- nonvar(X), X = _-_.
fits(positive_integer, X) :- integer(X), X > 0.
fits(proper_list, X) :- is_list(X).
fits(rational, X) :- rational(X).
fits(stream, X) :- is_stream(X).
fits(string, X) :- string(X).
fits(symbol, X) :- atom(X).
fits(text, X) :- ( atom(X) ; string(X) ; fits(chars, X) ; fits(codes, X) ), !.
fits(type, X) :- nonvar(X), \+ \+ current_type(X, _, _).
fits(var, X) :- var(X).

%% current_type(?Type, ?Term, -Test) is nondet.
%  Type is known to must_be/2, and the goal Test succeeds if Term is of that type.
current_type(Type, Term, error:Test) :-
    '$clause'(fits(Type, Term), Test).
current_type(Type, Term, error:Test) :-
    clause(has_type(Type, Term), Test).

%% current_encoding(?Name) is nondet.
%  Name is an encoding that streams can have.
current_encoding(Name) :-
    member(Name, [octet, ascii, iso_latin_1, text, utf8, utf16be, utf16le, unicode_be, unicode_le]).

in_range(Low, High, X) :-
    (   integer(Low), ( High == inf ; High == infinite )
    ->  integer(X)
    ;   ( integer(Low), integer(High) -> integer(X) ; number(X) ),
        X =< High
    ),
    X >= Low.

all_of_type([], _).
all_of_type([X|Xs], Type) :-
    is_of_type(Type, X),
    all_of_type(Xs, Type).

% Raises the error that says why Term is not of Type.
reject(Type, _) :-
    \+ current_type(Type, _, _),
    !,
    existence_error(type, Type).
reject(var, Term) :- !,
    uninstantiation_error(Term).
reject(cyclic, Term) :- !,
    domain_error(cyclic_term, Term).
reject(acyclic, Term) :- !,
    domain_error(acyclic_term, Term).
reject(Type, Term) :-
    list_type(Type, Element, Reported),
    !,
    '$skip_list'(_, Term, End),
    (   var(End)
    ->  instantiation_error(Term)
    ;   End == []
    ->  reject_element(Term, Element)
    ;   type_error(Reported, Term)
    ).
reject(Type, Term) :-
    ( var(Term) ; memberchk(Type, [ground, oneof(_)]), \+ ground(Term) ),
    !,
    instantiation_error(Term).
reject(Type, Term) :-
    type_error(Type, Term).

list_type(list, any, list).
list_type(proper_list, any, proper_list).
list_type(list_or_partial_list, any, list).
list_type(list(Type), Type, list(Type)).
list_type(chars, char, list(char)).
list_type(codes, code, list(code)).

reject_element([X|Xs], Type) :-
    must_be(Type, X),
    reject_element(Xs, Type).
