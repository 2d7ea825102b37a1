% Random terms, under random operator tables, read back unchanged from writeq/1, write_canonical/1
% and portray_clause/1, in both syntaxes.
% stress: no

:- begin_tests(round_trip).

test(default, forall(between(1, 150, Seed))) :-
    user:round_trips(false, Seed).
test(iso, forall(between(151, 300, Seed))) :-
    user:round_trips(true, Seed).

:- end_tests(round_trip).

round_trips(Iso, Seed) :-
    set_random(seed(Seed)),
    findall(op(P, T, N), current_op(P, T, N), Initial),
    setup_call_cleanup(set_prolog_flag(iso, Iso),
                       ( forall(between(1, 12, _), random_operator),
                         forall(between(1, 100, _), random_round_trip)
                       ),
                       ( set_prolog_flag(iso, false), restore_operators(Initial) )).

restore_operators(Initial) :-
    forall(( current_op(_, T, N), N \== ',' ), op(0, T, N)),
    forall(( member(op(P, T, N), Initial), N \== ',' ), op(P, T, N)).

% Few priorities, so that many operators tie.
random_operator :-
    random_member(Priority, [0, 1, 200, 200, 200, 500, 700, 999, 1000, 1100, 1200]),
    random_member(Type, [fx, fy, xfx, xfy, yfx, xf, yf]),
    random_name(Name),
    catch(op(Priority, Type, Name), error(permission_error(_, _, _), _), true).

random_name(Name) :-
    random_member(Name, [a, b1, e, e1, x1, mod, 'Inf', 'A b', '', -, -, +, *, =, \+, :-, '.', '/*', /,
                         ',', '|', ;, !, [], {}, '\'', '\n', é, →, dynamic]).

random_round_trip :-
    random_term(4, [_, _, _], Term),
    forall(member(Writer, [writeq, write_canonical]), round_trip(Writer, Term)),
    round_trip(portray_clause, fact(Term)).

round_trip(Writer, Term) :-
    with_output_to(string(Text), call(Writer, Term)),
    (   catch(term_string(Read, Text), error(syntax_error(Why), _), Read = failed(Why)),
        Read =@= Term
    ->  true
    ;   term_string(Term, Canonical, [ignore_ops(true)]),
        throw(changed(Writer, Canonical, Text))
    ).

random_term(Depth, Variables, Term) :-
    random_between(0, Depth, Kind),
    (   Kind == 0
    ->  random_leaf(Variables, Term)
    ;   random_name(Name),
        random_member(Arguments, [[_], [_], [_, _], [_, _], [_, _], [_, _, _]]),
        Shallower is Depth - 1,
        maplist(random_term(Shallower, Variables), Arguments),
        Term =.. [Name|Arguments]
    ).

random_leaf(Variables, Leaf) :-
    random_member(Kind, [name, name, number, number, variable, text]),
    leaf(Kind, Variables, Leaf).

leaf(name, _, Name) :-
    random_name(Name).
leaf(number, _, Number) :-
    random_member(Number, [0, 1, 2, 16, -1, 1.0, -0.0, 1.0e-9, 1.0e100, -123456789012345678901234]).
leaf(variable, Variables, Variable) :-
    random_member(Variable, Variables).
leaf(text, _, Text) :-
    length(Codes, 2),
    maplist(random_code, Codes),
    (   maybe
    ->  atom_codes(Text, Codes)
    ;   string_codes(Text, Codes)
    ).

random_code(Code) :-
    random_member(Limit, [127, 127, 0x2FF, 0xD7FF]),
    random_between(0, Limit, Code).
