% The constraints that wait on a variable, for dif/2 and when/2. One that is withdrawn leaves its
% variables, in constant time on average.
%
% The attribute is waiting(Key, Live, Slack, Entries). Entries has Gone-Item, newest first, and Live
% of them have Gone unbound. The others are swept out when Slack, the excess of live entries over
% withdrawn ones, runs out. Key tells this list from the one that the variable would have once it is
% bound to another.

:- module('$waiting', ['$enlist'/4, '$withdraw'/2, '$enlisted'/2]).

% '$enlist'(+Var, +Module, +Item, -Ticket)
'$enlist'(Var, Module, Item, ticket(Gone, Var, Key)) :-
    (   get_attr(Var, Module, waiting(Key, Live0, Slack0, Entries))
    ->  Live is Live0 + 1,
        Slack is Slack0 + 1,
        put_attr(Var, Module, waiting(Key, Live, Slack, [Gone-Item|Entries]))
    ;   put_attr(Var, Module, waiting(Key, 1, 1, [Gone-Item]))
    ).

% '$withdraw'(+Tickets, +Module)
'$withdraw'([], _).
'$withdraw'([ticket(Gone, Var, Key)|Tickets], Module) :-
    (   var(Gone),
        get_attr(Var, Module, waiting(Current, Live, Slack, Entries)),
        Current == Key
    ->  Gone = true,
        one_less(Live, Slack, Entries, Key, Var, Module)
    ;   Gone = true
    ),
    '$withdraw'(Tickets, Module).

one_less(Live0, Slack0, Entries, Key, Var, Module) :-
    Live is Live0 - 1,
    Slack is Slack0 - 2,
    (   Live =:= 0
    ->  del_attr(Var, Module)
    ;   Slack >= 0
    ->  put_attr(Var, Module, waiting(Key, Live, Slack, Entries))
    ;   swept(Entries, Kept),
        put_attr(Var, Module, waiting(Key, Live, Live, Kept))
    ).

swept([], []).
swept([Entry|Entries], Kept) :-
    Entry = Gone-_,
    ( var(Gone) -> Kept = [Entry|Rest] ; Kept = Rest ),
    swept(Entries, Rest).

% '$enlisted'(+Attribute, -Items): the items that still wait, oldest first.
'$enlisted'(waiting(_, _, _, Entries), Items) :-
    is_list(Entries),
    oldest_first(Entries, [], Items).

oldest_first([], Items, Items).
oldest_first([Gone-Item|Entries], Newer, Items) :-
    (   var(Gone)
    ->  oldest_first(Entries, [Item|Newer], Items)
    ;   oldest_first(Entries, Newer, Items)
    ).
