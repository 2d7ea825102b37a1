% Collecting what a goal writes.
:- module('$output', [with_output_to/2]).

:- meta_predicate with_output_to(?, 0).

%% with_output_to(+Sink, :Goal) is semidet.
%  Calls Goal once, with the current output going to Sink: atom(A), string(S), codes(Cs),
%  codes(Cs, Tail), chars(Cs) or chars(Cs, Tail).
with_output_to(Sink, Goal) :-
    setup_call_cleanup('$capture_begin'(Sink, Id, Previous),
                       captured(Goal, Id, Sink),
                       '$capture_end'(Id, Previous)).

captured(Goal, Id, Sink) :-
    call(Goal),
    !,
    '$capture_result'(Id, Sink).
