% Running other programs. Their arguments never pass through a shell.
:- module(process,
          [ process_create/3, process_wait/2, process_wait/3, process_release/1, process_kill/1,
            process_kill/2, process_group_kill/1, process_group_kill/2, process_id/1, process_id/2,
            is_process/1, process_set_method/1, '$open_pipe'/4
          ]).

%% process_create(+Program, +Arguments, +Options) is det.
%  Starts Program, a file name or path(Name) for one on the PATH. An argument is atomic, file(Spec),
%  or a list of those to be joined.
%    stdin(S), stdout(S), stderr(S)  std (the default), null, pipe(Stream), pipe(Stream, Options)
%                                    with the options of open/4, or stream(Stream) for an open one
%    cwd(Directory)                  where it runs
%    environment(List), env(List)    Name=Value, besides or instead of those of this process
%    process(Id)                     for process_wait/2, which must then be called
%    detached(true), priority(N)     in a session of its own; as for nice(1)
%  Without process(Id), it is waited for at once, or when the last of its pipes is closed, and
%  process_error(Program, Status) is raised unless it succeeded. Example:
%      process_create(path(sort), ['-n'], [stdin(pipe(In)), stdout(pipe(Out))])
process_create(Spec, Arguments, Options) :-
    must_be(list, Options),
    maplist(check_option, Options),
    executable(Spec, Program),
    must_be(list, Arguments),
    maplist(word, Arguments, Words),
    file_base_name(Program, Name),
    start(Program, [Name|Words], Options, Id, Pipes),
    (   option(process(Given), Options)
    ->  Given = Id
    ;   Pipes \== []
    ->  maplist('$await_on_close'(process(Id), Program), Pipes)
    ;   '$await'(process(Id), Status),
        ( Status == exit(0) -> true ; throw(error(process_error(Program, Status), _)) )
    ).

check_option(Option) :-
    must_be(nonvar, Option),
    (   ( Option = (Name = Value) ; Option =.. [Name, Value] ),
        memberchk(Name-Type, [ stdin-nonvar, stdout-nonvar, stderr-nonvar, cwd-nonvar, env-list,
                               environment-list, process-var, detached-boolean, window-boolean,
                               priority-between(-20, 19)
                             ])
    ->  must_be(Type, Value)
    ;   domain_error(process_option, Option)
    ).

executable(Spec, Program) :-
    absolute_file_name(Spec, Program, [access(execute), relative_to('.')]).

word(Argument, Word) :-
    ( is_list(Argument) -> Parts = Argument ; Parts = [Argument] ),
    maplist(part_text, Parts, Texts),
    atomic_list_concat(Texts, Word).

part_text(Part, Text) :-
    must_be(nonvar, Part),
    (   Part = file(Spec)
    ->  ( atomic(Spec) -> Text = Spec ; absolute_file_name(Spec, Text) )
    ;   must_be(atomic, Part),
        Text = Part
    ).

% What is not given stays unbound, and is inherited.
start(Program, Words, Options, Id, Pipes) :-
    environment(Options, Environment),
    (   option(cwd(Spec), Options)
    ->  (   absolute_file_name(Spec, Directory,
                               [file_type(directory), relative_to('.'), file_errors(fail)])
        ->  true
        ;   existence_error(directory, Spec)
        )
    ;   true
    ),
    option(detached(Detached), Options, false),
    option(stdin(In), Options, std),
    option(stdout(Out), Options, std),
    option(stderr(Error), Options, std),
    connect([user_input-In, user_output-Out, user_error-Error], [], [A, B, C], Pipes,
            '$spawn'(Program, Words, Environment, Directory, Detached, A, B, C, Id)),
    (   option(priority(Priority), Options),
        \+ '$set_priority'(process(Id), Priority)
    ->  '$no_effect'(process_create/3, priority(Priority))
    ;   true
    ).

environment(Options, Entries) :-
    (   option(env(Given), Options)
    ->  forall(option(environment(Also), Options), permission_error(redefine, environment, Also)),
        foldl(set_variable, Given, [], Entries)
    ;   option(environment(Given), Options)
    ->  '$environment'(Inherited),
        foldl(set_variable, Given, Inherited, Entries)
    ;   true
    ).

set_variable(Setting, Entries0, [Entry|Entries]) :-
    must_be(nonvar, Setting),
    ( Setting = (Name = Value) -> true ; type_error(environment_variable, Setting) ),
    ( sub_atom(Name, _, _, _, =) -> domain_error(variable_name, Name) ; true ),
    atom_concat(Name, =, Start),
    word(Value, Word),
    atom_concat(Start, Word, Entry),
    exclude(starts_with(Start), Entries0, Entries).

starts_with(Start, Entry) :-
    sub_atom(Entry, 0, _, _, Start).

