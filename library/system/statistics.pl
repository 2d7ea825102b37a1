% What the engine has used: statistics/0,2, time/1, and the tables of the gc_stats flag.
% The C side hands over its counts as lists of Name-Integer pairs.

:- module('$statistics',
          [ statistics/0, statistics/2, time/1, '$print_gc_stats'/2, '$byte_size'/2, '$duration'/2,
            '$load_factor'/2
          ]).

:- meta_predicate time(0).

%% statistics(+Key, -Value) is det.
%  Value is the present figure for Key. Sizes are in bytes.
%  - cputime, process_cputime, epoch, agc_time: seconds, as a float.
%  - runtime, system_time, walltime: [Milliseconds, SinceLastAsked]; real_time likewise in seconds.
%  - inferences: the calls made so far.
%  - globalused, localused, trailused, stack (their sum), stack_limit; global_stack and local_stack
%    give [Used, Free], and memory [PeakResident, 0].
%  - collections, collected, and garbage_collection: [Collections, Collected, Milliseconds, Free].
%  - collector: the collector's totals as Name-Value pairs, named as in --gc-stats=json.
%  - atoms, atom_space, agc, agc_gained; clauses, erased_clauses, clause_space, cgc_gained.
%  - store_objects, store_space, store_queued, store_scans, and store_visits: the objects that
%    each of Lins's four walks has visited.
statistics(Key, Value) :-
    (   var(Key)
    ->  throw(error(instantiation_error, context(system:statistics/2, _)))
    ;   \+ atom(Key)
    ->  throw(error(type_error(atom, Key), context(system:statistics/2, _)))
    ;   '$time_counts'(Counts), time_statistic(Key, Counts, Found)
    ->  Value = Found
    ;   '$memory_counts'(Counts), memory_statistic(Key, Counts, Found)
    ->  Value = Found
    ;   throw(error(domain_error(statistics_key, Key), context(system:statistics/2, _)))
    ).

% The value of an arithmetic expression in which atoms name counts.
value(Expression, Counts, Value) :-
    (   atom(Expression)
    ->  count(Counts, Expression, Value)
    ;   compound(Expression)
    ->  Expression =.. [Operator|Operands],
        values(Operands, Counts, Numbers),
        Numeric =.. [Operator|Numbers],
        Value is Numeric
    ;   Value = Expression
    ).

values([], _, []).
values([Expression|Expressions], Counts, [Value|Values]) :-
    value(Expression, Counts, Value),
    values(Expressions, Counts, Values).

count([Name-Count|Counts], Key, Value) :-
    (   Name == Key
    ->  Value = Count
    ;   count(Counts, Key, Value)
    ).

time_statistic(Key, Counts, Value) :-
    time_formula(Key, Formula),
    value(Formula, Counts, Value).
time_statistic(Key, Counts, [Now, Since]) :-
    lap_formula(Key, LastAsked, Formula),
    value(Formula, Counts, Now),
    flag(LastAsked, Last, Now),
    Since is Now - Last.
time_statistic(Key, Counts, [Bytes, 0]) :-
    ( Key == memory ; Key == core ),
    count(Counts, peak_resident, Bytes).

