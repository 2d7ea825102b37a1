% A few commands of the shell, for use at the toplevel. Names may have wildcards, ~ and $Name.
:- module(shell,
          [ shell/0, cd/0, cd/1, pushd/0, pushd/1, popd/0, dirs/0, pwd/0, ls/0, ls/1, rm/1, mv/2 ]).

:- dynamic(pushed/1).  % newest first

%% shell is det.
%  Runs the interactive shell that the variable SHELL names, or /bin/sh.
shell :-
    shell('exec "${SHELL:-/bin/sh}"', _).

%% cd is det.
%% cd(+Directory) is det.
%% pwd is det.
%  Changes the working directory, by default to the home directory, or prints it.
cd :-
    cd('~/').

cd(Spec) :-
    one_file(Spec, Directory),
    working_directory(_, Directory).

pwd :-
    absolute_file_name('.', Directory),
    writeln(Directory).

one_file(Spec, File) :-
    files(Spec, Files),
    ( Files = [File] -> true ; domain_error(single_file, Spec) ).

files(Spec, Files) :-
    (   compound(Spec),
        functor(Spec, _, 1)
    ->  absolute_file_name(Spec, File),
        Files = [File]
    ;   expand_file_name(Spec, Files),
        Files \== []
    ->  true
    ;   existence_error(file, Spec)
    ).

%% pushd is det.
%% pushd(+Directory) is det.
%% popd is det.
%% dirs is det.
%  Keep a stack of directories. pushd/1 is cd/1 that stacks the old one, pushd/0 swaps the working
%  directory with the top one, popd goes back to that, and dirs prints them all.
pushd :-
    absolute_file_name('.', Old),
    popd,
    asserta(pushed(Old)).

pushd(Spec) :-
    absolute_file_name('.', Old),
    cd(Spec),
    asserta(pushed(Old)).

popd :-
    (   retract(pushed(Directory))
    ->  working_directory(_, Directory)
    ;   existence_error(directory, pushed)
    ).

dirs :-
    absolute_file_name('.', Current),
    findall(Directory, pushed(Directory), Directories),
    atomic_list_concat([Current|Directories], ' ', Line),
    writeln(Line).

%% ls is det.
%% ls(+Pattern) is det.
%  Prints the files that match Pattern, or those in it if it is a directory.
ls :-
    ls('.').

ls(Spec) :-
    files(Spec, Files),
    (   Files = [Directory],
        exists_directory(Directory)
    ->  forall(directory_member(Directory, Path, [hidden(false)]),
               ( file_base_name(Path, Name), list_file(Path, Name) ))
    ;   forall(member(File, Files), ( size_file(File, _), list_file(File, File) ))
    ).

list_file(Path, Name) :-
    ( exists_directory(Path) -> format("~w/~n", [Name]) ; writeln(Name) ).

%% rm(+Pattern) is det.
%% mv(+Pattern, +To) is det.
%  Deletes the files that match Pattern, or moves them into the directory To. One file can also be
%  renamed To.
rm(Spec) :-
    files(Spec, Files),
    maplist(delete_file, Files).

mv(Spec, ToSpec) :-
    one_file(ToSpec, To),
    (   exists_directory(To)
    ->  files(Spec, Files),
        forall(member(File, Files), ( file_base_name(File, Name), rename_file(File, To/Name) ))
    ;   one_file(Spec, File),
        rename_file(File, To)
    ).
