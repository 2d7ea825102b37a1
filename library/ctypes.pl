% Classes of character codes, under the names that Quintus Prolog gave them.

:- module(ctypes,
          [ is_alnum/1, is_alpha/1, is_ascii/1, is_cntrl/1, is_csym/1, is_csymf/1, is_digit/1,
            is_digit/3, is_endfile/1, is_endline/1, is_graph/1, is_lower/1, is_newline/1,
            is_newpage/1, is_paren/2, is_period/1, is_print/1, is_punct/1, is_quote/1, is_space/1,
            is_upper/1, is_white/1, to_lower/2, to_upper/2, upper_lower/2
          ]).

%% is_alnum(?Code) is nondet.
%% is_alpha(?Code) is nondet.
%% is_ascii(?Code) is nondet.
%% is_cntrl(?Code) is nondet.
%% is_csym(?Code) is nondet.
%% is_csymf(?Code) is nondet.
%% is_digit(?Code) is nondet.
%% is_graph(?Code) is nondet.
%% is_lower(?Code) is nondet.
%% is_newline(?Code) is nondet.
%% is_period(?Code) is nondet.
%% is_print(?Code) is nondet.
%% is_punct(?Code) is nondet.
%% is_quote(?Code) is nondet.
%% is_space(?Code) is nondet.
%% is_upper(?Code) is nondet.
%% is_white(?Code) is nondet.
%  is_TYPE(Code) is the same as code_type(Code, TYPE), but is_print/1 means is_graph/1.
is_alnum(Code) :- code_type(Code, alnum).
is_alpha(Code) :- code_type(Code, alpha).
is_ascii(Code) :- code_type(Code, ascii).
is_cntrl(Code) :- code_type(Code, cntrl).
is_csym(Code) :- code_type(Code, csym).
is_csymf(Code) :- code_type(Code, csymf).
is_digit(Code) :- code_type(Code, digit).
is_graph(Code) :- code_type(Code, graph).
is_lower(Code) :- code_type(Code, lower).
is_newline(Code) :- code_type(Code, newline).
is_period(Code) :- code_type(Code, period).
is_print(Code) :- code_type(Code, graph).
is_punct(Code) :- code_type(Code, punct).
is_quote(Code) :- code_type(Code, quote).
is_space(Code) :- code_type(Code, space).
is_upper(Code) :- code_type(Code, upper).
is_white(Code) :- code_type(Code, white).

%% is_endfile(?Code) is semidet.
%% is_endline(?Code) is nondet.
%% is_newpage(?Code) is semidet.
%  Code is -1; it ends a line; it is a form feed.
is_endfile(-1).

is_endline(Code) :- code_type(Code, end_of_line).

is_newpage(12).

%% is_paren(?Open, ?Close) is nondet.
%  The two codes are a pair of brackets: round, square or curly.
is_paren(0'(, 0')).
is_paren(0'[, 0']).
is_paren(0'{, 0'}).

%% is_digit(?Code, +Base, ?Weight) is nondet.
%  Code is a digit or letter with the value Weight in Base. Given Weight, it is in lower case.
is_digit(Code, Base, Weight) :-
    (   nonvar(Code)
    ->  to_lower(Code, Lower),
        once(digit_weight(Lower, Weight))
    ;   digit_weight(Code, Weight)
    ),
    Weight < Base.

digit_weight(Code, Weight) :-
    atom_codes('0123456789abcdefghijklmnopqrstuvwxyz', Digits),
    nth0(Weight, Digits, Code).

%% upper_lower(?Upper, ?Lower) is nondet.
%  The codes are the two cases of one letter.
upper_lower(Upper, Lower) :-
    ( nonvar(Lower) -> code_type(Lower, lower(Upper)) ; code_type(Upper, upper(Lower)) ).

%% to_lower(?Code, ?Lower) is det.
%% to_upper(?Code, ?Upper) is det.
%  Converts a letter to lower or upper case, and leaves other codes as they are.
to_lower(Code, Lower) :-
    ( upper_lower(Code, Lower) -> true ; \+ upper_lower(Code, _), Lower = Code ).

to_upper(Code, Upper) :-
    ( upper_lower(Upper, Code) -> true ; \+ upper_lower(_, Code), Upper = Code ).
