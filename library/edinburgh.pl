% Input and output as in Edinburgh Prolog, where a file is named each time it is selected.
:- module(edinburgh,
          [ see/1, seeing/1, seen/0, tell/1, append/1, telling/1, told/0,
            get/1, get/2, put/1, put/2, skip/1, skip/2, display/1, display/2, fileerrors/2
          ]).

:- dynamic(opened/3).    % Direction, File, Stream
:- dynamic(replaced/2).  % Stream, and the current stream when it was opened

%% see(+Source) is det.
%  Makes Source the current input. It is a stream, `user`, or a file, which is opened unless an
%  earlier see/1 has left it open.
see(Source) :-
    select_stream(input, read, Source).

%% tell(+Sink) is det.
%  Makes Sink the current output. It is a stream, `user`, or a file, which is opened and emptied
%  unless an earlier tell/1 has left it open.
tell(Sink) :-
    select_stream(output, write, Sink).

%% append(+Sink) is det.
%  As tell/1, but adds to the end of a file.
append(Sink) :-
    select_stream(output, append, Sink).

select_stream(Direction, Mode, Name) :-
    (   ( Name == user ; is_stream(Name) ; subsumes_term('$stream'(_), Name) )
    ->  Stream = Name
    ;   ground(Name),
        opened(Direction, Name, Stream),
        is_stream(Stream)
    ->  true
    ;   catch(open(Name, Mode, Stream), error(Formal, Context), not_opened(Formal, Context)),
        forall(( opened(_, _, Old), \+ is_stream(Old) ), forget(Old)),
        current(Direction, Previous),
        asserta(opened(Direction, Name, Stream)),
        asserta(replaced(Stream, Previous))
    ),
    set(Direction, Stream).

not_opened(Formal, Context) :-
    \+ ( current_prolog_flag(fileerrors, false),
         ( Formal = existence_error(_, _) ; Formal = permission_error(_, _, _) )
       ),
    throw(error(Formal, Context)).

forget(Stream) :-
    retractall(opened(_, _, Stream)),
    retractall(replaced(Stream, _)).

current(input, Stream) :- current_input(Stream).
current(output, Stream) :- current_output(Stream).

set(input, Stream) :- set_input(Stream).
set(output, Stream) :- set_output(Stream).

%% seeing(-Source) is det.
%  Source is the current input: `user` or a stream.
seeing(Source) :-
    selected(input, user_input, Source).

%% telling(-Sink) is det.
%  Sink is the current output: `user` or a stream.
telling(Sink) :-
    selected(output, user_output, Sink).

selected(Direction, Standard, Name) :-
    current(Direction, Stream),
    ( stream_property(Stream, alias(Standard)) -> Name = user ; Name = Stream ).

%% seen is det.
%  Closes the current input, and goes back to the one that was current when see/1 opened it.
seen :-
    finish(input).

%% told is det.
%  Closes the current output, and goes back to the one that was current when tell/1 opened it.
told :-
    finish(output).

finish(Direction) :-
    current(Direction, Stream),
    ( replaced(Stream, Previous), is_stream(Previous) -> true ; Previous = user ),
    forget(Stream),
    set(Direction, Previous),
    close(Stream).

%% get(-Code) is semidet.
%% get(+Stream, -Code) is semidet.
%  Reads the code of the next character that is not blank, or -1 at the end.
get(Code) :-
    get(current_input, Code).

get(Stream, Code) :-
    get_code(Stream, Next),
    ( Next >= 0, Next =< 32 -> get(Stream, Code) ; Code = Next ).

%% put(+Char) is det.
%% put(+Stream, +Char) is det.
%  Writes a character, given as itself or as an expression for its code.
put(Char) :-
    put(current_output, Char).

put(Stream, Char) :-
    code_of(Char, Code),
    put_code(Stream, Code).

code_of(Char, Code) :-
    ( atom(Char), atom_length(Char, 1) -> char_code(Char, Code) ; Code is Char ).

%% skip(+Char) is det.
%% skip(+Stream, +Char) is det.
%  Reads up to and over Char, a character or a code, or to the end of input.
skip(Char) :-
    skip(current_input, Char).

skip(Stream, Char) :-
    code_of(Char, Code),
    repeat,
    get_code(Stream, Next),
    ( Next =:= Code ; Next =:= -1 ),
    !.

%% display(+Term) is det.
%% display(+Stream, +Term) is det.
%  Writes Term quoted, and ignoring operators.
display(Term) :-
    display(current_output, Term).

display(Stream, Term) :-
    write_term(Stream, Term, [quoted(true), ignore_ops(true)]).

%% fileerrors(-Old, +New) is det.
%  Whether see/1 and tell/1 raise an error for a file that cannot be opened (true), or fail (false).
fileerrors(Old, New) :-
    current_prolog_flag(fileerrors, Old),
    set_prolog_flag(fileerrors, New).
