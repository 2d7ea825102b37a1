% Transparent predicates that are called from other modules, and the hook for global variables.

load(Name, Text) :-
    setup_call_cleanup(open_string(Text, In), load_files(Name, [stream(In)]), close(In)).

:- load(tools, ":- module(tools, [who/1, each/2, first/1, pick/1, late/1, sign/2]).
                :- module_transparent((who/1, each/2, each_/2, first/1, pick/1, late/1, sign/2)).
                :- dynamic(pick/1).
                who(Module) :- context_module(Module).
                each(Goal, List) :- each_(List, Goal).
                each_([], _).
                each_([X|Xs], Goal) :- call(Goal, X), each_(Xs, Goal).
                first(X) :- member(X, [1, 2]), !.
                first(3).
                late(Module) :- helper(Module).
                sign(0, Sign) => context_module(Sign).
                sign(_, Sign) => Sign = other.").

left:small(1).
right:small(2).

:- multifile(user:exception/3).
user:exception(undefined_global_variable, lazy, retry) :- nb_setval(lazy, made).
user:exception(undefined_global_variable, refused, fail).
user:exception(undefined_global_variable, forgotten, retry).

:- begin_tests(detours).

test(each_caller_is_the_context, all(Module == [left, right, left, tools])) :-
    member(Caller, [left, right, left, tools]),
    Caller:who(Module).
test(more_callers_than_are_cached) :-
    forall(( between(1, 2, _), between(1, 300, N), atom_concat(caller, N, Caller) ),
           Caller:who(Caller)).
test(context_passes_to_a_private_predicate, all(Caller-X == [left-1, right-2])) :-
    member(Caller, [left, right]),
    Caller:each(small, [X, X]).
test(cut, all(X == [1])) :- left:first(X).
test(single_sided, Signs == left-other) :- left:sign(0, A), left:sign(_, B), Signs = A-B.
test(dynamic_clauses, all(X == [one, left])) :-
    assertz(tools:pick(one)),
    left:pick(_),
    assertz(tools:(pick(Module) :- context_module(Module))),
    left:pick(X).
test(callee_defined_later, Module == left) :-
    catch(left:late(_), error(existence_error(_, _), _), true),
    module_transparent(tools:helper/1),
    assertz(tools:(helper(Context) :- context_module(Context))),
    left:late(Module).
test(many_clauses, all(Module == [left])) :-
    with_output_to(string(Text),
                   ( write(":- module(many, [row/2]). :- module_transparent(row/2). "),
                     forall(between(1, 300, N), format("row(~d, M) :- context_module(M). ", [N])) )),
    load(user:many, Text),
    left:row(300, Module).
test(reloaded, Answers == [old, new]) :-
    findall(Answer,
            ( member(Age, [old, new]),
              format(string(Text), ":- module(ages, [age/1]). :- module_transparent(age/1). ~q.",
                     [age(Age)]),
              load(user:ages, Text),
              left:age(Answer) ),
            Answers).

test(global_is_made) :- nb_getval(lazy, Value), Value == made.
test(global_in_a_condition, Answer == no) :-
    ( b_getval(refused, _) -> Answer = yes ; Answer = no ).
test(global_stays_unknown, error(existence_error(variable, forgotten))) :- nb_getval(forgotten, _).
test(global_without_a_clause, error(existence_error(variable, other))) :- nb_getval(other, _).

:- end_tests(detours).
