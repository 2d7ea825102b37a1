% Term expansion, and what else happens to a term between reading and storing it.
%
% The hooks are looked for in the module being loaded, then in `user`, then in `system`.

:- module('$expand',
          [ expand_term/2, expand_term/4, dcg_translate_rule/4, compile_aux_clauses/1,
            '$expand_and_load'/2, '$expand_marker'/1, '$call_hook'/4
          ]).

%% expand_term(+Term, -Expanded) is det.
%  Does to Term what consult/1 does: applies term_expansion/2, translates grammar rules, and
%  applies goal_expansion/2 to bodies and directives. Expanded is a list if a hook gives one.
expand_term(Term, Expanded) :-
    ( acyclic_term(Term) -> true ; must_be(acyclic, Term) ),
    '$hook_modules'(term_expansion, Hooks),
    apply_term_hooks(Hooks, Term, Rewritten),
    each_term(Rewritten, expand_clause, Result),
    Expanded = Result.

%% expand_term(+Term, ?Layout, -Expanded, -NewLayout) is det.
%% dcg_translate_rule(+Rule, ?Layout, -Clause, -NewLayout) is semidet.
%  As expand_term/2 and dcg_translate_rule/2. NewLayout is Layout if the term has not changed, and
%  is otherwise left unbound, which means that it is unknown.
expand_term(Term, Layout, Expanded, NewLayout) :-
    expand_term(Term, Expanded),
    ( Expanded == Term -> NewLayout = Layout ; true ).

dcg_translate_rule(Rule, _, Clause, _) :-
    dcg_translate_rule(Rule, Clause).

% Each module's hook sees the result of the one before.
apply_term_hooks([], Term, Term).
apply_term_hooks([Hook|Hooks], Term, Rewritten) :-
    each_term(Term, apply_term_hook(Hook), Next),
    apply_term_hooks(Hooks, Next, Rewritten).

apply_term_hook(Hook, Term, Rewritten) :-
    (   nonvar(Term),
        '$call_hook'(Hook, term_expansion, Term, Result)
    ->  Rewritten = Result
    ;   Rewritten = Term
    ).

% The form with four arguments has layouts, which are left unbound.
'$call_hook'(Module-[Arity|Arities], Name, Term, Result) :-
    (   ( Arity == 2 -> call(Module:Name, Term, Result) ; call(Module:Name, Term, _, Result, _) )
    ;   '$call_hook'(Module-Arities, Name, Term, Result)
    ).

each_term(Term, Step, Result) :-
    ( is_list(Term) -> each_of_list(Term, Step, Result) ; call(Step, Term, Result) ).

each_of_list([], _, []).
each_of_list([Term|Terms], Step, Results) :-
    each_term(Term, Step, Result),
    ( is_list(Result) -> append(Result, More, Results) ; Results = [Result|More] ),
    each_of_list(Terms, Step, More).

expand_clause(Term, Term) :-
    var(Term),
    !.
expand_clause((Head --> Body), Clause) :-
    !,
    dcg_translate_rule((Head --> Body), Translated),
    expand_clause(Translated, Clause).
expand_clause(Qualifier:Term, Expanded) :-
    !,
    each_term(Term, expand_clause, Clause),
    Expanded = Qualifier:Clause.
expand_clause(Term, Clause) :-
    (   '$has_dot_calls'(Term)
    ->  '$set_source_module'(Module, Module),
        '$expand_dots'(Module:Term, Plain)
    ;   Plain = Term
    ),
    (   '$hook_modules'(goal_expansion, Hooks),
        Hooks \== []
    ->  '$expand_bodies'(Plain, Hooks, Clause)
    ;   Clause = Plain
    ).

%% compile_aux_clauses(+Clauses) is det.
%  Adds clauses to the file being loaded, without parting those of the predicate in hand. It is
%  meant for goal_expansion/2.
compile_aux_clauses(Clauses) :-
    must_be(acyclic, Clauses),
    (   is_list(Clauses)
    ->  maplist(compile_aux_clauses, Clauses)
    ;   subsumes_term((:- _), Clauses)
    ->  '$load_expanded'(Clauses, [])
    ;   '$loading'([_|_])
    ->  '$store_aside'(Clauses)
    ;   '$set_source_module'(Module, Module),
        assertz(Module:Clauses)
    ).

'$expand_and_load'(Term, Stream) :-
    (   nonvar(Term),
        Term = (:- Directive),
        nonvar(Directive),
        memberchk(Directive, [if(_), elif(_), else, endif])
    ->  Expanded = Term
    ;   expand_term(Term, Expanded)
    ),
    (   is_list(Expanded)
    ->  forall(member(Each, Expanded), load_unless_marker(Each, Stream))
    ;   load_unless_marker(Expanded, Stream),
        ( subsumes_term((_ --> _), Term) -> '$mark_non_terminal' ; true )
    ).

load_unless_marker(Term, Stream) :-
    ( ( Term == begin_of_file ; Term == end_of_file ) -> true ; '$load_expanded'(Term, Stream) ).

% Marker is begin_of_file or end_of_file.
'$expand_marker'(Marker) :-
    '$run_directive'(directive, '$expand_and_load'(Marker, [])).
