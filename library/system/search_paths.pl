% Where a file that is named as Alias(Name) may be.

:- module('$search_paths',
          [ expand_file_search_path/2, '$source_extension'/1, '$is_embedded_file'/1,
            '$embedded_library'/2, '$is_programs_library'/1, '$path_atom'/2
          ]).

%% expand_file_search_path(+Spec, -Path) is nondet.
%  Path is a name that Spec may stand for; the file need not exist. For Alias(Name) it is Name in
%  each directory that user:file_search_path(Alias, Directory) gives, where Directory may have an
%  alias itself. The aliases `library` (with user:library_directory/1), `swi`, `path` and `temp`
%  are known from the start.
expand_file_search_path(Spec, Path) :-
    must_be(ground, Spec),
    expand(Spec, 0, Path).

expand(Spec, Depth, Path) :-
    (   compound(Spec),
        compound_name_arguments(Spec, Alias, [Name])
    ->  Depth < 20,  % an alias may be defined through itself
        Deeper is Depth + 1,
        directory(Alias, Where),
        expand(Where, Deeper, Directory),
        ( '$path_atom'(Name, File) -> true ; type_error(file_path, Name) ),
        in_directory(Directory, File, Path)
    ;   '$path_atom'(Spec, Path)
    ->  true
    ;   type_error(file_path, Spec)
    ).

in_directory(Directory, File, Path) :-
    (   File == '.'
    ->  Path = Directory
    ;   sub_atom(File, 0, _, _, /)
    ->  Path = File
    ;   sub_atom(Directory, _, _, 0, /)
    ->  atom_concat(Directory, File, Path)
    ;   atomic_list_concat([Directory, /, File], Path)
    ).

directory(library, Directory) :-
    '$has_clauses'(user, library_directory, 1),
    user:library_directory(Directory).
directory(library, swi(library)).
directory(Alias, Directory) :-
    '$has_clauses'(user, file_search_path, 2),
    user:file_search_path(Alias, Directory).
directory(swi, Home) :-
    current_prolog_flag(home, Home).
directory(path, Directory) :-
    getenv('PATH', Path),
    atomic_list_concat(Directories, :, Path),
    member(Directory, Directories).
directory(temp, Directory) :-
    ( getenv('TMPDIR', Given), Given \== '' -> Directory = Given ; Directory = '/tmp' ).

% Fails unless the first argument is text, or a path such as a/b.
'$path_atom'(Directory/Name, Path) :-
    !,
    '$path_atom'(Directory, Start),
    '$path_atom'(Name, End),
    atomic_list_concat([Start, /, End], Path).
'$path_atom'(Text, Path) :-
    ( atom(Text) ; string(Text) ; number(Text) ),
    !,
    atom_string(Path, Text).

'$source_extension'(Extension) :-
    (   member(Extension, [pl, prolog, pro])
    ;   '$has_clauses'(user, prolog_file_type, 2),
        user:prolog_file_type(Extension, prolog)
    ;   Extension = ''
    ).

'$is_embedded_file'(Path) :-
    atom(Path),
    file_name_extension(_, pl, Path),
    '$embedded_library'(Path, _).

% Path, with or without its extension, is the name that stands for library(Name).
'$embedded_library'(Path, Name) :-
    current_prolog_flag(home, Home),
    atom_concat(Home, '/library/', Directory),
    atom_concat(Directory, File, Path),
    ( atom_concat(Name, '.pl', File) -> true ; Name = File ),
    ( '$library_file'(Name, _) -> true ; '$is_built_in_library'(Name) ).

% A file on the program's search path takes the place of luge's library of that name, so that a
% program with its own json.pl gets it. The basic libraries stay: a lists.pl on the path is there
% for a Prolog that lacks one.
'$is_programs_library'(Name) :-
    ground(Name),
    \+ is_basic_library(Name),
    '$find_aliased_source'(library(Name), _).

is_basic_library(Name) :-
    memberchk(Name,
              [ aggregate, ansi_term, apply, arithmetic, assoc, backcomp, codesio, csv, ctypes,
                date, dcg/basics, dcg/high_order, debug, depth_limit, dialect, dif, edinburgh,
                error, ffi, filesex, gensym, heaps, listing, lists, nb_set, occurs, option, ordsets,
                pairs, pio, plunit, portray_clause, prolog_code, pure_input, quintus, random,
                rbtrees, readln, readutil, record, solution_sequences, streams, strings, terms,
                ugraphs, varnumbers, when, writef, yall
              ]).
