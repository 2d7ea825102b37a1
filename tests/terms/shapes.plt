% Walks over terms that are deep, long, cyclic or shared: each must end, in linear time.
% stress: no

:- begin_tests(shapes).

shape(left, 300000).
shape(list, 300000).
shape(heads, 300000).
shape(shared, 2000).
shape(shared_pairs, 2000).
shape(ring, 5000).
shape(knot, 5000).

cyclic(ring).
cyclic(knot).

build(Shape, Leaf, Term) :-
    shape(Shape, Size),
    (   cyclic(Shape)
    ->  grow(Size, Shape, [Term|Leaf], Term)
    ;   grow(Size, Shape, Leaf, Term)
    ).

grow(0, _, Term, Term) :- !.
grow(N, Shape, Inner, Term) :-
    wrap(Shape, Inner, Outer),
    M is N - 1,
    grow(M, Shape, Outer, Term).

wrap(left, T, f(T, 1.5)).
wrap(list, T, [a|T]).
wrap(heads, T, [T]).
wrap(shared, T, f(T, T)).
wrap(shared_pairs, T, [T|T]).
wrap(ring, T, [a|T]).
wrap(knot, T, f(T, T)).

test(comparison, forall(shape(Shape, _))) :-
    build(Shape, a, A), build(Shape, a, Same), build(Shape, b, B),
    A == Same,
    A \== B,
    compare(<, A, B),
    compare(>, B, A),
    sort([B, A, Same], [_, _]),
    term_hash(A, Hash),
    term_hash(Same, Hash).

test(variables, forall(shape(Shape, _))) :-
    build(Shape, X, Open),
    term_variables(Open, Vars),
    Vars == [X],
    \+ ground(Open),
    \+ unify_with_occurs_check(X, Open),
    (   cyclic(Shape) -> cyclic_term(Open) ; acyclic_term(Open) ),
    numbervars(Open, 0, 1),
    ground(Open).

test(copying, forall(shape(Shape, _))) :-
    build(Shape, X, Open),
    copy_term(Open, Copy),
    findall(Open, true, [Found]),
    Copy =@= Open,
    Found =@= Open,
    Copy \== Open,
    subsumes_term(Copy, Open),
    term_size(Open, Size),
    term_size(Found, Size),
    var(X).

test(rings_of_coprime_lengths_are_identical) :-
    grow(10007, list, A, A),
    grow(10009, list, B, B),
    A == B.

test(cyclic_list_is_not_a_list, forall(member(Goal, [length(L, _), msort(L, _), atom_chars(_, L),
                                                    memberchk(b, L), _ =.. L]))) :-
    L = [a, a, a|L],
    catch(( Goal, fail ), error(type_error(list, _), _), true).

test(shared_string_is_copied_once) :-
    format(string(Long), '~`xt~100000|', []),
    length(List, 1000),
    maplist(=(Long), List),
    term_size(List, Cells),
    Cells < 20000.

test(long_text_is_enumerated_in_one_pass, Counts == [300000, 300000]) :-
    length(Codes, 300000),
    maplist(=(0x20AC), Codes),
    string_codes(Text, Codes),
    aggregate_all(count, sub_string(Text, _, 1, _, _), Characters),
    aggregate_all(count, sub_atom(Text, _, _, _, '\x20AC\'), Occurrences),
    Counts = [Characters, Occurrences].

test(deleted_global_lets_its_name_go, true(Growth < 100)) :-
    garbage_collect_atoms,
    statistics(atoms, Before),
    forall(( between(1, 5000, N), atom_concat(name, N, Name) ),
           ( nb_setval(Name, f(N)), nb_delete(Name) )),
    garbage_collect_atoms,
    statistics(atoms, After),
    Growth is After - Before.

test(memberchk_passes_rejected_members_once, X == b) :-
    grow(200000, list, [b], List),
    dif(X, a),
    memberchk(X, List).

test(dif_of_long_lists_is_incremental, fail) :-
    length(A, 50000),
    length(B, 50000),
    dif(A, B),
    maplist(=, A, B).

:- end_tests(shapes).
