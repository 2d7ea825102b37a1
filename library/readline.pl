% The history of a program's own command loop, under the names of GNU Readline.
:- module(readline, [rl_add_history/1, rl_read_history/1, rl_write_history/1, rl_read_init_file/1]).

:- dynamic(entry/1).

%% rl_add_history(+Line) is det.
%  Adds Line to the history, and to that of the toplevel's editor.
rl_add_history(Line) :-
    atom_string(Line, String),
    assertz(entry(String)),
    (   '$module_predicates'(system, '$add_history', [_|_])
    ->  '$add_history'(String, false)
    ;   true
    ).

%% rl_read_history(+File) is det.
%% rl_write_history(+File) is det.
%  Adds each line of File to the history, or writes the history to File.
rl_read_history(File) :-
    read_file_to_string(File, Text, []),
    split_string(Text, "\n", "\r", Lines),
    forall(( member(Line, Lines), Line \== "" ), rl_add_history(Line)).

rl_write_history(File) :-
    setup_call_cleanup(open(File, write, Out),
                       ( forall(entry(Line), format(Out, "~w~n", [Line])), flush_output(Out) ),
                       close(Out)).

%% rl_read_init_file(+File) is det.
%  Warns that it has no effect: the editor is libedit, which reads ~/.editrc.
rl_read_init_file(File) :-
    must_be(nonvar, File),
    '$no_effect'(rl_read_init_file/1, File).
