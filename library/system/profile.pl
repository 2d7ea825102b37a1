% The sampling profiler's predicates, and its table. builtins/inspect/profile.c takes the samples.
%
% A stack is Names-Nanoseconds, with the outermost name first. A name is a predicate indicator,
% `collector`, `propagation`, or `query` for time that no predicate of the program has a part in.

:- module('$profile', [profile/1, profile/2, show_profile/1, '$profile_results'/3, '$busy_name'/2]).

:- meta_predicate profile(0), profile(0, +).

:- dynamic latest/2.

%% profile(:Goal) is semidet.
%% profile(:Goal, +Options) is semidet.
%  Calls Goal once, and prints the busiest predicates, also if it fails or raises. Each has its own
%  share of the time, and its total with all that it called. The options are those of
%  show_profile/1, and time(Clock), which is `cpu` (the default) or `wall`.
profile(Goal) :-
    profile(Goal, []).

profile(Goal, Options) :-
    table_options(Options, _, _),
    option(time(Clock), Options, cpu),
    setup_call_cleanup('$start_profile'(Clock, callees), once(Goal), finish(Goal, Clock, Options)).

finish(Goal, Clock, Options) :-
    '$stop_profile'(Sampled),
    ( goal_frame(Goal, Frame) -> maplist(called_by(Frame), Sampled, Raw) ; Raw = Sampled ),
    '$profile_results'(Raw, _, Rows),
    retractall(latest(_, _)),
    assertz(latest(Clock, Rows)),
    show_profile(Options).

% The goal's own clause leaves the stack at its last call, but all the time is still its own.
goal_frame(Goal, frame(Home:Name/Arity, unknown, 1)) :-
    strip_module(Goal, _, Head),
    callable(Head),
    predicate_property(Goal, implementation_module(Home)),
    module_property(Home, class(user)),
    functor(Head, Name, Arity).

called_by(Frame, Frames-Time, Longer-Time) :-
    append(Frames, [Frame], Longer).

%% show_profile(+Options) is det.
%  Prints the table of the latest profile again. With top(N) it has N predicates rather than 20, and
%  with cumulative(true) they are in the order of their totals.
show_profile(Options) :-
    table_options(Options, Top, Column),
    (   latest(Clock, Rows)
    ->  print_table(Clock, Rows, Top, Column)
    ;   print_message(warning, format("no profile has been taken", []))
    ).

table_options(Options, Top, Column) :-
    must_be(list, Options),
    maplist(check_option, Options),
    option(top(Top), Options, 20),
    ( option(cumulative(true), Options) -> Column = 4 ; Column = 3 ).

check_option(Option) :-
    must_be(nonvar, Option),
    (   option_type(Option, Value, Type)
    ->  must_be(Type, Value)
    ;   domain_error(profile_option, Option)
    ).

option_type(top(Count), Count, nonneg).
option_type(cumulative(Bool), Bool, boolean).
option_type(time(Clock), Clock, oneof([cpu, wall])).

print_table(Clock, Rows, Top, Column) :-
    aggregate_all(sum(Own), member(row(_, _, Own, _), Rows), Time),
    '$duration'(Time, Duration),
    ( Clock == cpu -> Kind = processor ; Kind = 'wall-clock' ),
    (   Rows == []
    ->  format("~NThe goal ended before the first sample was due.~n")
    ;   format("~NSampled ~w of ~w time:~n~town~7|~ttotal~15|~n", [Duration, Kind]),
        Collector = row(collector, unknown, _, _),
        ( selectchk(Collector, Rows, Others) -> true ; Collector = row(_, _, 0, 0), Others = Rows ),
        sort(Column, @>=, Others, Sorted),
        forall(limit(Top, member(Row, Sorted)), print_row(Time, Row)),
        print_row(Time, Collector)
    ).

print_row(Time, row(Name, Place, Own, Total)) :-
    '$busy_name'(Name, Text),
    '$place_text'(Place, Where),
    OwnShare is 100.0 * Own / Time,
    TotalShare is 100.0 * Total / Time,
    format("~t~1f%~7|~t~1f%~15|  ~s", [OwnShare, TotalShare, Text]),
    ( Where == "" -> nl ; format(" ~t~46|~s~n", [Where]) ).

'$busy_name'(Name, Text) :-
    (   activity(Name, Activity)
    ->  Text = Activity
    ;   format(string(Text), "~q", [Name])
    ).

activity(collector, "(garbage collector)").
activity(propagation, "(propagating constraints)").
activity(query, "(the query itself)").

% '$profile_results'(+Raw, -Stacks, -Rows): the stacks are sorted, and each comes once. There is a
% row(Name, Place, Own, Total) for each name, the greatest total first.
'$profile_results'(Raw, Stacks, Rows) :-
    must_be(list, Raw),
    maplist(placed_stack, Raw, Placed),
    findall(Names-Time, ( member(Path-Time, Placed), pairs_keys(Path, Names) ), Unsorted),
    keysort(Unsorted, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    maplist(summed, Grouped, Stacks),
    findall(Share, ( member(Stack, Placed), share(Stack, Share) ), Shares),
    keysort(Shares, ByName),
    group_pairs_by_key(ByName, Groups),
    maplist(row, Groups, Unordered),
    sort(4, @>=, Unordered, Rows).

% A path is Name-Place pairs. A recursive predicate keeps only its innermost frame.
placed_stack([Activity|Frames]-Time, Path-Time) :-
    atom(Activity),
    !,
    path(Frames, [Activity-unknown], Path).
placed_stack([frame(_:Name/_, library, _)|Frames]-Time, Placed) :-
    sub_atom(Name, 0, _, _, '$fd_'),  % the solver's built-ins, which post and label
    !,
    placed_stack([propagation|Frames]-Time, Placed).
placed_stack(Frames-Time, Path-Time) :-
    path(Frames, [], Found),
    ( Found == [] -> Path = [query-unknown] ; Path = Found ).

path(Frames, Inner, Path) :-
    '$visible_frames'(Frames, Visible),
    foldl(add_caller, Visible, Inner, Path).

add_caller(frame(Name, Place, _), Inner, Path) :-
    ( memberchk(Name-_, Inner) -> Path = Inner ; Path = [Name-Place|Inner] ).

summed(Names-Times, Names-Time) :-
    sum_list(Times, Time).

share(Path-Time, Name-share(Place, Own, Time)) :-
    append(_, [Name-Place|Inner], Path),
    ( Inner == [] -> Own = Time ; Own = 0 ).

% The place is that of the earliest clause that was seen.
row(Name-Shares, row(Name, Place, Own, Total)) :-
    aggregate_all(sum(Time), member(share(_, Time, _), Shares), Own),
    aggregate_all(sum(Time), member(share(_, _, Time), Shares), Total),
    msort(Shares, Sorted),
    ( member(share(Place, _, _), Sorted), Place \== unknown -> true ; Place = unknown ).
