% Finding, copying and removing files and directories, on top of the built-in operations.
:- module(filesex,
          [ absolute_file_name/3, directory_file_path/3, make_directory_path/1, copy_file/2,
            delete_directory_and_contents/1, tmp_file_stream/3
          ]).

%% absolute_file_name(+Spec, -Path, +Options) is nondet.
%  Path is the first file that Spec may stand for and that meets the Options. Spec is a name, or
%  Alias(Name) to look in each directory that user:file_search_path(Alias, Directory) gives.
%    extensions(List)     to try in turn; '' is none
%    file_type(Type)      prolog or source for the usual extensions, directory, or txt
%    access(Mode)         as in access_file/2; by default none
%    relative_to(Path)    a directory, or a file in it; by default that of the file being loaded
%    expand(true)         Spec is a pattern for expand_file_name/2
%    solutions(all)       give every such file
%    file_errors(fail)    fail if there is none, rather than raise an existence error
absolute_file_name(Spec, Options, Path) :-
    is_list(Options),
    var(Path),
    !,
    absolute_file_name(Spec, Path, Options).
absolute_file_name(Spec, Path, Options) :-
    must_be(list, Options),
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

matching_file(Spec, Options, File) :-
    option(file_type(Type), Options, txt),
    option(access(Mode), Options, none),
    base_directory(Options, Base),
    resolve(Spec, Base, 0, Pattern),
    ( option(expand(true), Options) -> expand_file_name(Pattern, Names) ; Names = [Pattern] ),
    member(Name, Names),
    extension(Type, Options, Extension),
    file_name_extension(Name, Extension, File),
    (   Type == directory
    ->  exists_directory(File)
    ;   ( Mode == none ; \+ exists_directory(File) )
    ->  true
    ),
    access_file(File, Mode).

base_directory(Options, Base) :-
    (   option(relative_to(Path), Options)
    ->  ( exists_directory(Path) -> Base = Path ; file_directory_name(Path, Base) )
    ;   (   source_location(File, _),
            file_directory_name(File, Base)
        ;   Base = '.'
        )
    ).

resolve(Spec, Base, Depth, Path) :-
    (   compound(Spec),
        compound_name_arguments(Spec, Alias, [Name])
    ->  Depth < 20,  % an alias may be defined through itself
        Deeper is Depth + 1,
        current_predicate(user:file_search_path/2),
        user:file_search_path(Alias, Where),
        resolve(Where, Base, Deeper, Directory),
        '$absolute_path'(Name, Directory, Path)
    ;   '$absolute_path'(Spec, Base, Path)
    ).

extension(Type, Options, Extension) :-
    (   option(extensions(Extensions), Options)
    ->  must_be(list, Extensions)
    ;   memberchk(Type, [prolog, source])
    ->  Extensions = [pl, pro, prolog, '']
    ;   Extensions = ['']
    ),
    member(Extension, Extensions).

%% directory_file_path(?Directory, ?File, ?Path) is semidet.
%  Path is File in Directory, or File itself if that is absolute. Given only Path, splits it.
directory_file_path(Directory, File, Path) :-
    (   nonvar(Directory),
        nonvar(File)
    ->  (   ( is_absolute_file_name(File) ; atom_string(Directory, ".") )
        ->  atom_string(Path, File)
        ;   directory_prefix(Directory, Prefix),
            atom_concat(Prefix, File, Path)
        )
    ;   nonvar(Directory)
    ->  directory_prefix(Directory, Prefix),
        atom_concat(Prefix, File, Path)
    ;   file_directory_name(Path, Directory),
        file_base_name(Path, File)
    ).

directory_prefix(Directory, Prefix) :-
    ( sub_atom(Directory, _, _, 0, /) -> Prefix = Directory ; atom_concat(Directory, /, Prefix) ).

%% make_directory_path(+Directory) is det.
%  Creates Directory and those above it, as far as they are missing.
make_directory_path(Directory) :-
    (   exists_directory(Directory)
    ->  true
    ;   file_directory_name(Directory, Parent),
        ( Parent == Directory -> true ; make_directory_path(Parent) ),
        make_directory(Directory)
    ).

%% copy_file(+From, +To) is det.
%  Copies the bytes of a file to the file To, or into To if that is a directory.
copy_file(From, To) :-
    (   exists_directory(To)
    ->  file_base_name(From, Name),
        directory_file_path(To, Name, File)
    ;   File = To
    ),
    ( same_file(From, File) -> permission_error(copy, file, From) ; true ),
    setup_call_cleanup(open(From, read, In, [type(binary)]), copy_to_file(In, File), close(In)).

copy_to_file(In, File) :-
    setup_call_cleanup(open(File, write, Out, [type(binary)]),
                       ( copy_stream_data(In, Out), flush_output(Out) ),
                       close(Out, [force(true)])).

%% delete_directory_and_contents(+Directory) is det.
%  Removes Directory and all that is in it. A symbolic link is removed, and not followed.
delete_directory_and_contents(Directory) :-
    (   read_link(Directory, _, _)
    ->  delete_file(Directory)
    ;   directory_files(Directory, Names),
        forall(( member(Name, Names), Name \== '.', Name \== '..' ), delete_entry(Directory/Name)),
        delete_directory(Directory)
    ).

delete_entry(Path) :-
    ( exists_directory(Path) -> delete_directory_and_contents(Path) ; delete_file(Path) ).

%% tmp_file_stream(+Encoding, -File, -Stream) is det.
%  Creates a temporary file and opens it for writing. Encoding may also be text or binary.
tmp_file_stream(Encoding, File, Stream) :-
    ( Encoding == binary -> Option = type(binary) ; Option = encoding(Encoding) ),
    tmp_file(stream, File),
    open(File, write, Stream, [Option]).
