% Writing a large term over several lines, so that its structure shows.
%
% A style is style(Stream, RightMargin, TabWidth, IndentArguments, WriteOptions).

:- module(prolog_pretty_print, [print_term/2]).

%% print_term(+Term, +Options) is det.
%  Writes Term on one line if it fits, and otherwise each argument or element on a line of its own.
%  The options are:
%
%    output(Stream)         The current output
%    right_margin(Column)   72
%    left_margin(Column)    The column that the term starts in: 0
%    tab_width(Columns)     Indent with tabs of this width, 8, or with none if it is 0
%    indent_arguments(How)  `auto` or `true` for under the first argument; a number for so far in,
%                           on a new line; `false` to keep them on one line
%    operators(false)       Write operators in functional notation
%    write_options(List)    For write_term/2, over quoted(true), numbervars(true) and portray(true)
%    fullstop(true), nl(true)
print_term(Term, Options) :-
    '$warn_of_options'(print_term/2, Options,
                       [ output, right_margin, left_margin, tab_width, indent_arguments, operators,
                         write_options, fullstop, nl
                       ]),
    current_output(Current),
    option(output(Stream), Options, Current),
    option(right_margin(Right), Options, 72),
    option(left_margin(Left), Options, 0),
    option(tab_width(Tab), Options, 8),
    must_be(list(nonneg), [Right, Left, Tab]),
    option(indent_arguments(Indent), Options, auto),
    ( integer(Indent) -> true ; must_be(oneof([auto, true, false]), Indent) ),
    option(write_options(Given), Options, []),
    ( option(operators(false), Options) -> Plain = true ; Plain = false ),
    merge_options(Given, [quoted(true), numbervars(true), portray(true), ignore_ops(Plain)], Write),
    \+ \+ print_named(Term, Left, style(Stream, Right, Tab, Indent, Write)),
    ( option(fullstop(true), Options) -> write_term(Stream, '.', [partial(true)]) ; true ),
    ( option(nl(true), Options) -> nl(Stream) ; true ).

print_named(Term, Column, Style) :-
    copy_term(Term, Copy, Constraints),
    arg(5, Style, Write),
    (   option(numbervars(true), Write),
        \+ option(variable_names(_), Write)
    ->  numbervars(Copy-Constraints, 0, _, [singletons(true)]),
        Shown = Copy
    ;   Shown = Term
    ),
    ( acyclic_term(Shown) -> show(Shown, 1200, Column, Style) ; flat(Shown, 1200, Style) ),
    (   Shown == Copy,
        Constraints \== []
    ->  put(Style, ', % where'),
        Deeper is Column + 4,
        new_line(Deeper, Style),
        items(Constraints, Deeper, Style)
    ;   true
    ).

show(Term, Priority, Column, Style) :-
    (   ( \+ compound(Term) ; Term = '$VAR'(_) ; fits(Term, Priority, Column, Style) )
    ->  flat(Term, Priority, Style)
    ;   is_portrayed(Term, Style)
    ->  true
    ;   broken(Term, Priority, Column, Style)
    ).

flat(Term, Priority, style(Stream, _, _, _, Write)) :-
    write_term(Stream, Term, [priority(Priority)|Write]).

put(Style, Text) :- arg(1, Style, Stream), write(Stream, Text).

