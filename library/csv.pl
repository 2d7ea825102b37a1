% Comma-separated values, as in RFC 4180 and as spreadsheets save them.
%
% Options are compiled to csv_options(Syntax, Case, Functor, Shape, Comment). Syntax is
% syntax(Separator, IgnoreQuotes, Strip, Convert). Shape is `any`, or fixed(Arity, First), where the
% first row binds Arity, if the options have not, and binds First to Line-Fields.

:- module(csv,
          [ csv//1, csv//2, csv_read_file/2, csv_read_file/3, csv_read_file_row/3,
            csv_read_stream/3, csv_read_row/3, csv_options/2, csv_write_file/2, csv_write_file/3,
            csv_write_stream/3
          ]).

:- multifile(prolog:message//1).

%% csv_read_file(+File, -Rows) is det.
%% csv_read_file(+File, -Rows, +Options) is det.
%% csv_read_stream(+Stream, -Rows, +Options) is det.
%  Reads each record as row(Field, ...), where a field is a number or an atom. Lines end in LF, CR
%  or both. A blank line is a row only between the rows of a single column, or of a table that may
%  be ragged. The options are those of read_file_to_string/3, and:
%
%    separator(Code)     A comma, a tab in a .tsv file, or what a first line `sep=;` says
%    functor(Name)       In place of `row`
%    arity(Arity)        How many fields each row has
%    match_arity(false)  Allow rows of different lengths, which are otherwise a domain error
%    convert(false)      Keep numbers as atoms
%    case(down|up)       Change the case of atoms
%    strip(true)         Drop the spaces and tabs around each field
%    ignore_quotes(true) Take a double quote as an ordinary character
%    skip_header(Start)  Skip the first lines that begin with Start, and blank ones after them
csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Options) :-
    file_options(File, Options, Own, Others),
    '$with_file'(File, Others, Stream, csv_read_stream(Stream, Rows, Own)).

csv_read_stream(Stream, Rows, Options) :-
    begin_table(Stream, Options, Compiled, Records),
    rows(Records, Stream, Compiled, Read),
    Rows = Read.

option_names([ separator, functor, arity, match_arity, convert, case, strip, ignore_quotes,
               skip_header
             ]).

