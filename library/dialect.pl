% Declarations and tuning that other systems need, so that their programs load.

:- module(dialect,
          [ expects_dialect/1, source_exports/2, require/1, license/1, license/2, index/1,
            noprofile/1, predicate_options/3, set_prolog_stack/2, garbage_collect_clauses/0,
            expand_phrase/2, expand_phrase/4, qcompile/1, qcompile/2, compiling/0,
            system_module/0, '$hide'/1, '$current_source_module'/1, '$set_source_module'/1,
            '$current_typein_module'/1, '$set_typein_module'/1, '$module'/2
          ]).

:- meta_predicate((require(:), qcompile(:), qcompile(:, +))).

%% expects_dialect(+Dialect) is det.
%  Sets the flag emulated_dialect until the end of the file. luge behaves the same whatever it is,
%  and warns of that for any but `swi`.
expects_dialect(Dialect) :-
    set_prolog_flag(emulated_dialect, Dialect),
    ( Dialect == swi -> true ; print_message(warning, no_effect(expects_dialect(Dialect))) ).

%% source_exports(+Source, ?Indicator) is nondet.
%  The module in Source, which need not be loaded, exports Indicator.
source_exports(Source, Indicator) :-
    exists_source(Source),
    (   Source = library(Name),
        '$load_library'(Name, Module)
    ->  '$exports'(Module, Exports)
    ;   '$find_source'(Source, File),
        read_file_to_terms(File, Terms, [syntax_errors(quiet)]),
        memberchk((:- module(_, Exports)), Terms)
    ),
    ( ground(Indicator) -> memberchk(Indicator, Exports) ; member(Indicator, Exports) ).

%% require(:Indicators) is det.
%  Prints an error for each predicate of a list or conjunction that is not to be had.
require(Qualified) :-
    strip_module(Qualified, Module, Given),
    ( is_list(Given) -> Indicators = Given ; comma_list(Given, Indicators) ),
    forall(( member(Indicator, Indicators),
             \+ '$predicate_properties'(Module, Indicator, _, _)
           ),
           print_message(error, error(existence_error(procedure, Indicator), _))).

%% qcompile(:Files) is det.
%% qcompile(:Files, +Options) is det.
%% compiling is failure.
%  luge has no files of compiled code, so the first two only load Files, with a warning.
qcompile(Files) :-
    qcompile(Files, []).

qcompile(Files, Options) :-
    load_files(Files, Options),
    print_message(warning, format('luge has loaded the source, but writes no .qlf file', [])).

compiling :-
    fail.

%% system_module is det.
%  A directive that gives the module being loaded the class `system`: see set_module/1.
system_module :-
    prolog_load_context(module, Module),
    ( Module == user -> true ; set_module(Module:class(system)) ).

%% license(+Name) is det.
%% license(+Name, +Component) is det.
%% predicate_options(+Indicator, +Argument, +Options) is det.
%% noprofile(+Indicators) is det.
%  Remarks for the reader and for tools. They do not change what a program does.
license(_).
license(_, _).
predicate_options(_, _, _).
noprofile(_).

%% index(+Head) is det.
%% garbage_collect_clauses is det.
%  These ask for what luge does unasked: it indexes any argument, and frees erased clauses.
index(_).
garbage_collect_clauses.

%% set_prolog_stack(+Stack, +Setting) is det.
%  With limit(Bytes), raises the flag stack_limit to at least that. The other settings are advice
%  on when a stack should grow, which luge decides for itself.
set_prolog_stack(_, Setting) :-
    must_be(compound, Setting),
    (   Setting = limit(Size),
        Bytes is integer(Size),
        current_prolog_flag(stack_limit, Limit),
        Bytes > Limit
    ->  catch(set_prolog_flag(stack_limit, Bytes),
              error(domain_error(flag_value, _), _),
              print_message(warning, no_effect(set_prolog_stack(Setting))))
    ;   true
    ).

%% expand_phrase(+Goal, -Expanded) is semidet.
%% expand_phrase(+Goal, ?Layout, -Expanded, -NewLayout) is semidet.
%  Expanded does what Goal, a call of phrase/2,3 with a known body, does. It does not check that
%  the lists are lists.
expand_phrase(Goal, Expanded) :-
    nonvar(Goal),
    ( Goal = phrase(Body, List) -> Rest = [] ; Goal = phrase(Body, List, Rest) ),
    nonvar(Body),
    dcg_translate_rule((phrase --> {true}, Body), (phrase(Before, After) :- true, Translated)),
    Expanded = (Before = List, After = Rest, Translated).

expand_phrase(Goal, _, Expanded, _) :-
    expand_phrase(Goal, Expanded).

% Internals of SWI-Prolog that programs which compile other programs are known to call.
'$hide'(_).

'$current_source_module'(Module) :-
    '$set_source_module'(Module, Module).

'$set_source_module'(Module) :-
    '$set_source_module'(_, Module).

'$current_typein_module'(Module) :-
    ( prolog_load_context(source, _) -> Module = user ; '$set_source_module'(Module, Module) ).

'$set_typein_module'(Module) :-
    module(Module).

'$module'(Old, New) :-
    '$set_source_module'(Old, New).
