% Redirecting what a goal writes, and adding directives to format/2.
:- module('$output',
          [ with_output_to/2, format_predicate/2, current_format_predicate/2,
            '$run_format_predicate'/2
          ]).

:- meta_predicate((with_output_to(?, 0), format_predicate(+, :), current_format_predicate(?, :))).

:- dynamic(directive/3).

%% with_output_to(+Sink, :Goal) is semidet.
%  Calls Goal once, with the current output going to Sink: a stream, atom(A), string(S), codes(Cs),
%  codes(Cs, Tail), chars(Cs) or chars(Cs, Tail).
with_output_to(Sink, Goal) :-
    (   ( atom(Sink) ; is_stream(Sink) )
    ->  current_output(Previous),
        setup_call_cleanup(set_output(Sink), once(Goal), restore_output(Previous))
    ;   setup_call_cleanup('$capture_begin'(Sink, Id, Previous),
                           captured(Goal, Id, Sink),
                           '$capture_end'(Id, Previous))
    ).

restore_output(Stream) :- ( is_stream(Stream) -> set_output(Stream) ; set_output(user_output) ).

captured(Goal, Id, Sink) :-
    call(Goal),
    !,
    '$capture_result'(Id, Sink).

%% format_predicate(+Char, :Head) is det.
%  Makes format/2 call the predicate of Head for the directive ~Char, and insert what it writes. Its
%  first argument is the directive's number, or `default`; the others come from format's arguments.
format_predicate(Char, Qualified) :-
    ( integer(Char) -> Code = Char ; char_code(Char, Code) ),
    strip_module(Qualified, Module, Head),
    must_be(callable, Head),
    functor(Head, Name, Arity),
    ( Arity > 0 -> Count is Arity - 1 ; domain_error(format_predicate, Head) ),
    '$define_format_directive'(Code, Count),
    functor(General, Name, Arity),
    retractall(directive(Code, _, _)),
    assertz(directive(Code, Module, General)).

%% current_format_predicate(?Code, :Head) is nondet.
%  format_predicate/2 has given the directive with this character code to Head.
current_format_predicate(Code, Qualified) :-
    ( Qualified = Module:Head, var(Module) -> true ; strip_module(Qualified, Module, Head) ),
    directive(Code, Module, Head).

'$run_format_predicate'(Code, Arguments) :-
    directive(Code, Module, Head),
    Head =.. [_|Arguments],
    \+ \+ Module:Head.
