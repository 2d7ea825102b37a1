% SICStus Prolog's names for the clock, the environment and commands.

:- module(sicstus_system,
          [ now/1, datime/1, datime/2, environ/2, file_exists/1, pid/1, tmpnam/1, system/0,
            system/1, system/2, popen/3, exec/3, wait/2
          ]).
:- import_only.

%% now(-Seconds) is det.
%% datime(-Date) is det.
%% datime(?Seconds, ?Date) is det.
%  The time in whole seconds since 1970, and as a local datime(Year, Month, Day, Hour, Min, Sec).
now(Seconds) :-
    get_time(Stamp),
    Seconds is floor(Stamp).

datime(Date) :-
    now(Seconds),
    datime(Seconds, Date).

datime(Seconds, datime(Year, Month, Day, Hour, Minute, Second)) :-
    (   var(Seconds)
    ->  date_time_stamp(date(Year, Month, Day, Hour, Minute, Second, _, _, _), Stamp),
        Seconds is floor(Stamp)
    ;   stamp_date_time(Seconds, date(Year, Month, Day, Hour, Minute, Exact, _, _, _), local),
        Second is floor(Exact)
    ).

%% environ(+Name, -Value) is semidet.
%% file_exists(+File) is semidet.
%% pid(-Id) is det.
%% tmpnam(-File) is det.
%  Other names for getenv/2, exists_file/1, the flag pid and tmp_file/2.
environ(Name, Value) :- getenv(Name, Value).

file_exists(File) :- exists_file(File).

pid(Id) :- current_prolog_flag(pid, Id).

tmpnam(File) :- tmp_file(sicstus, File).

%% system is semidet.
%% system(+Command) is semidet.
%% system(+Command, -Status) is det.
%  Other names for shell/0,1,2.
system :- shell.

system(Command) :- shell(Command).

system(Command, Status) :- shell(Command, Status).

%% popen(+Command, +Mode, -Stream) is det.
%  The same as open(pipe(Command), Mode, Stream).
popen(Command, Mode, Stream) :- open(pipe(Command), Mode, Stream).

%% exec(+Command, +Streams, -Process) is det.
%% wait(+Process, -Status) is det.
%  Start a shell command, and wait for it. Streams is [In, Out, Error], each null, std or pipe(S).
exec(Command, [In, Out, Error], Process) :-
    process_create(path(sh), ['-c', Command],
                   [stdin(In), stdout(Out), stderr(Error), process(Process)]).

wait(Process, Status) :-
    process_wait(Process, End),
    ( End = killed(Signal) -> Status is 128 + Signal ; End = exit(Status) ).
