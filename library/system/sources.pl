% What has been loaded and from where, and the less common ways of loading.
%
% Each source has the note '$loaded'(Source, Module, Time): the module that asked for it, and when
% its file was last changed. Each file that it includes has '$included'(Source, File, Time).

:- module('$sources',
          [ source_file/1, source_file/2, prolog_load_context/2, exists_source/1, exists_source/2,
            make/0, unload_file/1, reconsult/1, compile_aux_clauses/1,
            '$include'/1, '$consult_user'/1, '$consult_text'/2, '$find_aliased_source'/2,
            '$warn_of_encoding'/2, '$print_file_wam'/1
          ]).

:- meta_predicate((source_file(:, ?), reconsult(:))).

%% source_file(?File) is nondet.
%% source_file(:Head, ?File) is nondet.
%  File is the absolute name of a loaded file, one that has clauses or declarations for Head.
source_file(File) :-
    (   ground(File)
    ->  once('$note'('$loaded'(File, _, _)))
    ;   '$note'('$loaded'(File, _, _))
    ).

source_file(Qualified, File) :-
    '$split_module'(Qualified, Module, Head),
    findall(File-(Module:Head), ( source_file(File), defines(File, Module, Head) ), Found),
    member(File-(Module:Head), Found).

defines(File, Module, Head) :-
    source_predicates(File, Indicators),
    (   nonvar(Module),
        callable(Head)
    ->  functor(Head, Name, Arity),
        '$predicate_properties'(Module, Name/Arity, Home, _),
        memberchk(Home:(Name/Arity), Indicators)
    ;   member(Module:(Name/Arity), Indicators),
        functor(Head, Name, Arity)
    ).

source_predicates(File, Indicators) :-
    '$source_predicates'(File, Repeated),
    list_to_set(Repeated, Indicators).

%% prolog_load_context(?Key, ?Value) is nondet.
%  Describes the load in progress. The keys are module, source (the file being consulted), file
%  (that or the one it is including), directory, stream, term, variable_names and dialect.
prolog_load_context(Key, Value) :-
    ( nonvar(Key) -> once(load_context(Key, Value)) ; load_context(Key, Value) ).

load_context(module, Module) :-
    '$set_source_module'(Module, Module).
load_context(source, Source) :-
    '$loading'([Source-_|_]).
load_context(file, File) :-
    '$loading'([_-(File:_)|_]).
load_context(directory, Directory) :-
    load_context(file, File),
    absolute_file_name(File, Absolute),
    file_directory_name(Absolute, Directory).
load_context(stream, Stream) :-
    nb_current('$term', term(_, _, Stream)).
load_context(term, Term) :-
    nb_current('$term', term(Term, _, _)).
load_context(variable_names, Names) :-
    nb_current('$term', term(_, Names, _)).
load_context(dialect, Dialect) :-
    current_prolog_flag(dialect, Dialect).

%% exists_source(+Spec) is semidet.
%% exists_source(+Spec, -File) is semidet.
%  Spec names something that can be loaded, as in `:- if(exists_source(library(clpfd)))`. File is
%  its absolute name, or Spec itself for one of luge's own libraries.
exists_source(Spec) :-
    exists_source(Spec, _).

exists_source(Spec, File) :-
    must_be(ground, Spec),
    (   '$find_source'(Spec, Found)
    ->  File = Found
    ;   Spec = library(Name),
        ( '$load_library'(Name, _) ; '$is_built_in_library'(Name) )
    ->  File = Spec
    ).

% Spec is a string, a path such as a/b, or Alias(Path).
'$find_aliased_source'(Spec, File) :-
    must_be(ground, Spec),
    must_be(acyclic, Spec),
    (   path_atom(Spec, Path)
    ->  '$find_source'(Path, File)
    ;   compound(Spec),
        functor(Spec, _, 1)
    ->  \+ current_prolog_flag(sandboxed, true),
        absolute_file_name(Spec, File,
                           [extensions([pl, prolog, pro, '']), access(read), file_errors(fail)])
    ;   domain_error(source_sink, Spec)
    ).

