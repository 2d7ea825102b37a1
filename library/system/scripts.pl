% Programs that are run from the command line.

:- module('$scripts',
          [ (initialization)/2, initialize/0, '$run_main_goal'/0, '$call_main'/1,
            '$consult_script'/1, '$add_search_path'/1
          ]).

:- meta_predicate(initialization(0, +)).

%% initialization(:Goal, +When) is det.
%  A directive that runs Goal `now`, or `after_load` as initialization/1 does. With `program`, Goal
%  runs once the files on the command line are loaded and the goals of -g have run. With `main` it
%  runs after those, and then luge halts, unless `-t prolog` was given. If either kind fails luge
%  halts with status 1, and if it raises an exception with 2. As there are no saved states, the
%  time for prepare_state and restore_state never comes.
initialization(Goal, When) :-
    must_be(atom, When),
    (   When == main
    ->  '$add_note'('$main_goal'(Goal))
    ;   When == program
    ->  '$add_note'('$program_goal'(Goal))
    ;   When == now
    ->  '$run_directive'(initialization, Goal)
    ;   When == after_load
    ->  initialization(Goal)
    ;   memberchk(When, [prepare_state, restore_state, restore])
    ->  true
    ;   domain_error(initialization_type, When)
    ).

%% initialize is det.
%  Runs the goals of initialization(Goal, program), which the option -l holds back. Raises
%  initialization_error(Reason, Goal, _), where Reason is `failed` or the goal's exception.
initialize :-
    forall('$note'('$program_goal'(Goal)),
           (   catch(Goal, Ball, throw(error(initialization_error(Ball, Goal, _), _)))
           ->  true
           ;   throw(error(initialization_error(failed, Goal, _), _))
           )).

% The last declaration of a main goal wins.
'$run_main_goal' :-
    forall('$note'('$program_goal'(Goal)), run_or_halt(program, Goal)),
    findall(Each, '$note'('$main_goal'(Each)), Goals),
    (   last_goal(Goals, Main)
    ->  run_or_halt(main, Main),
        ( current_prolog_flag(toplevel_goal, prolog) -> true ; halt )
    ;   true
    ).

run_or_halt(Kind, Goal) :-
    (   catch(Goal, Ball, ( print_message(error, unhandled_exception(Ball)), halt(2) ))
    ->  true
    ;   print_message(error, goal_failed(Kind, Goal)),
        halt(1)
    ).

last_goal([First|Goals], Goal) :-
    ( Goals == [] -> Goal = First ; last_goal(Goals, Goal) ).

% The body of main/0.
'$call_main'(Module) :-
    (   '$visible_predicate'(Module, main/1)
    ->  current_prolog_flag(argv, Arguments),
        Module:main(Arguments)
    ;   throw(error(existence_error(procedure, main/0), main/0))
    ).

% Loads exactly this file, whatever others have its name and an extension.
'$consult_script'(Name) :-
    absolute_file_name(Name, File),
    setup_call_cleanup('$open_source'(File, Stream, _),
                       load_files(user:File, [stream(Stream)]),
                       close(Stream)).

% The option -p Alias=Directory:Directory, where a directory may be Alias(Name) in turn.
'$add_search_path'(Option) :-
    once(sub_atom(Option, Before, _, After, =)),
    sub_atom(Option, 0, Before, _, Alias),
    sub_atom(Option, _, After, 0, Value),
    atomic_list_concat(Entries, :, Value),
    multifile(user:file_search_path/2),
    dynamic(user:file_search_path/2),
    forall(member(Entry, Entries),
           (   (   sub_atom(Entry, _, _, 0, ')'),
                   catch(term_to_atom(Directory, Entry), error(syntax_error(_), _), fail),
                   ground(Directory)
               ->  true
               ;   absolute_file_name(Entry, Directory)
               ),
               assertz(user:file_search_path(Alias, Directory))
           )).
