% Reading from and writing to lists of character codes.

:- module(codesio,
          [ with_output_to_codes/2, with_output_to_codes/3, with_output_to_codes/4,
            format_to_codes/3, format_to_codes/4, write_to_codes/2, write_to_codes/3,
            write_term_to_codes/3, write_term_to_codes/4, read_from_codes/2, read_term_from_codes/3,
            open_codes_stream/2
          ]).

:- meta_predicate((
       with_output_to_codes(0, -), with_output_to_codes(0, -, ?), with_output_to_codes(0, -, -, ?)
   )).

%% with_output_to_codes(:Goal, -Codes) is semidet.
%% with_output_to_codes(:Goal, -Codes, ?Tail) is semidet.
%% with_output_to_codes(:Goal, -Stream, -Codes, ?Tail) is semidet.
%  Codes is what Goal writes to the current output, which is Stream, followed by Tail.
with_output_to_codes(Goal, Codes) :- with_output_to(codes(Codes), Goal).

with_output_to_codes(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).

with_output_to_codes(Goal, Stream, Codes, Tail) :-
    with_output_to(codes(Codes, Tail), ( current_output(Stream), Goal )).

%% format_to_codes(+Format, +Arguments, -Codes) is det.
%% format_to_codes(+Format, +Arguments, -Codes, ?Tail) is det.
%  Codes is what format/2 would write, followed by Tail.
format_to_codes(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).

format_to_codes(Format, Arguments, Codes, Tail) :- format(codes(Codes, Tail), Format, Arguments).

%% write_to_codes(+Term, -Codes) is det.
%% write_to_codes(+Term, -Codes, ?Tail) is det.
%% write_term_to_codes(+Term, -Codes, +Options) is det.
%% write_term_to_codes(+Term, -Codes, ?Tail, +Options) is det.
%  Codes is what write/1 or write_term/2 would write, followed by Tail.
write_to_codes(Term, Codes) :- format_to_codes('~w', [Term], Codes).

write_to_codes(Term, Codes, Tail) :- format_to_codes('~w', [Term], Codes, Tail).

write_term_to_codes(Term, Codes, Options) :- format_to_codes('~W', [Term, Options], Codes).

write_term_to_codes(Term, Codes, Tail, Options) :-
    format_to_codes('~W', [Term, Options], Codes, Tail).

%% read_from_codes(+Codes, -Term) is det.
%% read_term_from_codes(+Codes, -Term, +Options) is det.
%  Term is the first term in Codes. The last full stop may be left out.
read_from_codes(Codes, Term) :- read_term_from_codes(Codes, Term, []).

read_term_from_codes(Codes, Term, Options) :-
    string_codes(String, Codes),
    read_term_from_atom(String, Term, Options).

%% open_codes_stream(+Codes, -Stream) is det.
%  Opens a stream that reads Codes.
open_codes_stream(Codes, Stream) :-
    string_codes(String, Codes),
    open_string(String, Stream).
