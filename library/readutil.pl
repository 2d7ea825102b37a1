% Reading all of a stream or a file. read_line_to_string/2 and read_line_to_codes/2,3 are built in.
:- module(readutil,
          [ read_stream_to_codes/2, read_stream_to_codes/3, read_file_to_codes/3,
            read_file_to_string/3, read_file_to_terms/3, '$with_file'/4
          ]).

:- meta_predicate '$with_file'(+, +, -, 0).

%% read_stream_to_codes(+Stream, -Codes) is det.
%% read_stream_to_codes(+Stream, -Codes, ?Tail) is det.
%  Codes is all that is left of Stream, as a list that ends in Tail.
read_stream_to_codes(Stream, Codes) :-
    read_stream_to_codes(Stream, Codes, []).

read_stream_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, _, String),
    '$text_codes'(String, Codes, Tail).

%% read_file_to_string(+File, -String, +Options) is det.
%  String is the text of File. Options are those of absolute_file_name/3 and open/4.
read_file_to_string(File, String, Options) :-
    '$with_file'(File, Options, Stream, read_string(Stream, _, String)).

%% read_file_to_codes(+File, -Codes, +Options) is det.
%  Codes is the text of File. Options are as for read_file_to_string/3, and tail(Tail).
read_file_to_codes(File, Codes, Options) :-
    read_file_to_string(File, String, Options),
    option(tail(Tail), Options, []),
    '$text_codes'(String, Codes, Tail).

%% read_file_to_terms(+File, -Terms, +Options) is det.
%  Terms are the terms in File. Options are as for read_file_to_codes/3, and module/1 and
%  double_quotes/1 of read_term/3.
read_file_to_terms(File, Terms, Options) :-
    must_be(list, Options),
    option(tail(Tail), Options, []),
    include(is_one_of([module, double_quotes]), Options, ReadOptions),
    '$with_file'(File, Options, Stream, read_terms(Stream, ReadOptions, Terms0, Tail)),
    Terms = Terms0.

read_terms(Stream, Options, Terms, Tail) :-
    read_term(Stream, Term, Options),
    (   Term == end_of_file
    ->  Terms = Tail
    ;   Terms = [Term|Terms1],
        read_terms(Stream, Options, Terms1, Tail)
    ).

% Calls Goal while Stream reads File.
'$with_file'(File, Options, Stream, Goal) :-
    must_be(list, Options),
    absolute_file_name(File, Path, [access(read)|Options]),
    include(is_one_of([type, encoding, bom, newline]), Options, OpenOptions),
    setup_call_cleanup(open(Path, read, Stream, OpenOptions), Goal, close(Stream)).

is_one_of(Names, Option) :-
    functor(Option, Name, Arity),
    Arity =:= 1,
    memberchk(Name, Names).
