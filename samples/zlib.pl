% Calling C with no glue code: compress with zlib, write a .gz file, and sort with qsort.
%
%     luge samples/zlib.pl -g main -t halt

:- use_foreign_module('libz.so.1',
       [ crc32([ulong, cstr, uint], ulong),
         compressBound([ulong], ulong),
         compress([ptr, ptr, ptr, ulong], int),
         uncompress([ptr, ptr, ptr, ulong], int),
         gzopen([cstr, cstr], owned(gzclose)),
         gzprintf([ptr, cstr, ...], int),
         gzgets([ptr, ptr, int], cstr) ]).
:- use_foreign_module('',
       [ qsort([ptr, size_t, size_t, callback([ref(int), ref(int)], int)], void) ]).

main :-
    crc32(0, "123456789", 9, Crc),
    format("The CRC-32 of 123456789 is ~16r.~n", [Crc]),
    show_compression,
    show_file,
    show_sorting.

% Buffers. zlib takes the room that it has, and returns the room that it used, through one pointer.
convert(Function, Bytes, Room, Result) :-
    length(Bytes, Size),
    foreign_array(uchar, Bytes, From),
    foreign_alloc(uchar, Room, To),
    foreign_array(ulong, [Room], Used),
    call(Function, To, Used, From, Size, 0),
    foreign_read(Used, ulong, 0, Count),
    foreign_read_list(To, uchar, Count, Result).

show_compression :-
    findall(Code, ( between(1, 500, _), member(Code, `down the ice `) ), Text),
    length(Text, Size),
    compressBound(Size, Room),
    convert(compress, Text, Room, Packed),
    convert(uncompress, Packed, Size, Text),
    length(Packed, PackedSize),
    format("~d bytes compress to ~d, and come back the same.~n", [Size, PackedSize]).

% Owned pointers. gzclose runs once: at foreign_free/1, or else when the pointer becomes garbage.
show_file :-
    tmp_file(run, File),
    gzopen(File, wb, Out),
    gzprintf(Out, "%s finished in %.3f s", [cstr-"Sled 7", double-49.5], _),
    foreign_free(Out),
    gzopen(File, rb, In),
    foreign_alloc(char, 80, Buffer),
    gzgets(In, Buffer, 80, Line),
    delete_file(File),
    format("The .gz file says: ~s.~n", [Line]).

% A callback. qsort calls the Prolog goal for each comparison.
nearer(Target, A, B, Order) :-
    Order is abs(A - Target) - abs(B - Target).

show_sorting :-
    foreign_array(int, [90, 12, 47, 55, 30], Array),
    qsort(Array, 5, 4, nearer(50)),
    foreign_read_list(Array, int, 5, Sorted),
    format("By distance from 50: ~w.~n", [Sorted]).
