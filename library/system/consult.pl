% Consulting a file. This is all the Prolog that is parsed to load a clean file, so whatever is
% needed less often lives elsewhere. Plain clauses never come here: see builtins/loader/consult.c.

:- module('$consult',
          [ consult/1, ensure_loaded/1, load_files/1, load_files/2, (initialization)/1,
            '$find_source'/2, '$load'/3, '$load_source'/5, '$load_file'/2, '$load_stream'/1,
            '$load_expanded'/2, '$run_directive'/2, '$load_option'/3,
            '$is_routine_load'/1
          ]).

:- meta_predicate((consult(:), ensure_loaded(:), load_files(:), load_files(:, +), initialization(0))).

:- dynamic(pending/3).  % Source, Goal, File:Line

%% consult(:Files) is det.
%  Loads a file or a list of files, in place of what each defined before; `[File]` does the same.
%  The extension .pl, .prolog or .pro may be left off, and `user` reads clauses from standard
%  input. A name that no file has may be a pattern, as for expand_file_name/2. A faulty clause or
%  directive gets a message, and loading goes on.
consult(Files) :-
    load_files(Files, [expand(true)]).

%% ensure_loaded(:Files) is det.
%  Consults the files that are not loaded yet, and imports those that are modules.
ensure_loaded(Files) :-
    load_files(Files, [if(not_loaded)]).

%% load_files(:Files) is det.
%% load_files(:Files, +Options) is det.
%  As consult/1, with these options; another gets a warning.
%
%    if(When)              true, changed, not_loaded, or exists to pass over a missing file
%    stream(Stream)        read from Stream; Files is then only a name, and modified(Time) its time
%    encoding(Encoding)    as for open/4
%    expand(true)          a name may be a pattern
%    imports(List)         as for use_module/2; the default is `all`
%    reexport(true)        export what is imported
%    module(Name)          the module that the file declares gets this name instead
%    must_be_module(true)  raise a domain error unless it declares one
%    redefine_module(true) first unload another file that has declared the same module
%    derived_from(File)    make/0 loads File again when that has changed
%    silent(false)         report the load
%    optimise(Boolean), dialect(Name), script(Boolean)    hold while the file loads
load_files(Files) :- load_files(Files, []).

load_files(Files, Options) :-
    ( acyclic_term(Files) -> true ; must_be(acyclic, Files) ),
    load_each(Files, Options).

load_each(Qualified, Options) :-
    strip_module(Qualified, Module, Files),
    (   var(Files)
    ->  throw(error(instantiation_error, context(system:load_files/2, _)))
    ;   is_list(Files)
    ->  load_list(Files, Module, Options)
    ;   Files = [_|_]
    ->  must_be(list, Files)
    ;   '$is_routine_load'(Options)
    ->  '$load'(Files, Module, Options)
    ;   '$load_with_options'(Files, Module, Options)
    ).

load_list([], _, _).
load_list([Files|More], Module, Options) :-
    load_each(Module:Files, Options),
    load_list(More, Module, Options).

'$is_routine_load'(Options) :-
    (   Options == [expand(true)]
    ;   Options == [if(not_loaded), imports(all)]
    ;   Options == [if(not_loaded)]
    ;   Options == []
    ),
    \+ '$is_loading_watched'.

'$load'(user, Module, _) :-
    !,
    '$consult_user'(Module).
'$load'(library(Name), Module, Options) :-
    \+ ( '$has_clauses'(user, file_search_path, 2), '$is_programs_library'(Name) ),
    '$use_library'(Name, Module, Options),
    !.
'$load'(Spec, Module, Options) :-
    '$load_option'(if(When), Options, true),
    (   '$find_source'(Spec, File)
    ->  time_file(File, Time),
        (   When \== true,
            '$note'('$loaded'(File, Owner, Then)),
            ( When == not_loaded ; Then =:= Time )
        ->  '$reuse_source'(File, Owner, Module, Options)
        ;   '$load_source'(File, Module, Options, Time, '$load_file'(File, Options))
        )
    ;   '$load_missing'(Spec, Module, Options)
    ).

'$load_option'(Option, [], Default) :-
    arg(1, Option, Default).
'$load_option'(Option, [Given|Options], Default) :-
    ( Option = Given -> true ; '$load_option'(Option, Options, Default) ).

% A relative name is tried beside the file being loaded, then in the working directory.
'$find_source'(Spec, File) :-
    (   atom(Spec)
    ->  (   source_location(Loading, _),
            is_absolute_file_name(Loading),
            file_directory_name(Loading, Directory),
            '$absolute_path'(Spec, Directory, Base)
        ;   absolute_file_name(Spec, Base)
        ),
        (   ( Extension = '.pl' ; Extension = '.prolog' ; Extension = '.pro' ; Extension = '' )
        ;   '$source_extension'(Other),
            atom_concat('.', Other, Extension)
        ),
        atom_concat(Base, Extension, File),
        access_file(File, exist),
        \+ exists_directory(File)
    ->  true
    ;   \+ atom(Spec),
        '$find_aliased_source'(Spec, File)
    ).

% A source that loads itself, directly or not, gets what it has exported so far.
'$load_source'(Source, Module, Options, _, _) :-
    '$loading'(Loads),
    is_loading(Loads, Source),
    !,
    import_source(Source, Module, Options).
