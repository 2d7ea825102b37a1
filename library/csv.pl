% Comma-separated values, as in RFC 4180.

:- module(csv,
          [ csv//1, csv//2, csv_read_file/2, csv_read_file/3, csv_write_file/2, csv_write_file/3,
            csv_write_stream/3
          ]).

:- use_module(library(dcg/basics)).

%% csv_read_file(+File, -Rows) is semidet.
%% csv_read_file(+File, -Rows, +Options) is semidet.
%% csv(-Rows)// is semidet.
%% csv(-Rows, +Options)// is semidet.
%  Reads each line as row(Field, ...), where a field is a number or an atom. The options are
%  separator(Code), functor(Name), arity(Arity), strip(true), convert(false), and
%  match_arity(false), without which rows of different lengths are a domain error.
csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Options) :-
    read_file_to_codes(File, Codes, []),
    file_options(File, Options, All),
    csv(Rows, All, Codes, []).

file_options(File, Options, All) :-
    ( file_name_extension(_, tsv, File) -> append(Options, [separator(9)], All) ; All = Options ).

csv(Rows) --> csv(Rows, []).

csv(Rows, Options) -->
    { option(separator(Separator), Options, 0',), option(arity(Arity), Options, _) },
    rows(Separator, Arity, Options, Rows).

rows(_, _, _, Rows) --> eos, !, { Rows = [] }.
rows(Separator, Arity, Options, [Row|Rows]) -->
    fields(Separator, Options, Fields),
    { option(functor(Name), Options, row),
      length(Fields, Length),
      (   ( option(match_arity(false), Options) ; Length = Arity )
      ->  Row =.. [Name|Fields]
      ;   domain_error(row_arity(Arity), Length)
      )
    },
    rows(Separator, Arity, Options, Rows).

fields(Separator, Options, [Field|Fields]) -->
    (   "\""
    ->  quoted(Codes)
    ;   string_without([Separator, 10, 13], Raw),
        { option(strip(true), Options) -> split_string(Raw, "", " \t", [Codes]) ; Codes = Raw }
    ),
    { option(convert(false), Options) -> atom_codes(Field, Codes) ; name(Field, Codes) },
    ( [Separator] -> fields(Separator, Options, Fields) ; eol, { Fields = [] } ).

quoted(Codes) -->
    (   "\"\""
    ->  { Codes = [0'"|Rest] }, quoted(Rest)
    ;   "\""
    ->  { Codes = [] }
    ;   [Code], { Codes = [Code|Rest] }, quoted(Rest)
    ).

%% csv_write_file(+File, +Rows) is det.
%% csv_write_file(+File, +Rows, +Options) is det.
%% csv_write_stream(+Stream, +Rows, +Options) is det.
%  Writes the arguments of each row as a line that ends in CR LF, with quotes where a field needs
%  them. The option is separator(Code).
csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).

csv_write_file(File, Rows, Options) :-
    file_options(File, Options, All),
    setup_call_cleanup(open(File, write, Stream), csv_write_stream(Stream, Rows, All), close(Stream)).

csv_write_stream(Stream, Rows, Options) :-
    must_be(list(callable), Rows),
    option(separator(Code), Options, 0',),
    char_code(Separator, Code),
    forall(member(Row, Rows),
           ( Row =.. [_|Fields],
             maplist(field_text(Separator), Fields, Texts),
             atomic_list_concat(Texts, Separator, Line),
             format(Stream, '~w\r\n', [Line]) )).

field_text(Separator, Field, Text) :-
    must_be(atomic, Field),
    (   member(Special, [Separator, '"', '\n', '\r']),
        sub_atom(Field, _, _, _, Special)
    ->  atomic_list_concat(Parts, '"', Field),
        atomic_list_concat(Parts, '""', Doubled),
        atomic_list_concat(['"', Doubled, '"'], Text)
    ;   Text = Field
    ).
