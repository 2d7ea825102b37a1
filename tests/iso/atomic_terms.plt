% ISO 8.16, atomic term processing, with the error clauses of corrigendum 2.
% flags: --iso

:- begin_tests(atomic_terms).
:- include('../terms/tables').

holds(atom_length('enchanted evening', 17)).
holds(atom_length('', 0)).
holds(atom_length([], 2)).
fails(atom_length(scarlet, 5)).
raises(atom_length(_, 4), instantiation_error).
raises(atom_length(1.5, _), type_error(atom, 1.5)).
raises(atom_length(12, _), type_error(atom, 12)).
raises(atom_length([a], _), type_error(atom, [a])).
raises(atom_length(a, '1'), type_error(integer, '1')).
raises(atom_length(a, -1), domain_error(not_less_than_zero, -1)).

holds((atom_concat(ice, berg, A), A == iceberg)).
holds((gensym(step, A), A == step1)).  % a library may join a number, even in strict mode
holds((atom_concat(A, berg, iceberg), A == ice)).
holds((atom_concat(ice, A, iceberg), A == berg)).
holds((atom_concat('[', ']', A), A == [])).
fails(atom_concat(ice, berg, icebergs)).
fails(atom_concat(_, iceberg, berg)).
answers(A+B, atom_concat(A, B, ab), [''+ab, a+b, ab+'']).
answers(A, atom_concat(A, A, abab), [ab]).
raises(atom_concat(a, _, _), instantiation_error).
raises(atom_concat(_, a, _), instantiation_error).
raises(atom_concat(1, a, _), type_error(atom, 1)).
raises(atom_concat(a, f(x), _), type_error(atom, f(x))).
raises(atom_concat(_, _, 12), type_error(atom, 12)).

holds((sub_atom(toboggan, 1, 3, A, S), A-S == 4-obo)).
holds((sub_atom(toboggan, B, 3, 0, S), B-S == 5-gan)).
holds((sub_atom(toboggan, 2, L, 3, S), L-S == 3-bog)).
holds(sub_atom(toboggan, 0, _, _, to)).
holds(sub_atom(toboggan, _, _, 0, an)).
fails(sub_atom(abc, 4, _, _, _)).
fails(sub_atom(abc, 2, 2, _, _)).
fails(sub_atom(abc, 1, 1, 0, _)).
fails(sub_atom(abc, _, 1, _, ab)).
answers(B-A, sub_atom(aaaa, B, _, A, aa), [0-2, 1-1, 2-0]).
answers(B, sub_atom(ab, B, _, _, ''), [0, 1, 2]).
answers(S, sub_atom(abc, _, 2, _, S), [ab, bc]).
answers(S, sub_atom(abc, 1, _, _, S), ['', b, bc]).
answers(S, sub_atom(abc, _, _, 1, S), [ab, b, '']).
answers(S, sub_atom(ab, _, _, _, S), ['', a, ab, '', b, '']).
answers(S, sub_atom(abcd, N, _, N, S), [abcd, bc, '']).
raises(sub_atom(_, _, _, _, a), instantiation_error).
raises(sub_atom(12, _, _, _, _), type_error(atom, 12)).
raises(sub_atom(a, _, _, _, 1), type_error(atom, 1)).
raises(sub_atom(a, x, _, _, _), type_error(integer, x)).
raises(sub_atom(a, _, 1.0, _, _), type_error(integer, 1.0)).
raises(sub_atom(a, _, _, x, _), type_error(integer, x)).
raises(sub_atom(a, -1, _, _, _), domain_error(not_less_than_zero, -1)).
raises(sub_atom(a, _, -1, _, _), domain_error(not_less_than_zero, -1)).
raises(sub_atom(a, _, _, -1, _), domain_error(not_less_than_zero, -1)).

holds((atom_chars([], L), L == ['[', ']'])).
holds((atom_chars(A, []), A == '')).
holds((atom_chars(A, ['1', '2']), atom(A))).
holds((atom_chars(sled, [s, X|T]), X-T == l-[e, d])).
fails(atom_chars(sled, [s, l, e])).
raises(atom_chars(_, _), instantiation_error).
raises(atom_chars(_, [a|_]), instantiation_error).
raises(atom_chars(_, [a, _]), instantiation_error).
raises(atom_chars(1, _), type_error(atom, 1)).
raises(atom_chars(_, a), type_error(list, a)).
raises(atom_chars(_, [a|b]), type_error(list, [a|b])).
raises(atom_chars(a, [a|b]), type_error(list, [a|b])).
raises(atom_chars(_, [a, bc]), type_error(character, bc)).
raises(atom_chars(_, [0'a]), type_error(character, 0'a)).
raises(atom_chars(a, [1]), type_error(character, 1)).

holds((atom_codes(ab, L), L == [0'a, 0'b])).
holds((atom_codes(A, "ab"), A == ab)).
raises(atom_codes(_, [0'a|_]), instantiation_error).
raises(atom_codes(_, [_]), instantiation_error).
raises(atom_codes(f(a), _), type_error(atom, f(a))).
raises(atom_codes(_, 1), type_error(list, 1)).
raises(atom_codes(_, [a]), type_error(integer, a)).
raises(atom_codes(_, [-1]), representation_error(character_code)).
raises(atom_codes(_, [0x110000]), representation_error(character_code)).
raises(atom_codes(_, [0xD800]), representation_error(character_code)).

holds((char_code(a, C), C == 97)).
holds((char_code(C, 98), C == b)).
fails(char_code(a, 98)).
raises(char_code(_, _), instantiation_error).
raises(char_code(ab, _), type_error(character, ab)).
raises(char_code(1, _), type_error(character, 1)).
raises(char_code(a, x), type_error(integer, x)).
raises(char_code(_, -1), representation_error(character_code)).
raises(char_code(a, -1), representation_error(character_code)).

holds((number_chars(-25, L), L == [-, '2', '5'])).
holds((number_chars(N, [' ', '\n', '3']), N == 3)).
holds((number_chars(N, ['0', x, f]), N == 15)).
holds((number_chars(N, ['0', '''', a]), N == 97)).
holds((number_chars(N, ['1', '.', '5', 'E', '1']), N == 15.0)).
holds(number_chars(1, ['0', '1'])).
holds((number_chars(12, [X, '2']), X == '1')).
fails(number_chars(1, ['1', '.', '0'])).
raises(number_chars(_, ['1'|_]), instantiation_error).
raises(number_chars(_, [_]), instantiation_error).
raises(number_chars(a, _), type_error(number, a)).
raises(number_chars(_, ['1'|a]), type_error(list, ['1'|a])).
raises(number_chars(1, a), type_error(list, a)).
raises(number_chars(_, [1]), type_error(character, 1)).
raises(number_chars(1, [_, []]), type_error(character, [])).
raises(number_chars(_, []), syntax_error(illegal_number)).
raises(number_chars(_, ['1', ' ']), syntax_error(illegal_number)).
raises(number_chars(_, ['1', '.']), syntax_error(illegal_number)).
raises(number_chars(1, [a]), syntax_error(illegal_number)).

holds((number_codes(N, "999999999999999999"), N =:= 10 ^ 18 - 1)).
holds((number_codes(N, "9999999999999999999"), N =:= 10 ^ 19 - 1)).
holds((number_codes(3.5, L), L == "3.5")).
raises(number_codes(_, _), instantiation_error).
raises(number_codes(_, [a]), type_error(integer, a)).
raises(number_codes(_, [-1]), representation_error(character_code)).
raises(number_codes(_, "1a"), syntax_error(illegal_number)).

:- end_tests(atomic_terms).
