% Text of several lines.

:- module(strings, [string_lines/2, indent_lines/3]).

%% string_lines(?String, ?Lines) is det.
%  Lines has the lines of String without their newlines. Given Lines, each gets a newline.
string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines),
        append(Lines, [""], Terminated),
        join_lines(Terminated, String)
    ;   split_string(String, "\n", "", Parts),
        ( append(Complete, [""], Parts) -> Lines = Complete ; Lines = Parts )
    ).

join_lines(Lines, String) :-
    atomic_list_concat(Lines, '\n', Atom),
    atom_string(Atom, String).

%% indent_lines(+Prefix, +String, -Indented) is det.
%  Puts Prefix before each line that is not blank.
indent_lines(Prefix, String, Indented) :-
    split_string(String, "\n", "", Lines),
    maplist(indent(Prefix), Lines, New),
    join_lines(New, Indented).

indent(Prefix, Line, New) :-
    ( split_string(Line, "", " \t", [""]) -> New = Line ; string_concat(Prefix, Line, New) ).
