% Lists of options, each written Name(Value) or Name = Value. A dict will do for a list.

:- module(option,
          [ option/2, option/3, select_option/3, select_option/4, merge_options/3, meta_options/3,
            dict_options/2
          ]).

:- meta_predicate(meta_options(1, :, -)).

%% option(?Option, +Options) is semidet.
%% option(?Option, +Options, +Default) is semidet.
%  Option, a term Name(Value), unifies with the first option of that name. If there is none,
%  option/2 fails and option/3 unifies Value with Default.
option(Option, Options) :-
    select_option(Option, Options, _).

option(Option, Options, Default) :-
    select_option(Option, Options, _, Default).

%% select_option(?Option, +Options, -Rest) is semidet.
%% select_option(?Option, +Options, -Rest, +Default) is semidet.
%  As option/2 and option/3, and Rest has the other options.
select_option(Option, Options, Rest) :-
    take_option(Option, Options, Found, Others),
    Found-Others = Option-Rest.

select_option(Option, Options, Rest, Default) :-
    (   take_option(Option, Options, Found, Others)
    ->  Found-Others = Option-Rest
    ;   arg(1, Option, Default),
        Rest = Options
    ).

take_option(Option, Options, Found, Rest) :-
    is_dict(Options),
    !,
    functor(Option, Name, 1),
    get_dict(Name, Options, Value),
    del_dict(Name, Options, _, Rest),
    Found =.. [Name, Value].
take_option(Option, Options, Found, Rest) :-
    must_be(list, Options),
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    (   selectchk(Found, Options, Rest)
    ->  true
    ;   Found =.. [Name, Value],
        selectchk(Name = Value, Options, Rest)
    ).

%% merge_options(+New, +Old, -Merged) is det.
%  Merged has the options of New, and those of Old with other names, all written Name(Value).
merge_options(GivenNew, GivenOld, Merged) :-
    option_list(GivenNew, New),
    option_list(GivenOld, Old),
    append(New, Old, Both),
    maplist(canonical, Both, Options),
    (   ( New == [] ; Old == [] )
    ->  Merged = Options
    ;   map_list_to_pairs(option_key, Options, Pairs),
        sort(1, @<, Pairs, Firsts),
        pairs_values(Firsts, Merged)
    ).

option_list(Given, Options) :-
    ( is_dict(Given) -> dict_options(Given, Options) ; must_be(list, Given), Options = Given ).

canonical(Given, Option) :-
    must_be(nonvar, Given),
    ( Given = (Name = Value) -> Option =.. [Name, Value] ; Option = Given ).

option_key(Option, Arity-Name) :-
    functor(Option, Name, Arity).

%% meta_options(:IsMeta, :Options0, -Options) is det.
%  Qualifies with the caller's module the value of each option for which call(IsMeta, Name) holds.
meta_options(IsMeta, Module:Options0, Options) :-
    option_list(Options0, Plain),
    maplist(qualify(IsMeta, Module), Plain, Qualified),
    ( is_dict(Options0) -> dict_options(Options, Qualified) ; Options = Qualified ).

qualify(IsMeta, Module, Given, Option) :-
    (   Given = (Name = Value),
        call(IsMeta, Name)
    ->  Option = (Name = (Module:Value))
    ;   Given =.. [Name, Value],
        call(IsMeta, Name)
    ->  Option =.. [Name, Module:Value]
    ;   Option = Given
    ).

%% dict_options(?Dict, ?Options) is det.
%  Converts either way. The first option of each name counts, and a list that is made is sorted.
dict_options(Dict, Options) :-
    (   nonvar(Dict)
    ->  dict_pairs(Dict, _, Pairs),
        maplist(pair_option, Pairs, Options)
    ;   must_be(list, Options),
        maplist(canonical, Options, Canonical),
        map_list_to_pairs(option_key, Canonical, Keyed),
        sort(1, @<, Keyed, Firsts),
        pairs_values(Firsts, Distinct),
        dict_create(Dict, _, Distinct)
    ).

pair_option(Name-Value, Option) :-
    must_be(atom, Name),
    Option =.. [Name, Value].
