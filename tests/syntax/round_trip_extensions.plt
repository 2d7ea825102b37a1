% Random terms with dicts, functional notation, rationals and f() read back unchanged, among random
% operators, and their layout is that of the text.
% stress: no

:- begin_tests(round_trip_extensions).

test(reads_back, forall(between(1, 40, Seed))) :-
    set_random(seed(Seed)),
    length(Operators, 6),
    maplist(random_operator, Operators),
    setup_call_cleanup(maplist(define, Operators),
                       forall(between(1, 60, _), round_trip),
                       maplist(undefine, Operators)).

random_operator(op(Priority, Type, Name)) :-
    random_member(Priority, [1, 100, 200, 700, 1100]),
    random_member(Name, [a, r3, e, 'A b', @@, [], {}]),
    (   memberchk(Name, [[], {}])
    ->  random_member(Type, [xf, yf])
    ;   random_member(Type, [fx, fy, xfx, xfy, yfx, xf, yf])
    ).

define(op(Priority, Type, Name)) :- op(Priority, Type, user:Name).

undefine(op(_, Type, Name)) :- op(0, Type, user:Name).

round_trip :-
    random_term(3, [_, _], Term),
    forall(member(Writer, [writeq, write_canonical]), round_trip(Writer, Term)).

round_trip(Writer, Term) :-
    with_output_to(string(Text), call(Writer, Term)),
    (   catch(term_string(Read, Text, [subterm_positions(Layout)]), error(syntax_error(_), _), fail),
        Read =@= Term,
        arg(1, Layout, 0),
        arg(2, Layout, End),
        string_length(Text, End)
    ->  true
    ;   term_string(Term, Canonical, [ignore_ops(true)]),
        throw(changed(Canonical, Text))
    ).

random_name(Name) :-
    random_member(Name, [a, r3, e, 'A b', @@, [], {}, -, :, '.', table, mod, ',', !]).

random_term(Depth, Variables, Term) :-
    (   Depth > 0,
        maybe(0.75)
    ->  Shallower is Depth - 1,
        random_member(Parts, [[], [_], [_, _], [_, _]]),
        maplist(random_term(Shallower, Variables), Parts),
        random_member(Kind, [dict, dot, compound, compound]),
        build(Kind, Variables, Parts, Term)
    ;   random_name(Name),
        random_member(Term, [Name, Name, 1, 100, -1r3, 2r3, 1.5, "s"|Variables])
    ).

build(dict, [Variable|_], Values, Dict) :-
    random_name(Name),
    random_member(Tag, [Name, Variable]),
    maplist(random_entry, Values, Entries),
    sort(1, @<, Entries, Pairs),
    dict_pairs(Dict, Tag, Pairs).
build(dot, _, Parts, Term) :-
    compound_name_arguments(Term, '$dot', Parts).
build(compound, _, Parts, Term) :-
    random_name(Name),
    compound_name_arguments(Term, Name, Parts).

random_entry(Value, Key-Value) :-
    random_name(Name),
    random_member(Key, [Name, Name, 1, -1]).

:- end_tests(round_trip_extensions).
