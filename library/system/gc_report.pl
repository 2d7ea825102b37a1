% The page that --gc-report writes: one HTML file with four charts in inline SVG, and a census.
%
% A sample is a list of Name-Integer pairs that covers one collection, or in a long run several.
% There are at most a few hundred, so the page stays small.

:- module('$gc_report', ['$gc_report_to'/1, '$save_gc_report'/5]).

'$gc_report_to'(File) :-
    '$page_path'(File, Path),
    set_prolog_flag(gc_report, Path).

'$save_gc_report'(File, Totals, Samples, Map, Census) :-
    must_be(list, Totals),
    must_be(list, Samples),
    '$save_page'(File, heap, style, body(Totals, Samples, Map, Census)).

get(Name, Counts, Value) :- memberchk(Name-Value, Counts).

body(Totals, Samples, Map, Census) :-
    summary(Totals),
    (   Samples == []
    ->  format("<p>The heap never filled, so nothing was collected.</p>~n")
    ;   get(wall_ns, Totals, Duration),
        heap_chart(Samples, Duration),
        census_tables(Census),
        pause_chart(Samples, Duration),
        load_chart(Samples, Duration),
        slide_chart(Map)
    ).

style("text{font-size:12px;fill:#566270}line{stroke:#e1e5ea}").
style(".figures{display:flex;flex-wrap:wrap;gap:4px 36px;margin-top:10px}").
style(".figures b{display:block;font-size:20px;color:#1d2733}").
style("rect,circle,polygon{fill:var(--c)}").
style(".mark,.live,.minor,.scanned{--c:#2a6fb0}.gather,.gathered{--c:#2e9e6b}.sort{--c:#8a5cc2}").
style(".compact,.full,.leak{--c:#e08a1e}.garbage{--c:#dbe4ee}.moved{--c:#2a6fb055}").
style(".atoms{--c:#c2485c}.store{--c:#7a8794}.release{--c:#b5a642}").

summary(Totals) :-
    maplist(current_prolog_flag, [gc_mark, gc_compact, gc_generations], Options),
    format("<p>Marker ~w, compactor ~w, generations ~w</p>~n<div class=\"figures\">", Options),
    forall(figure(Totals, Figure, Label), format("<p><b>~w</b>~s</p>", [Figure, Label])),
    format("</div>~n").

figure(Totals, Figure, Label) :-
    member(Name-Label, [ collections-"collections", full_collections-"full",
                         gatherings-"gathered"
                       ]),
    get(Name, Totals, Count),
    format(atom(Figure), "~D", [Count]).
figure(Totals, Figure, "freed") :-
    get(freed_cells, Totals, Cells),
    Bytes is 8 * Cells,
    '$byte_size'(Bytes, Figure).
figure(Totals, Figure, Label) :-
    member(Name-Label, [wall_ns-"run time", gc_ns-"collecting", max_pause_ns-"longest pause"]),
    get(Name, Totals, Time),
    '$duration'(Time, Figure).

% A plot lies between x = 64 and 944, and between y = 130 at the bottom and 10 at the top.

x(Share, X) :- X is 64 + 880 * Share.
y(Share, Y) :- Y is 130 - 120 * Share.

open_chart(Heading, Note, Legend, Height) :-
    format("<h2>~s</h2>~n<p>~s", [Heading, Note]),
    '$legend'(Legend),
    format("</p>~n<svg viewBox=\"0 0 960 ~d\" role=\"img\" aria-label=\"~s\">~n",
           [Height, Heading]).

close_chart :- format("</svg>~n").

label(X, Y, Anchor, Text) :-
    format("<text x=\"~1f\" y=\"~1f\" text-anchor=\"~w\">~w</text>~n", [X, Y, Anchor, Text]).

bar(Class, X, Y, Width, Height) :-
    format("<rect class=\"~w\" x=\"~1f\" y=\"~1f\" width=\"~1f\" height=\"~1f\"/>~n",
           [Class, X, Y, Width, Height]).

