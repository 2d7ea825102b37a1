% What the engine has used: statistics/0,1, most keys of statistics/2, and the tables of the
% gc_stats flag. The C side hands over its counts as lists of Name-Integer pairs.
%
% To show a new count, add it to builtins/memory/counts.c, or its part's built-in to with_parts/2.
% Then formula/3 gives it a key, print_table/1 a row, and other_field/2 a place in the JSON.

:- module('$statistics',
          [ statistics/0, statistics/1, '$statistic'/2, '$print_gc_stats'/2, '$byte_size'/2,
            '$duration'/2, '$load_factor'/2
          ]).

all_counts(Counts) :-
    '$time_counts'(Times),
    '$memory_counts'(Memory),
    '$message_counts'(Errors, Warnings),
    append([errors-Errors, warnings-Warnings|Times], Memory, Core),
    with_parts(Core, Counts).

with_parts(Core, Counts) :-
    '$table_counts'(Tables),
    Unused = [tables-0, table_answers-0, table_space_used-0, table_space_peak-0],
    append([Core, Tables, Unused], Counts).

% statistics/2 comes here with the keys that builtins/inspect/clocks.c does not answer.
'$statistic'(Key, Value) :-
    all_counts(Counts),
    (   statistic(Key, Counts, Found)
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

% Programs match phase_ms as a list of four, so the other phases have a list of their own.
statistic(collector, Counts, Pairs) :-
    collector_fields(Counts, [], Fields),
    outside_phases(Counts, Outside),
    append(Fields, [outside_ms-Outside], Pairs).
statistic(Key, Counts, Value) :-
    value(stack_limit - heap - environments - choices - trail, Counts, Free),
    formula(Key, Free, Formula),
    (   Formula = [_|_]
    ->  values(Formula, Counts, Value)
    ;   value(Formula, Counts, Value)
    ).

formula(epoch, _, (date_ns - wall_ns) // 1000000 / 1.0e3).
formula(process_epoch, _, (date_ns - wall_ns) // 1000000 / 1.0e3).
formula(memory, _, [peak_resident, 0]).
formula(core, _, [peak_resident, 0]).
formula(global, _, heap).
formula(local, _, environments + choices).
formula(stack, Free, stack_limit - Free).
formula(stacks, _, [heap, environments + choices]).
formula(global_stack, Free, [heap, Free]).
formula(local_stack, Free, [environments + choices, Free]).
formula(collected, _, freed_cells * 8).
formula(garbage_collection, Free, [collections, freed_cells * 8, gc_ns // 1000000, Free]).
formula(gctime, _, gc_ns / 1.0e9).
formula(agc_time, _, atoms_ns / 1.0e9).
formula(native_time, _, native_ns / 1.0e9).
formula(cgc_time, _, clauses_ns / 1.0e9).
formula(atom_garbage_collection, _, [agc, agc_freed_bytes, atoms_ns // 1000000]).
formula(clause_garbage_collection, _, [cgc, cgc_gained, clauses_ns // 1000000]).
formula(heapused, _, atom_space + clause_space + store_space).
formula(program, _, [atom_space + clause_space + store_space, 0]).
formula(program_space, _, clause_space).
formula(store_visits, _, [mark_red, scan, scan_green, collect_blue]).
formula(stack_shifts, _, [0, 0, 0]).  % the stacks never move
formula(shift_time, _, 0.0).
formula(Key, _, 0) :-
    memberchk(Key, [global_shifts, local_shifts, trail_shifts]).
formula(Key, _, stack_limit) :-
    memberchk(Key, [globallimit, locallimit, traillimit]).
formula(Key, _, 1) :-
    memberchk(Key, [threads, threads_created, threads_peak]).
formula(Key, _, Key) :-
    memberchk(Key, [ trail, stack_limit, collections, atoms, atom_space, agc, agc_gained, clauses,
                     erased_clauses, clause_space, cgc, cgc_gained, modules, predicates,
                     store_objects, store_space, store_queued, store_scans, tables, table_answers,
                     table_space_used, table_space_peak, native_space, native_translations,
                     native_exits, errors, warnings
                   ]).

%% statistics(-Figures) is det.
%  Figures is a dict of the dicts `time`, `data`, `stacks` and `gc`, which hold the main figures.
statistics(Figures) :-
    all_counts(Counts),
    Local = environments + choices,
    dict(Counts,
         statistics([ time-time([ cpu-cpu_ns / 1.0e9, inferences-inferences,
                                  epoch-(date_ns - wall_ns) / 1.0e9
                                ]),
                      data-counts([ atoms-atoms, modules-modules, predicates-predicates,
                                    clauses-clauses
                                  ]),
                      stacks-stacks([ global-stack([usage-heap]), local-stack([usage-Local]),
                                      trail-stack([usage-trail]),
                                      total-stack([usage-(heap + Local + trail), limit-stack_limit])
                                    ]),
                      gc-gc([count-collections, gained-freed_cells * 8, time-gc_ns / 1.0e9])
                    ]),
         Figures).

dict(Counts, Shape, Value) :-
    (   Shape =.. [Tag, [Field|Fields]]
    ->  pairs_keys_values([Field|Fields], Keys, Shapes),
        maplist(dict(Counts), Shapes, Values),
        pairs_keys_values(Pairs, Keys, Values),
        dict_pairs(Value, Tag, Pairs)
    ;   value(Shape, Counts, Value)
    ).

%% statistics is det.
%  Prints on user_error the time used so far, what the collector has done, and the size of the
%  stacks, atoms, clauses and store.
statistics :-
    all_counts(Counts),
    row(Counts, time, "~w CPU, ~w in all, ~D inferences",
        [time(cpu_ns), time(wall_ns), inferences]),
    print_table(Counts),
    (   count(Counts, native_translations, 0)
    ->  true
    ;   row(Counts, 'native code', "~w; ~D translations in ~w, ~D returns to the emulator",
            [size(native_space), native_translations, time(native_ns), native_exits])
    ).

% '$print_gc_stats'(+Format, +Counts)
'$print_gc_stats'(Format, Core) :-
    must_be(list, Core),
    with_parts(Core, Counts),
    flush_output(user_output),
    (   Format == json
    ->  outside_phases(Counts, Outside),
        exclude(took_no_time, Outside, Ran),
        collector_fields(Counts, Ran, Collector),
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
    print_pauses(Counts),
    row(Counts, 'peak stacks', "heap ~w, environments ~w, choice points ~w, trail ~w",
        [size(peak_heap), size(peak_environments), size(peak_choices), size(peak_trail)]),
    row(Counts, atoms, "~D in ~w; ~D freed in ~D collections",
        [atoms, size(atom_space), agc_gained, agc]),
    row(Counts, clauses, "~D in ~w; ~D freed, ~D waiting",
        [clauses, size(clause_space), cgc_gained, erased_clauses]),
    row(Counts, store, "~D objects in ~w; ~D queued, ~D scans",
        [store_objects, size(store_space), store_queued, store_scans]),
    (   count(Counts, table_space_peak, 0)
    ->  true
    ;   row(Counts, tables, "~D with ~D answers in ~w; ~w at most",
            [tables, table_answers, size(table_space_used), size(table_space_peak)])
    ).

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
        [time(mark_ns), time(gather_ns), time(sort_ns), time(compact_ns)]).

print_pauses(Counts) :-
    (   value(atoms_ns + clauses_ns + store_ns + release_ns, Counts, 0)
    ->  true
    ;   row(Counts, 'other phases', "atoms ~w, clauses ~w, store ~w, release ~w",
            [time(atoms_ns), time(clauses_ns), time(store_ns), time(release_ns)])
    ),
    (   count(Counts, gc_ns, 0)
    ->  true
    ;   row(Counts, pauses, "~w in all, longest ~w", [time(gc_ns), time(max_pause_ns)])
    ).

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

collector_fields(Counts, MorePhases, Fields) :-
    '$load_factor'(Counts, Load),
    findall(Name-Value, field(collector_field(Load), Counts, Name, Value), Figures),
    maplist(phase_time(Counts), [mark, gather, sort, compact], HeapPhases),
    append(HeapPhases, MorePhases, Phases),
    append(Figures, [phase_ms-Phases], Fields).

outside_phases(Counts, Phases) :-
    maplist(phase_time(Counts), [atoms, clauses, store, release], Phases).

phase_time(Counts, Phase, Phase-Milliseconds) :-
    atom_concat(Phase, '_ns', Name),
    value(Name / 1.0e6, Counts, Milliseconds).

took_no_time(_-Time) :-
    Time =:= 0.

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
                   mark_stack_overflows, groups_scanned
                 ]).
collector_field(Load, load_factor, Load).
collector_field(_, gc_ms, gc_ns / 1.0e6).
collector_field(_, max_pause_ms, max_pause_ns / 1.0e6).
collector_field(_, median_pause_ms, median_pause_ns / 1.0e6).

other_field(peak_bytes, [ heap-peak_heap, environments-peak_environments, choices-peak_choices,
                          trail-peak_trail
                        ]).
other_field(atoms, [count-atoms, bytes-atom_space, collections-agc, freed-agc_gained]).
other_field(clauses, [count-clauses, bytes-clause_space, erased-erased_clauses, freed-cgc_gained]).
other_field(store, [ count-store_objects, bytes-store_space, queued-store_queued,
                     scans-store_scans
                   ]).
other_field(tables, [ count-tables, answers-table_answers, bytes-table_space_used,
                      peak_bytes-table_space_peak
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
