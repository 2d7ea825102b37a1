% Dynamic predicates whose changes are kept in a journal file, one file for each module.
%
% The journal has the terms created(Time), assert(Fact), asserta(Fact), retract(Fact) and
% retractall(Pattern, Count). A change is written before it is made.

:- module(persistency,
          [ (persistent)/1, current_persistent_predicate/1, db_attach/2, db_attached/1, db_detach/0,
            db_sync/1, db_sync_all/1, op(1150, fx, persistent)
          ]).
:- import_only.

:- meta_predicate((persistent(:), current_persistent_predicate(:), db_attach(:, +), db_attached(:),
                   db_sync(:))).
:- module_transparent(db_detach/0).

:- dynamic(declared/2). % Module, Head
:- dynamic(attached/3). % Module, File, Sync
:- dynamic(journal/2).  % Module, Stream

%% persistent(:Declarations) is det.
%  A directive. `:- persistent age(who:atom, years:nonneg)` makes age/2 dynamic, and defines
%  assert_age/2 and asserta_age/2, which check the types, retract_age/2 and retractall_age/2.
persistent(Module:Declarations) :-
    comma_list(Declarations, List),
    forall(member(Declaration, List), declare(Module, Declaration)).

declare(Module, Declaration) :-
    must_be(callable, Declaration),
    Declaration =.. [Name|Fields],
    maplist(check, Fields, Arguments, Checks),
    Head =.. [Name|Arguments],
    pi_head(Indicator, Head),
    dynamic(Module:Indicator),
    retractall(declared(Module, Head)),
    assertz(declared(Module, Head)),
    findall(Module:(Access :- persistency:change(Action, Module, Head, Checks)),
            access(Head, Action, Access),
            Clauses),
    compile_aux_clauses(Clauses).

check(Field, Argument, must_be(Type, Argument)) :-
    ( nonvar(Field), Field = _:Type -> true ; type_error(persistent_field, Field) ).

access(Head, Action, Access) :-
    Head =.. [Name|Arguments],
    member(Action, [assert, asserta, retract, retractall]),
    atomic_list_concat([Action, '_', Name], AccessName),
    Access =.. [AccessName|Arguments].

%% current_persistent_predicate(:Indicator) is nondet.
%  persistent/1 has defined this predicate.
current_persistent_predicate(Module:Indicator) :-
    declared(Module, Head),
    ( Defined = Head ; access(Head, _, Defined) ),
    pi_head(Found, Defined),
    Indicator = Found.

change(Action, Module, Fact, Checks) :-
    (   Action == retract
    ->  clause(Module:Fact, true, Reference),
        note(Module, retract(Fact)),
        erase(Reference)
    ;   Action == retractall
    ->  aggregate_all(count, Module:Fact, Count),
        ( Count =:= 0 -> true ; note(Module, retractall(Fact, Count)) ),
        retractall(Module:Fact)
    ;   maplist(call, Checks),
        Entry =.. [Action, Fact],
        note(Module, Entry),
        call(Action, Module:Fact)
    ).

note(Module, Entry) :-
    ( attached(Module, File, Sync) -> true ; existence_error(db_file, Module) ),
    ( journal(Module, Stream) -> true ; open_journal(Module, File, Stream) ),
    write_entry(Stream, Entry),
    ( Sync == flush -> flush_output(Stream) ; Sync == close -> sync(close, Module) ; true ).

open_journal(Module, File, Stream) :-
    open(File, append, Stream, [encoding(utf8)]),
    assertz(journal(Module, Stream)),
    ( size_file(File, 0) -> write_creation(Stream) ; true ).

write_creation(Stream) :-
    get_time(Now),
    write_entry(Stream, created(Now)).

write_entry(Stream, Entry) :-
    write_term(Stream, Entry, [quoted(true), module(persistency), fullstop(true), nl(true)]).

%% db_attach(:File, +Options) is det.
%% db_attached(:File) is semidet.
%% db_detach is det.
%  Load the calling module's facts from File, which need not exist, and write changes to it from
%  now on; ask for that file; forget it and the facts. The option sync(How) says what follows each
%  change: flush (the default), close or none.
db_attach(Module:File, Options) :-
    option(sync(Sync), Options, flush),
    must_be(oneof([flush, close, none]), Sync),
    absolute_file_name(File, Path),
    (   attached(Module, Earlier, _)
    ->  ( Earlier == Path -> true ; permission_error(attach, db, File) )
    ;   load(Module, Path)
    ),
    retractall(attached(Module, _, _)),
    assertz(attached(Module, Path, Sync)).

db_attached(Module:File) :-
    attached(Module, File, _).

db_detach :-
    context_module(Module),
    persistency:db_sync(Module:detach).

% The whole file is checked first, so a damaged one is neither half loaded nor written to.
load(Module, File) :-
    entries(File, Entries),
    maplist(replay(Module), Entries, Goals),
    forget_facts(Module),
    maplist(ignore, Goals).

entries(File, Entries) :-
    (   exists_file(File)
    ->  read_file_to_terms(File, Entries,
                           [encoding(utf8), module(persistency), double_quotes(string)])
    ;   Entries = []
    ).

replay(Module, Entry, Goal) :-
    (   subsumes_term(created(_), Entry)
    ->  Goal = true
    ;   compound(Entry),
        Entry =.. [Action, Fact|_],
        memberchk(Action, [assert, asserta, retract, retractall]),
        nonvar(Fact),
        declared(Module, Fact)
    ->  Goal = call(Action, Module:Fact)
    ;   domain_error(journal_entry, Entry)
    ).

forget_facts(Module) :-
    forall(declared(Module, Head), retractall(Module:Head)).

%% db_sync(:Action) is det.
%% db_sync_all(+Action) is det.
%  For the calling module or for all. Action is reload or update, to read the file again;
%  gc(Percent), to rewrite it if more than that share of its entries are dead; gc, for gc(50);
%  gc(always); close; detach; or nop. An unbound Action reloads and then collects.
db_sync(Module:Action) :-
    (   \+ attached(Module, _, _)
    ->  true
    ;   var(Action)
    ->  sync(reload, Module),
        sync(gc, Module)
    ;   sync(Action, Module)
    ->  true
    ;   domain_error(db_sync_action, Action)
    ).

db_sync_all(Action) :-
    forall(attached(Module, _, _), db_sync(Module:Action)).

sync(nop, _).
sync(close, Module) :-
    forall(retract(journal(Module, Stream)), close(Stream)).
sync(detach, Module) :-
    sync(close, Module),
    retractall(attached(Module, _, _)),
    forget_facts(Module).
sync(update, Module) :-
    sync(reload, Module).
sync(reload, Module) :-
    sync(close, Module),
    attached(Module, File, _),
    load(Module, File).
sync(gc, Module) :-
    sync(gc(50), Module).
sync(gc(Percent), Module) :-
    sync(close, Module),
    attached(Module, File, _),
    findall(assert(Fact), ( declared(Module, Fact), Module:Fact ), Live),
    ( ( Percent == always ; is_wasteful(File, Live, Percent) ) -> rewrite(File, Live) ; true ).

is_wasteful(File, Live, Percent) :-
    entries(File, [_|Changes]),
    length(Changes, Total),
    length(Live, Needed),
    (Total - Needed) * 100 > Percent * Total.

rewrite(File, Entries) :-
    atom_concat(File, '.new', Fresh),
    setup_call_cleanup(open(Fresh, write, Stream, [encoding(utf8)]),
                       ( write_creation(Stream), maplist(write_entry(Stream), Entries) ),
                       close(Stream)),
    rename_file(Fresh, File).