dot(Class, X, Y) :-
    format("<circle class=\"~w\" cx=\"~1f\" cy=\"~1f\" r=\"2.5\"/>~n", [Class, X, Y]).

polygon(Class, Points) :-
    format("<polygon class=\"~w\" points=\"", [Class]),
    forall(member(X-Y, Points), format("~1f,~1f ", [X, Y])),
    format("\"/>~n").

grid_line(Share, Text) :-
    y(Share, Y),
    format("<line x1=\"64\" x2=\"944\" y1=\"~1f\" y2=\"~1f\"/>", [Y, Y]),
    Baseline is Y + 4,
    label(58, Baseline, end, Text).

x_label(Share, Text) :-
    x(Share, X),
    ( Share =:= 0 -> Anchor = start ; Share =:= 1 -> Anchor = end ; Anchor = middle ),
    label(X, 147, Anchor, Text).

% Divides an axis from 0 to Top into Steps, with call(Draw, Share, Text) at each division.
axis(Draw, Steps, Top, Unit) :-
    forall(between(0, Steps, Step),
           (   Share is Step / float(Steps),
               Amount is Top * Share,
               ( Step =:= 0 -> Text = 0 ; call(Unit, Amount, Text) ),
               call(Draw, Share, Text)
           )).

% The least round number, in units of a power of Base, that holds Amount.
round_top(Amount, Base, Top) :-
    between(0, 6, Power),
    member(Decade, [1, 10, 100]),
    member(Digit, [1, 2, 4, 6, 8]),
    Top is float(Digit * Decade * Base ^ Power),
    Top >= Amount,
    !.

heap_chart(Samples, Duration) :-
    open_chart("Heap size", "The heap fills, and each collection cuts it back to what it keeps.",
               [minor, full], 152),
    aggregate_all(max(Size), (member(S, Samples), get(heap_before, S, Size)), Peak),
    round_top(Peak, 1024, Top),
    findall(Point, (member(S, Samples), heap_point(S, Duration, Top, Point)), Points),
    Points = [FirstX-_|_],
    last(Points, LastX-_),
    axis(grid_line, 2, Top, '$byte_size'),
    polygon(garbage, [LastX-130, FirstX-130|Points]),
    along_time(Samples, Duration, heap_dot(Top)),
    close_chart.

heap_dot(Top, Sample, X) :-
    get(heap_after, Sample, Bytes),
    y(Bytes / Top, Y),
    ( get(full_collections, Sample, 0) -> dot(minor, X, Y) ; dot(full, X, Y) ).

heap_point(Sample, Duration, Top, X-Y) :-
    member(Size-Moment, [heap_before-start_ns, heap_after-end_ns]),
    get(Size, Sample, Bytes),
    get(Moment, Sample, Time),
    x(Time / float(Duration), X),
    y(Bytes / Top, Y).

% Draws the time axis, and each sample by call(Draw, Sample, X).
along_time(Samples, Duration, Draw) :-
    axis(x_label, 4, Duration, '$duration'),
    forall(member(Sample, Samples),
           (   get(end_ns, Sample, Time),
               x(Time / float(Duration), X),
               call(Draw, Sample, X)
           )).

census_tables(none) :- !.
census_tables(Raw) :-
    '$tidy_census'(Raw, Census),
    Census = census(Bytes, Terms, Holders),
    '$byte_size'(Bytes, Size),
    format("<h2>Census at the peak</h2>~n<p>~w was live. ", [Size]),
    forall('$leak_note'(Census, Note), format("~s", [Note])),
    format("</p>~n"),
    census_table('Held by', Bytes, Holders),
    census_table('Made of', Bytes, Terms).

census_table(Heading, Total, Rows) :-
    format("<table><tr><th class=\"amount\"><th class=\"bar\"><th>~w~n", [Heading]),
    forall('$largest_rows'(8, Total, Rows, Row), census_row(Total, Row)),
    format("</table>~n").

