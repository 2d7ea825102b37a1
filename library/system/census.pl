% The census of the heap: what is live, and what holds it. builtins/inspect/census.h describes the
% raw term.

:- module('$census',
          [ heap_census/0, heap_census/1, '$tidy_census'/2, '$largest_rows'/4,
            '$census_row_text'/2, '$largest_holders'/2, '$leak_note'/2
          ]).

%% heap_census(-Census) is det.
%  Collects the heap, and gives what is left as census(Bytes, Terms, Holders), the largest first.
%  - Terms has terms(Kind, Count, Bytes). Kind is Name/Arity, `list`, `float`, `string` and so on.
%  - Holders has holder(What, Count, Bytes, Contents). What is clause(Calls, Slot), global(Name),
%    choice_point(Calls), argument(Calls, N), goal(Calls) for a library's variables, catch(Calls),
%    `tables`, `query` or `engine`.
%  - Calls has Predicate-Place for the holder, and perhaps for its callers. Place is File:Line,
%    `library` or `unknown`. Contents is the kind of the largest term held, or list(Kind).
%  What counts for a choice point is reachable only by backtracking.
heap_census(Census) :-
    garbage_collect,
    '$heap_census'(census(Bytes, Functors, Roots)),
    statistics(tables, Tables),
    statistics(table_space_used, Space),
    '$tidy_census'(census(Bytes, Functors, [row(tables, Tables, Space, nothing)|Roots]), Census).

