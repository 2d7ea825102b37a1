% Conveniences on top of the built-in streams.
:- module(streams,
          [ current_stream/3, stream_position_data/3, copy_stream_data/2, copy_stream_data/3,
            with_output_to/3, set_prolog_IO/3, sformat/2, sformat/3
          ]).

:- meta_predicate((sformat(-, +, :), with_output_to(?, 0, +))).

%% current_stream(?File, ?Mode, ?Stream) is nondet.
%  Stream is open to read or write. File is its file name or its descriptor, or else [].
current_stream(File, Mode, Stream) :-
    stream_property(Stream, mode(Opened)),
    ( Opened == read -> Mode = read ; Mode = write ),
    (   stream_property(Stream, file_name(Name))
    ->  File = Name
    ;   stream_property(Stream, file_no(Descriptor))
    ->  File = Descriptor
    ;   File = []
    ).

%% stream_position_data(?Field, +Position, -Value) is nondet.
%  Value is the char_count, line_count, line_position or byte_count of a stream position.
stream_position_data(Field, Position, Value) :-
    must_be(nonvar, Position),
    (   Position = '$stream_position'(_, _, _, _)
    ->  position_field(Field, Place),
        arg(Place, Position, Value)
    ;   domain_error(stream_position, Position)
    ).

position_field(char_count, 1).
position_field(line_count, 2).
position_field(line_position, 3).
position_field(byte_count, 4).

%% copy_stream_data(+In, +Out) is det.
%% copy_stream_data(+In, +Out, +Length) is det.
%  Writes to Out all that is left of In, or at most Length characters of it.
copy_stream_data(In, Out) :-
    (   '$read_block'(In, Text)
    ->  format(Out, "~s", [Text]),
        copy_stream_data(In, Out)
    ;   true
    ).

copy_stream_data(In, Out, Length) :-
    must_be(nonneg, Length),
    read_string(In, Length, Text),
    format(Out, "~s", [Text]).

%% with_output_to(+Sink, :Goal, +Options) is semidet.
%  As with_output_to/2. capture(Aliases) sends user_output or user_error to Sink as well, and with
%  color(true) the output counts as a terminal.
with_output_to(Sink, Goal, Options) :-
    '$warn_of_options'(with_output_to/3, Options, [capture, color]),
    option(capture(Aliases), Options, []),
    must_be(list(oneof([user_output, user_error])), Aliases),
    findall(Alias-Stream, ( member(Alias, Aliases), stream_property(Stream, alias(Alias)) ), Old),
    with_output_to(Sink, call_cleanup(take_over(Old, Options, Goal), maplist(give_back, Old))).

take_over(Old, Options, Goal) :-
    current_output(Out),
    ( option(color(true), Options) -> set_stream(Out, tty(true)) ; true ),
    forall(member(Alias-_, Old), set_stream(Out, alias(Alias))),
    once(Goal).

give_back(Alias-Stream) :- ( is_stream(Stream) -> set_stream(Stream, alias(Alias)) ; true ).

%% set_prolog_IO(+In, +Out, +Error) is det.
%  Makes these the standard streams, and the first two the current ones.
set_prolog_IO(In, Out, Error) :-
    maplist(set_stream, [In, Out, Error], [alias(user_input), alias(user_output), alias(user_error)]),
    maplist(set_stream, [Out, Error], [buffer(line), buffer(false)]),
    set_input(In),
    set_output(Out).

%% sformat(-String, +Format) is det.
%% sformat(-String, +Format, :Arguments) is det.
%  The old way to write format(string(String), Format, Arguments).
sformat(String, Format) :-
    format(string(String), Format, []).

sformat(String, Format, Qualified) :-
    strip_module(Qualified, Module, Arguments),
    Module:format(string(String), Format, Arguments).