census_row(Total, Row) :-
    arg(3, Row, Bytes),
    '$byte_size'(Bytes, Size),
    Share is min(100.0, 100.0 * Bytes / max(1, Total)),
    ( Row = holder(choice_point(_), _, _, _) -> Class = leak ; Class = live ),
    '$census_row_text'(Row, [First|More]),
    atomic_list_concat(More, ', ', Detail),
    '$html'("<tr><td class=\"amount\">~w<td class=\"bar ~w\"><div style=\"width:~1f%\"></div>",
            [Size, Class, Share]),
    '$html'("<td>~w<br><small>~w</small>~n", [First, Detail]).

mean(Name, Sample, Mean) :-
    get(Name, Sample, Sum),
    get(collections, Sample, Count),
    Mean is Sum / float(Count).

pause_chart(Samples, Duration) :-
    phases(Phases),
    open_chart("Pauses", "Close collections share a bar, their mean.", Phases, 152),
    aggregate_all(max(Time), (member(S, Samples), mean(gc_ns, S, Time)), Longest),
    round_top(Longest, 1000, Top),
    axis(grid_line, 2, Top, '$duration'),
    along_time(Samples, Duration, pause_bar(Top)),
    close_chart.

pause_bar(Top, Sample, X) :-
    Left is X - 2,
    phases(Phases),
    foldl(phase_bar(Top, Sample, Left, 4), Phases, 130, _).

phases([mark, gather, sort, compact, atoms, store, release]).

phase_bar(Top, Sample, X, Width, Phase, Bottom, Y) :-
    atom_concat(Phase, '_ns', Name),
    mean(Name, Sample, Time),
    Height is 120 * Time / Top,
    Y is Bottom - Height,
    ( Height >= 0.05 -> bar(Phase, X, Y, Width, Height) ; true ).

load_chart(Samples, Duration) :-
    open_chart("Load factor",
               "The share that was live, and how the slide found the blocks.",
               [scanned, gathered], 152),
    forall(nth0(I, ['0.001%', '0.01%', '0.1%', '1%', '10%', '100%'], Text),
           grid_line(I / 5.0, Text)),
    along_time(Samples, Duration, load_dot),
    close_chart.

load_dot(Sample, X) :-
    '$load_factor'(Sample, Load),
    y(1 + log(max(Load, 1.0e-5)) / log(1.0e5), Y),
    mean(gatherings, Sample, Gathered),
    ( Gathered >= 0.5 -> dot(gathered, X, Y) ; dot(scanned, X, Y) ).

slide_chart(map(0, _, _, _, _)) :- !.
slide_chart(map(Number, Live, Freed, ColumnCells, Columns)) :-
    format(string(Note), "Collection ~D kept ~D cells in order and freed ~D. A column is ~D cells.",
           [Number, Live, Freed, ColumnCells]),
    open_chart("One slide", Note, [live, garbage], 140),
    Scale is 880 / float(Live + Freed),
    label(58, 38, end, before),
    bar(garbage, 64, 8, 880, 50),
    foldl(slide_column(Scale, ColumnCells, Live + Freed), Columns, 0-0, _),
    label(58, 118, end, after),
    Kept is max(0.5, Live * Scale),
    bar(live, 64, 96, Kept, 36),
    close_chart.

% From is where the column starts, in cells, and To where its live cells go.
slide_column(_, ColumnCells, _, 0, From-To, Next-To) :-
    !,
    Next is From + ColumnCells.
slide_column(Scale, ColumnCells, Total, Live, From-To, Next-End) :-
    Next is min(From + ColumnCells, Total),
    End is To + Live,
    maplist(scaled_x(Scale), [From, Next, To, End], [X1, X2, X3, X4]),
    Width is X2 - X1,
    Height is max(2, 50 * Live / float(Next - From)),
    Y is 58 - Height,
    bar(live, X1, Y, Width, Height),
    (   From // ColumnCells // 11 mod 2 =:= 0  % stripes show where the cells go
    ->  polygon(moved, [X1-58, X2-58, X4-96, X3-96])
    ;   true
    ).

scaled_x(Scale, Cells, X) :- X is 64 + Cells * Scale.