'$load_source'(Source, Module, Options, Time, Read) :-
    retractall(pending(Source, _, _)),
    '$unload_source'(Source),
    ( source_location(File, Line) -> Place = File:Line ; Place = user ),
    within(Source, Module, true, read_source(Source, Module, Time, Place, Options, Read)),
    import_source(Source, Module, Options),
    ( '$source_module'(Source, Declared) -> '$check_exports'(Declared, Source) ; true ),
    '$set_source_module'(Outer, Outer),
    within(Source, Outer, false, initialize(Source)).

% Naming `system` spares making a link, so the cleanup works when memory has run out.
within(Source, Module, Reads, Goal) :-
    setup_call_cleanup('$begin_load'(Source, Module, Reads), Goal, system:'$end_load').

is_loading([Loading-_|Loads], Source) :-
    ( Loading == Source -> true ; is_loading(Loads, Source) ).

read_source(Source, Module, Time, Place, Options, Read) :-
    '$add_note'('$loaded'(Source, Module, Time)),
    '$add_note'('$load_context'(Source, Module, Place, Options)),
    expand_marker(begin_of_file),
    (   '$is_routine_load'(Options)
    ->  call(Read)
    ;   '$read_with_options'(Source, Options, Read)
    ),
    expand_marker(end_of_file).

expand_marker(Marker) :-
    ( '$hook_modules'(term_expansion, []) -> true ; '$expand_marker'(Marker) ).

import_source(Source, Module, Options) :-
    ( '$source_module'(Source, From) -> '$import_module'(From, Module, Options) ; true ).

initialize(Source) :-
    retract(pending(Source, Goal, File:Line)),
    '$set_source_location'(File, Line),
    '$run_directive'(initialization, Goal),
    fail.
initialize(_).

%% initialization(:Goal) is det.
%  A directive that runs Goal once the file has been loaded.
initialization(Goal) :-
    (   '$loading'([Source-Place|_])
    ->  assertz(pending(Source, Goal, Place))
    ;   '$run_directive'(initialization, Goal)
    ).

'$load_file'(File, Options) :-
    setup_call_cleanup('$open_source'(File, Stream, Assumed),
                       ( choose_encoding(Stream, Assumed, File, Options), '$load_stream'(Stream) ),
                       close(Stream)).

choose_encoding(Stream, Assumed, File, Options) :-
    '$load_option'(encoding(Encoding), Options, default),
    (   Encoding \== default
    ->  set_stream(Stream, encoding(Encoding))
    ;   Assumed == []
    ->  true
    ;   '$warn_of_encoding'(File, Assumed)
    ).

'$load_stream'(Stream) :-
    repeat,
    '$load_terms'(Stream, true, Event),
    (   Event == end_of_file
    ->  !,
        ( '$note'('$open_conditional'(Stream, _)) -> '$close_conditionals'(Stream) ; true )
    ;   catch(handle(Event, Stream), Ball, print_message(error, '$thrown_by_hook'(Ball))),
        fail
    ).

handle(error(Ball), _) :-
    print_message(error, Ball).
handle(warning(Message), _) :-
    print_message(warning, Message).
handle(term(Term, Names, Singletons), Stream) :-
    ( Singletons == [] -> true ; print_message(warning, singletons(Term, Singletons)) ),
    b_setval('$term', term(Term, Names, Stream)),
    (   '$hook_modules'(term_expansion, []),
        '$hook_modules'(goal_expansion, []),
        \+ '$has_dot_calls'(Term)
    ->  '$load_expanded'(Term, Stream)
    ;   '$expand_and_load'(Term, Stream)
    ).

'$load_expanded'(Term, Stream) :-
    (   nonvar(Term),
        ( Term = (:- Goal) ; Term = (?- Goal) )
    ->  '$set_source_module'(Module, Module),
        (   nonvar(Goal),
            special_directive(Goal, Stream, Action)
        ->  call(Action)
        ;   '$run_directive'(directive, Module:Goal)
        )
    ;   is_list(Term)
    ->  forall(member(Each, Term), '$load_expanded'(Each, Stream))
    ;   subsumes_term('$source_location'(_, _):_, Term)
    ->  '$load_located'(Term, Stream)
    ;   '$store_clause'(Term, Warning),
        ( Warning == [] -> true ; print_message(warning, Warning) )
    ).

special_directive(module(Name, Exports), _, '$begin_module'(Name, Exports)).
special_directive(module(Name, Exports, _), _, '$begin_module'(Name, Exports)).
special_directive(include(Spec), _, '$include'(Spec)).
special_directive(encoding(Encoding), Stream, set_stream(Stream, encoding(Encoding))).
special_directive(if(Goal), Stream, '$conditional'(if(Goal), Stream)).
special_directive(elif(Goal), Stream, '$conditional'(elif(Goal), Stream)).
special_directive(else, Stream, '$conditional'(else, Stream)).
special_directive(endif, Stream, '$conditional'(endif, Stream)).

'$run_directive'(Kind, Goal) :-
    (   catch(Goal, Ball, print_message(error, unhandled_exception(Ball)))
    ->  true
    ;   print_message(warning, goal_failed(Kind, Goal))
    ).
