% Assertions, and debugging messages that are switched on by topic.

:- module(debug,
          [ assertion/1, debug/1, debug/3, nodebug/1, debugging/1, debugging/2,
            list_debug_topics/0, list_debug_topics/1, debug_message_context/1
          ]).

:- meta_predicate((assertion(0), debug(+, +, :))).

:- dynamic(topic/3).    % Topic, true or false, Destinations
:- dynamic(time_format/1).
:- multifile(prolog:debug_print_hook/3).
:- dynamic(prolog:debug_print_hook/3).

%% assertion(:Goal) is det.
%  Checks that Goal succeeds, and keeps none of its bindings. If it fails or raises, prints a
%  message and throws error(assertion_error(Reason, Goal), _), where Reason is fail or the ball.
assertion(Goal) :-
    (   \+ \+ catch(Goal, Ball, broken(Ball, Goal))
    ->  true
    ;   broken(fail, Goal)
    ).

broken(Reason, Goal) :-
    (   interruption(Reason)
    ->  throw(Reason)
    ;   print_message(error, format('Assertion failed: ~p', [Goal])),
        throw(error(assertion_error(Reason, Goal), _))
    ).

interruption(time_limit_exceeded).
interruption(time_limit_exceeded(_)).
interruption(inference_limit_exceeded).

%% debug(+Topic) is det.
%% nodebug(+Topic) is det.
%  Switch the messages of all topics that unify with Topic on or off. They go to standard error;
%  debug(Topic > Where) sends them to a stream, or appends them to a file.
debug(Request) :-
    (   nonvar(Request),
        Request = (Topic > Where)
    ->  ( is_stream(Where) -> Stream = Where ; open(Where, append, Stream) )
    ;   Topic = Request,
        Stream = user_error
    ),
    findall(Old, ( topic(Topic, true, Olds), member(Old, Olds) ), Streams),
    sort([Stream|Streams], Destinations),
    switch(Topic, true, Destinations).

nodebug(Topic) :-
    switch(Topic, false, []).

% The latest switch comes first, and so overrides the more general ones behind it.
switch(Topic, State, Destinations) :-
    forall(( clause(topic(Old, _, _), true, Clause), subsumes_term(Topic, Old) ), erase(Clause)),
    asserta(topic(Topic, State, Destinations)).

%% debugging(?Topic) is nondet.
%% debugging(?Topic, ?State) is nondet.
%  Topic is switched on; or it has been switched, and State is true or false.
debugging(Topic) :-
    debugging(Topic, true).

debugging(Topic, State) :-
    ( ground(Topic) -> once(topic(Topic, Found, _)) ; topic(Topic, Found, _) ),
    State = Found.

%% debug(+Topic, +Format, :Arguments) is det.
%  If Topic is switched on, prints a line as format/2 would, after a percent sign. The hook
%  prolog:debug_print_hook(Topic, Format, Arguments) is tried first.
debug(Topic, Format, Module:Arguments) :-
    (   \+ ( once(topic(Topic, State, _)), State == true )
    ->  true
    ;   \+ \+ prolog:debug_print_hook(Topic, Format, Module:Arguments)
    ->  true
    ;   \+ \+ (   once(topic(Topic, _, Streams)),
                  forall(member(Stream, Streams), debug_line(Stream, Format, Module, Arguments))
              )
    ).

debug_line(Stream, Format, Module, Arguments) :-
    write(Stream, '% '),
    forall(time_format(Stamp), ( get_time(Now), format_time(Stream, Stamp, Now), tab(Stream, 1) )),
    Module:format(Stream, Format, Arguments),
    nl(Stream),
    flush_output(Stream).

%% debug_message_context(+Change) is det.
%  +time or +time(Format) starts each line of debug/3 with the time, and -time ends that. There is
%  one thread, so +thread and -thread change nothing.
debug_message_context(Change) :-
    must_be(nonvar, Change),
    (   Change == +time
    ->  debug_message_context(+time('%T.%3f'))
    ;   Change = +time(Format)
    ->  retractall(time_format(_)),
        assertz(time_format(Format))
    ;   memberchk(Change, [-time, -time(_)])
    ->  retractall(time_format(_))
    ;   memberchk(Change, [+thread, -thread])
    ->  true
    ;   domain_error(debug_message_context, Change)
    ).

%% list_debug_topics is det.
%% list_debug_topics(+Options) is det.
%  Prints each topic that has been switched, and its state. The options search(Text), active(Bool)
%  and output(Stream) choose among them, and a lone Text stands for search(Text).
list_debug_topics :-
    list_debug_topics([]).

list_debug_topics(Given) :-
    ( is_list(Given) -> Options = Given ; must_be(text, Given), Options = [search(Given)] ),
    forall(( topic(Topic, State, Streams), maplist(chosen(Topic, State, Streams), Options) ),
           format('~p~t~40| ~w~n', [Topic, State])).

chosen(Topic, State, Streams, Option) :-
    (   Option = search(Text)
    ->  format(atom(Printed), '~p', [Topic]),
        sub_atom_icasechk(Printed, _, Text)
    ;   Option = active(Wanted)
    ->  State == Wanted
    ;   Option = output(Stream)
    ->  memberchk(Stream, Streams)
    ;   domain_error(debug_topic_option, Option)
    ).