file_options(File, Options, Own, Others) :-
    option_names(Names),
    '$split_options'(Options, Names, Given, Others),
    (   atomic(File),
        file_name_extension(_, Extension, File),
        downcase_atom(Extension, tsv)
    ->  append(Given, [separator(0'\t)], Own)
    ;   Own = Given
    ).

rows([], _, _, []).
rows([Record|Waiting], Stream, Compiled, [Row|Rows]) :-
    record_row(Record, Stream, Compiled, Row),
    ( Waiting == [] -> next_records(Stream, Compiled, Records) ; Records = Waiting ),
    rows(Records, Stream, Compiled, Rows).

%% csv_read_file_row(+File, -Row, +Options) is nondet.
%  Row is each row of File in turn, read in constant memory. Options are as for csv_read_file/3,
%  and line(Number), which counts the rows from 1. Rows may differ in length, unless the options
%  give an arity or match_arity(true).
csv_read_file_row(File, Row, Options) :-
    file_options(File, Options, Own, Rest),
    '$split_options'(Rest, [line], Lines, Others),
    option(line(Number), Lines, _),
    '$with_file'(File, Others, Stream, call_nth(stream_row(Stream, Own, Read), Count)),
    Number-Row = Count-Read.

stream_row(Stream, Options, Row) :-
    begin_table(Stream, Options, Compiled, Records),
    last(Records, First),
    (   option(match_arity(true), Options)
    ->  record_row(First, Stream, Compiled, _)
    ;   true
    ),
    ( member(Record, Records) ; later_record(Stream, Compiled, Record) ),
    record_row(Record, Stream, Compiled, Row).

later_record(Stream, Compiled, Record) :-
    repeat,
    next_records(Stream, Compiled, Records),
    ( Records == [] -> !, fail ; member(Record, Records) ).

%% csv_options(-Compiled, +Options) is det.
%  Compiled holds the options of csv_read_stream/3 for csv_read_row/3.
csv_options(csv_options(Syntax, Case, Functor, Shape, Comment), Options) :-
    option_names(Names),
    '$warn_of_options'(library(csv), Options, Names),
    Syntax = syntax(Separator, IgnoreQuotes, Strip, Convert),
    typed_option(separator(Separator), Options, 0',, integer),
    typed_option(ignore_quotes(IgnoreQuotes), Options, false, boolean),
    typed_option(strip(Strip), Options, false, boolean),
    typed_option(convert(Convert), Options, true, boolean),
    typed_option(case(Case), Options, preserve, oneof([down, preserve, up])),
    typed_option(functor(Functor), Options, row, atom),
    typed_option(match_arity(Match), Options, true, boolean),
    typed_option(skip_header(Comment), Options, [], text),
    option(arity(Arity), Options, _),
    ( var(Arity) -> true ; must_be(nonneg, Arity) ),
    ( Match == true -> Shape = fixed(Arity, _) ; Shape = any ).

typed_option(Option, Options, Default, Type) :-
    option(Option, Options, Default),
    arg(1, Option, Value),
    must_be(Type, Value).

%% csv_read_row(+Stream, -Row, +Compiled) is det.
%  Row is the next row of Stream, or end_of_file. Compiled comes from csv_options/2, and remembers
%  the arity of the first row until backtracking.
csv_read_row(Stream, Row, Compiled) :-
    must_be(nonvar, Compiled),
    ( Compiled = csv_options(_, _, _, _, Comment) -> true ; type_error(csv_options, Compiled) ),
    ( Comment \== [], character_count(Stream, 0) -> skip_header(Stream, Compiled) ; true ),
    next_row(Stream, Compiled, Read),
    Row = Read.

next_row(Stream, Compiled, Row) :-
    read_record(Stream, Compiled, Line, Record),
    (   Record == end_of_file
    ->  Row = Record
    ;   Record = blank(Fields)
    ->  (   ( is_wide(Compiled) ; is_blank_to_the_end(Stream, 1) )
        ->  next_row(Stream, Compiled, Row)
        ;   record_row(Line-Fields, Stream, Compiled, Row)
        )
    ;   record_row(Line-Record, Stream, Compiled, Row)
    ).

% Looks no further ahead than it must, since that may wait, and gives up on a very long gap.
is_blank_to_the_end(Stream, Length) :-
    peek_string(Stream, Length, Ahead),
    split_string(Ahead, "", " \t\r\n", [""]),
    (   string_length(Ahead, Length)
    ->  Length < 4096,
        Longer is 2 * Length,
        is_blank_to_the_end(Stream, Longer)
    ;   true
    ).

% Records. Each is Line-Fields.

begin_table(Stream, Given, Compiled, Records) :-
    '$split_options'(Given, [], _, Plain),
    (   declared_separator(Stream, Separator)
    ->  append(Plain, [separator(Separator)], Options)
    ;   Options = Plain
    ),
    csv_options(Compiled, Options),
    skip_header(Stream, Compiled),
    next_records(Stream, Compiled, Records),
    (   \+ option(separator(_), Options),
        Records = [Line-[Field]|_],
        other_separator([Field], 0',, [0';, 0'\t], Other)
    ->  print_message(warning, csv_single_column(Stream, Line, Other))
    ;   true
    ).

declared_separator(Stream, Separator) :-
    peek_string(Stream, 1, "s"),
    peek_string(Stream, 6, Start),
    string_codes(Start, [_, 0'e, 0'p, 0'=, Separator, End]),
    memberchk(End, [0'\n, 0'\r]),
    skip_line(Stream).

skip_header(Stream, Compiled) :-
    arg(5, Compiled, Comment),
    (   Comment == []
    ->  true
    ;   text_to_string(Comment, Start),
        skip_lines(Stream, [Start]),
        skip_lines(Stream, ["\n", "\r"])
    ).

skip_lines(Stream, Starts) :-
    (   member(Start, Starts),
        string_length(Start, Length),
        Length > 0,
        peek_string(Stream, Length, Start)
    ->  skip_line(Stream),
        skip_lines(Stream, Starts)
    ;   true
    ).

skip_line(Stream) :- '$csv_record'(Stream, 0, true, false, false, _, _).

read_record(Stream, Compiled, Line, Record) :-
    arg(1, Compiled, syntax(Separator, IgnoreQuotes, Strip, Convert)),
    '$csv_record'(Stream, Separator, IgnoreQuotes, Strip, Convert, Line, Record).

% The next record that is not blank, after those blank ones that count as rows; [] at the end.
next_records(Stream, Compiled, Records) :-
    next_records(Stream, Compiled, Blanks, Blanks, Records).

next_records(Stream, Compiled, Blanks, Tail, Records) :-
    read_record(Stream, Compiled, Line, Record),
    (   Record == end_of_file
    ->  Records = []
    ;   Record = blank(Fields)
    ->  Tail = [Line-Fields|Later],
        next_records(Stream, Compiled, Blanks, Later, Records)
    ;   ( arg(4, Compiled, any) ; Record = [_], \+ is_wide(Compiled) )
    ->  Tail = [Line-Record],
        Records = Blanks
    ;   Records = [Line-Record]
    ).

is_wide(csv_options(_, _, _, fixed(Arity, _), _)) :-
    integer(Arity),
    Arity > 1.

record_row(Line-Fields, Stream, csv_options(Syntax, Case, Functor, Shape, _), Row) :-
    (   Shape = fixed(Arity, First)
    ->  length(Fields, Length),
        (   Length = Arity
        ->  ( var(First) -> First = Line-Fields ; true )
        ;   arg(1, Syntax, Separator),
            refuse_row(Stream, Separator, Arity, First, Line-Fields)
        )
    ;   true
    ),
    ( Case == preserve -> Values = Fields ; maplist(in_case(Case), Fields, Values) ),
    Row =.. [Functor|Values].

in_case(Case, Field, Value) :-
    (   number(Field)
    ->  Value = Field
    ;   Case == down
    ->  downcase_atom(Field, Value)
    ;   upcase_atom(Field, Value)
    ).

% Saying what is wrong with a table.

refuse_row(Stream, Separator, Arity, First, Line-Fields) :-
    length(Fields, Length),
    phrase(( place(Stream, Line), ragged(Length, Arity, First), advice(Separator, First, Fields) ),
           Parts),
    with_output_to(atom(Text), forall(member(Format-Values, Parts), format(Format, Values))),
    throw(error(domain_error(row_arity(Arity), Length), context(_, Text))).

place(Stream, Line) -->
    (   { stream_property(Stream, file_name(Path)) }
    ->  { '$short_file_name'(Path, File) },
        ['~w:~d: '-[File, Line]]
    ;   ['line ~d: '-[Line]]
    ).

ragged(Length, Arity, First) -->
    ( { Length =:= 1 } -> ['this row has 1 field'-[]] ; ['this row has ~d fields'-[Length]] ),
    (   { nonvar(First), First = Line-_ }
    ->  [', but the one on line ~d has ~d'-[Line, Arity]]
    ;   [', not ~d'-[Arity]]
    ).

advice(Separator, First, Fields) -->
    (   { ( nonvar(First), First = _-Header -> true ; Header = Fields ),
          other_separator(Header, Separator, [0';, 0'\t, 0',, 0'|], Other)
        }
    ->  ['; '-[]],
        separator_advice(Other)
    ;   { nonvar(First), First = _-[_] }
    ->  ['; to pass over a title, use skip_header(Start)'-[]]
    ;   ['; to allow that, use match_arity(false)'-[]]
    ).

other_separator(Fields, Separator, Candidates, Other) :-
    member(Other, Candidates),
    Other =\= Separator,
    char_code(Char, Other),
    member(Field, Fields),
    sub_atom(Field, _, _, _, Char),
    !.

separator_advice(Code) -->
    { memberchk(Code-Name-Text,
                [0';-semicolon-";", 0'\t-tab-"\\t", 0',-comma-",", 0'|-bar-"|"])
    },
    ['the separator looks like a ~w: use separator(0''~w)'-[Name, Text]].

prolog:message(csv_single_column(Stream, Line, Separator)) -->
    place(Stream, Line),
    ['the table is read as a single column, but '-[]],
    separator_advice(Separator).
prolog:message(error(Formal, Context)) -->
    { subsumes_term(domain_error(row_arity(_), _), Formal), Context = context(_, Text), atom(Text) },
    ['~w'-[Text]].
prolog:message(error(Formal, Place)) -->
    { ground(Formal), Formal = syntax_error(csv(What)), fault(What, Text) },
    translate_message(error(syntax_error(Text), Place)),
    ( { What = after_quote(Char), char_code(Char, Code) }, [nl], separator_advice(Code) -> [] ; [] ).

fault(unclosed_quote, 'this quote is never closed').
fault(after_quote(_), 'a separator must follow the closing quote; a quote inside is written twice').
fault(nul_character, 'a NUL character; if the file is UTF-16, use encoding(utf16le) or utf16be').

%% csv(?Rows)// is semidet.
%% csv(?Rows, +Options)// is semidet.
%  Parses all of the codes as csv_read_stream/3 does, failing on a misplaced quote. If the codes are
%  unbound, makes them from Rows as csv_write_stream/3 does.
csv(Rows) --> csv(Rows, []).

csv(Rows, Options, Codes, Rest) :-
    (   var(Codes),
        \+ attvar(Codes)
    ->  with_output_to(codes(Codes, Rest), csv_write_stream(current_output, Rows, Options))
    ;   list_to_end(Codes),
        Rest = [],
        setup_call_cleanup(open_codes_stream(Codes, Stream),
                           catch(csv_read_stream(Stream, Rows, Options),
                                 error(syntax_error(csv(_)), _),
                                 fail),
                           close(Stream))
    ).

% Reads all of a lazy list.
list_to_end(List) :-
    '$skip_list'(_, List, Tail),
    ( Tail = [] -> true ; attvar(Tail), Tail = [_|Later], list_to_end(Later) ).

%% csv_write_file(+File, +Rows) is det.
%% csv_write_file(+File, +Rows, +Options) is det.
%% csv_write_stream(+Stream, +Rows, +Options) is det.
%  Writes the arguments of each row as a line that ends in CR LF, with quotes where a field needs
%  them. Of the options for reading, separator(Code) applies; any others go to open/4. A row that
%  cannot be written is refused before the file is touched.
csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).

csv_write_file(File, Rows, Options) :-
    file_options(File, Options, Own, Others),
    checked_separator(Rows, Own, Separator),
    '$open_options'(library(csv), Others, OpenOptions),
    setup_call_cleanup(open(File, write, Stream, OpenOptions),
                       write_rows(Stream, Rows, Separator),
                       close(Stream)).

csv_write_stream(Stream, Rows, Options) :-
    checked_separator(Rows, Options, Separator),
    write_rows(Stream, Rows, Separator).

checked_separator(Rows, Options, Separator) :-
    csv_options(csv_options(syntax(Code, _, _, _), _, _, _, _), Options),
    char_code(Separator, Code),
    must_be(list(callable), Rows),
    forall(( member(Row, Rows), compound(Row), arg(_, Row, Field) ), must_be(atomic, Field)).

write_rows(Stream, Rows, Separator) :-
    ( stream_property(Stream, newline(dos)) -> End = "\n" ; End = "\r\n" ),
    atom_concat(Separator, '"\n\r', Specials),
    forall(member(Row, Rows),
           ( Row =.. [_|Fields], write_fields(Fields, Stream, Separator, Specials),
             format(Stream, '~a', [End]) )).

% A lone field of white space is quoted, or it would be a blank line.
write_fields([], _, _, _).
write_fields([Field|Fields], Stream, Separator, Specials) :-
    (   Fields == [],
        Field \== [],
        split_string(Field, "", " \t", [""])
    ->  write_quoted(Stream, Field)
    ;   write_field(Stream, Specials, Field)
    ),
    forall(member(Later, Fields),
           ( format(Stream, '~a', [Separator]), write_field(Stream, Specials, Later) )).

write_field(Stream, Specials, Field) :-
    (   split_string(Field, Specials, "", [_])
    ->  format(Stream, '~w', [Field])
    ;   write_quoted(Stream, Field)
    ).

write_quoted(Stream, Field) :-
    format(string(Text), '~w', [Field]),
    split_string(Text, "\"", "", [First|Parts]),
    format(Stream, '"~a', [First]),
    forall(member(Part, Parts), format(Stream, '""~a', [Part])),
    format(Stream, '"', []).
