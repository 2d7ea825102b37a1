% Older names for operations on files.
:- module(files, [can_open_file/2, chdir/1]).

%% can_open_file(+File, +Mode) is semidet.
%  File could be opened in Mode: read, write, append, update, or both for reading and writing.
can_open_file(File, Mode) :-
    must_be(oneof([read, write, append, update, both]), Mode),
    \+ exists_directory(File),
    ( memberchk(Mode, [read, both]) -> access_file(File, read) ; true ),
    ( Mode == read -> true ; access_file(File, write) ).

%% chdir(+Directory) is det.
%  Makes Directory the working directory.
chdir(Directory) :-
    working_directory(_, Directory).
