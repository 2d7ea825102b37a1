% The Prolog flags.

in_iso_mode(Goal) :-
    setup_call_cleanup(set_prolog_flag(iso, true), once(Goal), set_prolog_flag(iso, false)).

:- begin_tests(flags).

test(iso_defaults, Values == [false, toward_zero, off, off, error]) :-
    maplist(current_prolog_flag,
            [bounded, integer_rounding_function, char_conversion, debug, unknown], Values).
test(each_flag_once) :-
    findall(Flag, current_prolog_flag(Flag, _), Flags),
    is_set(Flags),
    subtract([bounded, argv, gc_mark, stack_limit, store_queue_size], Flags, []).
test(round_trip, [forall(member(Flag-Value,
        [ debug-on, unknown-fail, double_quotes-atom, char_conversion-on, argv-[x],
          gc_compact-morris, gc_mark_stack-64, stack_limit-50000000, store_queue_size-7
        ])), Now == Value]) :-
    current_prolog_flag(Flag, Old),
    set_prolog_flag(Flag, Value),
    current_prolog_flag(Flag, Now),
    set_prolog_flag(Flag, Old).
test(bad_value, [forall(member(Flag-Value,
        [debug-no, unknown-1, iso-maybe, gc_mark-none, stack_limit-0, store_queue_size-(-1)])),
        error(domain_error(flag_value, Flag+Value))]) :-
    set_prolog_flag(Flag, Value).
test(read_only, error(permission_error(modify, flag, bounded))) :- set_prolog_flag(bounded, true).
test(unbound_flag, error(instantiation_error)) :- set_prolog_flag(_, on).
test(unbound_value, error(instantiation_error)) :- set_prolog_flag(debug, _).
test(set_non_atom, error(type_error(atom, 5))) :- set_prolog_flag(5, on).
test(get_non_atom, error(type_error(atom, 5))) :- current_prolog_flag(5, _).
test(unknown_flag, fail) :- current_prolog_flag(no_such_flag, _).
test(get_unknown_in_iso, error(domain_error(prolog_flag, none))) :-
    in_iso_mode(current_prolog_flag(none, _)).
test(set_unknown_in_iso, error(domain_error(prolog_flag, none))) :-
    in_iso_mode(set_prolog_flag(none, on)).
test(setting_creates, Value == f("x")) :-
    set_prolog_flag(made, f("x")),
    current_prolog_flag(made, Value).
test(value_outlives_atom_collection, Text == "fresh17") :-
    \+ \+ ( atom_concat(fresh, 17, Atom), set_prolog_flag(kept, Atom) ),
    garbage_collect_atoms,
    current_prolog_flag(kept, Value),
    atom_string(Value, Text).
test(created_type, error(domain_error(flag_value, count+many))) :-
    create_prolog_flag(count, 1, []),
    set_prolog_flag(count, many).
test(created_read_only, error(permission_error(modify, flag, fixed))) :-
    create_prolog_flag(fixed, 1, [access(read_only)]),
    set_prolog_flag(fixed, 2).
test(keep, Value == 1) :-
    create_prolog_flag(first, 1, []),
    create_prolog_flag(first, 2, [keep(true)]),
    current_prolog_flag(first, Value).
test(in_the_terms_of_swi_prolog, Major == 9) :-
    current_prolog_flag(debug, false),
    \+ current_prolog_flag(debug, true),
    current_prolog_flag(version_data, swi(Major, _, _, _)).
test(on_for_true, Value == true) :- set_prolog_flag(gc, on), current_prolog_flag(gc, Value).
test(atom_after_compound, Values == [f(x), a, 1.5]) :-
    findall(Now,
            (   member(Value, [f(x), a, 1.5]),
                set_prolog_flag(any, Value),
                current_prolog_flag(any, Now)
            ),
            Values).
test(user_flags, [error(domain_error(prolog_flag, misspelt)),
                  cleanup(set_prolog_flag(user_flags, silent))]) :-
    set_prolog_flag(user_flags, error),
    set_prolog_flag(misspelt, 1).
test(inspection_without_autoload, cleanup(set_prolog_flag(autoload, true))) :-
    set_prolog_flag(autoload, false),
    \+ predicate_property(ord_union(_, _), _),
    predicate_property(consult(_), built_in).

:- end_tests(flags).
