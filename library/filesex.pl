% Finding and copying files and directories, on top of the built-in operations.
:- module(filesex,
          [ directory_file_path/3, relative_file_name/3, directory_member/3, make_directory_path/1,
            copy_file/2, copy_directory/2, link_file/3, chmod/2, set_time_file/3
          ]).

%% directory_file_path(?Directory, ?File, ?Path) is semidet.
%  Path is File in Directory, or File itself if that starts with a slash. Given only Path, splits
%  it.
directory_file_path(Directory, File, Path) :-
    (   nonvar(Directory),
        nonvar(File)
    ->  (   (   sub_atom(File, 0, _, _, /)
            ;   atom_string(Directory, "."),
                \+ sub_atom(File, 0, _, _, ~)  % which must not come to mean the home directory
            )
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

%% relative_file_name(?Path, +RelativeTo, ?Relative) is det.
%  Relative is Path as seen from the file RelativeTo, or from that directory if it ends in a slash.
relative_file_name(Path, RelativeTo, Relative) :-
    absolute_segments(RelativeTo, Segments),
    once(append(Base, [_], Segments)),
    (   nonvar(Path)
    ->  absolute_segments(Path, Target),
        way_between(Base, Target, Way),
        ( ( Target == Segments ; Way == [] ; Way == [''] ) -> Relative = '.'
        ; atomic_list_concat(Way, /, Relative)
        )
    ;   atomic_list_concat(Base, /, Directory),
        atom_concat(Directory, /, Prefix),
        '$absolute_path'(Relative, Prefix, Path)
    ).

absolute_segments(Path, Segments) :-
    absolute_file_name(Path, Absolute),
    atomic_list_concat(Segments, /, Absolute).

way_between(From, To, Way) :-
    (   From = [Same|From1],
        To = [Same|To1]
    ->  way_between(From1, To1, Way)
    ;   findall('..', member(_, From), Way, To)
    ).

%% directory_member(+Directory, -Path, +Options) is nondet.
%  Path is a file or a directory in Directory, in the order of their names.
%    recursive(true)            also those further down; no directory is entered twice on one way
%    follow_links(false)        do not enter a link to a directory
%    hidden(false)              leave out names that start with a dot
%    matches(Pattern), exclude(Pattern), exclude_directory(Pattern)   as in wildcard_match/2
%    extensions(List), file_type(Type), access(Mode)                  as in absolute_file_name/3
%    file_errors(What)          for what cannot be read: fail, warning (the default) or error
directory_member(Directory, Path, Options) :-
    '$check_options'(directory_member/3, Options,
                     [ recursive(boolean), follow_links(boolean), hidden(boolean), matches(text),
                       exclude(text), exclude_directory(text), extensions(list), file_type(atom),
                       access(atom), file_errors([fail, warning, error])
                     ]),
    member_below(Directory, [], Path, Options).

member_below(Directory, Above, Path, Options) :-
    catch(( '$file_status'(Directory, status(_, Identity, _, _, _)), entries(Directory, Names) ),
          error(Formal, Context),
          unreadable(error(Formal, Context), Options)),
    \+ memberchk(Identity, Above),
    member(Name, Names),
    \+ ( option(hidden(false), Options), sub_atom(Name, 0, _, _, '.') ),
    directory_file_path(Directory, Name, Entry),
    (   is_wanted(Name, Entry, Options),
        Path = Entry
    ;   is_entered(Name, Entry, Options),
        member_below(Entry, [Identity|Above], Path, Options)
    ).

entries(Directory, Names) :-
    directory_files(Directory, All),
    subtract(All, ['.', '..'], Unsorted),
    sort(Unsorted, Names).

unreadable(Error, Options) :-
    option(file_errors(Action), Options, warning),
    ( Action == error -> throw(Error) ; Action == warning, print_message(warning, Error), fail ).

is_wanted(Name, Entry, Options) :-
    forall(option(matches(Pattern), Options), wildcard_match(Pattern, Name)),
    \+ ( option(exclude(Pattern), Options), wildcard_match(Pattern, Name) ),
    forall(option(access(Mode), Options), access_file(Entry, Mode)),
    forall(option(extensions(Extensions), Options), has_extension(Name, Extensions)),
    forall(option(file_type(Type), Options), has_type(Type, Name, Entry)).

has_extension(Name, Extensions) :-
    member(Extension, Extensions),
    file_name_extension(_, Extension, Name).

has_type(directory, _, Entry) :-
    exists_directory(Entry).
has_type(Type, Name, Entry) :-
    Type \== directory,
    '$type_extensions'(Type, All),
    \+ exists_directory(Entry),
    delete(All, '', Extensions),
    ( Extensions == [] -> true ; has_extension(Name, Extensions) ).

is_entered(Name, Entry, Options) :-
    option(recursive(true), Options),
    exists_directory(Entry),
    \+ ( option(follow_links(false), Options), is_link(Entry) ),
    \+ ( option(exclude_directory(Pattern), Options), wildcard_match(Pattern, Name) ).

is_link(Path) :-
    read_link(Path, _, _).

%% make_directory_path(+Directory) is det.
%  Creates Directory and those above it, as far as they are missing.
make_directory_path(Directory) :-
    (   exists_directory(Directory)
    ->  true
    ;   file_directory_name(Directory, Above),
        ( Above == (~) -> Parent = '~/' ; Parent = Above ),
        ( Parent == Directory -> true ; make_directory_path(Parent) ),
        catch(make_directory(Directory), error(Formal, Context),  % someone else may be making it
              ( exists_directory(Directory) -> true ; throw(error(Formal, Context)) ))
    ).

%% copy_file(+From, +To) is det.
%  Copies the bytes of a file to the file To, or into To if that is a directory.
copy_file(From, To) :-
    (   exists_directory(To)
    ->  file_base_name(From, Name),
        File = To/Name
    ;   File = To
    ),
    ( same_file(From, File) -> permission_error(copy, file, From) ; true ),
    setup_call_cleanup(open(From, read, In, [type(binary)]), copy_to_file(In, File), close(In)).

copy_to_file(In, File) :-
    setup_call_cleanup(open(File, write, Out, [type(binary)]),
                       ( copy_stream_data(In, Out), flush_output(Out) ),
                       close(Out, [force(true)])).

%% copy_directory(+From, +To) is det.
%  Copies all that is in the directory From into the directory To, which is created if need be. New
%  files get the permissions of the old. A symbolic link is copied as a link, and one that is in the
%  way is replaced: none is followed.
copy_directory(From, To) :-
    '$absolute_path'(From, '.', Source),
    '$absolute_path'(To, '.', Target),
    entries(Source, _),
    ( lies_within(Target, Source) -> permission_error(copy, directory, From) ; true ),
    current_prolog_flag(file_name_variables, Expanding),
    setup_call_cleanup(set_prolog_flag(file_name_variables, false),
                       copy_entries(Source, Target),
                       set_prolog_flag(file_name_variables, Expanding)).

lies_within(Path, Directory) :-
    (   same_file(Path, Directory)
    ->  true
    ;   exists_directory(Path)
    ->  atom_concat(Path, '/..', Parent),
        \+ same_file(Parent, Path),
        lies_within(Parent, Directory)
    ;   file_directory_name(Path, Parent),
        Parent \== Path,
        lies_within(Parent, Directory)
    ).

copy_entries(From, To) :-
    entries(From, Names),
    ( exists_directory(To) -> true ; make_directory(To), copy_permissions(From, To, 0o700) ),
    forall(member(Name, Names),
           (   directory_file_path(From, Name, Source),
               directory_file_path(To, Name, Target),
               copy_entry(Source, Target)
           )).

copy_entry(From, To) :-
    ( is_link(To) -> delete_file(To) ; true ),
    (   read_link(From, Link, _)
    ->  ( exists_file(To) -> delete_file(To) ; true ),
        link_file(Link, To, symbolic)
    ;   exists_directory(From)
    ->  copy_entries(From, To)
    ;   ( \+ exists_file(From) ; exists_directory(To) )
    ->  permission_error(copy, file, From)
    ;   exists_file(To)
    ->  copy_file(From, To)
    ;   copy_file(From, To),
        copy_permissions(From, To, 0)
    ).

copy_permissions(From, To, Needed) :-
    '$file_status'(From, status(Bits, _, _, _, _)),
    Permissions is Bits /\ 0o777 \/ Needed,
    '$set_permissions'(To, Permissions).

%% link_file(+Old, +New, +Type) is det.
%  Makes New a link to Old, of the Type hard or symbolic.
link_file(Old, New, Type) :-
    must_be(atom, Type),
    (   memberchk(Type-Symbolic, [hard-false, symbolic-true])
    ->  '$link'(Old, New, Symbolic)
    ;   domain_error(link_type, Type)
    ).

%% chmod(+File, +Spec) is det.
%  Spec is Mode to set the permissions of File, +Mode to add to them or -Mode to take away. Mode is
%  an integer, suid, sgid, svtx, letters such as ugx for who (ugo, or all) may do what (rwx), or a
%  list of these.
chmod(File, Spec) :-
    must_be(nonvar, Spec),
    '$file_status'(File, status(Old, _, _, _, _)),
    (   Spec = +Mode
    ->  Result = Old \/ Bits
    ;   Spec = -Mode
    ->  Result = Old /\ \Bits
    ;   Mode-Result = Spec-Bits
    ),
    add_mode(Mode, 0, Bits),
    New is Result,
    '$set_permissions'(File, New).

add_mode(Mode, Bits0, Bits) :-
    must_be(nonvar, Mode),
    (   is_list(Mode)
    ->  foldl(add_mode, Mode, Bits0, Bits)
    ;   mode_bits(Mode, More)
    ->  Bits is Bits0 \/ More
    ;   domain_error(posix_file_mode, Mode)
    ).

mode_bits(Bits, Bits) :-
    integer(Bits),
    between(0, 0o7777, Bits).
mode_bits(suid, 0o4000).
mode_bits(sgid, 0o2000).
mode_bits(svtx, 0o1000).
mode_bits(Letters, Bits) :-
    atom(Letters),
    atom_chars(Letters, Chars),
    foldl(add_letter, Chars, 0-0, Who-What),
    ( Who =:= 0 -> Bits is 0o111 * What ; Bits is Who * What ).

add_letter(Char, Who0-What0, Who-What) :-
    memberchk(Char-Person-Right, [u-0o100-0, g-0o10-0, o-1-0, r-0-4, w-0-2, x-0-1]),
    Who is Who0 \/ Person,
    What is What0 \/ Right.

%% set_time_file(+File, ?OldTimes, +NewTimes) is det.
%  Each is a list of access(Time) and modified(Time), and OldTimes may have changed(Time) too. A new
%  time may be `now`.
set_time_file(File, OldTimes, NewTimes) :-
    must_be(list, NewTimes),
    '$file_status'(File, status(_, _, Accessed, Modified, Changed)),
    Times = [access(Accessed), modified(Modified), changed(Changed)],
    ( var(OldTimes) -> OldTimes = Times ; maplist(take_time(Times), OldTimes) ),
    must_be(ground, NewTimes),
    maplist(take_time([access(NewAccessed), modified(NewModified)]), NewTimes),
    ( NewTimes == [] -> true ; '$set_times'(File, NewAccessed, NewModified) ).

take_time(Times, Time) :-
    must_be(callable, Time),
    functor(Time, Name, Arity),
    functor(Known, Name, Arity),
    ( memberchk(Known, Times) -> Time = Known ; domain_error(file_time, Time) ).
