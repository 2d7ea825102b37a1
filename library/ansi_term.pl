% Colour, emphasis and links on terminals.

:- module(ansi_term, [ansi_format/3, ansi_hyperlink/2, ansi_hyperlink/3, ansi_get_color/2]).

:- meta_predicate(ansi_format(+, +, :)).
:- multifile((hyperlink/2, prolog:console_color/2)).
:- dynamic((hyperlink/2, prolog:console_color/2)).

%% ansi_format(+Attributes, +Format, :Arguments) is det.
%  As format/2, in a style if the output is a terminal that wants colour. Attributes is one or a
%  list of bold, faint, italic, underline, blink, negative, conceal, crossed_out, fg(Colour),
%  bg(Colour), the brighter hfg(Colour) and hbg(Colour), fg8(Index), bg8(Index), fg(R, G, B) and
%  bg(R, G, B). Colour is black, red, green, yellow, blue, magenta, cyan, white, default or
%  '#RRGGBB'. A class such as `error` stands for what prolog:console_color/2 gives for it.
ansi_format(Class, Format, Qualified) :-
    strip_module(Qualified, Module, Arguments),
    current_output(Out),
    (   wants_colour(Out)
    ->  ( class_attributes(Class, Attributes) -> true ; Attributes = Class ),
        flatten(Attributes, List),
        convlist(style_code, List, Codes),
        atomic_list_concat(Codes, ;, Style),
        send(Out, '\e[~wm', [Style]),
        call_cleanup(Module:format(Format, Arguments), send(Out, '\e[0m', []))
    ;   Module:format(Format, Arguments)
    ).

wants_colour(Stream) :-
    stream_property(Stream, tty(true)),
    current_prolog_flag(color_term, Setting),
    (   Setting == auto
    ->  \+ current_prolog_flag(sandboxed, true),
        \+ ( getenv('NO_COLOR', Value), Value \== '' )
    ;   Setting == true
    ).

% An escape sequence takes no room on the screen.
send(Stream, Format, Arguments) :-
    line_position(Stream, Column),
    format(Stream, Format, Arguments),
    set_stream(Stream, line_position(Column)).

class_attributes(Class, Attributes) :-
    nonvar(Class),
    (   prolog:console_color(Class, Attributes)
    ;   memberchk(Class-Attributes,
                  [error-[bold, fg(red)], warning-[bold, fg(magenta)], code-bold, comment-fg(green)])
    ).

style_code(Attribute, Code) :-
    must_be(ground, Attribute),
    Attribute =.. [Name|Arguments],
    once(style_code(Name, Arguments, Code)).

style_code(Name, [], Code) :-
    Names = [reset, bold, faint, italic, underline, blink, flash, negative, conceal, crossed_out],
    nth0(Code, Names, Name).
style_code(Layer, [Colour], Code) :-
    memberchk(Layer-Base, [fg-30, bg-40, hfg-90, hbg-100]),
    ( Colour == default -> Offset = 9 ; colour(Colour, Offset) ),
    Code is Base + Offset.
style_code(Layer, [Colour], Code) :-
    memberchk(Layer-Base, [fg8-38, bg8-48]),
    (   integer(Colour)
    ->  Index = Colour
    ;   Colour = h(Plain)
    ->  colour(Plain, Offset), Index is Offset + 8
    ;   colour(Colour, Index)
    ),
    atomic_list_concat([Base, 5, Index], ;, Code).
style_code(Layer, [Colour], Code) :-
    atom(Colour),
    atom_codes(Colour, [0'#|Digits]),
    maplist(hexadecimal, Digits, Weights),
    ( Weights = [R, G, B] -> Pairs = [R, R, G, G, B, B] ; Pairs = Weights ),
    Pairs = [R1, R2, G1, G2, B1, B2],
    Red is 16 * R1 + R2, Green is 16 * G1 + G2, Blue is 16 * B1 + B2,
    style_code(Layer, [Red, Green, Blue], Code).
style_code(Layer, [Red, Green, Blue], Code) :-
    memberchk(Layer-Base, [fg-38, bg-48]),
    must_be(list(between(0, 255)), [Red, Green, Blue]),
    atomic_list_concat([Base, 2, Red, Green, Blue], ;, Code).

colour(Name, Index) :- nth0(Index, [black, red, green, yellow, blue, magenta, cyan, white], Name).

hexadecimal(Digit, Weight) :- code_type(Digit, xdigit(Weight)).

%% ansi_hyperlink(+Stream, +Location) is det.
%% ansi_hyperlink(+Stream, +URL, +Label) is det.
%  Writes Location, which is File, File:Line or File:Line:Column, or else URL. If the flag
%  hyperlink_term is true and Stream is a terminal, it writes a link instead, which shows Location
%  or Label. A clause of ansi_term:hyperlink(Stream, url(...)) may do the writing.
ansi_hyperlink(Stream, Location) :-
    (   hyperlink(Stream, url(Location))
    ->  true
    ;   wants_links(Stream)
    ->  (   Location = File:Place
        ->  format(atom(Fragment), '#L~w', [Place])
        ;   File-Fragment = Location-''
        ),
        absolute_file_name(File, Path),
        uri_file_name(Base, Path),
        atom_concat(Base, Fragment, URL),
        write_link(Stream, URL, Location)
    ;   write(Stream, Location)
    ).

ansi_hyperlink(Stream, URL, Label) :-
    (   hyperlink(Stream, url(URL, Label))
    ->  true
    ;   wants_links(Stream)
    ->  write_link(Stream, URL, Label)
    ;   write(Stream, URL)
    ).

wants_links(Stream) :-
    current_prolog_flag(hyperlink_term, true),
    stream_property(Stream, tty(true)).

% A control character in the URL would end the sequence, and the rest would reach the terminal.
write_link(Stream, URL, Label) :-
    atom_codes(URL, Codes),
    ( member(Code, Codes), code_type(Code, cntrl) -> domain_error(url, URL) ; true ),
    send(Stream, '\e]8;;~w\e\\', [URL]),
    write(Stream, Label),
    send(Stream, '\e]8;;\e\\', []).

%% ansi_get_color(+Which, -Colour) is semidet.
%  Asks the terminal for the colour of Which: foreground, background or an index. Colour is
%  rgb(Red, Green, Blue), each up to 65535. Fails if no terminal answers.
ansi_get_color(Which, rgb(Red, Green, Blue)) :-
    (   memberchk(Which-Query, [foreground-10, background-11])
    ->  true
    ;   must_be(between(0, 255), Which),
        atom_concat('4;', Which, Query)
    ),
    stream_property(user_input, tty(true)),
    stream_property(user_output, tty(true)),
    stream_property(user_input, timeout(Before)),
    setup_call_cleanup(set_stream(user_input, timeout(0.1)),
                       catch(( send(user_output, '\e]~w;?\a', [Query]), reply(Codes) ),
                             error(timeout_error(_, _), _),
                             fail),
                       set_stream(user_input, timeout(Before))),
    split_string(Codes, ":/", "\e", [_|Parts]),
    maplist(component, Parts, [Red, Green, Blue]).

reply(Codes) :-
    get_single_char(Code),
    ( memberchk(Code, [-1, 0'\a, 0'\\]) -> Codes = [] ; Codes = [Code|Rest], reply(Rest) ).

component(Digits, Value) :-
    string_concat("0x", Digits, Text),
    number_string(Value, Text).
