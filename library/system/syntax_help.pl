% What follows the first line of a syntax error: the faulty text, and a guess at what was meant.

:- module('$syntax_help', ['$syntax_help'//3]).

'$syntax_help'(What, Text, Column) -->
    excerpt(Text, Column),
    ( { syntax_advice(What, Text, Column, Advice) } -> [nl, '~w'-[Advice]] ; [] ).

% The line, cut down if it is long, and a caret under the column.
excerpt(Text, Column) -->
    { string(Text), integer(Column), string_length(Text, Length), Length > 0 },
    !,
    {   ( Length =< 100 -> Start = 0 ; Start is max(0, min(Column - 50, Length - 100)) ),
        Size is min(100, Length - Start),
        sub_string(Text, Start, Size, After, Part),
        ( Start > 0 -> Opening = "..." ; Opening = "" ),
        ( After > 0 -> Closing = "..." ; Closing = "" ),
        Before is max(0, min(Size, Column - 1 - Start)),
        sub_string(Part, 0, Before, _, Lead),
        string_concat(Opening, Lead, Passed),
        string_codes(Passed, Codes),
        phrase(blanks_as_wide(Codes), Padding)
    },
    [ nl, '~w~w~w'-[Opening, Part, Closing], nl, '~s'-[Padding], ansi([bold, fg(green)], '^', []) ].
excerpt(_, _) -->
    [].

blanks_as_wide([]) -->
    [].
blanks_as_wide([Code|Codes]) -->
    ( { Code =:= 0'\t } -> "\t" ; { '$char_width'(Code, Width) }, spaces(Width) ),
    blanks_as_wide(Codes).

spaces(0) --> [].
spaces(1) --> " ".
spaces(2) --> "  ".

syntax_advice(What, Text, Column, Advice) :-
    atom(What),
    string(Text),
    integer(Column),
    Column > 0,
    sub_atom(What, _, _, _, operator),
    Before is Column - 1,
    (   habit(Foreign, Advice),
        sub_string(Text, Before, _, _, Foreign)
    ->  true
    ;   sub_string(Text, Before, _, 0, Rest),
        split_string(Rest, " ", "", [Word|_]),
        atom_string(Name, Word),
        '$is_fd_name'(Name)
    ->  Advice = 'for this operator, add :- use_module(library(clpfd)).'
    ;   member(Name, [dynamic, discontiguous, initialization, multifile]),
        format(string(Start), ':- ~w ', [Name]),
        sub_string(Text, 0, Before, _, Start)
    ->  format(atom(Advice), 'ISO mode has no operator ~w: write :- ~w(...).', [Name, Name])
    ;   Column =:= 1,
        Advice = 'the clause before this line may lack its full stop'
    ).

habit("<=", 'Prolog writes "less than or equal" as =<').
habit("!=", 'Prolog writes "not equal" as \\=, \\== or =\\=').
habit("&&", 'Prolog writes "and" as a comma').
habit("||", 'Prolog writes "or" as a semicolon').
