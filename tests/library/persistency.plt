% library(persistency).

:- use_module(library(persistency)).

:- persistent age(who:any, years:nonneg).

ages(Ages) :- findall(Who-Years, age(Who, Years), Ages).

attach(File) :- db_detach, db_attach(File, []).

changes(File, Changes) :- db_sync(close), read_file_to_terms(File, [created(_)|Changes], []).

fill :-
    assert_age('A b', 1), assert_age("s", 2), asserta_age('$VAR'(1), 3), assert_age(d, 4),
    retract_age(d, _), retractall_age(_, 1).

:- begin_tests(persistency).

test(changes_come_back, Ages == ['$VAR'(1)-3, "s"-2]) :-
    user:attach(first), user:fill, user:attach(other), user:ages([]), user:attach(first),
    user:ages(Ages).
test(collection_drops_dead_entries, Changes == [assert(age('$VAR'(1), 3)), assert(age("s", 2))]) :-
    user:attach(second), user:fill, user:db_sync(gc), user:changes(second, Changes).
test(types_are_checked, error(type_error(nonneg, old))) :-
    user:attach(third), user:assert_age(a, old).
test(a_file_is_needed, error(existence_error(db_file, user))) :-
    user:db_detach, user:assert_age(a, 1).
test(another_file_is_left_alone, Text-Ages == "assert(age(a, 1)). other."-[]) :-
    tell(foreign), write("assert(age(a, 1)). other."), told,
    catch(user:attach(foreign), error(domain_error(journal_entry, other), _), true),
    \+ user:db_attached(_),
    user:ages(Ages),
    read_file_to_string(foreign, Text, []).

:- end_tests(persistency).
