% library(process), open(pipe(_), ...), and what becomes of a command that is given up.
:- use_module(library(process)).

output_of(Program, Arguments, Options, Text) :-
    process_create(path(Program), Arguments, [stdout(pipe(Out))|Options]),
    call_cleanup(read_string(Out, _, Text), close(Out)).

stream_count(Count) :-
    aggregate_all(count, stream_property(_, mode(_)), Count).

:- begin_tests(process).
test(no_shell, Text == "$HOME; `a` *|ab1|é|") :-
    output_of(printf, ['%s|', '$HOME; `a` *', [a, "b", 1], file(é)], [], Text).
test(both_ways, Text == "a\nb\n") :-
    process_create(path(sort), [], [stdin(pipe(In)), stdout(pipe(Out))]),
    format(In, "b~na~n", []),
    close(In),
    read_string(Out, _, Text),
    close(Out).
test(shared_pipe, Text == "a\nb\n") :-
    process_create(path(sh), ['-c', 'echo a; echo b >&2'], [stdout(pipe(Out)), stderr(pipe(Out))]),
    read_string(Out, _, Text),
    close(Out).
test(pipe_options, Byte == 200) :-
    process_create(path(printf), ['\\310'], [stdout(pipe(Out, [type(binary)]))]),
    get_byte(Out, Byte),
    close(Out).
test(to_a_stream, Text == "ab") :-
    open(data, write, Out),
    write(Out, a),
    process_create(path(sh), ['-c', 'cat; printf b'], [stdin(null), stdout(stream(Out))]),
    close(Out),
    read_file_to_string(data, Text, []).
test(environment, Texts == ["2 1\n", " 1\n"]) :-
    maplist(setenv, [luge_a, luge_b], [2, 2]),
    findall(Text, ( member(Option, [environment([luge_b = 1]), env([luge_b = 1])]),
                    output_of(sh, ['-c', 'echo "$luge_a $luge_b"'], [Option], Text) ), Texts).
test(directory, Text == "/\n") :- output_of(pwd, [], [cwd(/)], Text).
test(status, Status == exit(3)) :-
    process_create(path(sh), ['-c', 'exit 3'], [process(Id)]),
    process_wait(Id, Status).
test(failure, error(process_error(_, exit(1)))) :- process_create(path(false), [], []).
test(failure_at_close, error(process_error(_, exit(1)))) :- output_of(false, [], [], _).
test(killing, [forall(member(Kill, [process_kill, process_group_kill])), Early-Late == timeout-killed(9)]) :-
    process_create(path(sleep), [60], [process(Id), detached(true), priority(5)]),
    process_wait(Id, Early, [timeout(0.01)]),
    call(Kill, Id, 'SIGKILL'),
    process_wait(Id, Late).
test(waited_for_twice, error(existence_error(process, _))) :-
    process_create(path(true), [], [process(Id)]),
    process_release(Id),
    process_wait(Id, _).
test(refusals_leave_nothing_open,
     [forall(member(Program-Option-Formal,
                    [ path(luge_none)-stdin(std)-existence_error(source_sink, _),
                      path(true)-odd(1)-domain_error(process_option, _),
                      path(true)-stderr(odd)-domain_error(process_stream, _),
                      path(true)-cwd(none)-existence_error(directory, none),
                      path(true)-env([a = 'b\0\'])-representation_error(_) ])),
      Before == After]) :-
    stream_count(Before),
    catch(( process_create(Program, [], [stdout(pipe(_)), Option]), fail ), error(Formal, _), true),
    stream_count(After).
test(no_broadcast, error(domain_error(process_id, 0))) :- process_kill(0, 0).
:- end_tests(process).

:- begin_tests(pipes).
test(reading, Term == f(1)) :- open(pipe('echo "f(1)."'), read, In), read(In, Term), close(In).
test(close_waits, Text == "a") :-
    open(pipe("sleep 0.02; cat >data"), write, Out),
    write(Out, a),
    close(Out),
    read_file_to_string(data, Text, []).
test(closed_early, Char == y) :- open(pipe(yes), read, In), get_char(In, Char), close(In).
test(mode, error(permission_error(open, source_sink, pipe(cat)))) :- open(pipe(cat), append, _).
:- end_tests(pipes).

% Each of the command's processes holds the FIFO open, so its end shows that all have gone.
:- begin_tests(giving_up).
test(descendants_are_killed, [condition(exists_directory('/proc/self')), Rest == ""]) :-
    shell('mkfifo held'),
    open(pipe('cat held'), read, Watcher),
    Command = 'exec 3>held; (sleep 60; :) & sleep 60 | sleep 60',
    catch(( call_with_time_limit(0.5, shell(Command)), fail ), time_limit_exceeded, true),
    call_with_time_limit(20, read_string(Watcher, _, Rest)),
    close(Watcher).
:- end_tests(giving_up).
