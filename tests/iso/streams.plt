% ISO 8.11: selecting and controlling streams.
% flags: --iso
:- include('../io/files.pl').

:- begin_tests(current_streams).
test(input_is_user_input) :- current_input(S), stream_property(S, alias(user_input)).
test(output_is_user_output) :- current_output(S), stream_property(S, alias(user_output)).
test(other_stream, fail) :- current_output(S), current_input(S).
test(input_not_a_stream, error(domain_error(stream, foo))) :- current_input(foo).
test(output_not_a_stream, error(domain_error(stream, 1))) :- current_output(1).
test(output_alias, error(domain_error(stream, user_output))) :- current_output(user_output).
test(input_closed, error(domain_error(stream, _))) :- closed_stream(S), current_input(S).
test(set_input, C == a) :- reading(ab, [], ( set_input(in), get_char(C) )).
test(set_output, B == [0'a]) :- writing([], ( set_output(out), put_char(a) ), B).
test(close_restores_input) :- current_input(S), reading(a, [], set_input(in)), current_input(S).
test(set_input_unbound, error(instantiation_error)) :- set_input(_).
test(set_input_number, error(domain_error(stream_or_alias, 1))) :- set_input(1).
test(set_input_closed, error(existence_error(stream, _))) :- closed_stream(S), set_input(S).
test(set_input_unknown, error(existence_error(stream, foo))) :- set_input(foo).
test(set_input_output, error(permission_error(input, stream, user_output))) :-
    set_input(user_output).
test(set_output_unbound, error(instantiation_error)) :- set_output(_).
test(set_output_compound, error(domain_error(stream_or_alias, f(x)))) :- set_output(f(x)).
test(set_output_closed, error(existence_error(stream, _))) :- closed_stream(S), set_output(S).
test(set_output_input, error(permission_error(output, stream, user_input))) :-
    set_output(user_input).
:- end_tests(current_streams).

:- begin_tests(open).
test(write_empties, B == []) :- write_bytes([1, 2]), writing([], true, B).
test(append_adds, B == [1, 0'a]) :-
    write_bytes([1]), open(data, append, S), put_char(S, a), close(S), file_bytes(B).
test(terms_are_never_reused) :- closed_stream(S1), closed_stream(S2), S1 \== S2.
test(two_aliases, Cs == [a, b]) :-
    reading(ab, [alias(other)], ( get_char(in, C1), get_char(other, C2), Cs = [C1, C2] )).
test(last_option_wins) :-
    reading(a, [type(binary), type(text)], stream_property(in, type(text))).
test(source_unbound, error(instantiation_error)) :- open(_, read, _).
test(mode_unbound, error(instantiation_error)) :- open(data, _, _).
test(options_unbound, error(instantiation_error)) :- open(data, write, _, _).
test(options_partial, error(instantiation_error)) :- open(data, write, _, [type(text)|_]).
test(option_unbound, error(instantiation_error)) :- open(data, write, _, [type(text), _]).
test(option_value_unbound, error(instantiation_error)) :- open(data, write, _, [type(_)]).
test(alias_unbound, error(instantiation_error)) :- open(data, write, _, [alias(_)]).
test(mode_number, error(type_error(atom, 1))) :- open(data, 1, _).
test(options_atom, error(type_error(list, foo))) :- open(data, write, _, foo).
test(options_improper, error(type_error(list, [type(text)|foo]))) :-
    open(data, write, _, [type(text)|foo]).
test(stream_bound, error(uninstantiation_error(s))) :- open(data, write, s).
test(source_compound, error(domain_error(source_sink, f(1, 2)))) :- open(f(1, 2), read, _).
test(source_number, error(domain_error(source_sink, 1))) :- open(1, read, _).
test(mode_unknown, error(domain_error(io_mode, red))) :- open(data, red, _).
test(option_unknown, error(domain_error(stream_option, bar))) :- open(data, write, _, [bar]).
test(type_unknown, error(domain_error(stream_option, type(foo)))) :-
    open(data, write, _, [type(foo)]).
test(eof_action_unknown, error(domain_error(stream_option, eof_action(1)))) :-
    open(data, write, _, [eof_action(1)]).
test(reposition_unknown, error(domain_error(stream_option, reposition(yes)))) :-
    open(data, write, _, [reposition(yes)]).
test(alias_number, error(domain_error(stream_option, alias(1)))) :-
    open(data, write, _, [alias(1)]).
test(missing_file, error(existence_error(source_sink, missing))) :- open(missing, read, _).
test(directory, error(permission_error(open, source_sink, '.'))) :- open('.', write, _).
test(alias_in_use, error(permission_error(open, source_sink, alias(user_input)))) :-
    open(data, write, _, [alias(user_input)]).
test(refusal_keeps_the_file, B == [1]) :-
    write_bytes([1]),
    catch(open(data, write, _, [alias(user_input)]), error(permission_error(_, _, _), _), true),
    file_bytes(B).
test(reposition_append, error(permission_error(open, source_sink, reposition(true)))) :-
    open(data, append, _, [reposition(true)]).
test(reposition_device, error(permission_error(open, source_sink, reposition(true)))) :-
    open('/dev/null', read, _, [reposition(true)]).
:- end_tests(open).

:- begin_tests(close).
test(frees_the_alias, fail) :- reading(a, [], true), stream_property(_, alias(in)).
test(standard_stays_open) :- close(user_output), stream_property(_, alias(user_output)).
test(forced, B == [0'a]) :-
    open(data, write, S), put_char(S, a), close(S, [force(true)]), file_bytes(B).
test(unbound, error(instantiation_error)) :- close(_).
test(options_partial, error(instantiation_error)) :- close(user_output, [force(true)|_]).
test(option_unbound, error(instantiation_error)) :- close(user_output, [force(true), _]).
test(force_unbound, error(instantiation_error)) :- close(user_output, [force(_)]).
test(options_improper, error(type_error(list, foo))) :- close(user_output, foo).
test(number, error(domain_error(stream_or_alias, 1))) :- close(1).
test(option_unknown, error(domain_error(close_option, foo))) :- close(user_output, [foo]).
test(force_unknown, error(domain_error(close_option, force(1)))) :- close(user_output, [force(1)]).
test(twice, error(existence_error(stream, _))) :- closed_stream(S), close(S).
:- end_tests(close).

:- begin_tests(flush_output).
test(reaches_the_file, B == [0'a]) :-
    writing([], ( put_char(out, a), flush_output(out), file_bytes(B) ), _).
test(binary, B == [7]) :-
    writing([type(binary)], ( put_byte(out, 7), flush_output(out), file_bytes(B) ), _).
test(unbound, error(instantiation_error)) :- flush_output(_).
test(number, error(domain_error(stream_or_alias, 1))) :- flush_output(1).
test(closed, error(existence_error(stream, _))) :- closed_stream(S), flush_output(S).
test(input, error(permission_error(output, stream, user_input))) :- flush_output(user_input).
:- end_tests(flush_output).

has_all(_, []).
has_all(Stream, [Property|Properties]) :-
    stream_property(Stream, Property),
    has_all(Stream, Properties).

named(Alias, Stream) :-
    stream_property(Stream, alias(Alias)),
    !.

end_state(State) :-
    named(in, Stream),
    stream_property(Stream, end_of_stream(State)).

position(Alias, Position) :-
    named(Alias, Stream),
    stream_property(Stream, position(Position)).

:- begin_tests(stream_property).
test(user_input) :-
    named(user_input, S),
    has_all(S, [mode(read), input, eof_action(reset), reposition(false), type(text)]).
test(user_output) :-
    named(user_output, S),
    has_all(S, [mode(append), output, eof_action(reset), reposition(false), type(text)]).
test(file) :-
    Options = [type(binary), eof_action(eof_code), reposition(true)],
    reading(a, Options, ( named(in, S), has_all(S, [file_name(data), mode(read), input|Options]) )).
test(input_is_not_output, fail) :- current_input(S), stream_property(S, output).
test(end_states, States == [not, at, at, past]) :-
    States = [A, B, C, D],
    reading(a, [], ( end_state(A), get_char(in, _), end_state(B), peek_char(in, _), end_state(C),
                     get_char(in, _), end_state(D) )).
test(streams_opened_meanwhile_are_not_seen, N1 == N0) :-
    findall(S, stream_property(S, output), Before),
    findall(New, ( stream_property(_, output), open(data, write, New) ), Opened),
    \+ ( member(S, Opened), \+ close(S) ),
    length(Before, N0),
    length(Opened, N1).
test(not_a_stream, error(domain_error(stream, foo))) :- stream_property(foo, _).
test(not_a_property, error(domain_error(stream_property, foo))) :- stream_property(_, foo).
test(wrong_arity, error(domain_error(stream_property, input(_)))) :- stream_property(_, input(_)).
test(closed, error(existence_error(stream, _))) :- closed_stream(S), stream_property(S, _).
:- end_tests(stream_property).

:- begin_tests(at_end_of_stream).
test(empty) :- reading([], [], at_end_of_stream(in)).
test(current) :- reading([], [], ( set_input(in), at_end_of_stream )).
test(not_yet, fail) :- reading(a, [], at_end_of_stream(in)).
test(binary_not_yet, fail) :- reading([0], [type(binary)], at_end_of_stream(in)).
test(past) :- reading([], [eof_action(error)], ( get_char(in, _), at_end_of_stream(in) )).
test(unbound, error(instantiation_error)) :- at_end_of_stream(_).
test(number, error(domain_error(stream_or_alias, 1))) :- at_end_of_stream(1).
test(closed, error(existence_error(stream, _))) :- closed_stream(S), at_end_of_stream(S).
:- end_tests(at_end_of_stream).

:- begin_tests(set_stream_position).
test(read_again, T == b) :-
    reading('a. b. c. ', [reposition(true)],
            ( read(in, _), position(in, P), read(in, _), set_stream_position(in, P), read(in, T) )).
test(back_from_past_the_end, C == a) :-
    reading(a, [reposition(true), eof_action(error)],
            ( position(in, P), get_char(in, _), get_char(in, _), set_stream_position(in, P),
              get_char(in, C) )).
test(overwrite, B == [1, 9, 3]) :-
    writing([type(binary), reposition(true)],
            ( put_byte(out, 1), position(out, P), put_all([2, 3], out),
              set_stream_position(out, P), put_byte(out, 9) ), B).
test(stream_unbound, error(instantiation_error)) :-
    reading(a, [reposition(true)], ( position(in, P), set_stream_position(_, P) )).
test(position_unbound, error(instantiation_error)) :-
    reading(a, [reposition(true)], set_stream_position(in, _)).
test(not_a_stream, error(domain_error(stream_or_alias, 1))) :-
    reading(a, [reposition(true)], ( position(in, P), set_stream_position(1, P) )).
test(not_a_position, error(domain_error(stream_position, foo))) :-
    reading(a, [reposition(true)], set_stream_position(in, foo)).
test(closed, error(existence_error(stream, in))) :-
    reading(a, [reposition(true)], position(in, P)), set_stream_position(in, P).
test(not_allowed, error(permission_error(reposition, stream, in))) :-
    reading(a, [reposition(true)], position(in, P)),
    reading(a, [reposition(false)], set_stream_position(in, P)).
:- end_tests(set_stream_position).
