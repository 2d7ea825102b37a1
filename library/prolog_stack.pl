% Getting and printing the calls that are waiting. A backtrace is a list of frames, the innermost
% first. Loading this library also has catch_with_backtrace/3 put one into the errors it catches.

:- module(prolog_stack,
          [ backtrace/1, get_prolog_backtrace/2, get_prolog_backtrace/3, print_prolog_backtrace/2,
            print_prolog_backtrace/3, prolog_stack_frame_property/2
          ]).

%% backtrace(+MaxDepth) is det.
%  Prints on user_error up to MaxDepth of the calls that are waiting.
backtrace(MaxDepth) :-
    get_prolog_backtrace(MaxDepth, Frames),
    print_prolog_backtrace(user_error, Frames).

%% get_prolog_backtrace(+MaxDepth, -Frames) is det.
%% get_prolog_backtrace(+MaxDepth, -Frames, +Options) is det.
%  Frames has up to MaxDepth of the waiting clauses. The calls of a recursion share a frame,
%  as do those inside a library. Frames hold no arguments, so any option gets a warning.
get_prolog_backtrace(MaxDepth, Frames) :-
    must_be(nonneg, MaxDepth),
    '$current_frames'(Raw),
    '$tidy_frames'(Raw, Tidy),
    exclude(is_this_library, Tidy, Waiting),
    ( append(Own, [frame(_, library, _)], Waiting) -> true ; Own = Waiting ),
    '$numbered_frames'(Own, All),
    length(All, Length),
    Depth is min(MaxDepth, Length),
    length(Innermost, Depth),
    append(Innermost, _, All),
    Frames = Innermost.

get_prolog_backtrace(MaxDepth, Frames, Options) :-
    must_be(list, Options),
    maplist(warn_of_option, Options),
    get_prolog_backtrace(MaxDepth, Frames).

is_this_library(frame(Name/_, library, _)) :-
    memberchk(Name, [backtrace, get_prolog_backtrace]).

% These two ask for what is done anyway.
warn_of_option(Option) :-
    (   ( Option == goal_term_depth(0) ; Option == show_files(full) )
    ->  true
    ;   print_message(warning, format("the backtrace option ~q has no effect", [Option]))
    ).

%% print_prolog_backtrace(+Stream, +Frames) is det.
%% print_prolog_backtrace(+Stream, +Frames, +Options) is det.
%  Writes a line for each frame, as an error's message does.
print_prolog_backtrace(Stream, Frames) :-
    must_be(list, Frames),
    maplist(must_be_frame, Frames),
    '$frame_lines'(Frames, Lines),
    forall(member(Line, Lines), format(Stream, "~N    ~s~n", [Line])).

print_prolog_backtrace(Stream, Frames, Options) :-
    must_be(list, Options),
    maplist(warn_of_option, Options),
    print_prolog_backtrace(Stream, Frames).

must_be_frame(Frame) :-
    must_be(nonvar, Frame),
    ( subsumes_term(frame(_, at(_, _), _), Frame) -> true ; type_error(stack_frame, Frame) ).

%% prolog_stack_frame_property(+Frame, ?Property) is nondet.
%  Property is level(Depth), predicate(Module:Name/Arity), location(File:Line) if there is one, or
%  count(Calls) for how many calls share the frame.
prolog_stack_frame_property(Frame, Property) :-
    must_be_frame(Frame),
    frame_property(Property, Frame).

frame_property(level(Level), frame(Level, _, _)).
frame_property(predicate(Qualified), frame(_, at(Place, _), Name)) :-
    (   Name = _/_
    ->  ( Place == library -> Qualified = system:Name ; Qualified = user:Name )
    ;   Name = _:_,
        Qualified = Name
    ).
frame_property(location(File:Line), frame(_, at(File:Line, _), _)).
frame_property(count(Count), frame(_, at(_, Count), _)).
