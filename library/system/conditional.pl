% Conditional compilation: the directives if/1, elif/1, else/0 and endif/0.
%
% A branch that is not taken is read here, term by term, and dropped along with its syntax errors.
% So only the conditionals whose branch is being loaded need a record, which is the note
% '$open_conditional'(Stream, Line).

:- module('$conditional', ['$conditional'/2, '$close_conditionals'/1]).

'$conditional'(if(Goal), Stream) :-
    !,
    source_location(_, Line),
    choose(if(Goal), Stream, Line).
'$conditional'(Directive, Stream) :-
    (   findall(Line, '$note'('$open_conditional'(Stream, Line)), Lines),
        last(Lines, Innermost)
    ->  once(retract(system:'$open_conditional'(Stream, Innermost))),
        skip_to_endif(Directive, Stream, Innermost)
    ;   print_message(error, conditional_without_if(Directive))
    ).

% No branch has been taken yet of the conditional that starts at Line.
choose(endif, _, _) :-
    !.
choose(end_of_file, _, Line) :-
    !,
    unclosed(Line).
choose(Directive, Stream, Line) :-
    (   holds(Directive)
    ->  '$add_note'('$open_conditional'(Stream, Line))
    ;   skip_branch(Stream, 0, Next),
        choose(Next, Stream, Line)
    ).

holds(else).
holds(if(Goal)) :-
    '$set_source_module'(Module, Module),
    catch(( expand_goal(Goal, Expanded), Module:Expanded ),
          Ball,
          ( print_message(error, unhandled_exception(Ball)), fail )).
holds(elif(Goal)) :-
    holds(if(Goal)).

skip_to_endif(Directive, Stream, Line) :-
    (   ( Directive == endif ; Directive == end_of_file )
    ->  choose(Directive, Stream, Line)
    ;   skip_branch(Stream, 0, Next),
        skip_to_endif(Next, Stream, Line)
    ).

% Next is what ends the branch; Depth counts the conditionals that are open inside it.
skip_branch(Stream, Depth, Next) :-
    '$load_terms'(Stream, false, Event),
    (   Event == end_of_file
    ->  Next = end_of_file
    ;   Event = term((:- Directive), _, _),
        nonvar(Directive),
        nesting(Directive, Change)
    ->  (   Depth =:= 0,
            Change =< 0
        ->  Next = Directive
        ;   Deeper is Depth + Change,
            skip_branch(Stream, Deeper, Next)
        )
    ;   skip_branch(Stream, Depth, Next)
    ).

nesting(if(_), 1).
nesting(elif(_), 0).
nesting(else, 0).
nesting(endif, -1).

'$close_conditionals'(Stream) :-
    forall(retract(system:'$open_conditional'(Stream, Line)), unclosed(Line)).

unclosed(Line) :-
    source_location(File, _),
    '$set_source_location'(File, Line),
    print_message(error, if_without_endif).
