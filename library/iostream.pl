% Opening whatever names a source or a sink.

:- module(iostream, [open_any/5, close_any/1]).

%% open_any(+Specification, +Mode, -Stream, -Close, +Options) is det.
%% close_any(+Close) is det.
%  Specification is a stream, stream(Stream), string(Text), file(File), a file:// URL or a file. The
%  goal Close undoes what was done, so it leaves a given stream open. The options are open/4's; of
%  them, a given stream takes encoding(Name).
open_any(Specification, Mode, Stream, Close, Options) :-
    must_be(nonvar, Specification),
    (   ( Specification = stream(Given) ; is_stream(Specification), Given = Specification )
    ->  Stream = Given,
        borrow(Stream, Options, Close)
    ;   Specification = string(Text)
    ->  must_be(oneof([read]), Mode),
        open_string(Text, Stream),
        Close = close(Stream)
    ;   file(Specification, File),
        absolute_file_name(File, Path, [access(Mode)]),
        open(Path, Mode, Stream, Options),
        Close = close(Stream)
    ).

borrow(Stream, Options, Close) :-
    (   option(encoding(New), Options)
    ->  stream_property(Stream, encoding(Old)),
        set_stream(Stream, encoding(New)),
        Close = set_stream(Stream, encoding(Old))
    ;   Close = true
    ).

file(Specification, File) :-
    (   Specification = file(File)
    ->  true
    ;   atomic(Specification), sub_atom(Specification, 0, _, _, 'file://')
    ->  uri_file_name(Specification, File)
    ;   File = Specification
    ).

close_any(Close) :-
    call(Close).
