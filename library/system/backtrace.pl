% The lines that say where an error came from. builtins/inspect/backtrace.c notes it at a throw.

:- module('$backtrace',
          [ catch_with_backtrace/3, '$error_details'/3, '$numbered_frames'/2, '$frame_lines'/2 ]).

:- meta_predicate catch_with_backtrace(0, ?, 0).

%% catch_with_backtrace(:Goal, ?Catcher, :Recovery) is nondet.
%  As catch/3, but print_message/2 prints the error with its backtrace. Once library(prolog_stack)
%  is loaded, the frames also go into the error: error(Formal, context(prolog_stack(Frames), Text)).
catch_with_backtrace(Goal, Catcher, Recovery) :-
    (   subsumes_term(unwind(_), Catcher)  % which a variable does not catch
    ->  catch(Goal, Catcher, Recovery)
    ;   catch(Goal, Ball, recover(Ball, Catcher, Recovery))
    ).

recover(Ball, Catcher, Recovery) :-
    (   ( \+ Ball \= Catcher ; with_stack(Ball, _, Shape), \+ Shape \= Catcher ),
        '$ask_for_backtrace'(Ball),
        ( with_stack(Ball, Frames, Caught), frames_of(Ball, Frames) ; Caught = Ball ),
        Caught = Catcher
    ->  call(Recovery)
    ;   throw(Ball)
    ).

with_stack(Ball, Frames, error(Formal, context(prolog_stack(Frames), Text))) :-
    subsumes_term(error(_, _), Ball),
    Ball = error(Formal, Context),
    current_predicate(prolog_stack:backtrace/1),
    ( var(Context) -> true ; Context = context(Culprit, Text), \+ is_stack(Culprit) ).

is_stack(Culprit) :-
    subsumes_term(prolog_stack(_), Culprit).

% The stack takes the place of the culprit in the context, so that becomes its first frame.
frames_of(Ball, Frames) :-
    waiting_frames(Ball, _, Waiting),
    (   culprit(Ball, Culprit),
        Waiting \= [frame(Culprit, _, _)|_]
    ->  '$numbered_frames'([frame(Culprit, library, 1)|Waiting], Frames)
    ;   '$numbered_frames'(Waiting, Frames)
    ).

culprit(Ball, Culprit) :-
    subsumes_term(error(_, context(_, _)), Ball),
    Ball = error(_, context(Named, _)),
    ground(Named),
    ( Named = system:Culprit -> true ; Culprit = Named ).

% The frames at the throw, without the built-in that the message names already, and without the
% part of luge that started the program.
waiting_frames(Ball, AskedFor, Frames) :-
    '$backtrace'(Ball, AskedFor, Raw, Omitted),
    '$tidy_frames'(Raw, Tidy),
    ( culprit(Ball, Culprit), Tidy = [frame(Culprit, library, _)|Outer] -> true ; Outer = Tidy ),
    ( append(Own, [frame(_, library, _)], Outer) -> true ; Own = Outer ),
    ( Omitted > 0 -> append(Own, [frame(..., omitted, Omitted)], Frames) ; Frames = Own ).

% Frames as programs get them: frame(Level, at(Place, Count), Predicate), with 1 for the outermost.
'$numbered_frames'(Frames, Numbered) :-
    must_be(list, Frames),
    foldl(add_count, Frames, 0, Depth),
    foldl(numbered, Frames, Numbered, Depth, _).

add_count(frame(_, _, Count), Sum0, Sum) :-
    Sum is Sum0 + Count.

numbered(frame(Name, Place, Count), frame(Level, at(Place, Count), Name), Level, Next) :-
    Next is Level - Count.

% '$error_details'(+Message, -Plain, -Lines): print_message/2 prints Plain, and then Lines, each of
% which starts with `nl`.
'$error_details'(Message, Plain, Lines) :-
    (   subsumes_term(unhandled_exception(_), Message)
    ->  Message = unhandled_exception(Ball),
        Plain = unhandled_exception(PlainBall),
        details(Ball, _, PlainBall, Lines)
    ;   details(Message, true, Plain, Lines)
    ).

details(Ball, AskedFor, Plain, Lines) :-
    (   carried_frames(Ball, Plain, Frames)
    ->  true
    ;   Plain = Ball,
        waiting_frames(Ball, AskedFor, Waiting)
    ->  '$numbered_frames'(Waiting, Frames)
    ;   Plain = Ball,
        Frames = []
    ),
    (   current_prolog_flag(backtrace, true)
    ->  '$frame_lines'(Frames, Texts)
    ;   Texts = []
    ),
    holder_lines(Plain, Holders),
    append(Texts, Holders, All),
    foldl(message_line, All, Lines, []).

message_line(Text, [nl, '~s'-[Text]|Lines], Lines).

carried_frames(Ball, error(Formal, context(Culprit, Text)), Frames) :-
    subsumes_term(error(_, context(prolog_stack(_), _)), Ball),
    Ball = error(Formal, context(prolog_stack(Stack), Text)),
    is_list(Stack),
    maplist(subsumes_term(frame(_, at(_, _), _)), Stack),
    ( Stack = [frame(_, at(library, _), Culprit)|Frames] -> true ; Frames = Stack ).

holder_lines(Ball, Lines) :-
    (   subsumes_term(error(resource_error(_), _), Ball),
        '$overflow_census'(Ball, Census)
    ->  '$largest_holders'(Census, Lines)
    ;   Lines = []
    ).

% A long backtrace loses its middle.
'$frame_lines'(Frames, Texts) :-
    must_be(list, Frames),
    current_prolog_flag(backtrace_depth, Most),
    length(Frames, Length),
    (   Length > Most + 1,
        Outermost is max(0, Most // 4),
        Innermost is max(0, Most - Outermost),
        length(Inner, Innermost),
        length(Outer, Outermost),
        append(Inner, Rest, Frames),
        append(Middle, Outer, Rest)
    ->  aggregate_all(sum(Count), member(frame(_, at(_, Count), _), Middle), Left),
        append(Inner, [frame(0, at(omitted, Left), ...)|Outer], Shown)
    ;   Shown = Frames
    ),
    foldl(frame_line, Shown, Texts, in, _).

frame_line(frame(_, at(Place, Count), Name), Text, Lead, 'called from') :-
    '$frame_text'(Name, Place, Frame),
    (   Place == omitted
    ->  format(string(Text), "... ~D more calls", [Count])
    ;   Count > 1,
        Place \== library
    ->  format(string(Text), "~w ~s (~D times)", [Lead, Frame, Count])
    ;   format(string(Text), "~w ~s", [Lead, Frame])
    ).
