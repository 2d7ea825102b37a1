% The options and hooks of load_files/2. A load that uses none of them never comes here.

:- module('$load_options',
          ['$load_with_options'/3, '$read_with_options'/3, '$load_missing'/3, '$module_name'/2]).

'$load_with_options'(Spec, Module, Given) :-
    must_be(list, Given),
    maplist(normal_option, Given, Options),
    (   memberchk(stream(Stream), Options)
    ->  maplist(check_option, Options),
        atom_string(Source, Spec),
        load_stream(Source, Stream, Module, Options)
    ;   '$has_clauses'(user, prolog_load_file, 2),
        options_for_hook(Options, Shown),
        user:prolog_load_file(Module:Spec, Shown)
    ->  true
    ;   maplist(check_option, Options),
        ( in_library_directory(Spec, File) -> true ; File = Spec ),
        '$load'(File, Module, Options)
    ).

load_stream(Source, Stream, Module, Options) :-
    '$load_option'(modified(Time), Options, 0),
    '$load_option'(if(When), Options, true),
    (   '$note'('$loaded'(Source, Owner, Then)),
        ( When == not_loaded ; When \== true, Time \== 0, Then =:= Time )
    ->  '$reuse_source'(Source, Owner, Module, Options)
    ;   '$load_source'(Source, Module, Options, Time, '$load_stream'(Stream))
    ).

% A hook tells use_module/1,2 by this option, though luge lets them load a plain file.
options_for_hook(Options, Shown) :-
    ( memberchk(imports(_), Options) -> Shown = [must_be_module(true)|Options] ; Shown = Options ).

% These directories come before luge's own libraries.
in_library_directory(Spec, File) :-
    ground(Spec),
    Spec = library(Name),
    '$has_clauses'(user, library_directory, 1),
    user:library_directory(Directory),
    '$find_source'(Directory/Name, File).

normal_option(Given, Option) :-
    must_be(nonvar, Given),
    ( Given = (Name = Value), atom(Name) -> Option =.. [Name, Value] ; Option = Given ).

check_option(Option) :-
    (   Option =.. [Name, Value],
        option_type(Name, Type)
    ->  must_be(Type, Value)
    ;   compound(Option)
    ->  print_message(warning, no_effect(option(Option), load_files/2))
    ;   domain_error(load_files_option, Option)
    ).

option_type(autoload, boolean).
option_type(check_script, oneof([true])).
option_type(derived_from, ground).
option_type(dialect, atom).
option_type(encoding, atom).
option_type(expand, boolean).
option_type(format, oneof([source])).
option_type(if, oneof([true, changed, not_loaded, exists])).
option_type(imports, nonvar).
option_type(modified, number).
option_type(module, atom).
option_type(must_be_module, boolean).
option_type(optimise, boolean).
option_type(qcompile, atom).
option_type(redefine_module, oneof([true, false, ask])).
option_type(reexport, boolean).
option_type(register, boolean).
option_type(sandboxed, oneof([false])).
option_type(script, boolean).
option_type(silent, boolean).
option_type(stream, nonvar).

% No file has the name Spec as it stands.
'$load_missing'(Spec, Module, Options) :-
    (   '$path_atom'(Spec, Path),
        '$embedded_library'(Path, Name)
    ->  '$use_library'(Name, Module, Options)
    ;   memberchk(expand(true), Options),
        \+ current_prolog_flag(sandboxed, true),
        '$path_atom'(Spec, Pattern),
        split_string(Pattern, "*?[{$~", "", [_, _|_]),
        expand_file_name(Pattern, Files),
        Files \== [],
        Files \== [Pattern]
    ->  exclude(==(expand(true)), Options, Others),
        load_files(Module:Files, Others)
    ;   memberchk(if(exists), Options)
    ->  true
    ;   throw(error(existence_error(source_sink, Spec), _))
    ).

% Runs Read, the goal that reads the source, within its load.
'$read_with_options'(Source, Options, Read) :-
    forall(member(Option, Options), apply_option(Option, Source)),
    '$loading'([_|Outer]),
    length(Outer, Depth),
    announce(load_file(start(Depth, file(Source, Source))), full, Options),
    statistics(cputime, Start),
    read_text(Source, Options, Read),
    (   '$source_module'(Source, Module)
    ->  true
    ;   memberchk(must_be_module(true), Options)
    ->  '$unload_source'(Source),
        domain_error(module_file, Source)
    ;   '$set_source_module'(Module, Module),
        (   memberchk(module(Other), Options),
            Other \== Module
        ->  print_message(warning, module_option_for_plain_file(Source, Other))
        ;   true
        )
    ),
    statistics(cputime, End),
    Seconds is End - Start,
    '$source_clause_count'(Source, Count),
    announce(load_file(done(Depth, file(Source, Source), compiled, Module, Seconds, Count)),
             normal, Options).

apply_option(optimise(Value), _) :-
    !,
    set_prolog_flag(optimise, Value).
apply_option(dialect(Dialect), _) :-
    !,
    expects_dialect(Dialect).
apply_option(derived_from(Spec), Source) :-
    '$find_source'(Spec, Original),
    !,
    time_file(Original, Time),
    '$add_note'('$derived_from'(Source, Original, Time)).
apply_option(_, _).

read_text(Source, Options, Read) :-
    (   \+ memberchk(stream(_), Options),
        '$has_clauses'(prolog, open_source_hook, 3),
        prolog:open_source_hook(Source, Stream, Options)
    ->  call_cleanup('$load_stream'(Stream), close(Stream))
    ;   call(Read)
    ).

% Level is the least value of the flag verbose_load that shows the message.
announce(Message, Level, Options) :-
    (   memberchk(silent(Silent), Options)
    ->  ( Silent == true -> Setting = silent ; Setting = normal )
    ;   current_prolog_flag(verbose_load, Setting)
    ),
    (   ( Setting == full ; Level == normal, Setting \== silent, Setting \== false )
    ->  print_message(informational, Message)
    ;   '$has_clauses'(user, message_hook, 3)
    ->  print_message(silent, Message)
    ;   true
    ).

% Name is what the module is to be called that the source being loaded declares as Declared.
'$module_name'(Declared, Name) :-
    '$loading'([Source-_|_]),
    ( '$note'('$load_context'(Source, _, _, Options)) -> true ; Options = [] ),
    (   memberchk(module(Given), Options)
    ->  Name = Given
    ;   var(Declared)
    ->  file_base_name(Source, File),
        file_name_extension(Name, _, File)
    ;   Name = Declared
    ),
    (   memberchk(redefine_module(true), Options),
        '$module_source'(Name, Rival, false)
    ->  '$unload_source'(Rival)
    ;   true
    ).
