% Every predicate that two or more of 25 public Prolog repositories call without defining it, apart
% from those for constraint solving, CHR, HTTP, threads and tabling.

:- begin_tests(compatibility).

:- use_module(library(dcg/basics)).

test(is_defined, forall(( wanted(_, Predicates), member(Name/Arity, Predicates) ))) :-
    functor(Head, Name, Arity),
    predicate_property(Head, defined).

wanted(aggregate, [aggregate/3, aggregate_all/3]).
wanted(apply,
       [ exclude/3, foldl/4, include/3, maplist/2, maplist/3, maplist/4, maplist/5, partition/4
       ]).
wanted(arithmetic, [arithmetic_function/1]).
wanted(assoc,
       [ assoc_to_keys/2, assoc_to_list/2, empty_assoc/1, get_assoc/3, get_assoc/5, list_to_assoc/2,
         put_assoc/4
       ]).
wanted(backcomp, [string_to_list/2, sumlist/2]).
wanted(builtin,
       [ ($)/1, apply/2, assert/1, atom_number/2, atom_string/2, atomic_list_concat/2,
         atomic_list_concat/3, atomics_to_string/2, atomics_to_string/3, between/3, char_type/2,
         code_type/2, consult/1, downcase_atom/2, erase/1, exists_file/1, flag/3, forall/2,
         format/1, format/2, format/3, garbage_collect/0, get0/1, get_single_char/1, get_time/1,
         is_list/1, length/2, memberchk/2, msort/2, name/2, nb_getval/2, nb_setarg/3, nb_setval/2,
         not/1, number_string/2, numbervars/3, plus/3, predicate_property/2, print/1, prompt/2,
         prompt1/1, put/1, recorded/3, see/1, seeing/1, seen/0, set_flag/2, set_random/1, setarg/3,
         setup_call_cleanup/3, sleep/1, sort/4, split_string/4, statistics/2, string/1,
         string_chars/2, string_codes/2, string_concat/3, string_length/2, string_lower/2,
         string_upper/2, sub_string/5, succ/2, tab/1, tell/1, term_to_atom/2, told/0, use_module/1,
         with_output_to/2, writeln/1
       ]).
wanted(dcg/basics,
       [ blanks/2, eol/2, eos/2, float/3, integer/3, remainder/3, string/3, string_without/4,
         white/2
       ]).
wanted(debug, [assertion/1]).
wanted(dif, [dif/2]).
wanted(error, [must_be/2]).
wanted(gensym, [gensym/2]).
wanted(iso,
       [ (!)/0, (',')/2, (->)/2, (;)/2, (<)/2, (=)/2, (=..)/2, (=:=)/2, (=<)/2, (==)/2, (=\=)/2,
         (>)/2, (>=)/2, (@<)/2, (@=<)/2, (@>)/2, (\+)/1, (\=)/2, (\==)/2, (is)/2, abolish/1, arg/3,
         asserta/1, assertz/1, at_end_of_stream/1, atom/1, atom_chars/2, atom_codes/2,
         atom_concat/3, atomic/1, bagof/3, call/1, call/2, call/3, call/4, call/5, call/6, catch/3,
         char_code/2, clause/2, close/1, compare/3, compound/1, copy_term/2, current_output/1,
         current_predicate/1, current_prolog_flag/2, fail/0, false/0, findall/3, flush_output/1,
         functor/3, get_char/1, get_code/1, ground/1, halt/0, halt/1, integer/1, keysort/2, nl/0,
         nl/1, nonvar/1, number/1, number_chars/2, number_codes/2, once/1, open/3, phrase/2,
         phrase/3, read/1, read/2, repeat/0, retract/1, retractall/1, set_input/1, set_output/1,
         set_prolog_flag/2, setof/3, sort/2, sub_atom/5, term_variables/2, throw/1, true/0,
         unify_with_occurs_check/2, var/1, write/1, write/2, writeq/1
       ]).
wanted(listing, [listing/1, portray_clause/1]).
wanted(lists,
       [ append/2, append/3, delete/3, flatten/2, intersection/3, is_set/1, last/2, list_to_set/2,
         max_list/2, max_member/2, member/2, min_list/2, nth0/3, nth0/4, nth1/3, numlist/3,
         permutation/2, reverse/2, same_length/2, select/3, selectchk/3, subset/2, subtract/3,
         sum_list/2, union/3
       ]).
wanted(ordsets,
       [ list_to_ord_set/2, ord_add_element/3, ord_intersection/3, ord_memberchk/2, ord_subtract/3,
         ord_union/3
       ]).
wanted(pairs, [group_pairs_by_key/2, map_list_to_pairs/3, pairs_keys_values/3, pairs_values/2]).
wanted(plunit, [run_tests/0]).
wanted(pure_input, [phrase_from_file/2, phrase_from_stream/2]).
wanted(quintus, [otherwise/0]).
wanted(random, [random/1, random/3, random_between/3, random_member/2, random_permutation/2]).
wanted(readutil,
       [ read_file_to_codes/3, read_file_to_string/3, read_line_to_codes/2, read_stream_to_codes/2
       ]).
wanted(sort, [predsort/3]).
wanted(statistics, [time/1]).
wanted(time, [call_with_time_limit/2]).
wanted(varnumbers, [numbervars/1]).
wanted(when, [when/2]).
wanted(writef, [swritef/3, writef/1, writef/2]).
wanted(yall, [(>>)/2]).

:- end_tests(compatibility).
