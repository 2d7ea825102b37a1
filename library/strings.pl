% Text of several lines.

:- module(strings,
          [string_lines/2, indent_lines/3, indent_lines/4, dedent_lines/3, interpolate_string/4]).

:- meta_predicate((indent_lines(1, +, +, -), interpolate_string(:, -, +, +))).

%% string_lines(?String, ?Lines) is det.
%  String is the text of Lines with a newline after each. A given String may lack the last newline.
string_lines(String, Lines) :-
    nonvar(String),
    !,
    setup_call_cleanup(open_string(String, Stream), read_lines(Stream, Read), close(Stream)),
    Lines = Read.
string_lines(String, Lines) :-
    must_be(list(atomic), Lines),
    with_output_to(string(String), maplist(writeln, Lines)).

read_lines(Stream, Lines) :-
    (   at_end_of_stream(Stream)
    ->  Lines = []
    ;   read_string(Stream, "\n", "", _, Line),
        Lines = [Line|Later],
        read_lines(Stream, Later)
    ).

%% indent_lines(+Prefix, +String, -Indented) is det.
%% indent_lines(:Filter, +Prefix, +String, -Indented) is det.
%  Puts Prefix before each line that is not blank, or for which call(Filter, Line) succeeds.
indent_lines(Prefix, String, Indented) :- indent_lines(has_text(" \t"), Prefix, String, Indented).

indent_lines(Filter, Prefix, String, Indented) :-
    ( number(Prefix) -> Start = Prefix ; text_to_string(Prefix, Start) ),
    string_lines(String, Lines),
    maplist(indent(Filter, Start), Lines, New),
    same_ending(String, New, Indented).

has_text(Blanks, Line) :- \+ split_string(Line, "", Blanks, [""]).

indent(Filter, Start, Line, New) :-
    ( call(Filter, Line) -> string_concat(Start, Line, New) ; New = Line ).

% Text has Lines, and ends in a newline only if Original does.
same_ending(Original, Lines, Text) :-
    string_lines(Whole, Lines),
    text_to_string(Original, String),
    (   ( Lines == [] ; string_concat(_, "\n", String) )
    ->  Text = Whole
    ;   sub_string(Whole, 0, _, 1, Text)
    ).

%% dedent_lines(+String, -Dedented, +Options) is det.
%  Removes the indentation that all lines with text share. With tab(Width) a tab reaches to the next
%  multiple of Width, and chars(Text) says what indentation consists of, in place of space and tab.
dedent_lines(String, Dedented, Options) :-
    '$warn_of_options'(dedent_lines/3, Options, [tab, chars]),
    option(chars(Chars), Options, " \t"),
    text_to_string(Chars, Blanks),
    string_codes(Blanks, Set),
    option(tab(Tab), Options, 0),
    must_be(nonneg, Tab),
    string_lines(String, Lines),
    maplist(split_margin(Set, Tab), Lines, Split),
    (   findall(Margin, member(Margin-[_|_], Split), [First|Margins])
    ->  foldl(common_start, Margins, First, Shared)
    ;   Shared = []
    ),
    maplist(without_margin(Shared), Split, New),
    same_ending(String, New, Dedented).

split_margin(Set, Tab, Line, Margin-Rest) :-
    string_codes(Line, Codes),
    margin(Codes, Set, Tab, 0, Margin, Rest).

margin(Codes, Set, Tab, Column, Margin, Rest) :-
    (   Codes = [Code|Later],
        memberchk(Code, Set)
    ->  Next is Column + 1,
        (   Code == 0'\t,
            Tab > 0
        ->  Margin = [32|More],
            ( Next mod Tab =:= 0 -> Left = Later ; Left = Codes )
        ;   Margin-Left = [Code|More]-Later
        ),
        margin(Left, Set, Tab, Next, More, Rest)
    ;   Margin-Rest = []-Codes
    ).

common_start(A, B, Start) :-
    (   A = [Same|As],
        B = [Same|Bs]
    ->  Start = [Same|Rest],
        common_start(As, Bs, Rest)
    ;   Start = []
    ).

without_margin(Shared, Margin-Rest, Line) :-
    ( append(Shared, Kept, Margin) -> true ; Kept = [] ),
    format(string(Line), '~s~s', [Kept, Rest]).

%% interpolate_string(:Template, -String, +Bindings, +Options) is det.
%  String is Template with each {Name} replaced by what write/1 gives for Name = Value in Bindings.
%  Name is spelt like a variable. {Name,Default} may be left out of Bindings. With goals(true),
%  {@(Goal)} is replaced by what Goal writes.
interpolate_string(Qualified, String, Bindings, Options) :-
    '$warn_of_options'(interpolate_string/4, Options, [goals]),
    strip_module(Qualified, Module, Template),
    must_be(list, Bindings),
    ( option(goals(true), Options) -> Goals = in(Module) ; Goals = none ),
    text_to_string(Template, Text),
    split_string(Text, "{", "", [First|Parts]),
    with_output_to(string(String),
                   ( write(First), forall(member(Part, Parts), fill_in(Part, Bindings, Goals)) )).

fill_in(Part, Bindings, Goals) :-
    (   once(sub_string(Part, Length, 1, Left, "}")),
        sub_string(Part, 0, Length, _, Inside),
        hole(Inside, Bindings, Goals, Goal)
    ->  sub_string(Part, _, Left, 0, After),
        once(Goal),
        write(After)
    ;   format('{~s', [Part])
    ).

hole(Inside, Bindings, in(Module), Module:Goal) :-
    string_concat("@", Text, Inside),
    term_string(Goal, Text, [variable_names(Names), module(Module)]),
    maplist(bind_name(Bindings), Names).
hole(Inside, Bindings, _, write(Value)) :-
    atomic_list_concat([Name|Default], ',', Inside),
    atom_codes(Name, [First|Codes]),
    code_type(First, prolog_var_start),
    forall(member(Code, Codes), code_type(Code, csym)),
    (   memberchk(Name = Value, Bindings)
    ->  true
    ;   Default == []
    ->  existence_error(template_var, Name)
    ;   atomic_list_concat(Default, ',', Value)
    ).

bind_name(Bindings, Binding) :- ignore(memberchk(Binding, Bindings)).
