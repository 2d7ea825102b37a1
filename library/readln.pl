% Splitting a line into words, numbers and punctuation.

:- module(readln, [readln/1, readln/2, readln/5, tokenize_atom/2]).

:- use_module(library(dcg/basics)).

%% readln(-Tokens) is det.
%  Reads a line as atoms and numbers: "Hi, 2 you" gives ['Hi', ',', 2, you]. At the end of input,
%  Tokens is [end_of_file].
readln(Tokens) :-
    readln(Read, Last),
    ( Read-Last == []-end_of_file -> Tokens = [Last] ; Tokens = Read ).

%% readln(-Tokens, -Last) is det.
%% readln(-Tokens, -Last, ?Stops, ?WordCodes, ?Case) is det.
%  Reads up to one of the codes in Stops, by default a newline. Last is that code, or end_of_file; a
%  stop that is not white space is a token too, and the rest of its line is dropped. Words consist
%  of letters and WordCodes, by default digits and the underscore. They are put in lower case unless
%  Case is `uppercase`, as it is for readln/2.
readln(Tokens, Last) :- readln(Tokens, Last, _, _, uppercase).

readln(Tokens, Last, GivenStops, GivenCodes, Case) :-
    codes_or(GivenStops, "\n", Stops),
    codes_or(GivenCodes, "_0123456789", WordCodes),
    read_string(current_input, Stops, "", Stop, Start),
    (   Stop < 0
    ->  Last-Line = end_of_file-Start
    ;   Last = Stop,
        format(string(Line), '~s~c', [Start, Stop])
    ),
    ( memberchk(Stop, [-1, 0'\n]) -> true ; read_line_to_string(current_input, _) ),
    ( Case == uppercase -> Text = Line ; string_lower(Line, Text) ),
    string_codes(Text, Codes),
    tokens(letters_and(WordCodes), Tokens, Codes, []).

codes_or(Given, Default, Codes) :-
    ( var(Given) -> Text = Default ; text_to_string(Given, Text) ),
    string_codes(Text, Codes).

%% tokenize_atom(+Text, -Tokens) is det.
%  As readln/1 on Text, but an underscore is punctuation and a number may be negative.
tokenize_atom(Text, Tokens) :-
    string_codes(Text, Codes),
    tokens(alnum, Tokens, Codes, []).

tokens(Class, Tokens) -->
    blanks,
    ( token(Class, Token) -> { Tokens = [Token|Rest] }, tokens(Class, Rest) ; { Tokens = [] } ).

token(alnum, Number) -->
    ( "-" -> { Sign = -1 } ; { Sign = 1 } ),
    \+ \+ digit(_),
    number(Size),
    \+ letter(alnum, _),
    { Number is Sign * Size }.
token(letters_and(_), Number) -->
    digits([First|Whole]),
    ( ".", digits([Tenths|Rest]) -> { Fraction = [0'., Tenths|Rest] } ; { Fraction = [] } ),
    { append([First|Whole], Fraction, Codes), number_codes(Number, Codes) }.
token(Class, Atom) -->
    ( letter(Class, First) -> letters(Class, Codes) ; [First], { Codes = [] } ),
    { atom_codes(Atom, [First|Codes]) }.

letter(alnum, Code) --> [Code], { code_type(Code, alnum) }.
letter(letters_and(Others), Code) -->
    [Code],
    { code_type(Code, csymf), Code =\= 0'_ -> true ; memberchk(Code, Others) }.

letters(Class, [Code|Codes]) --> letter(Class, Code), !, letters(Class, Codes).
letters(_, []) --> [].