'$tidy_census'(census(Bytes, Functors, Roots), census(Bytes, Terms, Holders)) :-
    must_be(list, Functors),
    must_be(list, Roots),
    findall(terms(Kind, Count, Size), member(row(Kind, Count, Size, _), Functors), Unsorted),
    sort(3, @>=, Unsorted, Terms),
    findall(What-Row, holder_row(Roots, What, Row), Rows),
    keysort(Rows, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(summed_holder, Groups, Summed),
    sort(3, @>=, Summed, Holders).

% Choice points that pile up are worth knowing of even if they hold nothing.
holder_row(Rows, What, Row) :-
    member(Row, Rows),
    Row = row(Raw, Count, Bytes, _),
    ( Bytes > 0 -> true ; Count >= 100, Raw = choice_point(_, _) ),
    holder(Raw, What).

holder(Raw, What) :-
    (   Raw =.. [Kind, Frames, Number]
    ->  '$tidy_frames'(Frames, Tidy),
        findall(Name-Place, member(frame(Name, Place, _), Tidy), Calls),
        (   Calls == []
        ->  What = query
        ;   memberchk(Kind, [slot, argument]),
            Frames = [frame(_, Own, _)|_],
            memberchk(Own, [library, internal])
        ->  What = goal(Calls)  % the variables of a library mean nothing to the program's author
        ;   stack_holder(Kind, Calls, Number, What)
        )
    ;   What = Raw
    ).

stack_holder(slot, Calls, Slot, clause(Calls, Slot)).
stack_holder(argument, Calls, Number, argument(Calls, Number)).
stack_holder(choice_point, Calls, _, choice_point(Calls)).
stack_holder(catch, Calls, _, catch(Calls)).

summed_holder(What-Rows, holder(What, Count, Bytes, Contents)) :-
    aggregate_all(sum(Each), member(row(_, Each, _, _), Rows), Count),
    aggregate_all(sum(Size), member(row(_, _, Size, _), Rows), Bytes),
    sort(3, @>=, Rows, [row(_, _, _, Contents)|_]).

%% heap_census is det.
%  Collects the heap, and prints the kinds of term that take most of it, and their largest holders.
heap_census :-
    heap_census(Census),
    Census = census(Bytes, Terms, Holders),
    '$byte_size'(Bytes, Size),
    format("~N~w is live on the heap:~n", [Size]),
    print_rows(Bytes, Terms),
    format("It is held by:~n"),
    print_rows(Bytes, Holders),
    forall('$leak_note'(Census, Note), format("~s~n", [Note])).

% The first few rows, without those that are under a thousandth of the heap.
'$largest_rows'(Most, Total, Rows, Row) :-
    must_be(list, Rows),
    limit(Most, ( member(Row, Rows), is_notable(Row, Total) )).

is_notable(Row, Total) :-
    (   arg(3, Row, Bytes),
        Bytes * 1000 >= Total
    ->  true
    ;   Row = holder(choice_point(_), Count, _, _),
        Count >= 100
    ).

print_rows(Total, Rows) :-
    forall(row_line(10, Total, Rows, Line), format("~s~n", [Line])).

row_line(Most, Total, Rows, Line) :-
    '$largest_rows'(Most, Total, Rows, Row),
    arg(3, Row, Bytes),
    '$byte_size'(Bytes, Size),
    '$census_row_text'(Row, [First|More]),
    (   format(string(Line), "~t~w~10|  ~s", [Size, First])
    ;   member(Text, More),
        format(string(Line), "~14|~s", [Text])
    ).

% For the message of an overflow.
'$largest_holders'(Raw, ["the heap is held by:"|Lines]) :-
    '$tidy_census'(Raw, census(Bytes, _, Holders)),
    findall(Line, row_line(3, Bytes, Holders, Line), Lines).

% Fails unless choice points alone keep a tenth of the heap.
'$leak_note'(census(Total, _, Holders), Note) :-
    must_be(list, Holders),
    aggregate_all(sum(Bytes), member(holder(choice_point(_), _, Bytes, _), Holders), Kept),
    Kept * 10 > max(Total, 10000),
    '$byte_size'(Kept, Size),
    format(string(Note), "~w is kept only by choice points: a cut would free it.", [Size]).

% '$census_row_text'(+Row, -Lines)
'$census_row_text'(terms(Kind, Count, _), [Line]) :-
    kind_text(Kind, Text),
    format(string(Line), "~D ~s", [Count, Text]).
'$census_row_text'(holder(What, Count, _, Contents), Lines) :-
    phrase(( holder_text(What, Count), contents_text(Contents) ), Lines).

holder_text(clause(Calls, Slot), Count) -->
    (   { Count > 1 }
    ->  calls("variable Y~d in ~D calls of ~s", [Slot, Count], Calls)
    ;   calls("variable Y~d of ~s", [Slot], Calls)
    ).
holder_text(argument(Calls, Number), _) --> calls("argument ~d of ~s", [Number], Calls).
holder_text(choice_point(Calls), Count) -->
    (   { Count > 1 }
    ->  calls("~D choice points in ~s", [Count], Calls)
    ;   calls("a choice point in ~s", [], Calls)
    ).
holder_text(goal(Calls), _) --> calls("a goal that is running in ~s", [], Calls).
holder_text(catch(Calls), _) --> calls("a recovery or cleanup goal in ~s", [], Calls).
holder_text(global(Name), _) --> line("the global variable ~q", [Name]).
holder_text(tables, _) --> ["the tables, which lie outside the heap"].
holder_text(query, _) --> ["the running query"].
holder_text(engine, _) --> ["luge itself, or its host"].

calls(Format, Leading, [Name-Place|Callers]) -->
    { '$frame_text'(Name, Place, Text), append(Leading, [Text], Arguments) },
    line(Format, Arguments),
    foldl(caller, Callers).

caller(Name-Place) -->
    { '$frame_text'(Name, Place, Text) },
    line("called from ~s", [Text]).

contents_text(nothing) --> !.
contents_text(list(Kind)) --> !, { kind_text(Kind, Text) }, line("holding a list of ~s", [Text]).
contents_text(Kind) --> { kind_text(Kind, Text) }, line("holding ~s", [Text]).

line(Format, Arguments) --> { format(string(Line), Format, Arguments) }, [Line].

kind_text(Kind, Text) :-
    (   Kind == list
    ->  Text = "list cells"
    ;   atom(Kind)
    ->  split_string(Kind, "_", "", Words),
        atomic_list_concat(Words, ' ', Name),
        format(string(Text), "~ws", [Name])
    ;   format(string(Text), "~q terms", [Kind])
    ).