time_formula(inferences, inferences).
time_formula(cputime, cpu_ns / 1.0e9).
time_formula(process_cputime, process_ns / 1.0e9).
time_formula(epoch, (date_ns - wall_ns) // 1000000 / 1.0e3).
time_formula(process_epoch, (date_ns - wall_ns) // 1000000 / 1.0e3).

lap_formula(runtime, '$runtime', cpu_ns // 1000000).
lap_formula(system_time, '$system_time', system_ms).
lap_formula(walltime, '$walltime', wall_ns // 1000000).
lap_formula(real_time, '$real_time', date_ns // 1000000000).

memory_statistic(collector, Counts, Pairs) :-
    collector_fields(Counts, Pairs).
memory_statistic(Key, Counts, Value) :-
    value(stack_limit - heap - environments - choices - trail, Counts, Free),
    memory_formula(Key, Free, Formula),
    (   Formula = [_|_]
    ->  values(Formula, Counts, Value)
    ;   value(Formula, Counts, Value)
    ).

memory_formula(global, _, heap).
memory_formula(globalused, _, heap).
memory_formula(local, _, environments + choices).
memory_formula(localused, _, environments + choices).
memory_formula(trailused, _, trail).
memory_formula(stack, Free, stack_limit - Free).
memory_formula(stacks, _, [heap, environments + choices]).
memory_formula(global_stack, Free, [heap, Free]).
memory_formula(local_stack, Free, [environments + choices, Free]).
memory_formula(collected, _, freed_cells * 8).
memory_formula(garbage_collection, Free, [collections, freed_cells * 8, gc_ns // 1000000, Free]).
memory_formula(agc_time, _, agc_ns / 1.0e9).
memory_formula(heapused, _, atom_space + clause_space + store_space).
memory_formula(program, _, [atom_space + clause_space + store_space, 0]).
memory_formula(store_visits, _, [mark_red, scan, scan_green, collect_blue]).
memory_formula(Key, _, Key) :-
    memberchk(Key, [ trail, stack_limit, collections, atoms, atom_space, agc, agc_gained, clauses,
                     erased_clauses, clause_space, cgc_gained, store_objects, store_space,
                     store_queued, store_scans
                   ]).

%% statistics is det.
%  Prints on user_error the time used so far, what the collector has done, and the size of the
%  stacks, atoms, clauses and store.
statistics :-
    '$time_counts'(Times),
    '$memory_counts'(Counts),
    row(Times, time, "~w CPU, ~w in all, ~D inferences",
        [time(cpu_ns), time(wall_ns), inferences]),
    print_table(Counts).

%% time(:Goal) is nondet.
%  Calls Goal, and prints on user_error the inferences and time that it took to reach each answer,
%  to fail or to raise.
time(Goal) :-
    '$time_counts'(Start),
    Clock = clock(Start),
    (   '$current_choice'(Before),
        catch(Goal, Ball, (print_lap(Clock), throw(Ball))),
        '$current_choice'(After),
        print_lap(Clock),
        (   Before == After
        ->  !
        ;   restart_on_redo(Clock)
        )
    ;   print_lap(Clock),
        fail
    ).

restart_on_redo(_).
restart_on_redo(Clock) :-
    '$time_counts'(Now),
    nb_setarg(1, Clock, Now),
    fail.

print_lap(clock(Start)) :-
    '$time_counts'(Now),
    values([inferences, cpu_ns / 1.0e9, wall_ns / 1.0e9], Start, [Calls0, Cpu0, Wall0]),
    values([inferences - Calls0, cpu_ns / 1.0e9 - Cpu0, wall_ns / 1.0e9 - Wall0], Now,
           [Calls, Cpu, Wall]),
    Share is min(100, round(100 * Cpu / max(Wall, 1.0e-9))),
    Lips is round(Calls / max(Cpu, 1.0e-9)),
    flush_output(user_output),
    format(user_error, "% ~D inferences, ~3f CPU in ~3f seconds (~d% CPU, ~d Lips)~n",
           [Calls, Cpu, Wall, Share, Lips]).

% '$print_gc_stats'(+Format, +Counts)
'$print_gc_stats'(Format, Counts) :-
    must_be(list, Counts),
    flush_output(user_output),
    (   Format == json
    ->  collector_fields(Counts, Collector),
        findall(Name-Value, field(other_field, Counts, Name, Value), Others),
        append(Collector, Others, Fields),
        phrase(json(Fields), Line),
        format(user_error, "~s~n", [Line])
    ;   print_table(Counts)
    ).

print_table(Counts) :-
    (   count(Counts, collections, 0)
    ->  row(Counts, collections, "none", [])
    ;   print_collections(Counts)
    ),
    row(Counts, 'peak stacks', "heap ~w, environments ~w, choice points ~w, trail ~w",
        [size(peak_heap), size(peak_environments), size(peak_choices), size(peak_trail)]),
    row(Counts, atoms, "~D in ~w; ~D freed in ~D collections",
        [atoms, size(atom_space), agc_gained, agc]),
    row(Counts, clauses, "~D in ~w; ~D freed, ~D waiting",
        [clauses, size(clause_space), cgc_gained, erased_clauses]),
    row(Counts, store, "~D objects in ~w; ~D queued, ~D scans",
        [store_objects, size(store_space), store_queued, store_scans]).

print_collections(Counts) :-
    row(Counts, collections, "~D: ~D minor, ~D full; ~D gathered",
        [collections, collections - full_collections, full_collections, gatherings]),
    '$load_factor'(Counts, Load),
    row(Counts, cells, "~D marked in ~D blocks, ~D freed; load factor ~3f%",
        [live_cells, blocks, freed_cells, 100 * Load]),
    row(Counts, variables, "~D shunted, ~D reset early; ~D trail entries freed",
        [shunted_variables, early_resets, freed_trail_entries]),
    (   current_prolog_flag(gc_mark, reversal)
    ->  true
    ;   row(Counts, 'mark stack', "~D deep, ~D overflows",
            [deepest_mark_stack, mark_stack_overflows])
    ),
    row(Counts, phases, "mark ~w, gather ~w, sort ~w, compact ~w",
        [time(mark_ns), time(gather_ns), time(sort_ns), time(compact_ns)]),
    row(Counts, pauses, "~w in all, longest ~w", [time(gc_ns), time(max_pause_ns)]).

row(Counts, Label, Format, Entries) :-
    maplist(entry(Counts), Entries, Arguments),
    format(string(Text), Format, Arguments),
    format(user_error, "~N% ~w~t~15|~w~n", [Label, Text]).

entry(Counts, size(Name), Text) :- !, count(Counts, Name, Bytes), '$byte_size'(Bytes, Text).
entry(Counts, time(Name), Text) :- !, count(Counts, Name, Time), '$duration'(Time, Text).
entry(Counts, Formula, Value) :- value(Formula, Counts, Value).

'$load_factor'(Counts, Load) :-
    must_be(list, Counts),
    value(live_cells / float(max(1, live_cells + freed_cells)), Counts, Load).

'$byte_size'(Bytes, Text) :- scaled(['B', kB, 'MB', 'GB'], 1024, Bytes, Text).

'$duration'(Nanoseconds, Text) :- scaled([ns, us, ms, s], 1000, Nanoseconds, Text).

scaled([Unit|Larger], Step, Amount, Text) :-
    (   Amount >= Step, Larger \== []
    ->  Fewer is Amount / float(Step),
        scaled(Larger, Step, Fewer, Text)
    ;   ( Amount < 100, Amount =\= round(float(Amount)) -> Decimals = 1 ; Decimals = 0 ),
        format(atom(Text), "~*f ~w", [Decimals, Amount, Unit])
    ).

collector_fields(Counts, Fields) :-
    '$load_factor'(Counts, Load),
    findall(Name-Value, field(collector_field(Load), Counts, Name, Value), Fields).

% A field is a formula, or a list of named ones.
field(Table, Counts, Name, Value) :-
    call(Table, Name, Formula),
    (   Formula = [_|_]
    ->  pairs_keys_values(Formula, Names, Formulas),
        values(Formulas, Counts, Values),
        pairs_keys_values(Value, Names, Values)
    ;   value(Formula, Counts, Value)
    ).

collector_field(_, Name, Name) :-
    member(Name, [ collections, full_collections, gatherings, live_cells, freed_cells, blocks,
                   shunted_variables, early_resets, freed_trail_entries, deepest_mark_stack,
                   mark_stack_overflows
                 ]).
collector_field(Load, load_factor, Load).
collector_field(_, gc_ms, gc_ns / 1.0e6).
collector_field(_, max_pause_ms, max_pause_ns / 1.0e6).
collector_field(_, median_pause_ms, median_pause_ns / 1.0e6).
collector_field(_, phase_ms, [ mark-mark_ns / 1.0e6, gather-gather_ns / 1.0e6,
                               sort-sort_ns / 1.0e6, compact-compact_ns / 1.0e6
                             ]).

other_field(peak_bytes, [ heap-peak_heap, environments-peak_environments, choices-peak_choices,
                          trail-peak_trail
                        ]).
other_field(atoms, [count-atoms, bytes-atom_space, collections-agc, freed-agc_gained]).
other_field(clauses, [count-clauses, bytes-clause_space, erased-erased_clauses, freed-cgc_gained]).
other_field(store, [ count-store_objects, bytes-store_space, queued-store_queued,
                     scans-store_scans
                   ]).

json([Field|Fields]) --> !, "{", json_fields(Fields, Field), "}".
json(Number) --> { number_codes(Number, Codes) }, Codes.

json_fields(Fields, Name-Value) -->
    { atom_codes(Name, Codes) },
    "\"", Codes, "\":", json(Value),
    (   { Fields = [Field|More] }
    ->  ",", json_fields(More, Field)
    ;   []
    ).
