% Splitting a line into words, numbers and punctuation.

:- module(readln, [readln/1, tokenize_atom/2]).

:- use_module(library(dcg/basics)).

%% readln(-Tokens) is det.
%  Reads a line as atoms and numbers: "Hi, 2 you" gives ['Hi', ',', 2, you]. At the end of input,
%  Tokens is [end_of_file].
readln(Tokens) :-
    read_line_to_codes(current_input, Codes),
    ( Codes == end_of_file -> Tokens = [Codes] ; tokens(csym, Tokens, Codes, []) ).

%% tokenize_atom(+Text, -Tokens) is det.
%  As readln/1 on Text, but an underscore is punctuation and a number may be negative.
tokenize_atom(Text, Tokens) :-
    atom_codes(Text, Codes),
    tokens(alnum, Tokens, Codes, []).

tokens(Class, Tokens) -->
    blanks,
    ( token(Class, Token) -> { Tokens = [Token|Rest] }, tokens(Class, Rest) ; { Tokens = [] } ).

token(Class, Number) -->
    ( { Class == alnum }, "-" -> { Sign = -1 } ; { Sign = 1 } ),
    \+ \+ digit(_),
    number(Size),
    \+ letter(Class, _),
    { Number is Sign * Size }.
token(Class, Atom) -->
    ( letter(Class, First) -> letters(Class, Codes) ; [First], { Codes = [] } ),
    { atom_codes(Atom, [First|Codes]) }.

letter(Class, Code) --> [Code], { code_type(Code, Class) }.

letters(Class, [Code|Codes]) --> letter(Class, Code), !, letters(Class, Codes).
letters(_, []) --> [].