new_line(Column, style(Stream, _, Tab, _, _)) :-
    ( Tab =:= 0 -> Tabs-Spaces = 0-Column ; divmod(Column, Tab, Tabs, Spaces) ),
    format(Stream, '~n~*c~*c', [Tabs, 0'\t, Spaces, 32]).

% Each subterm takes a column at least, which bounds the work on a large term.
fits(Term, Priority, Column, Style) :-
    arg(2, Style, Right),
    Room is Right - Column,
    room_after(Term, Room, _),
    width(Term, Priority, Style, Width),
    Width < Room.

room_after(Term, Room0, Room) :-
    Room0 > 0,
    Less is Room0 - 1,
    ( compound(Term) -> room_after_arguments(Term, 1, Less, Room) ; Room = Less ).

room_after_arguments(Term, Place, Room0, Room) :-
    (   arg(Place, Term, Argument)
    ->  room_after(Argument, Room0, Room1),
        Next is Place + 1,
        room_after_arguments(Term, Next, Room1, Room)
    ;   Room = Room0
    ).

width(Term, Priority, Style, Width) :-
    arg(5, Style, Write),
    format(string(Text), '~W', [Term, [priority(Priority)|Write]]),
    string_length(Text, Width).

is_portrayed(Term, style(Stream, _, _, _, Write)) :-
    option(portray(true), Write),
    current_predicate(user:portray/1),
    with_output_to(Stream, user:portray(Term)).

broken(List, _, Column, Style) :-
    List = [_|_],
    !,
    Inner is Column + 2,
    put(Style, '[ '),
    elements(List, Inner, Column, Style),
    new_line(Column, Style),
    put(Style, ']').
broken(Dict, _, Column, Style) :-
    is_dict(Dict, Tag),
    !,
    dict_pairs(Dict, _, Pairs),
    flat(Tag, 0, Style),
    width(Tag, 0, Style, Width),
    Brace is Column + Width,
    Inner is Brace + 2,
    put(Style, '{ '),
    lines(Pairs, entry, Inner, Style),
    new_line(Brace, Style),
    put(Style, '}').
broken(Term, Priority, Column, Style) :-
    arg(5, Style, Write),
    \+ option(ignore_ops(true), Write),
    operation(Term, Own, Shape),
    !,
    (   Own > Priority
    ->  put(Style, '( '),
        Inner is Column + 2,
        operands(Shape, Inner, Style),
        new_line(Column, Style),
        put(Style, ')')
    ;   operands(Shape, Column, Style)
    ).
broken(Term, Priority, Column, Style) :-
    compound_name_arguments(Term, Name, Arguments),
    arg(4, Style, Indent),
    (   ( Indent == false ; Arguments == [] )
    ->  flat(Term, Priority, Style)
    ;   flat(Name, 1200, Style),
        put(Style, '('),
        width(Name, 1200, Style, Width),
        (   integer(Indent),
            Width >= Indent
        ->  Inner is Column + Indent,
            new_line(Inner, Style)
        ;   Inner is Column + Width + 1
        ),
        items(Arguments, Inner, Style),
        put(Style, ')')
    ).

elements([Element|Rest], Inner, Column, Style) :-
    show(Element, 999, Inner, Style),
    (   Rest == []
    ->  true
    ;   nonvar(Rest),
        Rest = [_|_]
    ->  put(Style, ','),
        new_line(Inner, Style),
        elements(Rest, Inner, Column, Style)
    ;   new_line(Column, Style),
        put(Style, '| '),
        show(Rest, 999, Inner, Style)
    ).

items(Terms, Column, Style) :- lines(Terms, argument, Column, Style).

lines([], _, _, _).
lines([Item|Items], Kind, Column, Style) :-
    line(Kind, Item, Column, Style),
    ( Items == [] -> true ; put(Style, ','), new_line(Column, Style) ),
    lines(Items, Kind, Column, Style).

line(argument, Term, Column, Style) :- show(Term, 999, Column, Style).
line(entry, Key-Value, Column, Style) :-
    flat(Key, 0, Style),
    put(Style, :),
    width(Key, 0, Style, Width),
    Inner is Column + Width + 1,
    (   fits(Value, 599, Inner, Style)
    ->  Style = style(Stream, _, _, _, Write),
        write_term(Stream, Value, [priority(599), partial(true)|Write])
    ;   ( Value = [_|_] -> true ; put(Style, ' ') ),
        show(Value, 599, Inner, Style)
    ).

% Shape is infix(Left, LeftPriority, Name, Right, RightPriority).
operation(Term, Priority, infix(Left, LeftPriority, Name, Right, RightPriority)) :-
    compound_name_arguments(Term, Name, [Left, Right]),
    current_op(Priority, Type, user:Name),
    memberchk(Type-LeftLess-RightLess, [xfx-1-1, xfy-1-0, yfx-0-1]),
    LeftPriority is Priority - LeftLess,
    RightPriority is Priority - RightLess.

% After a short left side the right one follows, and otherwise it starts a line.
operands(infix(Left, LeftPriority, Name, Right, RightPriority), Column, Style) :-
    operand(Left, LeftPriority, Column, Style),
    ( Name == (',') -> put(Style, Name) ; put(Style, ' '), flat(Name, 1200, Style) ),
    (   \+ compound(Left),
        Name \== (',')
    ->  put(Style, ' '),
        arg(1, Style, Stream),
        line_position(Stream, Next)
    ;   ( Name == (:-) -> Next is Column + 4 ; Next = Column ),
        new_line(Next, Style)
    ),
    operand(Right, RightPriority, Next, Style).

operand(Term, Priority, Column, Style) :-
    (   atom(Term),
        current_op(_, _, user:Term)
    ->  put(Style, '('), flat(Term, 1200, Style), put(Style, ')')
    ;   show(Term, Priority, Column, Style)
    ).
