% Terms on binary streams, in the form that fast_term_serialized/2 gives them.

:- module(fastrw, [fast_write/1, fast_write/2, fast_read/1, fast_read/2, fast_write_to_string/3]).

%% fast_write(+Term) is det.
%% fast_write(+Stream, +Term) is det.
%  Writes Term to a binary stream, for fast_read/1,2.
fast_write(Term) :-
    current_output(Stream),
    fast_write(Stream, Term).

fast_write(Stream, Term) :-
    fast_write_to_string(Term, Bytes, []),
    maplist(put_byte(Stream), Bytes).

%% fast_write_to_string(+Term, -Bytes, ?Tail) is det.
%  Bytes, which ends in Tail, lists what fast_write/2 would write.
fast_write_to_string(Term, Bytes, Tail) :-
    fast_term_serialized(Term, String),
    string_codes(String, Codes),
    end_mark(End),
    append(Codes, [End|Tail], Bytes).

% No serialized term holds this byte.
end_mark(255).

%% fast_read(-Term) is det.
%% fast_read(+Stream, -Term) is det.
%  Reads the next term that fast_write/2 wrote, or gives end_of_file.
fast_read(Term) :-
    current_input(Stream),
    fast_read(Stream, Term).

fast_read(Stream, Term) :-
    get_byte(Stream, First),
    (   First == -1
    ->  Term = end_of_file
    ;   codes_to_end(First, Stream, Codes),
        fast_term_serialized(Term, Codes)
    ).

codes_to_end(Byte, Stream, Codes) :-
    (   ( end_mark(Byte) ; Byte == -1 )
    ->  Codes = []
    ;   Codes = [Byte|Rest],
        get_byte(Stream, Next),
        codes_to_end(Next, Stream, Rest)
    ).