path_atom(Directory/Name, Path) :-
    !,
    path_atom(Directory, Start),
    path_atom(Name, End),
    atomic_list_concat([Start, /, End], Path).
path_atom(Text, Path) :-
    ( atom(Text) ; string(Text) ; number(Text) ),
    !,
    atom_string(Path, Text).

%% make is det.
%  Consults again each file that has changed since it was loaded, or that includes one that has.
make :-
    findall(Module:File, ( '$note'('$loaded'(File, Module, Time)), is_stale(File, Time) ), Stale),
    forall(member(Module:File, Stale),
           (   consult(Module:File),
               print_message(informational, reloaded(File))
           )).

% A source that is not a file has the time 0.
is_stale(Source, Time) :-
    Time \== 0,
    exists_file(Source),
    (   has_changed(Source, Time)
    ;   '$note'('$included'(Source, File, Then)),
        has_changed(File, Then)
    ),
    !.

has_changed(File, Then) :-
    exists_file(File),
    time_file(File, Now),
    Now =\= Then.

%% unload_file(+File) is det.
%  Takes away the clauses and declarations that File added.
unload_file(Spec) :-
    (   atom(Spec),
        source_file(Spec)
    ->  '$unload_source'(Spec)
    ;   '$find_source'(Spec, File)
    ->  '$unload_source'(File)
    ;   true
    ).

%% reconsult(:Files) is det.
%  The same as consult/1.
reconsult(Files) :-
    consult(Files).

%% compile_aux_clauses(+Clauses) is det.
%  Adds clauses to the file being loaded. It is meant for goal_expansion/2.
compile_aux_clauses(Clauses) :-
    must_be(list, Clauses),
    '$load_expanded'(Clauses, []).

:- dynamic(including/1).

'$include'(Spec) :-
    ( '$find_source'(Spec, File) -> true ; existence_error(source_sink, Spec) ),
    '$loading'([Source-(Outer:Line)|_]),
    (   ( File == Source ; including(Source-File) )
    ->  throw(error(permission_error(include, source_sink, Spec),
                    context(_, 'it would include itself')))
    ;   time_file(File, Time),
        '$add_note'('$included'(Source, File, Time)),
        setup_call_cleanup(( asserta(including(Source-File)), '$set_source_location'(File, 0) ),
                           '$load_file'(File, []),
                           ( retract(including(Source-File)), '$set_source_location'(Outer, Line) ))
    ).

% What is typed replaces the predicates that it is about, and keeps the others of an earlier
% [user], so each is a source of its own.
'$consult_user'(Module) :-
    between(1, inf, Number),
    atom_concat('user://', Number, Source),
    \+ source_file(Source),
    !,
    setup_call_cleanup(prompt(Old, '|: '),
                       load_files(Module:Source, [stream(user_input)]),
                       prompt(_, Old)).

'$consult_text'(Name, Text) :-
    setup_call_cleanup(open_string(Text, Stream),
                       load_files(user:Name, [stream(Stream)]),
                       close(Stream)).

% The file is not UTF-8, which deserves a warning unless it says what it is.
'$warn_of_encoding'(File, Assumed) :-
    (   exists_file(File),
        setup_call_cleanup('$open_source'(File, Stream, _), names_encoding(Stream), close(Stream))
    ->  true
    ;   print_message(warning, assumed_encoding(File, Assumed))
    ).

% The directive may follow the module declaration, but nothing else.
names_encoding(Stream) :-
    catch(read(Stream, Term), error(_, _), fail),
    nonvar(Term),
    Term = (:- Directive),
    ( Directive = encoding(_) -> true ; Directive = module(_, _), names_encoding(Stream) ).

'$print_file_wam'(Spec) :-
    consult(user:Spec),
    '$find_source'(Spec, File),
    source_predicates(File, Indicators),
    forall(( member(Module:(Name/Arity), Indicators), functor(Head, Name, Arity) ),
           '$print_wam'(Module:Head)).
