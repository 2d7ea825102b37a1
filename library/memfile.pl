% Files that are kept in memory. One that nothing refers to is freed by the collector.

:- module(memory_file,
          [ new_memory_file/1, free_memory_file/1, open_memory_file/3, open_memory_file/4,
            size_memory_file/2, size_memory_file/3, atom_to_memory_file/2, insert_memory_file/3,
            delete_memory_file/3, memory_file_to_atom/2, memory_file_to_atom/3,
            memory_file_to_codes/2, memory_file_to_codes/3, memory_file_to_string/2,
            memory_file_to_string/3, memory_file_substring/5, memory_file_line_position/4
          ]).

%% new_memory_file(-File) is det.
%% free_memory_file(+File) is det.
%  Makes an empty memory file; closes and discards one.
new_memory_file(File) :- '$memory_file_new'(File).

free_memory_file(File) :- '$memory_file_free'(File).

%% open_memory_file(+File, +Mode, -Stream) is det.
%% open_memory_file(+File, +Mode, -Stream, +Options) is det.
%  Mode is read, write, append, update or insert. A file has one stream at a time. The options are
%  encoding(Encoding), which stays with the file and is utf8 at first, and free_on_close(true) for
%  reading. In the encoding octet, the stream takes bytes as well as characters.
open_memory_file(File, Mode, Stream) :- open_memory_file(File, Mode, Stream, []).

open_memory_file(File, Mode, Stream, Options) :-
    '$warn_of_options'(open_memory_file/4, Options, [encoding, free_on_close]),
    option(encoding(Encoding), Options, _),
    option(free_on_close(Free), Options, false),
    '$memory_file_open'(File, Mode, Encoding, Free, Stream).

%% atom_to_memory_file(+Text, -File) is det.
%  File is a new memory file that holds Text, and can only be read.
atom_to_memory_file(Text, File) :-
    atom_string(Text, String),
    new_memory_file(File),
    store(File, [String]),
    '$memory_file_seal'(File).

store(File, Parts) :-
    setup_call_cleanup(open_memory_file(File, write, Out), maplist(write(Out), Parts), close(Out)).

%% memory_file_to_string(+File, -String) is det.
%% memory_file_to_string(+File, -String, +Encoding) is det.
%% memory_file_to_atom(+File, -Atom) is det.
%% memory_file_to_atom(+File, -Atom, +Encoding) is det.
%% memory_file_to_codes(+File, -Codes) is det.
%% memory_file_to_codes(+File, -Codes, +Encoding) is det.
%% size_memory_file(+File, -Length) is det.
%% size_memory_file(+File, -Length, +Encoding) is det.
%  The text of File, or its length in characters, with the bytes taken as Encoding if that is given.
memory_file_to_string(File, String) :- contents(File, _, String).

memory_file_to_string(File, String, Encoding) :-
    must_be(atom, Encoding),
    contents(File, Encoding, String).

memory_file_to_atom(File, Atom) :- contents(File, _, String), atom_string(Atom, String).

memory_file_to_atom(File, Atom, Encoding) :-
    memory_file_to_string(File, String, Encoding),
    atom_string(Atom, String).

memory_file_to_codes(File, Codes) :- contents(File, _, String), string_codes(String, Codes).

memory_file_to_codes(File, Codes, Encoding) :-
    memory_file_to_string(File, String, Encoding),
    string_codes(String, Codes).

size_memory_file(File, Length) :- contents(File, _, String), string_length(String, Length).

size_memory_file(File, Length, Encoding) :-
    memory_file_to_string(File, String, Encoding),
    string_length(String, Length).

contents(File, Encoding, String) :-
    setup_call_cleanup(open_memory_file(File, read, In),
                       ( ( var(Encoding) -> true ; set_stream(In, encoding(Encoding)) ),
                         read_string(In, _, String) ),
                       close(In)).

%% insert_memory_file(+File, +Offset, +Data) is det.
%% delete_memory_file(+File, +Offset, +Length) is det.
%  Puts text, or any other term as writeq/1 has it, after Offset characters; or takes Length away.
insert_memory_file(File, Offset, Data) :-
    ( is_of_type(text, Data) -> text_to_string(Data, Text) ; format(string(Text), '~q', [Data]) ),
    replace(File, Offset, 0, Text).

delete_memory_file(File, Offset, Length) :- replace(File, Offset, Length, "").

replace(File, Offset, Length, Text) :-
    must_be(list(nonneg), [Offset, Length]),
    contents(File, _, Old),
    ( sub_string(Old, 0, Offset, Left, Front) -> true ; domain_error(offset, Offset) ),
    ( Length =< Left -> Kept is Left - Length ; domain_error(length, Length) ),
    sub_string(Old, _, Kept, 0, Back),
    catch(store(File, [Front, Text, Back]), Error, ( store(File, [Old]), throw(Error) )).

%% memory_file_substring(+File, ?Before, ?Length, ?After, -Part) is nondet.
%  As sub_string/5 on the text of File.
memory_file_substring(File, Before, Length, After, Part) :-
    contents(File, _, String),
    sub_string(String, Before, Length, After, Part).

%% memory_file_line_position(+File, ?Line, ?Column, ?Offset) is semidet.
%  Offset characters come before Column, which counts from 0, of Line, which counts from 1.
memory_file_line_position(File, Line, Column, Offset) :-
    ( var(Offset) -> must_be(list(nonneg), [Line, Column]) ; must_be(nonneg, Offset) ),
    contents(File, _, String),
    split_string(String, "\n", "", Lines),
    locate(Lines, 1, 0, Line, Column, Offset).

locate([Text|Lines], Number, Start, Line, Column, Offset) :-
    string_length(Text, Length),
    (   Line = Number,
        plus(Start, Column, Offset),
        between(0, Length, Column)
    ->  true
    ;   Next is Number + 1,
        Later is Start + Length + 1,
        locate(Lines, Next, Later, Line, Column, Offset)
    ).
