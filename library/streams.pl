% Conveniences on top of the built-in streams.
:- module(streams,
          [ current_stream/3, stream_position_data/3, copy_stream_data/2, copy_stream_data/3,
            sformat/2, sformat/3
          ]).

:- meta_predicate sformat(-, +, :).

%% current_stream(?File, ?Mode, ?Stream) is nondet.
%  Stream is open in Mode. File is its file name or its descriptor, or [] if it has neither.
current_stream(File, Mode, Stream) :-
    stream_property(Stream, mode(Mode)),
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

%% sformat(-String, +Format) is det.
%% sformat(-String, +Format, :Arguments) is det.
%  The old way to write format(string(String), Format, Arguments).
sformat(String, Format) :-
    format(string(String), Format, []).

sformat(String, Format, Qualified) :-
    strip_module(Qualified, Module, Arguments),
    Module:format(string(String), Format, Arguments).
