% Limiting, ordering and grouping the answers of a goal, as a database query would.

:- module(solution_sequences,
          [ call_nth/2, limit/2, offset/2, distinct/1, distinct/2, reduced/1, reduced/3,
            order_by/2, group_by/4, findnsols/4, findnsols/5
          ]).

:- meta_predicate((
       call_nth(0, ?), limit(+, 0), offset(+, 0), distinct(0), distinct(?, 0), reduced(0),
       reduced(?, 0, +), order_by(+, 0), group_by(?, ?, 0, -), findnsols(+, ?, 0, -),
       findnsols(+, ?, 0, -, ?)
   )).

%% call_nth(:Goal, ?Nth) is nondet.
%  Goal has succeeded for the Nth time. Given Nth, looks for no later answers.
call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  numbered(Goal, Nth)
    ;   must_be(integer, Nth),
        ( Nth > 0 -> true ; domain_error(not_less_than_one, Nth) ),
        numbered(Goal, Count),
        Count =:= Nth,
        !
    ).

numbered(Goal, Nth) :-
    Counter = count(_),
    nb_setarg(1, Counter, 0),
    call(Goal),
    arg(1, Counter, Before),
    Count is Before + 1,
    nb_setarg(1, Counter, Count),
    Nth = Count.

%% limit(+Count, :Goal) is nondet.
%  The first Count answers of Goal; all of them if Count is infinite.
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0,
        numbered(Goal, Nth),
        ( Nth >= Count -> ! ; true )
    ).

%% offset(+Count, :Goal) is nondet.
%  The answers of Goal after the first Count.
offset(Count, Goal) :-
    ( Count >= 0 -> true ; domain_error(not_less_than_zero, Count) ),
    numbered(Goal, Nth),
    Nth > Count.

%% distinct(:Goal) is nondet.
%% distinct(?Witness, :Goal) is nondet.
%  The answers of Goal, but none that makes Witness, or Goal itself, a variant of an earlier one.
distinct(Goal) :-
    term_variables(Goal, Witness),
    distinct(Witness, Goal).

distinct(Witness, Goal) :-
    empty_nb_set(Seen),
    call(Goal),
    add_nb_set(Witness, Seen, true).

%% reduced(:Goal) is nondet.
%% reduced(?Witness, :Goal, +Options) is nondet.
%  As distinct/1,2 in bounded memory: it forgets the earlier answers each time that their number
%  passes the option size_limit(Count), by default 10000.
reduced(Goal) :-
    term_variables(Goal, Witness),
    reduced(Witness, Goal, []).

reduced(Witness, Goal, Options) :-
    option(size_limit(Limit), Options, 10000),
    empty_nb_set(Initial),
    Memory = memory(Initial),
    call(Goal),
    arg(1, Memory, Seen),
    add_nb_set(Witness, Seen, true),
    size_nb_set(Seen, Size),
    ( Size > Limit -> empty_nb_set(Empty), nb_setarg(1, Memory, Empty) ; true ).

%% order_by(+Keys, :Goal) is nondet.
%  The answers of Goal, sorted by a list of asc(Term) and desc(Term), the first counting most.
order_by(Keys, Goal) :-
    must_be(list, Keys),
    ( Keys == [] -> domain_error(non_empty_list, Keys) ; true ),
    maplist(sort_key, Keys, Orders, Terms),
    term_variables(Goal, Variables),
    append(Terms, [Variables], Fields),
    Row =.. [row|Fields],
    findall(Row, Goal, Rows),
    sort_rows(Orders, 1, Rows, Sorted),
    member(Row, Sorted).

sort_key(Key, Order, Term) :-
    must_be(nonvar, Key),
    (   Key = asc(Term)
    ->  Order = (@=<)
    ;   Key = desc(Term)
    ->  Order = (@>=)
    ;   domain_error(order_specifier, Key)
    ).

% The sort is stable, so the key that counts most goes last.
sort_rows([], _, Rows, Rows).
sort_rows([Order|Orders], Field, Rows, Sorted) :-
    Next is Field + 1,
    sort_rows(Orders, Next, Rows, Partly),
    sort(Field, Order, Partly, Sorted).

%% group_by(?By, ?Template, :Goal, -Bag) is nondet.
%  For each binding of By, Bag has Template for the answers of Goal with that binding.
group_by(By, Template, Goal, Bag) :-
    term_variables(By, Keys),
    term_variables(Keys-Goal, All),
    append(Keys, Hidden, All),
    bagof(Template, Hidden^Goal, Bag).

%% findnsols(+Count, ?Template, :Goal, -List) is nondet.
%% findnsols(+Count, ?Template, :Goal, -List, ?Tail) is nondet.
%  As findall/3,4 for the first Count answers; backtracking gives the next Count. If Count is
%  written count(N), nb_setarg/3 may change N between the lists.
findnsols(Count, Template, Goal, List) :-
    findnsols(Count, Template, Goal, List, []).

findnsols(Count, Template, Goal, List, Tail) :-
    ( nonvar(Count), Count = count(Size) -> Limit = Count ; Size = Count, Limit = count(Size) ),
    must_be(nonneg, Size),
    (   Size =:= 0
    ->  List = Tail
    ;   copy_term(Template-Goal, Answer-Copy),
        Chunk = chunk(0, slots([])),
        (   call_cleanup(Copy, Done = true),
            keep(Chunk, Answer, Kept),
            ( Done == true -> ! ; arg(1, Limit, Wanted), Kept >= Wanted )
        ;   true
        ),
        Chunk = chunk(Length, Slots),
        nb_setarg(1, Chunk, 0),
        findall(Each, ( between(1, Length, I), arg(I, Slots, Each) ), List, Tail)
    ).

% A chunk is chunk(Length, Slots). The answers are arguments of Slots, which doubles when full.
keep(Chunk, Answer, Length) :-
    Chunk = chunk(Before, Slots),
    Length is Before + 1,
    (   arg(Length, Slots, _)
    ->  nb_setarg(Length, Slots, Answer)
    ;   Slots =.. [_|Old],
        length(Spare, Length),
        maplist(=([]), Spare),
        append(Old, [Answer|Spare], All),
        Larger =.. [slots|All],
        nb_setarg(2, Chunk, Larger)
    ),
    nb_setarg(1, Chunk, Length).
