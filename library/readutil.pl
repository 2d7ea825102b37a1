% Reading all of a stream or a file. read_line_to_string/2 and read_line_to_codes/2,3 are built in.
:- module(readutil,
          [ read_stream_to_codes/2, read_stream_to_codes/3, read_file_to_codes/3,
            read_file_to_string/3, read_file_to_terms/3, '$with_file'/4, '$open_options'/3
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
    '$split_options'(Options, [tail], Own, Others),
    read_file_to_string(File, String, Others),
    option(tail(Tail), Own, []),
    '$text_codes'(String, Codes, Tail).

%% read_file_to_terms(+File, -Terms, +Options) is det.
%  Terms are the terms in File. Options are as for read_file_to_codes/3, and those of read_term/3
%  that choose the syntax.
read_file_to_terms(File, Terms, Options) :-
    '$split_options'(Options, [tail], Own, Rest),
    option(tail(Tail), Own, []),
    '$split_options'(Rest,
                     [ module, double_quotes, back_quotes, syntax_errors, character_escapes, cycles,
                       dotlists, var_prefix
                     ],
                     ReadOptions, Others),
    '$with_file'(File, Others, Stream, read_terms(Stream, ReadOptions, Terms0, Tail)),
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
    '$split_options'(Options,
                     [extensions, relative_to, access, file_type, file_errors, solutions, expand],
                     Search, Others),
    '$open_options'(library(readutil), Others, OpenOptions),
    once(absolute_file_name(File, Path, [access(read)|Search])),
    setup_call_cleanup(open(Path, read, Stream, OpenOptions), Goal, close(Stream)).

% Keeps the options of open/4, and warns that User has no use for the others.
'$open_options'(User, Options, OpenOptions) :-
    '$split_options'(Options,
                     [ type, encoding, bom, newline, alias, eof_action, reposition, buffer, lock,
                       wait, create, close_on_abort, representation_errors
                     ],
                     OpenOptions, Others),
    '$warn_of_options'(User, Others, []).
