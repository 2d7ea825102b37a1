% Grammar rules for white space, numbers and stretches of text, on lists of character codes.

:- module(dcg_basics,
          [ white//0, whites//0, blank//0, blanks//0, blanks_to_nl//0, nonblank//1, nonblanks//1,
            string//1, string_without//2, eol//0, eos//0, remainder//1, alpha_to_lower//1,
            digit//1, digits//1, integer//1, float//1, number//1, xdigit//1, xdigits//1,
            xinteger//1, atom//1, prolog_var_name//1, csym//1, csyms//1
          ]).

%% white// is semidet.
%% whites// is det.
%  One space or tab; as many as there are.
white --> [C], { nonvar(C), code_type(C, white) }.

whites --> ( white -> whites ; [] ).

%% blank// is semidet.
%% blanks// is det.
%  One white space character, which may be a line end; as many as there are.
blank --> [C], { nonvar(C), is_blank(C) }.

blanks --> ( blank -> blanks ; [] ).

% Printable ASCII needs no look-up.
is_blank(C) :-
    ( integer(C), C >= 32, C < 127 -> C =:= 32 ; code_type(C, space) ).

%% blanks_to_nl// is semidet.
%  White space up to and including a newline, or up to the end of the input.
blanks_to_nl --> ( [0'\n] -> [] ; blank -> blanks_to_nl ; eos ).

%% nonblank(?Code)// is semidet.
%% nonblanks(?Codes)// is det.
%  One visible character; as many as there are.
nonblank(C) --> [C], { code_type(C, graph) }.

nonblanks(Codes) --> ( { Codes = [C|Rest] }, nonblank(C) -> nonblanks(Rest) ; { Codes = [] } ).

%% csym(?Code)// is semidet.
%% csyms(?Codes)// is det.
%  One letter, digit or underscore; as many as there are.
csym(C) --> [C], { nonvar(C), code_type(C, csym) }.

csyms(Codes) --> ( { Codes = [C|Rest] }, csym(C) -> csyms(Rest) ; { Codes = [] } ).

%% string(-Codes)// is nondet.
%  Any text, the shortest first.
string([]) --> [].
string([C|Codes]) --> [C], string(Codes).

%% string_without(+Stops, -Codes)// is det.
%  The longest text that has none of the characters of Stops, a string or a list of codes.
string_without(Stops, Codes) -->
    { string(Stops) -> string_codes(Stops, StopCodes) ; StopCodes = Stops },
    until(StopCodes, Codes).

until(Stops, Codes) -->
    (   { Codes = [C|Rest] }, [C], { \+ memberchk(C, Stops) }
    ->  until(Stops, Rest)
    ;   { Codes = [] }
    ).

%% eol// is semidet.
%  A newline, a carriage return and newline, or the end of the input.
eol --> ( [0'\n] -> [] ; [0'\r, 0'\n] -> [] ; eos ).

%% eos// is semidet.
%  The end of the input.
eos([], []).

%% remainder(-Codes)// is det.
%  All that is left of the input.
remainder(Codes, Codes, []).

%% alpha_to_lower(?Lower)// is semidet.
%  A letter whose lower case is Lower.
alpha_to_lower(Lower) -->
    [C],
    {   var(C)
    ->  C = Lower
    ;   code_type(C, alpha),
        ( code_type(C, upper(Small)) -> Lower = Small ; Lower = C )
    }.

%% digit(?Code)// is semidet.
%% digits(?Codes)// is det.
%  One decimal digit; as many as there are.
digit(C) --> [C], { integer(C) -> C >= 0'0, C =< 0'9 ; code_type(C, digit) }.

digits(Codes) --> ( { Codes = [C|Rest] }, digit(C) -> digits(Rest) ; { Codes = [] } ).

%% integer(?Integer)// is semidet.
%  Decimal digits after an optional sign. Given Integer, gives its text.
integer(Integer) -->
    (   { nonvar(Integer) }
    ->  { must_be(integer, Integer) },
        atom(Integer)
    ;   sign(Sign),
        some_digits(Codes, []),
        { number_codes(Size, Codes), Integer is Sign * Size }
    ).

sign(Sign) --> ( [0'-] -> { Sign = -1 } ; [0'+] -> { Sign = 1 } ; { Sign = 1 } ).

some_digits([C|Codes], Tail) --> digit(C), !, more_digits(Codes, Tail).

more_digits(Codes, Tail) -->
    ( digit(C) -> { Codes = [C|Rest] }, more_digits(Rest, Tail) ; { Codes = Tail } ).

%% number(?Number)// is semidet.
%% float(?Float)// is semidet.
%  An integer with an optional fraction and exponent; float//1 needs one of these. Given the
%  number, they give its text.
number(Number) -->
    (   { nonvar(Number) }
    ->  { must_be(number, Number) },
        atom(Number)
    ;   sign(Sign),
        some_digits(Codes, Fraction),
        (   [0'.], some_digits(Decimals, Exponent)
        ->  { Fraction = [0'.|Decimals] },
            ( exponent(Exponent) -> [] ; { Exponent = [] } )
        ;   exponent(Exponent)
        ->  { Fraction = [0'., 0'0|Exponent] }
        ;   { Fraction = [] }
        ),
        { number_codes(Size, Codes), Number is Sign * Size }
    ).

exponent([0'e, SignCode|Codes]) -->
    ( [0'e] -> [] ; [0'E] ),
    sign(Sign),
    { Sign < 0 -> SignCode = 0'- ; SignCode = 0'+ },
    some_digits(Codes, []).

float(Float) -->
    (   { nonvar(Float) }
    ->  { must_be(float, Float) },
        atom(Float)
    ;   number(Number),
        { float(Number), Float = Number }
    ).

%% xdigit(-Weight)// is semidet.
%% xdigits(-Weights)// is det.
%  The value of one hexadecimal digit; of as many as there are.
xdigit(Weight) --> [C], { code_type(C, xdigit(Weight)) }.

xdigits(Weights) -->
    ( { Weights = [W|Rest] }, xdigit(W) -> xdigits(Rest) ; { Weights = [] } ).

%% xinteger(?Integer)// is semidet.
%  Hexadecimal digits after an optional sign. Given Integer, gives its text in lower case.
xinteger(Integer) -->
    (   { nonvar(Integer) }
    ->  formatted('~16r', Integer)
    ;   sign(Sign),
        xdigits(Weights),
        { Weights = [_|_], foldl(shift_in, Weights, 0, Size), Integer is Sign * Size }
    ).

shift_in(Weight, Before, After) :-
    After is Before * 16 + Weight.

%% atom(+Term)// is semidet.
%  The text that write/1 gives for Term.
atom(Term) --> { must_be(nonvar, Term) }, formatted('~w', Term).

formatted(Format, Term, Codes, Tail) :-
    format(codes(Text, Rest), Format, [Term]),
    Codes-Tail = Text-Rest.

%% prolog_var_name(-Name)// is semidet.
%  The name of a Prolog variable, as an atom.
prolog_var_name(Name) -->
    [First],
    { First == 0'_ -> true ; code_type(First, upper) },
    csyms(Rest),
    { atom_codes(Name, [First|Rest]) }.
