% Running a grammar over a file, as a list of codes that is read only as far as the grammar looks.
%
% The unread tail is a variable whose attribute is block(Stream, Position, Contents). Contents
% starts as `unread` and is set for good, to `end` or to read(Text, NextBlock), so backtracking
% reads nothing twice and works on a pipe. Text that the grammar cannot return to is garbage.
:- module(pure_input,
          [ phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2, stream_to_lazy_list/2,
            lazy_list_character_count//1, lazy_list_location//1, syntax_error//1
          ]).

:- meta_predicate((phrase_from_file(//, +), phrase_from_file(//, +, +), phrase_from_stream(//, +))).

%% phrase_from_file(:Grammar, +File) is nondet.
%% phrase_from_file(:Grammar, +File, +Options) is nondet.
%  Grammar describes the codes of File. A grammar that leaves no choice points runs in constant
%  space. Options are as for read_file_to_string/3.
phrase_from_file(Grammar, File) :-
    phrase_from_file(Grammar, File, []).

phrase_from_file(Grammar, File, Options) :-
    '$with_file'(File, Options, Stream, phrase_from_stream(Grammar, Stream)).

%% phrase_from_stream(:Grammar, +Stream) is nondet.
%  Grammar describes the codes that are left in Stream.
phrase_from_stream(Grammar, Stream) :-
    stream_to_lazy_list(Stream, Codes),
    phrase(Grammar, Codes).

%% stream_to_lazy_list(+Stream, -Codes) is det.
%  Codes is a list that reads from Stream when it is unified.
stream_to_lazy_list(Stream, Codes) :-
    unread_block(Stream, Block),
    put_attr(Lazy, pure_input, Block),
    Codes = Lazy.

unread_block(Stream, block(Stream, Position, unread)) :-
    stream_property(Stream, position(Position)).

attr_unify_hook(Block, Codes) :-
    (   Block = block(Stream, _, unread)
    ->  (   '$read_block'(Stream, Text)
        ->  unread_block(Stream, Next),
            nb_setarg(3, Block, read(Text, Next))
        ;   nb_setarg(3, Block, end)
        )
    ;   true
    ),
    arg(3, Block, Contents),
    block_codes(Contents, Codes).

block_codes(end, []).
block_codes(read(Text, Next), Codes) :-
    put_attr(Tail, pure_input, Next),
    '$text_codes'(Text, Codes, Tail).

attribute_goals(Codes) -->
    { get_attr(Codes, pure_input, block(Stream, _, _)) },
    [stream_to_lazy_list(Stream, Codes)].

%% lazy_list_character_count(-Count)// is det.
%  Count characters come before this point. Once the end of the input has been seen, Count is
%  end_of_file-Left instead, where Left characters come after it.
lazy_list_character_count(Count, Codes, Codes) :-
    locate(Codes, _, Count).

locate(Codes, Stream, Count) :-
    '$skip_list'(Ahead, Codes, Tail),
    (   get_attr(Tail, pure_input, block(Stream, Position, _))
    ->  stream_position_data(char_count, Position, End),
        Count is End - Ahead
    ;   Count = end_of_file-Ahead
    ).

%% lazy_list_location(-Location)// is det.
%  Location is file(Name, Line, Column, Count) for this point in a file, which is read again to find
%  it. For other input it is what lazy_list_character_count//1 gives.
lazy_list_location(Location, Codes, Codes) :-
    locate(Codes, Stream, Count),
    (   integer(Count),
        stream_property(Stream, file_name(File)),
        exists_file(File)
    ->  stream_property(Stream, encoding(Encoding)),
        '$with_file'(File, [encoding(Encoding), bom(true)], Again,
                     line_and_column(Again, Count, Line, Column)),
        Location = file(File, Line, Column, Count)
    ;   Location = Count
    ).

line_and_column(Stream, Count, Line, Column) :-
    forall(between(1, Count, _), get_code(Stream, _)),
    line_count(Stream, Line),
    line_position(Stream, Column).

%% syntax_error(+Error)// is erroneous.
%  Raises error(syntax_error(Error), Location), with the location of lazy_list_location//1.
syntax_error(Error) -->
    lazy_list_location(Location),
    { throw(error(syntax_error(Error), Location)) }.
