% Finding and counting subterms.

:- module(occurs,
          [ sub_term/2, sub_var/2, contains_term/2, contains_var/2, free_of_term/2, free_of_var/2,
            occurrences_of_term/3, occurrences_of_var/3, sub_term_shared_variables/3
          ]).

%% sub_term(?Sub, +Term) is nondet.
%  Sub unifies with Term or with one of its subterms, depth first from the left.
sub_term(Term, Term).
sub_term(Sub, Term) :-
    compound(Term),
    compound_name_arguments(Term, _, Arguments),
    member(Argument, Arguments),
    sub_term(Sub, Argument).

%% contains_term(?Sub, +Term) is semidet.
%% free_of_term(@Sub, +Term) is semidet.
%  Some subterm of Term unifies with Sub; none does.
contains_term(Sub, Term) :-
    sub_term(Sub, Term),
    !.

free_of_term(Sub, Term) :-
    \+ sub_term(Sub, Term).

%% contains_var(@Sub, +Term) is semidet.
%% sub_var(@Sub, +Term) is semidet.
%% free_of_var(@Sub, +Term) is semidet.
%  Some subterm of Term is identical to Sub; for free_of_var/2, none is.
contains_var(Sub, Term) :-
    \+ free_of_var(Sub, Term).

sub_var(Sub, Term) :-
    contains_var(Sub, Term).

free_of_var(Sub, Term) :-
    \+ identical_part(Sub, Term).

identical_part(Sub, Term) :-
    sub_term(Part, Term),
    Part == Sub.

%% occurrences_of_term(@Sub, +Term, -Count) is det.
%% occurrences_of_var(@Sub, +Term, -Count) is det.
%  The number of subterms of Term that unify with Sub; that are identical to it.
occurrences_of_term(Sub, Term, Count) :-
    aggregate_all(count, sub_term(Sub, Term), Count).

occurrences_of_var(Sub, Term, Count) :-
    aggregate_all(count, identical_part(Sub, Term), Count).

%% sub_term_shared_variables(+Sub, +Term, -Variables) is det.
%  The ordered set of the variables of Sub, a subterm of Term, that also occur elsewhere in Term.
sub_term_shared_variables(Sub, Term, Variables) :-
    term_variables(Sub, Candidates),
    include(occurs_outside(Sub, Term), Candidates, Shared),
    sort(Shared, Variables).

occurs_outside(Sub, Term, Variable) :-
    occurrences_of_var(Variable, Sub, Inside),
    occurrences_of_var(Variable, Term, Everywhere),
    Everywhere > Inside.
