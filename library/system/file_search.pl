% Finding the file that meets some conditions, and making temporary ones.
:- module('$file_search',
          [ absolute_file_name/3, tmp_file_stream/3,
            '$aliased_file_name'/2, '$type_extensions'/2
          ]).

%% absolute_file_name(+Spec, -Path, +Options) is nondet.
%  Path is the first file that Spec may stand for and that meets the Options. Spec is a name, or
%  Alias(Name) as for expand_file_search_path/2.
%    extensions(List)     to try in turn; '' is none
%    file_type(Type)      prolog or source for the usual extensions, directory, regular, or txt
%    access(Mode)         as in access_file/2, or a list of modes; by default none
%    relative_to(Path)    a directory, or a file in it; by default that of the file being loaded
%    expand(true)         Spec is a pattern for expand_file_name/2
%    solutions(all)       give every such file
%    file_errors(fail)    fail if there is none, rather than raise an existence error
absolute_file_name(Spec, Options, Path) :-
    is_list(Options),
    \+ is_list(Path),
    !,
    absolute_file_name(Spec, Path, Options).
absolute_file_name(Spec, Path, Options) :-
    % Callers pass on the options that are meant for opening the file.
    '$check_options'(absolute_file_name/3, Options,
                     [ extensions(list), file_type(atom), access(nonvar), relative_to(nonvar),
                       expand(boolean), solutions([first, all]), file_errors([error, fail]),
                       encoding(any), type(any), bom(any), newline(any), eof_action(any)
                     ]),
    (   option(solutions(all), Options)
    ->  findall(File, matching_file(Spec, Options, File), Found),
        list_to_set(Found, Files)
    ;   findall(File, once(matching_file(Spec, Options, File)), Files)
    ),
    (   Files \== []
    ->  member(Path, Files)
    ;   option(file_errors(error), Options, error),
        throw(error(existence_error(source_sink, Spec), context(system:absolute_file_name/3, _)))
    ).

'$aliased_file_name'(Spec, Path) :-
    (   absolute_file_name(Spec, Readable, [access(read), file_errors(fail)])
    ->  Path = Readable
    ;   absolute_file_name(Spec, Path, [])
    ).

matching_file(Spec, Options, File) :-
    option(file_type(Type), Options, txt),
    '$type_extensions'(Type, Usual),
    option(extensions(Extensions), Options, Usual),
    option(access(Access), Options, none),
    ( is_list(Access) -> Modes = Access ; Modes = [Access] ),
    candidate(Spec, Options, Name),
    ( Extensions == [] -> Extension = '' ; member(Extension, Extensions) ),
    file_name_extension(Name, Extension, File),
    (   '$is_embedded_file'(File)
    ->  Type \== directory,
        subtract(Modes, [read, exist, none], [])
    ;   has_type(Type, Modes, File),
        maplist(access_file(File), Modes)
    ).

'$type_extensions'(Type, Extensions) :-
    (   memberchk(Type, [prolog, source])
    ->  findall(Extension, '$source_extension'(Extension), Extensions)
    ;   memberchk(Type-Extensions, [txt-[''], directory-[''], regular-[''], executable-[so, ''],
                                    qlf-[qlf, '']])
    ->  true
    ;   domain_error(file_type, Type)
    ).

has_type(Type, Modes, File) :-
    (   Type == directory
    ->  exists_directory(File)
    ;   Type \== regular,
        Modes == [none]
    ->  true
    ;   \+ exists_directory(File)
    ).

% With relative_to/1, a lone ~ may well be an entry of that directory.
candidate(Spec, Options, Name) :-
    base_directory(Options, Base),
    (   option(expand(true), Options),
        atomic(Spec)
    ->  '$expand_variables'(Spec, Expanded),
        absolute_file_name(Base, Directory),
        as_pattern(Directory, Start),
        '$absolute_path'(Expanded, Start, Pattern),
        expand_file_name(Pattern, Names),
        member(Name, Names)
    ;   Spec == (~),
        \+ option(relative_to(_), Options)
    ->  absolute_file_name(Spec, Name)
    ;   ( is_alias(Spec) -> expand_file_search_path(Spec, Path) ; Path = Spec ),
        '$absolute_path'(Path, Base, Name)
    ).

% Pattern matches Name alone.
as_pattern(Name, Pattern) :-
    findall(Piece,
            (   sub_atom(Name, _, 1, _, Char),
                ( sub_atom('*?[{$\\', _, _, _, Char) -> atom_concat(\, Char, Piece) ; Piece = Char )
            ),
            Pieces),
    atomic_list_concat(Pieces, Pattern).

is_alias(Spec) :-
    compound(Spec),
    compound_name_arity(Spec, _, 1).

base_directory(Options, Base) :-
    (   option(relative_to(Path), Options)
    ->  absolute_file_name(Path, Absolute),
        (   ( exists_directory(Absolute) ; sub_atom(Absolute, _, _, 0, /) )
        ->  Base = Absolute
        ;   file_directory_name(Absolute, Base)
        )
    ;   (   source_location(File, _),
            file_directory_name(File, Base)
        ;   Base = '.'
        )
    ).

%% tmp_file_stream(-File, -Stream, +Options) is det.
%% tmp_file_stream(+Encoding, -File, -Stream) is det.
%  Creates a new file that only its owner can read, and opens it for writing. It is removed when
%  the program ends. Options are extension(Extension) and encoding(Encoding), which may also be
%  text or binary.
tmp_file_stream(Encoding, File, Stream) :-
    nonvar(Encoding),
    !,
    open_temporary(File, Stream, [encoding(Encoding)]).
tmp_file_stream(File, Stream, Options) :-
    open_temporary(File, Stream, Options).

open_temporary(File, Stream, Options) :-
    '$check_options'(tmp_file_stream/3, Options, [extension(text), encoding(atom)]),
    option(extension(Extension), Options, ''),
    option(encoding(Encoding), Options, utf8),
    ( Encoding == binary -> Option = type(binary) ; Option = encoding(Encoding) ),
    '$open_temporary'(Extension, [Option], File, Stream).
