% Atoms, strings and characters outside strict mode.

:- encoding(utf8).
:- begin_tests(text).
:- include(tables).

holds(atom_length(12.5, 4)).
holds(atom_length("añb", 3)).
holds(atom_length('a\0\b', 3)).
holds(string_length([0'a, 0x1F600], 2)).
holds((atom_chars(X, "ab"), X == ab)).
holds((atom_codes(X, [a, b]), X == ab)).
holds(atom_chars(12, ['1', '2'])).
holds(atom_codes(ab, "ab")).
holds((atom_string(X, 12), X == '12')).
holds((atom_string(1.5, X), X == "1.5")).
holds((string_to_atom("a b", X), X == 'a b')).
holds((string_codes(X, [0'é]), X == "é")).
holds((string_chars("é€", X), X == [é, €])).
holds((string_to_list("ab", X), X == [0'a, 0'b])).
holds((text_to_string([h, i], X), X == "hi")).
raises(atom_string(_, _), instantiation_error).
raises(string_length(f(x), _), type_error(text, f(x))).
raises(atom_codes(_, ab), type_error(list, ab)).

holds((atom_number('0x1A', X), X == 26)).
holds((atom_number('-1.5e3', X), X == -1500.0)).
holds((atom_number('+7', X), X == 7)).
holds((atom_number(X, 7), X == '7')).
fails(atom_number(' 1', _)).
fails(atom_number('1a', _)).
fails(atom_number('', _)).
raises(atom_number(1, _), type_error(atom, 1)).
holds((number_string(X, "42"), X == 42)).
holds((number_string(2.5, X), X == "2.5")).
fails(number_string(_, "4,2")).
holds((name(X, "12"), X == 12)).
holds((name(X, "12a"), X == '12a')).
holds((name(1.5, X), X == [0'1, 0'., 0'5])).

holds((atom_concat(1, "b", X), X == '1b')).
holds(atom_concat(1, 2, 12)).
holds((string_concat(X, €, 'a€'), X == "a")).
answers(A, string_concat(A, _, "é€"), ["", "é", "é€"]).
holds((atomic_list_concat([a, "b", 1, 2.5], X), X == 'ab12.5')).
holds((atomic_list_concat([a, b, c], ', ', X), X == 'a, b, c')).
holds((atomic_list_concat(L, '→', 'a→→1'), L == [a, '', '1'])).
holds((atomic_list_concat([a, X], -, 'a-b'), X == b)).
holds((atomic_list_concat(L, ',', ''), L == [''])).
holds((atomics_to_string([a, 1], X), X == "a1")).
raises(atomic_list_concat([a, _], _), instantiation_error).
raises(atomic_list_concat([f(x)], _), type_error(text, f(x))).
raises(atomic_list_concat(_, '', ab), domain_error(non_empty_atom, '')).

holds((split_string("/a//b/", "/", "", L), L == ["", "a", "", "b", ""])).
holds((split_string("/a//b/", "/", "/", L), L == ["a", "b"])).
holds((split_string("a,  , b ", ",", " ", L), L == ["a", "", "b"])).
holds((split_string("  a b\n", "", " \n", L), L == ["a b"])).
holds((split_string("«é»·«è»", "·", "«»", L), L == ["é", "è"])).
holds((split_string("", ",", "", L), L == [""])).

holds((sub_atom(12345, 1, 2, _, X), X == '23')).
holds((sub_string("añb€c", _, 2, 1, X), X == "b€")).
holds(sub_string(hello, 0, _, _, he)).
answers(B-A, sub_atom('€a€€', B, _, A, €), [0-3, 2-1, 3-0]).
answers(X, sub_string("é€", _, _, _, X), ["", "é", "é€", "", "€", ""]).
holds(string_code(2, "é€", 0x20AC)).
fails(string_code(0, "a", _)).
fails(string_code(2, "a", _)).
raises(get_string_code(2, "a", _), domain_error(range(1, 1), 2)).

holds((upcase_atom('straße é', X), X == 'STRAßE É')).
holds((downcase_atom("ÀB", X), X == àb)).
holds((string_upper(ab, X), X == "AB")).
holds((string_lower("AB", X), X == "ab")).
holds((normalize_space(atom(X), " a \t\n b "), X == 'a b')).

holds(char_type(é, alpha)).
holds(char_type('_', csym)).
holds(code_type(0'\n, space)).
holds((char_type('7', digit(W)), W == 7)).
holds((char_type(C, digit(7)), C == '7')).
holds((code_type(0'F, xdigit(W)), W == 15)).
holds((char_type('É', upper(L)), L == é)).
holds((code_type(0'a, lower(U)), U == 0'A)).
holds((char_type(C, to_lower('A')), C == a)).
holds((char_type(C, to_upper(a)), C == 'A')).
fails(char_type('1', alpha)).
fails(char_type(a, upper(_))).
fails(char_type(a, punct)).
answers(C, char_type(C, white), ['\t', ' ']).
answers(C, limit(3, char_type(C, upper)), ['A', 'B', 'C']).
answers(C, code_type(C, end_of_file), [-1]).
answers(T, ( char_type('\t', T), atom(T), memberchk(T, [white, alpha, graph]) ), [white]).
raises(char_type(a, vowel), type_error(char_type, vowel)).
raises(char_type(ab, alpha), type_error(character, ab)).

test(each_position_in_mixed_text, forall(between(0, 40, Before))) :-
    findall(Code, ( between(1, 11, _), member(Code, [0'a, 0xE9, 0x20AC, 0x1F600]) ), Codes),
    atom_codes(Atom, Codes),
    length(Skipped, Before),
    append(Skipped, [A, B, C|_], Codes),
    sub_atom(Atom, Before, 3, _, Part),
    atom_codes(Part, [A, B, C]).

test(text_concat_follows_its_arguments, Found == [ab, "ab", [a, b], [0'a]]) :-
    text_concat(a, b, A),
    text_concat(a, "b", B),
    text_concat([a], b, C),
    text_concat(D, b, [0'a, 0'b]),
    Found = [A, B, C, D].

test(search_ignoring_case, Start == 2) :-
    sub_atom_icasechk('A Luge', Start, lU).

:- end_tests(text).
