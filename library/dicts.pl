% Lists of dicts, seen as the rows of a table.

:- module(dicts,
          [ dict_size/2, dict_keys/2, dicts_same_tag/2, dicts_same_keys/2, dicts_to_same_keys/3,
            dict_fill/4, dict_no_fill/3, dicts_join/3, dicts_join/4, dicts_slice/3,
            dicts_to_compounds/4, mapdict/2, mapdict/3, mapdict/4
          ]).

:- meta_predicate((dicts_to_same_keys(+, 3, -), dicts_to_compounds(?, +, 3, ?),
                   mapdict(2, +), mapdict(3, +, -), mapdict(4, +, +, -))).

%% dict_size(+Dict, -Count) is det.
%  Dict has Count keys.
dict_size(Dict, Count) :-
    need_dict(Dict),
    functor(Dict, _, Arity),
    Count is Arity // 2.

need_dict(Term) :-
    (   is_dict(Term)
    ->  true
    ;   must_be(nonvar, Term),
        type_error(dict, Term)
    ).

%% dict_keys(+Dict, -Keys) is det.
%  Keys is the ordered set of the keys of Dict.
dict_keys(Dict, Keys) :-
    need_dict(Dict),
    dict_pairs(Dict, _, Pairs),
    pairs_keys(Pairs, Keys).

%% dicts_same_tag(+Dicts, ?Tag) is semidet.
%  Unifies the tag of each dict with Tag.
dicts_same_tag(Dicts, Tag) :-
    maplist(has_tag(Tag), Dicts).

has_tag(Tag, Dict) :-
    is_dict(Dict, Tag).

%% dicts_same_keys(+Dicts, ?Keys) is semidet.
%  Keys is the ordered set of the keys of each dict.
dicts_same_keys(Dicts, Keys) :-
    maplist(has_keys(Keys), Dicts).

has_keys(Keys, Dict) :-
    dict_keys(Dict, Keys).

%% dicts_to_same_keys(+Dicts, :OnEmpty, -Filled) is semidet.
%  Each dict of Filled has every key that is in any of Dicts. A missing value comes from
%  call(OnEmpty, Key, Dict, Value).
dicts_to_same_keys(Dicts, OnEmpty, Filled) :-
    maplist(dict_keys, Dicts, KeySets),
    ord_union(KeySets, Keys),
    maplist(filled(Keys, OnEmpty), Dicts, Filled).

filled(Keys, OnEmpty, Dict, Filled) :-
    maplist(value_or_filler(Dict, OnEmpty), Keys, Values),
    is_dict(Dict, Tag),
    dict_of(Tag, Keys, Values, Filled).

value_or_filler(Dict, OnEmpty, Key, Value) :-
    (   get_dict(Key, Dict, Found)
    ->  Value = Found
    ;   call(OnEmpty, Key, Dict, Value)
    ).

dict_of(Tag, Keys, Values, Dict) :-
    pairs_keys_values(Pairs, Keys, Values),
    dict_pairs(Dict, Tag, Pairs).

%% dict_fill(+Filler, +Key, +Dict, -Value) is det.
%  Value is a copy of Filler. For use as OnEmpty: dict_fill(null).
dict_fill(Filler, _, _, Value) :-
    copy_term(Filler, Value).

%% dict_no_fill(+Key, +Dict, -Value) is det.
%  Value is Dict.Key, so as OnEmpty this raises an existence error.
dict_no_fill(Key, Dict, Value) :-
    '.'(Dict, Key, Value).

%% dicts_join(+Key, +Dicts, -Joined) is semidet.
%  Merges the dicts that have the same value for Key, and orders the results by that value. Fails if
%  two that are to be merged disagree on another key.
dicts_join(Key, Dicts, Joined) :-
    map_list_to_pairs(dict_no_fill(Key), Dicts, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(merged_group, Groups, Joined).

merged_group(_-[First|Others], Merged) :-
    foldl(merged, Others, First, Merged).

merged(New, Old, Merged) :-
    >:<(New, Old),
    put_dict(New, Old, Merged).

%% dicts_join(+Key, +Dicts1, +Dicts2, -Joined) is semidet.
%  As dicts_join/3, for the dicts of both lists.
dicts_join(Key, Dicts1, Dicts2, Joined) :-
    append(Dicts1, Dicts2, Dicts),
    dicts_join(Key, Dicts, Joined).

%% dicts_slice(+Keys, +Dicts, -Slices) is det.
%  Each slice has those entries of its dict whose keys are among Keys.
dicts_slice(Keys, Dicts, Slices) :-
    maplist(slice(Keys), Dicts, Slices).

slice(Keys, Dict, Slice) :-
    need_dict(Dict),
    dict_pairs(Dict, Tag, Pairs),
    include(has_key_among(Keys), Pairs, Kept),
    dict_pairs(Slice, Tag, Kept).

has_key_among(Keys, Key-_) :-
    memberchk(Key, Keys).

%% dicts_to_compounds(?Dicts, +Keys, :OnEmpty, ?Compounds) is semidet.
%  The arguments of each compound term are its dict's values for Keys, and its name is the tag, or
%  `row` if that is unbound. OnEmpty is as for dicts_to_same_keys/3.
dicts_to_compounds(Dicts, Keys, OnEmpty, Compounds) :-
    maplist(dict_row(Keys, OnEmpty), Dicts, Compounds).

dict_row(Keys, OnEmpty, Dict, Row) :-
    (   is_dict(Dict, Tag)
    ->  ( var(Tag) -> Name = row ; Name = Tag ),
        maplist(value_or_filler(Dict, OnEmpty), Keys, Values),
        compound_name_arguments(Row, Name, Values)
    ;   compound_name_arguments(Row, Tag, Values),
        dict_of(Tag, Keys, Values, Dict)
    ).

%% mapdict(:Goal, +Dict) is nondet.
%% mapdict(:Goal, +Dict1, ?Dict2) is nondet.
%% mapdict(:Goal, +Dict1, ?Dict2, ?Dict3) is nondet.
%  The dicts have the same tag and keys, and Goal holds of each key followed by its values.
mapdict(Goal, Dict) :-
    entries(Dict, _, Keys, Values),
    maplist(Goal, Keys, Values).

mapdict(Goal, Dict1, Dict2) :-
    entries(Dict1, Tag, Keys, Values1),
    dict_of(Tag, Keys, Values2, Dict2),
    maplist(Goal, Keys, Values1, Values2).

mapdict(Goal, Dict1, Dict2, Dict3) :-
    entries(Dict1, Tag, Keys, Values1),
    dict_of(Tag, Keys, Values2, Dict2),
    dict_of(Tag, Keys, Values3, Dict3),
    maplist(Goal, Keys, Values1, Values2, Values3).

entries(Dict, Tag, Keys, Values) :-
    need_dict(Dict),
    dict_pairs(Dict, Tag, Pairs),
    pairs_keys_values(Pairs, Keys, Values).
