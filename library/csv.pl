% Comma-separated values, as in RFC 4180.

:- module(csv, [csv//1, csv//2, csv_read_file/2, csv_read_file/3]).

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
    ( file_name_extension(_, tsv, File) -> append(Options, [separator(9)], All) ; All = Options ),
    csv(Rows, All, Codes, []).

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
