% Helpers for tests that need a file with given contents. The file is always `data`.

write_bytes(Bytes) :-
    open(data, write, Out, [type(binary)]),
    put_all(Bytes, Out),
    close(Out).

put_all([], _).
put_all([Byte|Bytes], Out) :-
    put_byte(Out, Byte),
    put_all(Bytes, Out).

file_bytes(Bytes) :-
    open(data, read, In, [type(binary)]),
    get_all(get_byte, In, Bytes),
    close(In).

get_all(Get, In, Items) :-
    call(Get, In, Item),
    ( Item == -1 -> Items = [] ; Items = [Item|Rest], get_all(Get, In, Rest) ).

% Calls Goal once, while the alias `in` reads Contents: an ASCII atom or a list of bytes.
reading(Contents, Options, Goal) :-
    ( atom(Contents), Contents \== [] -> atom_codes(Contents, Bytes) ; Bytes = Contents ),
    write_bytes(Bytes),
    open(data, read, In, [alias(in)|Options]),
    then_close(Goal, In).

% Calls Goal once, while the alias `out` writes. Bytes is what it wrote.
writing(Options, Goal, Bytes) :-
    open(data, write, Out, [alias(out)|Options]),
    then_close(Goal, Out),
    file_bytes(Bytes).

then_close(Goal, Stream) :-
    (   catch(Goal, Ball, ( close(Stream), throw(Ball) ))
    ->  close(Stream)
    ;   close(Stream),
        fail
    ).

closed_stream(Stream) :-
    open(data, write, Stream),
    close(Stream).
