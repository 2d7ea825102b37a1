% Frames as a reader wants them, for backtraces, profiles and the census of the heap.
% builtins/inspect/frames.h describes the raw ones.

:- module('$frames', ['$visible_frames'/2, '$tidy_frames'/2, '$place_text'/2, '$frame_text'/3]).

% '$visible_frames'(+Raw, -Frames) leaves out the frames that mean nothing to the program's author.
% Names lose a needless module.
'$visible_frames'(Raw, Frames) :-
    must_be(list, Raw),
    convlist(visible, Raw, Frames).

% labeling/2 hands over by a last call, and so is seldom on the stack itself.
visible(frame('$fd_search':_, internal, Count), frame(labeling/2, library, Count)) :-
    !.
visible(frame(Module:Indicator, Place, Count), frame(Name, Place, Count)) :-
    (   Place == library
    ->  \+ is_plumbing(Indicator),
        Name = Indicator
    ;   Place \== internal,
        own_name(Module, Indicator, Name)
    ).

own_name(Module, Name/Arity, Shown) :-
    (   sub_atom(Name, 0, _, _, '$test ')  % as library(plunit) calls the clause of a test
    ->  Shown = test
    ;   Module == user
    ->  Shown = Name/Arity
    ;   Shown = Module:Name/Arity
    ).

is_plumbing(Name/_) :-
    (   sub_atom(Name, 0, 1, _, $)
    ->  true
    ;   memberchk(Name, [ call, catch, catch_with_backtrace, throw, ',', ;, ->, *->, \+, once,
                          ignore, call_cleanup, setup_call_cleanup, setup_call_catcher_cleanup,
                          profile, heap_census
                        ])
    ).

% '$tidy_frames'(+Raw, -Frames) goes further. A run of library frames becomes the predicate that the
% program called, and a clause comes once, with the sum of its counts.
'$tidy_frames'(Raw, Frames) :-
    '$visible_frames'(Raw, Visible),
    fold_library(Visible, Folded),
    merge_repeats(Folded, Frames).

fold_library([], []).
fold_library([Frame|Frames], Folded) :-
    (   Frame = frame(_, library, _),
        Frames = [frame(_, library, _)|_]
    ->  Folded = Outer
    ;   Folded = [Frame|Outer]
    ),
    fold_library(Frames, Outer).

merge_repeats([], []).
merge_repeats([frame(Name, Place0, Count0)|Frames], [frame(Name, Place, Count)|Merged]) :-
    take_repeats(Frames, Name, Place0-Count0, Place-Count, Others),
    merge_repeats(Others, Merged).

% A frame with no place adds nothing to one of the same predicate that has a place.
take_repeats([], _, Sum, Sum, []).
take_repeats([Frame|Frames], Name, Place0-Count0, Sum, Others) :-
    (   Frame = frame(Name, Place, Count),
        (   Place == Place0
        ->  Count1 is Count0 + Count, Sum1 = Place-Count1
        ;   Place == unknown
        ->  Sum1 = Place0-Count0
        ;   Place0 == unknown,
            Sum1 = Place-Count
        )
    ->  take_repeats(Frames, Name, Sum1, Sum, Others)
    ;   Others = [Frame|More],
        take_repeats(Frames, Name, Place0-Count0, Sum, More)
    ).

'$place_text'(Place, Text) :-
    (   Place = File:Line
    ->  '$short_file_name'(File, Short),
        format(string(Text), "~w:~w", [Short, Line])
    ;   Text = ""
    ).

% As in: report/1 at sales.pl:12
'$frame_text'(Name, Place, Text) :-
    '$place_text'(Place, Where),
    (   Where == ""
    ->  format(string(Text), "~q", [Name])
    ;   format(string(Text), "~q at ~s", [Name, Where])
    ).
