% library(http/json).

:- use_module(library(http/json)).

:- multifile(json:json_write_hook/4).
json:json_write_hook(money(Amount), Stream, _, _) :- format(Stream, '~2f', [Amount]).

value('{"a": [1, -2.5e1, true, null], "": {}}', json([a = [1, -25.0, @(true), @(null)], '' = json([])])).
value('"\\u00e9\\ud83d\\ude00\\n\\/\\u0000"', 'é😀\n/\0\').
value('-123456789012345678901234567890', -123456789012345678901234567890).
value(' [\r\n[] ,1E2,] ', [[], 100.0]).

fault('[1,\n  2 3]', illegal_array, 2, 5).
fault('{"a":1\r"b":2}', illegal_object, 2, 1).
fault('{a:1}', illegal_json, 1, 2).
fault('{"a" 1}', illegal_json, 1, 6).
fault('["é\\x"]', illegal_string_escape, 1, 4).
fault('"\\ud83d"', illegal_surrogate_pair, 1, 2).
fault('[ "a', eof_in_string, 1, 3).
fault('[1', unexpected_end_of_file, 1, 3).
fault('', unexpected_end_of_file, 1, 1).
fault('[1.]', illegal_number, 1, 2).
fault('1e400', float_overflow, 1, 1).
fault('nil', json_expected(null), 1, 1).
fault('1 2', end_of_file_expected, 1, 3).

written(json([a = [1, 2], b-json([c("x")]), d = []]), [], '{"a": [1, 2 ], "b": {"c":"x"}, "d": []}').
written(json([a = [1, 2], b = 3]), [width(10)], '{\n  "a": [1, 2 ],\n  "b":3\n}').
written([[1]], [width(1), step(4)], '[\n    [\n\t1\n    ]\n]').
written([true, @(true), #(f(x)), money(1)], [], '["true", true, "f(x)", 1.00 ]').
written('</\n\x1\"', [], '"<\\/\\n\\u0001\\""').
written(f(x), [serialize_unknown(true)], '"f(x)"').

:- set_test_options([choice_points(fail)]).
:- begin_tests(json).

test(read, [forall(value(Text, Expected)), Term == Expected]) :- atom_json_term(Text, Term, []).
test(round_trip, [forall(value(_, Term)), Back == Term]) :-
    atom_json_term(Text, Term, []), atom_json_term(Text, Back, []), is_json_term(Term).
test(fault, [forall(fault(Text, What, Line, Column)), Found == json(What)-Line-Column]) :-
    catch(atom_json_term(Text, _, []), error(syntax_error(Formal), position(_, L, C, _)), true),
    Found = Formal-L-C.
test(message, forall(member(Text-Part, ['[1 // c'-"no comments", '[NaN]'-"NaN or", '[1 2]'-"comma or ]"]))) :-
    catch(atom_json_term(Text, _, []), Error, true),
    message_to_string(Error, Message),
    once(sub_string(Message, _, _, _, Part)).
test(options, T == ["a", nil]) :- atom_json_term('["a",null]', T, [value_string_as(string), null(nil)]).
test(options_in_a_dict, T == "[1 ]") :- atom_json_term(T, [1], _{as:string, width:0}).
test(one_after_another, Values == [json([]), 1, [a], done]) :-
    open_string("{}1 [\"a\"]\n", In),
    findall(V, ( between(1, 4, _), json_read(In, V, [end_of_file(done)]) ), Values),
    close(In).
test(dict, Tag-Pairs == p-[a-"x", b-[true]]) :-
    atom_json_dict('{"b":[true],"type":"p","a":"x"}', Dict, [tag(type)]), dict_pairs(Dict, Tag, Pairs).
test(duplicate_key, error(duplicate_key(a))) :- atom_json_dict('{"a":1,"a":2}', _, []).

test(write, [forall(written(Term, Options, Expected)), Text == Expected]) :-
    atom_json_term(Text, Term, Options).
test(write_dict, Text == "{\"k\":\"p\", \"1\":null}") :-
    dict_pairs(Dict, p, [1-null]), atom_json_dict(Text, Dict, [tag(k), as(string)]).
test(unwritable, [forall(( member(T, [f(x), [a|_]]) ; T is inf )), error(type_error(json_term, _))]) :-
    atom_json_term(_, [T], []).
test(narrow_encoding, Text == "\"\\u00e9\\ud83d\\ude00\"") :-
    open(data, write, Out, [encoding(ascii)]), json_write(Out, 'é😀'), close(Out),
    read_file_to_string(data, Text, []).

:- end_tests(json).
