% Word frequencies and anagrams, with strings.

text("It was the best of times; it was the worst of times.\n\c
      Listen! The silent night: enlist the thing, saw the TINSEL.").

words(Text, Words) :-
    string_lower(Text, Lower),
    split_string(Lower, " \n", ".,;:!", Parts),
    exclude([P]>>string_length(P, 0), Parts, Words).

by_count(Order, W1-N1, W2-N2) :- compare(Order, N2-W1, N1-W2).

signature(Word, Key) :- string_chars(Word, Cs), msort(Cs, Sorted), atom_chars(Key, Sorted).

capitalised(Word, Cap) :-
    sub_string(Word, 0, 1, _, First), sub_string(Word, 1, _, 0, Rest),
    string_upper(First, Up), string_concat(Up, Rest, Cap).

main :-
    text(Text), words(Text, Words),
    msort(Words, Sorted), clumped(Sorted, Counts),
    predsort(by_count, Counts, Ranked),
    forall(limit(5, member(W-N, Ranked)), format("~w~t~8|~*c~n", [W, N, 0'*])),
    list_to_set(Words, Unique),
    map_list_to_pairs(signature, Unique, Pairs), keysort(Pairs, ByKey),
    group_pairs_by_key(ByKey, Groups),
    forall((member(_-G, Groups), G = [_,_|_]), (print(G), nl)),
    maplist(capitalised, Unique, Caps), atomic_list_concat(Caps, ' ', Title), writeq(Title), nl,
    maplist(string_length, Words, Lengths), sum_list(Lengths, Sum), length(Words, Count),
    Mean is Sum / Count, max_member(Last, Words),
    format("mean ~4f (~w), last ~p~n", [Mean, Mean, Last]).
