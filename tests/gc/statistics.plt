% statistics/2, time/1 and the collector's flags.

spin(0) :- !.
spin(N) :- M is N - 1, spin(M).

:- begin_tests(statistics).

test(laps, [forall(member(Key, [runtime, walltime, real_time, system_time]))]) :-
    statistics(Key, [First, _]),
    statistics(Key, [Second, Since]),
    integer(First), Since >= 0, Since =:= Second - First.

test(seconds, [forall(member(Key, [cputime, process_cputime, epoch, agc_time]))]) :-
    statistics(Key, Seconds),
    float(Seconds), Seconds >= 0.

test(inferences) :-
    statistics(inferences, Before), spin(5000), statistics(inferences, After),
    After - Before >= 5000, After - Before < 6000.

test(stack_is_counted_in_bytes) :-
    numlist(1, 10000, List),
    statistics(globalused, Heap), statistics(stack, All), statistics(stack_limit, Limit),
    length(List, Length),
    Heap >= 16 * Length, All >= 16 * Length, All < Limit.

test(collections_are_counted) :-
    statistics(garbage_collection, [Count0, Freed0, _, _]),
    functor(_, junk, 1000), garbage_collect,
    statistics(garbage_collection, [Count, Freed, _, _]),
    Count > Count0, Freed - Freed0 >= 8000.

test(collector_totals) :-
    garbage_collect,
    statistics(collector, Totals),
    memberchk(full_collections-Full, Totals), Full > 0,
    memberchk(phase_ms-[mark-_, gather-_, sort-_, compact-_], Totals).

test(runtime_keeps_up_with_the_clock, true(( Before - 1 =< Now, Now =< After ))) :-
    statistics(runtime, _), spin(20000),
    statistics(cputime, Start), statistics(runtime, [Now, _]), statistics(cputime, End),
    Before is Start * 1000, After is End * 1000.

test(every_stop_counts_as_a_pause, true(Longest * 1.0001 >= 1000 * (After - Before) / Count)) :-
    forall(between(1, 3000, N), atom_concat(passing, N, _)),
    statistics(agc, First), statistics(agc_time, Before),
    garbage_collect_atoms,
    statistics(agc_time, After), statistics(agc, Last), Count is Last - First,
    statistics(collector, Totals),
    memberchk(outside_ms-[atoms-Atoms, clauses-Clauses, store-_, release-_], Totals),
    Atoms > 0, Clauses > 0,
    memberchk(max_pause_ms-Longest, Totals).

test(more_keys, [forall(member(Key, [gctime, cgc, cgc_time, modules, errors, tables]))]) :-
    statistics(Key, Value),
    Value >= 0.

test(all_figures, Limit == Flag) :-
    statistics(Figures),
    foldl(get_dict_of, [stacks, total, limit], Figures, Limit),
    current_prolog_flag(stack_limit, Flag).

get_dict_of(Key, Dict, Value) :- get_dict(Key, Dict, Value).

test(call_time, true(( Calls >= 500, Calls < 600 ))) :-
    call_time(spin(500), Time),
    get_dict(inferences, Time, Calls), get_dict(cpu, Time, Cpu), float(Cpu).

test(call_time_of_each_outcome, all(Result == [true, false])) :-
    call_time(( true ; fail ), _, Result).

test(unbound_key, error(instantiation_error)) :- statistics(_, _).
test(compound_key, error(type_error(atom, f(x)))) :- statistics(f(x), _).
test(unknown_key, error(domain_error(statistics_key, colour))) :- statistics(colour, _).
test(wrong_value, fail) :- statistics(cputime, never).

test(size_flag_takes_a_suffix, [ setup(current_prolog_flag(gc_heap, Old)),
                                 cleanup(set_prolog_flag(gc_heap, Old)), Bytes == 2097152
                               ]) :-
    set_prolog_flag(gc_heap, '2m'),
    current_prolog_flag(gc_heap, Bytes).

test(bad_flag_value, [ forall(member(Flag+Value, [gc_mark+sweep, gc_mark_stack+2, gc_heap+0,
                                                  gc_heap+'99999999999g', gc_stress+(-1)])),
                       error(domain_error(flag_value, Flag+Value))
                     ]) :-
    set_prolog_flag(Flag, Value).

:- end_tests(statistics).
