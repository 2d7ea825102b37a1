% What has been loaded and from where, and the less common ways of loading.
%
% Each source has the note '$loaded'(Source, Module, Time): the module that asked for it, and when
% its file was last changed. '$load_context'(Source, Module, Place, Options) says how it was asked
% for. Each file that it includes has '$included'(Source, File, Time, Place).

:- module('$sources',
          [ source_file/1, source_file/2, source_file_property/2, prolog_load_context/2,
            exists_source/1, exists_source/2, make/0, make_reload_file/1, unload_file/1,
            reconsult/1,
            '$include'/1, '$load_located'/2, '$consult_user'/1, '$consult_text'/2,
            '$find_aliased_source'/2, '$warn_of_encoding'/2, '$print_file_wam'/1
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
    (   nonvar(Module),
        callable(Head)
    ->  functor(Head, Name, Arity),
        '$home_module'(Module, Head, Home),
        '$source_touched'(File, Home, Name/Arity)
    ;   source_predicates(File, Indicators),
        member(Module:(Name/Arity), Indicators),
        functor(Head, Name, Arity)
    ).

source_predicates(File, Indicators) :-
    '$source_predicates'(File, Repeated),
    list_to_set(Repeated, Indicators).

%% source_file_property(?File, ?Property) is nondet.
%  The loaded file has Property: modified(Time), source(file), module(Module),
%  load_context(Module, Place, Options), includes(File, Time), included_in(File, Line),
%  derived_from(File, Time), load_count(Count), number_of_clauses(Count) or reloading.
source_file_property(Spec, Property) :-
    ( nonvar(Spec), \+ source_file(Spec) -> '$find_source'(Spec, File) ; File = Spec ),
    findall(File-Property, file_has(Property, File), Found),
    member(File-Property, Found).

file_has(modified(Time), File) :-
    '$note'('$loaded'(File, _, Time)).
file_has(source(file), File) :-
    source_file(File).
file_has(module(Module), File) :-
    source_file(File),
    '$source_module'(File, Module).
file_has(load_context(Module, Place, Options), File) :-
    '$note'('$load_context'(File, Module, Place, Given)),
    \+ memberchk(register(false), Given),
    exclude(is_momentary, Given, Options).
file_has(includes(Included, Time), File) :-
    '$note'('$included'(_, Included, Time, File:_)).
file_has(included_in(Outer, Line), File) :-
    '$note'('$included'(_, File, _, Outer:Line)).
file_has(derived_from(Original, Time), File) :-
    '$note'('$derived_from'(File, Original, Time)).
file_has(load_count(Count), File) :-
    source_file(File),
    '$load_count'(File, Count).
file_has(number_of_clauses(Count), File) :-
    source_file(File),
    '$source_clause_count'(File, Count).
file_has(reloading, File) :-
    '$loading'(Loads),
    member(File-_, Loads),
    '$load_count'(File, Count),
    Count > 1.

% The options that say whether or how to find a file, and so do not apply when it is loaded again.
is_momentary(if(_)).
is_momentary(imports(Imports)) :- Imports == all.
is_momentary(expand(_)).
is_momentary(stream(_)).
is_momentary(silent(_)).

%% prolog_load_context(?Key, ?Value) is nondet.
%  Describes the load in progress. The keys are module, source (the file being consulted), file
%  (that or the one it is including), directory, stream, term, term_position, variable_names,
%  dialect, script, and reloading, which is `true` unless this is the first load of the file.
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
    current_prolog_flag(emulated_dialect, Dialect).
load_context(term_position, '$stream_position'(Characters, Line, Column, Characters)) :-
    '$term_start'(Characters, Line, Column).
load_context(script, IsScript) :-
    load_context(source, Source),
    once('$note'('$load_context'(Source, _, _, Options))),
    '$load_option'(script(Given), Options, false),
    IsScript = Given.
load_context(Key, true) :-
    member(Key, [reloading, reload]),
    load_context(source, Source),
    once(file_has(reloading, Source)).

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
        ( '$library_file'(Name, _) ; '$is_built_in_library'(Name) )
    ->  File = Spec
    ).

% Spec is a string, a path such as a/b, or Alias(Path).
'$find_aliased_source'(Spec, File) :-
    must_be(ground, Spec),
    must_be(acyclic, Spec),
    (   '$path_atom'(Spec, Path)
    ->  '$find_source'(Path, File)
    ;   compound(Spec),
        functor(Spec, _, 1)
    ->  \+ current_prolog_flag(sandboxed, true),
        once(( expand_file_search_path(Spec, Path), '$find_source'(Path, File) ))
    ;   domain_error(source_sink, Spec)
    ).

%% make is det.
%% make_reload_file(+File) is det.
%  Load again each file that has changed, or that includes one that has; or the one file. It goes
%  into the same module, with the same options. make/0 calls prolog:make_hook(When, Files) `before`
%  and `after`.
make :-
    findall(File, stale_file(File), Found),
    list_to_set(Found, Files),
    make_hook(before, Files),
    forall(member(File, Files),
           (   make_reload_file(File),
               print_message(informational, reloaded(File))
           )),
    make_hook(after, Files).

make_hook(When, Files) :-
    ( '$has_clauses'(prolog, make_hook, 2) -> ignore(prolog:make_hook(When, Files)) ; true ).

make_reload_file(File) :-
    (   '$note'('$load_context'(File, Module, _, Given))
    ->  exclude(is_momentary, Given, Options),
        load_files(Module:File, Options)
    ;   load_files(user:File, [])
    ).

% A source that is not a file has the time 0.
stale_file(Stale) :-
    '$note'('$loaded'(Source, _, Time)),
    (   '$note'('$derived_from'(Source, Stale, Then))
    ->  has_changed(Stale, Then)
    ;   Time \== 0,
        exists_file(Source),
        Stale = Source,
        (   has_changed(Source, Time)
        ;   '$note'('$included'(Source, File, Then, _)),
            has_changed(File, Then)
        )
    ).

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

% A clause may say that it comes from another text, as '$source_location'(File, Line):Clause.
'$load_located'('$source_location'(File, Line):Term, Stream) :-
    '$loading'([_-(Outer:OuterLine)|_]),
    setup_call_cleanup('$set_source_location'(File, Line),
                       '$load_expanded'(Term, Stream),
                       '$set_source_location'(Outer, OuterLine)).

:- dynamic(including/1).

'$include'(Spec) :-
    ( '$find_source'(Spec, File) -> true ; existence_error(source_sink, Spec) ),
    '$loading'([Source-(Outer:Line)|_]),
    (   ( File == Source ; including(Source-File) )
    ->  throw(error(permission_error(include, source_sink, Spec),
                    context(_, 'it would include itself')))
    ;   time_file(File, Time),
        '$add_note'('$included'(Source, File, Time, Outer:Line)),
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