% Finds or opens a stream for each of the child's three, and then calls Spawn. What was opened for
% the child is closed afterwards, and our ends of its pipes too if anything goes wrong.
connect([], _, [], [], Spawn) :-
    call(Spawn).
connect([Standard-Spec|Specs], Earlier, [Theirs|Others], Pipes, Spawn) :-
    ( Standard == user_input -> Mode = read ; Mode = write ),
    Next = connect(Specs, [Ours-Theirs|Earlier], Others, Later, Spawn),
    (   Spec == std
    ->  Theirs-Pipes = Standard-Later,
        call(Next)
    ;   Spec == null
    ->  Pipes = Later,
        setup_call_cleanup(open('/dev/null', Mode, Theirs), once(Next), close(Theirs))
    ;   Spec = stream(Theirs)
    ->  ( stream_property(Theirs, file_no(_)) -> true ; domain_error(file_stream, Theirs) ),
        Pipes = Later,
        call(Next)
    ;   ( Spec = pipe(Ours), Options = [] ; Spec = pipe(Ours, Options) )
    ->  (   Standard == user_error,
            Earlier = [Shared-Theirs|_],
            Shared == Ours
        ->  Pipes = Later,
            call(Next)
        ;   must_be(var, Ours),
            Pipes = [Ours|Later],
            with_pipe(Mode, Options, Ours, Theirs, Next)
        )
    ;   domain_error(process_stream, Spec)
    ).

with_pipe(TheirMode, Options, Ours, Theirs, Goal) :-
    ( TheirMode == write -> Input = true ; Input = false ),
    setup_call_catcher_cleanup('$pipe'(Input, Options, Ours, Theirs), once(Goal), Outcome,
                               ( close(Theirs), ( Outcome == exit -> true ; close(Ours) ) )).

% The body of open(pipe(Command), Mode, Stream, Options).
'$open_pipe'(Command, Mode, Stream, Options) :-
    Pipe = pipe(Stream, Options),
    (   memberchk(Mode-Option, [read-stdout(Pipe), write-stdin(Pipe)])
    ->  current_prolog_flag(posix_shell, Shell),
        start(Shell, [sh, '-c', Command], [Option], Id, _),
        '$await_on_close'(process(Id), _, Stream)
    ;   permission_error(open, source_sink, pipe(Command))
    ).

%% process_wait(+Id, -Status) is det.
%% process_wait(+Id, -Status, +Options) is det.
%% process_release(+Id) is det.
%  Waits for a process to end. Status is exit(Code) or killed(Signal), or `timeout` if the option
%  timeout(Seconds) runs out first. The process goes on if an exception ends the wait.
process_wait(Id, Status) :-
    process_wait(Id, Status, []).

process_wait(Id, Status, Options) :-
    '$check_options'(process_wait/3, Options, [timeout(nonvar), release([true])]),
    option(timeout(Timeout), Options, infinite),
    get_time(Now),
    ( Timeout == infinite -> End is inf ; must_be(number, Timeout), End is Now + Timeout ),
    wait_until(End, 0.0001, Id, Status).

wait_until(End, Pause, Id, Status) :-
    get_time(Now),
    (   '$has_ended'(process(Id), Outcome)
    ->  Status = Outcome
    ;   Now >= End
    ->  Status = timeout
    ;   sleep(Pause),
        Longer is min(0.02, Pause * 1.25),
        wait_until(End, Longer, Id, Status)
    ).

process_release(Id) :-
    process_wait(Id, _).

%% process_kill(+Id) is det.
%% process_kill(+Id, +Signal) is det.
%% process_group_kill(+Id) is det.
%% process_group_kill(+Id, +Signal) is det.
%  Sends a signal, by default term, to a process or to the group that it leads, as a detached one
%  does. Signal is a number, or a name such as kill or 'SIGKILL'.
process_kill(Id) :-
    process_kill(Id, term).

process_kill(Id, Signal) :-
    send_signal(Id, false, Signal).

process_group_kill(Id) :-
    process_group_kill(Id, term).

process_group_kill(Id, Signal) :-
    send_signal(Id, true, Signal).

send_signal(Id, ToGroup, Signal) :-
    ( integer(Signal) -> Number = Signal ; '$signal'(Signal, _, Number) ),
    '$send_signal'(process(Id), ToGroup, Number).

%% process_id(-Id) is det.
%% process_id(+Process, -Id) is det.
%% is_process(@Term) is semidet.
%  A process is known by its number. The first gives that of this process.
process_id(Id) :-
    current_prolog_flag(pid, Id).

process_id(Id, Id).

is_process(Term) :-
    integer(Term),
    Term > 0.

%% process_set_method(+Method) is det.
%  Processes are always made by `spawn`. The methods fork and vfork get a warning.
process_set_method(Method) :-
    must_be(oneof([spawn, fork, vfork]), Method),
    ( Method == spawn -> true ; '$no_effect'(process_set_method/1, Method) ).
