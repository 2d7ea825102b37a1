% The formatted output of Edinburgh Prolog. New programs use format/2.
:- module(writef, [writef/1, writef/2, swritef/2, swritef/3]).

%% writef(+Template) is det.
%% writef(+Template, +Arguments) is det.
%  Writes Template, in which these take arguments: %w as write/1, %d as display/1, %p and %t as
%  print/1, %q as writeq/1, %s a list of codes, %n a code, %r a term and how often to write it, and
%  %Nl, %Nr and %Nc a term at the left, right or centre of N columns. %f flushes. \n and \l end the
%  line, and \t, \\, \% and \Code stand for characters. Anything else is written as it stands.
writef(Template) :-
    writef(Template, []).

writef(Template, Arguments) :-
    text_to_string(Template, String),
    string_codes(String, Codes),
    write_template(Codes, Arguments).

%% swritef(-String, +Template) is det.
%% swritef(-String, +Template, +Arguments) is det.
%  String is what writef/2 would write.
swritef(String, Template) :-
    swritef(String, Template, []).

swritef(String, Template, Arguments) :-
    with_output_to(string(String), writef(Template, Arguments)).

write_template([], _).
write_template([Code|Codes], Arguments) :-
    (   Code == 0'%,
        directive(Goal, Used, Codes, Rest),
        append(Used, Left, Arguments),
        call(Goal)
    ->  write_template(Rest, Left)
    ;   Code == 0'\\,
        escape(Escaped, Codes, Rest)
    ->  put_code(Escaped),
        write_template(Rest, Arguments)
    ;   put_code(Code),
        write_template(Codes, Arguments)
    ).

% A directive is a goal on the arguments that it uses.
directive(write(Term), [Term]) --> "w".
directive(display(Term), [Term]) --> "d".
directive(print(Term), [Term]) --> ( "p" ; "t" ).
directive(writeq(Term), [Term]) --> "q".
directive(( is_list(Codes), format("~s", [Codes]) ), [Codes]) --> "s".
directive(put(Code), [Code]) --> "n".
directive(forall(between(1, Times, _), write(Term)), [Term, Times]) --> "r".
directive(flush_output, []) --> "f".
directive(write_aligned(Alignment, Width, Term), [Term]) -->
    number(Width),
    [Letter],
    { char_code(Char, Letter), downcase_atom(Char, Alignment), memberchk(Alignment, [l, r, c]) }.

escape(0'\n) --> ( "n" ; "l" ; "r" ).
escape(0'\t) --> "t".
escape(0'\\) --> "\\".
escape(0'%) --> "%".
escape(Code) --> number(Code).

% Up to three digits.
number(Value) -->
    digit(First),
    more_digits(2, First, Value).

more_digits(Most, Value0, Value) -->
    (   { Most > 0 },
        digit(Digit)
    ->  { Fewer is Most - 1, Value1 is 10 * Value0 + Digit },
        more_digits(Fewer, Value1, Value)
    ;   { Value = Value0 }
    ).

digit(Weight) -->
    [Code],
    { Code >= 0'0, Code =< 0'9, Weight is Code - 0'0 }.

% There is always a space on each side that is padded.
write_aligned(Alignment, Width, Term) :-
    (   is_of_type(codes, Term)
    ->  string_codes(Text, Term)
    ;   format(string(Text), "~w", [Term])
    ),
    string_length(Text, Length),
    Room is Width - Length,
    margins(Alignment, Room, Left, Right),
    format("~*c~w~*c", [Left, 32, Text, Right, 32]).

margins(l, Room, 0, Right) :-
    Right is max(1, Room).
margins(r, Room, Left, 0) :-
    Left is max(1, Room).
margins(c, Room, Left, Right) :-
    Right is max(1, Room // 2),
    Left is max(1, Room - Right).
