% Colour and emphasis on terminals.

:- module(ansi_term, [ansi_format/3]).

%% ansi_format(+Attributes, +Format, +Arguments) is det.
%  As format/2, in a style if the output is a terminal and NO_COLOR is not set. Attributes is one
%  or a list of bold, faint, italic, underline, negative, and fg(Colour), bg(Colour) or the brighter
%  hfg(Colour) and hbg(Colour). Colour is black, red, green, yellow, blue, magenta, cyan or white.
ansi_format(Attributes, Format, Arguments) :-
    current_output(Out),
    (   stream_property(Out, tty(true)),
        \+ ( getenv('NO_COLOR', Value), Value \== '' )
    ->  flatten(Attributes, List),
        convlist(style_code, List, Codes),
        atomic_list_concat(Codes, ;, Style),
        format(string(Text), Format, Arguments),
        format('~c[~wm~w~c[0m', [27, Style, Text, 27])
    ;   format(Format, Arguments)
    ).

style_code(Attribute, Code) :-
    (   Attribute =.. [Layer, Colour]
    ->  memberchk(Layer-Base, [fg-30, bg-40, hfg-90, hbg-100]),
        nth0(Offset, [black, red, green, yellow, blue, magenta, cyan, white], Colour),
        Code is Base + Offset
    ;   memberchk(Attribute-Code, [bold-1, faint-2, italic-3, underline-4, negative-7])
    ).
