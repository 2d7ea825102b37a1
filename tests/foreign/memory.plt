% Buffers, and pointers with a finaliser.
:- include(probe).

:- use_probe([ open_resource([int], owned(close_resource)),
               open_resource_into([int, -owned(close_resource)], int),
               resources_open([], int) ]).
:- use_foreign_module('', [memset([ptr, int, size_t], ptr)]).
:- foreign_struct(pair, [int, int]).
:- dynamic kept/1.

open_after_collection(Count) :-
    garbage_collect_store,
    resources_open(Count).

freed(Buffer) :-
    foreign_alloc(int, 1, Buffer),
    foreign_free(Buffer).

:- begin_tests(foreign_memory).

test(zeroed, List == [0, 0, 0]) :- foreign_alloc(long, 3, B), foreign_read_list(B, long, 3, List).
test(size, Size == 24) :- foreign_alloc(double, 3, B), foreign_size(B, Size).
test(written_by_c, List == [257, 0]) :-
    foreign_alloc(short, 2, B),
    memset(B, 1, 2, _),
    foreign_read_list(B, short, 2, List).
test(write_survives_backtracking, X == 5) :-
    foreign_alloc(int, 2, B),
    \+ \+ foreign_write(B, int, 1, 5),
    foreign_read(B, int, 1, X).
test(bad_write_changes_nothing, X == [pair, 1, 2]) :-
    foreign_array(pair, [[pair, 1, 2]], B),
    catch(foreign_write(B, pair, 0, [pair, 3, four]), error(type_error(_, four), _), true),
    foreign_read(B, pair, 0, X).
test(through_an_address, X == 8) :-
    foreign_array(int, [7, 8], B),
    foreign_address(B, Address),
    foreign_read(Address, int, 1, X),
    foreign_free(B).
test(text_ends_with_the_buffer, S == "ab") :- foreign_array(char, `ab`, B), foreign_read_text(B, S).

test(past_the_end, [forall(member(I, [2, 4611686018427387904, 1180591620717411303424])),
                    error(domain_error(index_within_buffer, I))]) :-
    foreign_alloc(int, 2, B),
    foreign_write(B, int, I, 0).
test(before_the_start, error(domain_error(not_less_than_zero, -1))) :-
    foreign_alloc(int, 2, B),
    foreign_read(B, int, -1, _).
test(wider_than_the_buffer, error(domain_error(index_within_buffer, 0))) :-
    foreign_alloc(char, 7, B),
    foreign_read(B, long, 0, _).
test(list_past_the_end, error(domain_error(count_within_buffer, 3))) :-
    foreign_alloc(int, 2, B),
    foreign_read_list(B, int, 3, _).
test(null, error(domain_error(non_null_pointer, 0))) :- foreign_read(0, int, 0, _).
test(too_big, error(resource_error(memory))) :- N is 2 ** 62, foreign_alloc(long, N, _).
test(text_cannot_be_stored, error(type_error(foreign_pointer, abc))) :- foreign_array(cstr, [abc], _).

test(read_after_free, error(existence_error(foreign_pointer, _))) :- freed(B), foreign_read(B, int, 0, _).
test(passed_after_free, error(existence_error(foreign_pointer, _))) :- freed(B), memset(B, 0, 0, _).
test(freed_twice, error(existence_error(foreign_pointer, _))) :- freed(B), foreign_free(B).

test(finalised_when_dropped, Count == 0) :-
    forall(between(1, 20, I), open_resource(I, _)),
    open_after_collection(Count).
test(kept_while_held, Count-X == 1-9) :-
    open_resource(9, R),
    open_after_collection(Count),
    foreign_read(R, int, 0, X),
    foreign_free(R).
test(kept_by_a_clause, Count == 1) :-
    \+ \+ ( open_resource(9, R), assertz(user:kept(R)) ),
    open_after_collection(Count),
    forall(retract(user:kept(Kept)), foreign_free(Kept)).
test(finalised_once, Early-Late == 0-0) :-
    \+ \+ ( open_resource(1, R), foreign_free(R) ),
    resources_open(Early),
    open_after_collection(Late).
test(finalised_though_the_call_failed, Count == 0) :-
    \+ open_resource_into(1, _, 99),
    open_after_collection(Count).
test(finalised_in_a_cycle, Count == 0) :-
    \+ \+ ( open_resource(1, R), store_new([], Cell), store_set(Cell, Cell-R) ),
    open_after_collection(Count).
test(null_is_not_owned, R == null) :- open_resource(-1, R).

:- end_tests(foreign_memory).
