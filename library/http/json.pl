% Reading and writing JSON (RFC 8259), as json/1 terms or as dicts.
%
% Options are compiled to form(Objects, Strings, Null, True, False). Objects is `term` or
% dict(TagKey, DefaultTag), and Strings is `atom` or `string`.

:- module(json,
          [ json_read/2, json_read/3, json_read_dict/2, json_read_dict/3, json_write/2,
            json_write/3, json_write_dict/2, json_write_dict/3, atom_json_term/3, atom_json_dict/3,
            is_json_term/1, is_json_term/2
          ]).

:- multifile((json_write_hook/4, json_dict_pairs/2, prolog:message//1)).
:- dynamic((json_write_hook/4, json_dict_pairs/2)).

% Options is the list of those Given, which may be a dict.
form(Kind, Given, Options, form(Objects, Strings, Null, True, False)) :-
    '$split_options'(Given,
                     [ null, true, false, end_of_file, value_string_as, string, tag, default_tag,
                       width, step, tab, indent, serialize_unknown, as
                     ],
                     Options, Others),
    '$warn_of_options'(library(json), Others, []),
    (   Kind == term
    ->  Objects = term,
        Defaults = [atom, @(null), @(true), @(false)]
    ;   option(tag(TagKey), Options, ''),
        must_be(atom, TagKey),
        option(default_tag(Tag), Options, _),
        Objects = dict(TagKey, Tag),
        Defaults = [string, null, true, false]
    ),
    maplist(option_or(Options), [string(Older), null(Null), true(True), false(False)], Defaults),
    option(value_string_as(Strings), Options, Older),
    must_be(oneof([atom, string]), Strings).

option_or(Options, Option, Default) :- option(Option, Options, Default).

%% json_read(+Stream, -Term) is det.
%% json_read(+Stream, -Term, +Options) is det.
%  Reads the next value, and nothing after it. An object is json([Name = Value, ...]), an array a
%  list, a string an atom, and the constants are @(true), @(false) and @(null). The options are
%  true(Term), false(Term), null(Term), value_string_as(atom|string), and end_of_file(Term), without
%  which the end of input is an error. A fault raises syntax_error(json(What)) with its position.
json_read(Stream, Term) :- json_read(Stream, Term, []).

json_read(Stream, Term, Options) :- read_json(term, Stream, Term, Options).

%% json_read_dict(+Stream, -Value) is det.
%% json_read_dict(+Stream, -Value, +Options) is det.
%  As json_read/3, but an object is a dict, a string a string, and a constant a plain atom. With
%  tag(Name), the member Name becomes the dict's tag; default_tag(Tag) is for the other dicts.
json_read_dict(Stream, Value) :- json_read_dict(Stream, Value, []).

json_read_dict(Stream, Value, Options) :- read_json(dict, Stream, Value, Options).

read_json(Kind, Stream, Value, Given) :-
    form(Kind, Given, Options, Form),
    (   option(end_of_file(End), Options),
        End \== error,
        '$json_take'(Stream, -1)
    ->  Value = End
    ;   catch(value(Stream, Form, Read), error(duplicate_key(Key), _), refuse_key(Stream, Key)),
        Value = Read
    ).

refuse_key(Stream, Key) :-
    ( stream_property(Stream, file_name(File)) -> true ; File = [] ),
    line_count(Stream, Line),
    line_position(Stream, Column),
    throw(error(duplicate_key(Key), position(File, Line, Column, ""))).

value(Stream, Form, Value) :-
    (   '$json_take'(Stream, 0'{)
    ->  members(Stream, Form, Members),
        arg(1, Form, Objects),
        object(Objects, Members, Value)
    ;   '$json_take'(Stream, 0'[)
    ->  elements(Stream, Form, Value)
    ;   arg(2, Form, Strings),
        '$json_scalar'(Stream, Strings, Scalar),
        ( Scalar = @(Name) -> constant(Name, Form, Value) ; Value = Scalar )
    ).

constant(null, form(_, _, Null, _, _), Null).
constant(true, form(_, _, _, True, _), True).
constant(false, form(_, _, _, _, False), False).

% As in SWI-Prolog, a comma may come last.
elements(Stream, Form, List) :-
    (   '$json_take'(Stream, 0'])
    ->  List = []
    ;   List = [Value|Values],
        value(Stream, Form, Value),
        ( goes_on(Stream, 0'], illegal_array) -> elements(Stream, Form, Values) ; Values = [] )
    ).

members(Stream, Form, List) :-
    (   '$json_take'(Stream, 0'})
    ->  List = []
    ;   List = [Key = Value|Members],
        '$json_key'(Stream, Key),
        value(Stream, Form, Value),
        ( goes_on(Stream, 0'}, illegal_object) -> members(Stream, Form, Members) ; Members = [] )
    ).

goes_on(Stream, Closing, Fault) :-
    (   '$json_take'(Stream, 0',)
    ->  true
    ;   \+ '$json_take'(Stream, Closing),
        '$json_error'(Stream, Fault)
    ).

object(term, Members, json(Members)).
object(dict(TagKey, Default), Members, Dict) :-
    (   TagKey \== '',
        selectchk(TagKey = Name, Members, Others),
        ( string(Name) ; atom(Name), Name \== [] )
    ->  atom_string(Tag, Name),
        dict_create(Dict, Tag, Others)
    ;   var(Default)
    ->  dict_create(Dict, _, Members)
    ;   dict_create(Dict, Default, Members)
    ).

prolog:message(error(Formal, Place)) -->
    {   ground(Formal),
        Formal = syntax_error(json(What)),
        ( foreign_habit(What, Place, Text) -> true ; fault(What, Text) )
    },
    translate_message(error(syntax_error(Text), Place)).

foreign_habit(What, Place, Text) :-
    memberchk(What, [illegal_json, illegal_array, illegal_object, illegal_number]),
    ground(Place),
    Place = position(_, _, Column, Line),
    Before is Column - 1,
    habit(Starts, Text),
    member(Start, Starts),
    sub_string(Line, Before, _, _, Start).

habit(["//", "/*", "#"], 'JSON has no comments').
habit(["'", "“"], 'a JSON string needs plain double quotes').
habit(["NaN", "Inf", "-Inf"], 'JSON has no NaN or Infinity').
habit(["```"], 'this Markdown fence is no part of the JSON').

fault(illegal_json, 'JSON needs a value here, or in an object a quoted name and a colon').
fault(illegal_array, 'a JSON array needs a comma or ] here').
fault(illegal_object, 'a JSON object needs a comma or } here').
fault(illegal_number, 'this JSON number lacks digits').
fault(float_overflow, 'this JSON number is too large for a float').
fault(illegal_string_escape, 'JSON has no such escape; a backslash is written twice').
fault(illegal_surrogate_pair, 'this escape is half of a surrogate pair').
fault(json_expected(_), 'the only words of JSON are true, false and null').
fault(eof_in_string, 'this JSON string is never closed').
fault(unexpected_end_of_file, 'the JSON ends too soon').
fault(end_of_file_expected, 'there is more text after the JSON value').
fault(nul_character, 'a NUL character; if the file is UTF-16, use encoding(utf16le) or utf16be').

%% atom_json_term(?Text, ?Term, +Options) is det.
%% atom_json_dict(?Text, ?Value, +Options) is det.
%  Reads all of Text as json_read/3 or json_read_dict/3 does. If Text is unbound, it is what the
%  writer gives: an atom, unless the options have as(string), as(codes) or as(chars).
atom_json_term(Text, Term, Options) :- convert(term, Text, Term, Options).

atom_json_dict(Text, Value, Options) :- convert(dict, Text, Value, Options).

convert(Kind, Text, Value, Options) :-
    (   var(Text)
    ->  form(Kind, Options, List, _),
        option(as(Type), List, atom),
        must_be(oneof([atom, string, codes, chars]), Type),
        Sink =.. [Type, Text],
        with_output_to(Sink, ( current_output(Out), write_json(Kind, Out, Value, Options) ))
    ;   ( Text == [] -> Source = "[]" ; Source = Text ),
        setup_call_cleanup(open_string(Source, In), read_all(Kind, In, Read, Options), close(In)),
        Value = Read
    ).

read_all(Kind, Stream, Value, Options) :-
    read_json(Kind, Stream, Value, Options),
    ( '$json_take'(Stream, -1) -> true ; '$json_error'(Stream, end_of_file_expected) ).

%% is_json_term(@Term) is semidet.
%% is_json_term(@Term, +Options) is semidet.
%  Term is one that json_read/3 could give with Options.
is_json_term(Term) :- is_json_term(Term, []).

is_json_term(Term, Options) :-
    form(term, Options, _, Form),
    acyclic_term(Term),
    is_value(Form, Term).

is_value(Form, Term) :-
    (   is_list(Term)
    ->  maplist(is_value(Form), Term)
    ;   nonvar(Term),
        Term = json(Members)
    ->  is_list(Members),
        maplist(is_member(Form), Members)
    ;   ( atom(Term) ; string(Term) ; number(Term) ; constant_name(Term, Form, _) )
    ->  true
    ).

is_member(Form, Member) :-
    nonvar(Member),
    Member = (Key = Value),
    atom(Key),
    is_value(Form, Value).

constant_name(Term, Form, Name) :-
    constant(Name, Form, Constant),
    Constant == Term,
    !.

%% json_write(+Stream, +Term) is det.
%% json_write(+Stream, +Term, +Options) is det.
%% json_write_dict(+Stream, +Value) is det.
%% json_write_dict(+Stream, +Value, +Options) is det.
%  Writes what json_read/3 or json_read_dict/3 reads; both take json/1 terms and dicts. A member may
%  also be Name-Value or Name(Value), and #(Term) is written as a string. Besides those for reading,
%  the options are width(Columns), 72 at first and 0 for a single line, indent(Column),
%  step(Columns), tab(Columns), and serialize_unknown(true), which makes a string of any other term.
%  A clause of json:json_write_hook(Term, Stream, State, Options) may write a term itself, and one of
%  json:json_dict_pairs(Dict, Pairs) may order a dict's members.
json_write(Stream, Term) :- json_write(Stream, Term, []).

json_write(Stream, Term, Options) :- write_json(term, Stream, Term, Options).

json_write_dict(Stream, Value) :- json_write_dict(Stream, Value, []).

json_write_dict(Stream, Value, Options) :- write_json(dict, Stream, Value, Options).

write_json(Kind, Stream, Term, Given) :-
    form(Kind, Given, Options, Form),
    maplist(option_or(Options),
            [width(Width), indent(Indent), step(Step), tab(Tab), serialize_unknown(Any), tag(TagKey)],
            [72, 0, 2, 8, false, '']),
    must_be(list(nonneg), [Width, Indent, Step]),
    must_be(positive_integer, Tab),
    must_be(boolean, Any),
    must_be(acyclic, Term),
    \+ \+ write_value(Term, Stream, style(Form, Any, TagKey, Step, Tab), Indent, Width).

% Shape is literal(Atomic), string(Text), array(Values) or object(Members). Fails for a term that is
% no JSON.
shape(Term, style(Form, Any, TagKey, _, _), Shape) :-
    (   var(Term)
    ->  instantiation_error(Term)
    ;   constant_name(Term, Form, Name)
    ->  Shape = literal(Name)
    ;   number(Term)
    ->  ( integer(Term) -> Number = Term ; is_finite(Term), Number is float(Term) ),
        Shape = literal(Number)
    ;   is_list(Term)
    ->  Shape = array(Term)
    ;   ( atom(Term) ; string(Term) )
    ->  Shape = string(Term)
    ;   Term = json(Members),
        is_list(Members)
    ->  Shape = object(Members)
    ;   is_dict(Term, Tag)
    ->  ( json_dict_pairs(Term, Pairs) -> true ; dict_pairs(Term, _, Pairs) ),
        ( TagKey \== '', nonvar(Tag) -> Shape = object([TagKey-Tag|Pairs]) ; Shape = object(Pairs) )
    ;   ( Term = #(Inner) ; Any == true, Inner = Term )
    ->  ( ( atom(Inner) ; string(Inner) ) -> Text = Inner ; term_string(Inner, Text) ),
        Shape = string(Text)
    ).

is_finite(Number) :- abs(Number) < inf.

member_parts(Member, Key, Value) :-
    (   var(Member)
    ->  instantiation_error(Member)
    ;   ( Member = (Key = Value) ; Member = Key-Value ; Member =.. [Key, Value] )
    ->  true
    ;   type_error(pair, Member)
    ).

% A Width of 0 keeps everything on one line.
write_value(Term, Stream, Style, Indent, Width) :-
    (   nonvar(Term),
        json_write_hook(Term, Stream, Indent, Style)
    ->  true
    ;   shape(Term, Style, Shape)
    ->  write_shape(Shape, Stream, Style, Indent, Width)
    ;   type_error(json_term, Term)
    ).

write_shape(literal(Atomic), Stream, _, _, _) :-
    format(Stream, '~w', [Atomic]).
write_shape(string(Text), Stream, _, _, _) :-
    '$json_write_string'(Stream, Text).
write_shape(array(Values), Stream, Style, Indent, Width) :-
    write_group(array(Values), '[', ' ]', ']', Stream, Style, Indent, Width).
write_shape(object(Members), Stream, Style, Indent, Width) :-
    write_group(object(Members), '{', '}', '}', Stream, Style, Indent, Width).

write_group(Shape, Opening, FlatClosing, Closing, Stream, Style, Indent, Width) :-
    Shape =.. [Kind, Items],
    line_position(Stream, Column),
    ( Column > Indent -> format(Stream, ' ~a', [Opening]) ; format(Stream, Opening, []) ),
    (   Items == []
    ->  format(Stream, Closing, [])
    ;   ( Width =:= 0 ; Room is Width - Indent, room_after(Shape, Style, Room, _) )
    ->  write_items(Items, Kind, Stream, Style, Indent, 0),
        format(Stream, FlatClosing, [])
    ;   arg(4, Style, Step),
        Deeper is Indent + Step,
        new_line(Stream, Style, Deeper),
        write_items(Items, Kind, Stream, Style, Deeper, Width),
        new_line(Stream, Style, Indent),
        format(Stream, Closing, [])
    ).

write_items([Item|Items], Kind, Stream, Style, Indent, Width) :-
    (   Kind == object
    ->  member_parts(Item, Key, Value),
        '$json_write_string'(Stream, Key),
        format(Stream, :, [])
    ;   Value = Item
    ),
    write_value(Value, Stream, Style, Indent, Width),
    (   Items == []
    ->  true
    ;   format(Stream, ',', []),
        ( Width =:= 0 -> tab(Stream, 1) ; new_line(Stream, Style, Indent) ),
        write_items(Items, Kind, Stream, Style, Indent, Width)
    ).

new_line(Stream, Style, Indent) :-
    arg(5, Style, Tab),
    Tabs is Indent // Tab,
    Spaces is Indent mod Tab,
    format(Stream, '~n~*c~*c', [Tabs, 0'\t, Spaces, 32]).

% Fails as soon as the room is used up. The allowances give the line breaks that SWI-Prolog has.
room_after(Shape, Style, Room0, Room) :-
    Room0 >= 0,
    (   Shape = literal(Atomic)
    ->  string_length(Atomic, Length),
        Room is Room0 - Length
    ;   Shape = string(Text)
    ->  string_length(Text, Length),
        Room is Room0 - Length - 2
    ;   Shape =.. [Kind, Items],
        ( Items == [] -> Room is Room0 - 2 ; foldl(room_after_item(Kind, Style), Items, Room0, Room) )
    ),
    Room >= 0.

room_after_item(Kind, Style, Item, Room0, Room) :-
    (   Kind == object
    ->  member_parts(Item, Key, Value),
        string_length(Key, Length),
        Room1 is Room0 - Length - 6
    ;   Value = Item,
        Room1 is Room0 - 2
    ),
    ( shape(Value, Style, Shape) -> room_after(Shape, Style, Room1, Room) ; Room = Room1 ).
