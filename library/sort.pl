% Sorting text for people. predsort/3 is built in.

:- module(sort, [locale_sort/2]).

%% locale_sort(+Texts, -Sorted) is det.
%  Sorts atoms or strings by their characters, as the C locale does, and keeps duplicates.
locale_sort(Texts, Sorted) :-
    must_be(list, Texts),
    map_list_to_pairs(atom_string, Texts, Pairs),
    keysort(Pairs, Ordered),
    pairs_values(Ordered, Sorted).
