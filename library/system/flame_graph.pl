% The page that --profile writes: a flame graph, after Brendan Gregg, and a table.

:- module('$flame_graph', ['$profile_to'/1, '$profile_write'/0]).

:- dynamic page_file/1.

'$profile_to'(File) :-
    '$page_path'(File, Path),
    '$start_profile'(cpu, all),
    assertz(page_file(Path)).

'$profile_write' :-
    (   retract(page_file(Path)),
        '$stop_profile'(Raw)
    ->  '$profile_results'(Raw, Stacks, Rows),
        '$save_page'(Path, profile, style, body(Stacks, Rows))
    ;   true
    ).

style("svg{margin-top:8px}svg text{font-size:12px;fill:#1d2733}rect{fill:var(--c);stroke:#fff}").
style("rect:hover{fill:#ffe9a8}text{pointer-events:none}").
style(".program{--c:#f2b56b}.library{--c:#a9cbea}.collector{--c:#8fd3b0}.propagation{--c:#cbb3ea}").

body([], _) :-
    !,
    format("<p>The program ended before the first sample was due.</p>~n").
body(Stacks, Rows) :-
    total_time(Stacks, Time),
    '$duration'(Time, Duration),
    '$html'("<p>~w of processor time</p>~n<h2>Flame graph</h2>~n", [Duration]),
    format("<p>A predicate stands on its caller, and is as wide as its time."),
    '$legend'([program, library, collector, propagation]),
    format("</p>~n"),
    flame_graph(Stacks, Time, Rows),
    format("<h2>Busiest predicates</h2>~n<table><tr><th class=\"amount\">Own"),
    format("<th class=\"amount\">Total<th class=\"bar\"><th>Predicate<th>Where~n"),
    sort(3, @>=, Rows, Busiest),
    forall(limit(40, member(Row, Busiest)), table_row(Time, Row)),
    format("</table>~n").

total_time(Stacks, Time) :-
    aggregate_all(sum(Each), member(_-Each, Stacks), Time).

flame_graph(Stacks, Time, Rows) :-
    findall(Bar, bar(Stacks, Time, 1, 0, Bar), Bars),
    aggregate_all(max(Level), member(bar(_, Level, _, _), [bar(_, 1, _, _)|Bars]), Levels),
    Height is 20 * Levels,
    format("<svg height=\"~d\" role=\"img\" aria-label=\"Flame graph\">~n", [Height]),
    forall(member(Bar, Bars), draw_bar(Time, Levels, Rows, Bar)),
    format("</svg>~n").

% bar(Name, Level, Start, Time). One that is under a thousandth of the whole is left out.
bar(Stacks, Whole, Level, Left, Bar) :-
    findall(Name-(Inner-Time), member([Name|Inner]-Time, Stacks), Keyed),
    group_pairs_by_key(Keyed, Groups),
    foldl(placed_group, Groups, Placed, Left, _),
    member(group(Name, Start, Time, Above), Placed),
    Time * 1000 >= Whole,
    (   Bar = bar(Name, Level, Start, Time)
    ;   Next is Level + 1,
        bar(Above, Whole, Next, Start, Bar)
    ).

placed_group(Name-Stacks, group(Name, Start, Time, Stacks), Start, End) :-
    total_time(Stacks, Time),
    End is Start + Time.

% The inner svg element clips the label.
draw_bar(Whole, Levels, Rows, bar(Name, Level, Start, Time)) :-
    memberchk(row(Name, Place, _, _), Rows),
    class(Name, Place, Class),
    '$busy_name'(Name, Text),
    '$place_text'(Place, Where),
    '$duration'(Time, Duration),
    X is 100.0 * Start / Whole,
    Y is 20 * (Levels - Level),
    Share is 100.0 * Time / Whole,
    format("<svg class=\"~w\" x=\"~2f%\" y=\"~d\" width=\"~2f%\" height=\"20\">",
           [Class, X, Y, Share]),
    '$html'("<title>~w: ~1f%, ~w ~w</title><rect width=\"100%\" height=\"20\"/>",
            [Text, Share, Duration, Where]),
    ( Share > 2 -> '$html'("<text x=\"4\" y=\"14\">~w</text>", [Text]) ; true ),
    format("</svg>~n").

class(Name, Place, Class) :-
    (   memberchk(Name, [collector, propagation])
    ->  Class = Name
    ;   Place == library
    ->  Class = library
    ;   Class = program
    ).

table_row(Whole, row(Name, Place, Own, Total)) :-
    class(Name, Place, Class),
    '$busy_name'(Name, Text),
    '$place_text'(Place, Where),
    OwnShare is 100.0 * Own / Whole,
    TotalShare is 100.0 * Total / Whole,
    format("<tr><td class=\"amount\">~1f%<td class=\"amount\">~1f%", [OwnShare, TotalShare]),
    '$html'("<td class=\"bar ~w\"><div style=\"width:~1f%\"></div><td>~w<td><small>~w</small>~n",
            [Class, OwnShare, Text, Where]).
