% Old names that textbooks and long-lived programs still use.

:- module(backcomp,
          [ 'C'/3, checklist/2, sublist/3, concat/3, substring/4, flush/0, write_ln/1,
            free_variables/2, hash_term/2, merge/3, merge_set/3, proper_list/1, displayq/1,
            feature/2, set_feature/2, unknown/2, read_clause/1, read_clause/2, read_clause/3,
            atomic_concat/3, call_cleanup/3, setup_and_call_cleanup/3, setup_and_call_cleanup/4,
            displayq/2, read_variables/2, read_variables/3, read_pending_input/3,
            at_initialization/1, current_module/2, export_list/2, set_base_module/1, hash/1,
            lock_predicate/2, unlock_predicate/2, eval_license/0
          ]).

:- meta_predicate((
       checklist(1, ?), sublist(1, +, -), call_cleanup(0, ?, 0), setup_and_call_cleanup(0, 0, 0),
       setup_and_call_cleanup(0, 0, ?, 0), at_initialization(0), set_base_module(:)
   )).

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

%% displayq(+Term) is det.
%% displayq(+Stream, +Term) is det.
%% feature(?Flag, ?Value) is nondet.
%% set_feature(+Flag, +Value) is det.
%  Old names of display/1,2, current_prolog_flag/2 and set_prolog_flag/2.
displayq(Term) :- display(Term).

displayq(Stream, Term) :- display(Stream, Term).

feature(Flag, Value) :- current_prolog_flag(Flag, Value).

set_feature(Flag, Value) :- set_prolog_flag(Flag, Value).

%% unknown(-Old, +New) is det.
%  Reads and sets the flag `unknown`, with `trace` for the value `error`.
unknown(Old, New) :-
    current_prolog_flag(unknown, Value),
    ( Value == error -> Old = trace ; Old = Value ),
    ( New == trace -> set_prolog_flag(unknown, error) ; set_prolog_flag(unknown, New) ).

%% read_clause(-Term) is det.
%% read_clause(+Stream, -Term) is det.
%% read_clause(+Stream, -Term, +Options) is det.
%  As read_term/3, but as the loader reads: a syntax error is reported and the next term read, and
%  singleton variables are reported if that style check is on.
read_clause(Term) :- read_clause(current_input, Term, []).

read_clause(Stream, Term) :- read_clause(Stream, Term, []).

read_clause(Stream, Term, Options) :-
    must_be(list, Options),
    exclude(subsumes_term(process_comment(_)), Options, Given),
    ( style_check(?(singleton)) -> Checks = [singletons(warning)] ; Checks = [] ),
    append(Checks, Given, Others),
    read_term(Stream, Term, [syntax_errors(dec10)|Others]).

%% atomic_concat(+Front, +Back, -Atom) is det.
%  As atomic_list_concat/2 on two items.
atomic_concat(Front, Back, Atom) :- atomic_list_concat([Front, Back], Atom).

%% call_cleanup(:Goal, ?Catcher, :Cleanup) is nondet.
%  As setup_call_catcher_cleanup/4 with nothing to set up.
call_cleanup(Goal, Catcher, Cleanup) :- setup_call_catcher_cleanup(true, Goal, Catcher, Cleanup).

%% setup_and_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%% setup_and_call_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
%  Old names of setup_call_cleanup/3 and setup_call_catcher_cleanup/4.
setup_and_call_cleanup(Setup, Goal, Cleanup) :- setup_call_cleanup(Setup, Goal, Cleanup).

setup_and_call_cleanup(Setup, Goal, Catcher, Cleanup) :-
    setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup).

%% read_variables(-Term, -Bindings) is det.
%% read_variables(+Stream, -Term, -Bindings) is det.
%  As read_term/2,3 with the option variable_names(Bindings).
read_variables(Term, Bindings) :- read_term(Term, [variable_names(Bindings)]).

read_variables(Stream, Term, Bindings) :- read_term(Stream, Term, [variable_names(Bindings)]).

%% read_pending_input(+Stream, -Codes, ?Tail) is det.
%  Old name of read_pending_codes/3.
read_pending_input(Stream, Codes, Tail) :- read_pending_codes(Stream, Codes, Tail).

%% at_initialization(:Goal) is det.
%  The same as initialization(Goal, restore_state).
at_initialization(Goal) :- initialization(Goal, restore_state).

%% current_module(?Module, ?File) is nondet.
%% export_list(?Module, -Indicators) is nondet.
%% set_base_module(:Base) is det.
%  Old forms of module_property/2 and set_module/1.
current_module(Module, File) :- module_property(Module, file(File)).

export_list(Module, Indicators) :- module_property(Module, exports(Indicators)).

set_base_module(Module:Base) :- set_module(Module:base(Base)).

%% hash(+Indicator) is det.
%% lock_predicate(+Name, +Arity) is det.
%% unlock_predicate(+Name, +Arity) is det.
%% eval_license is det.
%  These only warn that they have no effect: indexes are made on demand, only built-ins are locked,
%  and no licences are recorded.
hash(Indicator) :- print_message(warning, no_effect(hash(Indicator))).

lock_predicate(Name, Arity) :- print_message(warning, no_effect(lock_predicate(Name, Arity))).

unlock_predicate(Name, Arity) :- print_message(warning, no_effect(unlock_predicate(Name, Arity))).

eval_license :- print_message(warning, no_effect(eval_license)).
