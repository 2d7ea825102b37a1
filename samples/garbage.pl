% Watch the collector. Which number below a limit takes the longest to reach 1 by Collatz's rule?
% The question is answered twice: once keeping almost nothing, and once keeping a growing table.
%
%   luge samples/garbage.pl -g main -t halt
%
% Add --gc-log for a line about each collection, --gc-report=gc.html for a picture of the run, or
% --gc-mark=fastmark --gc-compact=llgc to try other algorithms.

main :- main(60000).

main(Limit) :-
    watch("Walk every path, and throw it away", longest(by_walking, none, Limit)),
    watch("Remember every length in a tree", longest(by_table, t, Limit)),
    watch("Drop the tree", garbage_collect).

longest(Method, State, Limit) :-
    longest(1, Limit, Method, State, 0-1, Steps-Start),
    format("    ~d takes ~d steps~n", [Start, Steps]).

longest(Limit, Limit, _, _, Best, Best) :- !.
longest(N, Limit, Method, State0, Best0, Best) :-
    call(Method, N, Steps, State0, State),
    ( Best0 = Most-_, Most >= Steps -> Best1 = Best0 ; Best1 = Steps-N ),
    Next is N + 1,
    longest(Next, Limit, Method, State, Best1, Best).

next(N, Next) :- ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ).

% Each path is garbage as soon as it has been measured.
by_walking(N, Steps, State, State) :- path(N, Path), length(Path, Steps).

path(1, []) :- !.
path(N, [N|Path]) :- next(N, Next), path(Next, Path).

% Each insertion makes a new branch of the tree, and leaves the old branch as garbage.
by_table(1, 0, Table, Table) :- !.
by_table(N, Steps, Table, Table) :- get_assoc(N, Table, Steps), !.
by_table(N, Steps, Table0, Table) :-
    next(N, Next),
    by_table(Next, Rest, Table0, Table1),
    Steps is Rest + 1,
    put_assoc(N, Table1, Steps, Table).

watch(Title, Goal) :-
    format("~s~n", [Title]),
    statistics(collector, Before),
    call(Goal),
    statistics(globalused, Heap),
    statistics(collector, After),
    maplist(gain(Before, After), [collections, gatherings, live_cells, freed_cells],
            [Collections, Gatherings, Live, Freed]),
    format("    collections ~D (~D gathered), cells marked ~D, freed ~D; heap now ~D kB~n",
           [Collections, Gatherings, Live, Freed, Heap // 1024]).

gain(Before, After, Name, Gain) :-
    memberchk(Name-Old, Before),
    memberchk(Name-New, After),
    Gain is New - Old.
