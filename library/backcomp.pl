% Old names that textbooks and long-lived programs still use.

:- module(backcomp,
          [ 'C'/3, checklist/2, sublist/3, concat/3, substring/4, flush/0, write_ln/1,
            free_variables/2, hash_term/2, merge/3, merge_set/3, proper_list/1
          ]).

:- meta_predicate((checklist(1, ?), sublist(1, +, -))).

%% 'C'(?List, ?First, ?Rest) is semidet.
%  List is [First|Rest].
'C'([First|Rest], First, Rest).

%% checklist(:Goal, ?List) is nondet.
%% sublist(:Test, +List, -Passed) is det.
%  Old names of maplist/2 and include/3.
checklist(Goal, List) :- maplist(Goal, List).

sublist(Test, List, Passed) :- include(Test, List, Passed).

%% concat(?Front, ?Back, ?Atom) is nondet.
%  Old name of atom_concat/3.
concat(Front, Back, Atom) :- atom_concat(Front, Back, Atom).

%% substring(+String, +Start, +Length, -Part) is semidet.
%  As sub_string/5, but Start counts from 1.
substring(String, Start, Length, Part) :-
    Before is Start - 1,
    sub_string(String, Before, Length, _, Part).

%% flush is det.
%% write_ln(+Term) is det.
%  Old names of flush_output/0 and writeln/1.
flush :- flush_output.

write_ln(Term) :- writeln(Term).

%% free_variables(+Term, -Variables) is det.
%% hash_term(+Term, -Hash) is det.
%% proper_list(@Term) is semidet.
%  Old names of term_variables/2, term_hash/2 and is_list/1.
free_variables(Term, Variables) :- term_variables(Term, Variables).

hash_term(Term, Hash) :- term_hash(Term, Hash).

proper_list(Term) :- is_list(Term).

%% merge(+Sorted1, +Sorted2, -Sorted) is det.
%% merge_set(+Set1, +Set2, -Set) is det.
%  Merge two sorted lists, keeping or dropping duplicates.
merge([], Ys, Ys).
merge([X|Xs], Ys, Sorted) :-
    (   Ys = [Y|Rest], Y @< X
    ->  Sorted = [Y|Later],
        merge([X|Xs], Rest, Later)
    ;   Sorted = [X|Later],
        merge(Xs, Ys, Later)
    ).

merge_set(Set1, Set2, Set) :- ord_union(Set1, Set2, Set).
