% Lists whose elements are made when unification needs them.
%
% The unmade tail is a variable whose attribute is lazy(Source, Contents). Contents starts as
% `unmade` and is set for good, to made(Elements, Next), so backtracking makes nothing twice. Next
% is the attribute of the tail after Elements, or `end`.

:- module(lazy_lists,
          [ lazy_list/2, lazy_list/3, lazy_list_materialize/1, lazy_list_length/2, lazy_findall/3,
            lazy_findall/4, lazy_get_codes/4, lazy_read_terms/4, lazy_read_lines/4
          ]).

:- meta_predicate((
       lazy_list(2, -), lazy_list(3, +, -), lazy_findall(?, 0, -), lazy_findall(+, ?, 0, -)
   )).

%% lazy_list(:Next, -List) is det.
%  call(Next, Slice, Tail) gives each next slice of List as a difference list; Tail is [] at the end.
lazy_list(Next, List) :- attach(slices(Next), List).

%% lazy_list(:Next, +State, -List) is det.
%  call(Next, State, NextState, Element) gives each next element of List, and fails at the end.
lazy_list(Next, State, List) :- attach(steps(Next, State), List).

%% lazy_findall(?Template, :Goal, -List) is det.
%% lazy_findall(+Chunk, ?Template, :Goal, -List) is det.
%  List has an instance of Template for each solution of Goal, which may have infinitely many. luge
%  cannot suspend a goal, so it finds Chunk solutions (at least 64), and runs Goal anew for four
%  times as many whenever those are used up. It is an error if Goal then answers differently.
lazy_findall(Template, Goal, List) :- lazy_findall(1, Template, Goal, List).

lazy_findall(Chunk, Template, Goal, List) :-
    must_be(positive_integer, Chunk),
    Count is max(Chunk, 64),
    copy_term(solutions(Template, Goal, Count, []), Source),
    attach(Source, List).

attach(Source, List) :-
    put_attr(Lazy, lazy_lists, lazy(Source, unmade)),
    List = Lazy.

attr_unify_hook(Lazy, List) :-
    (   Lazy = lazy(Source, unmade)
    ->  \+ \+ ( make(Source, Made, Later), nb_setarg(2, Lazy, made(Made, Later)) )
    ;   true
    ),
    arg(2, Lazy, made(Elements, Next)),
    ( Next == end -> Tail = [] ; put_attr(Tail, lazy_lists, Next) ),
    append(Elements, Tail, Whole),
    List = Whole.

make(slices(Goal), Elements, Next) :-
    call(Goal, Elements, Tail),
    ( Tail == [] -> Next = end ; Tail = [], Next = lazy(slices(Goal), unmade) ).
make(steps(Goal, State), Elements, Next) :-
    (   call(Goal, State, NextState, Element)
    ->  Elements-Next = [Element]-lazy(steps(Goal, NextState), unmade)
    ;   Elements-Next = []-end
    ).
make(solutions(Template, Goal, Count, Known), Elements, Next) :-
    findall(Template, limit(Count, Goal), All),
    (   same_length(Known, Again),
        append(Again, Elements, All),
        Again =@= Known
    ->  true
    ;   throw(error(domain_error(repeatable_goal, Goal), context(lazy_findall/3, _)))
    ),
    (   length(All, Count)
    ->  More is 4 * Count,
        Next = lazy(solutions(Template, Goal, More, All), unmade)
    ;   Next = end
    ).

attribute_goals(List) -->
    { get_attr(List, lazy_lists, lazy(Source, _)) },
    (   { Source = slices(Goal) }
    ->  [lazy_list(Goal, List)]
    ;   { Source = steps(Goal, State) }
    ->  [lazy_list(Goal, State, List)]
    ;   [lazy_lists:attach(Source, List)]
    ).

%% lazy_list_materialize(?List) is det.
%% lazy_list_length(?List, -Length) is det.
%  Makes all of List, and counts it.
lazy_list_materialize(List) :- lazy_list_length(List, _).

lazy_list_length(List, Length) :- count(List, 0, Length).

count(List, Before, Length) :-
    '$skip_list'(Skipped, List, Tail),
    (   attvar(Tail),
        Tail = [_|Rest]
    ->  Count is Before + Skipped + 1,
        count(Rest, Count, Length)
    ;   ( attvar(Tail) -> Tail = [] ; must_be(list, Tail) ),
        Length is Before + Skipped
    ).

%% lazy_get_codes(+Stream, +Count, -Slice, -Tail) is det.
%% lazy_read_terms(+Stream, +Options, -Slice, -Tail) is det.
%% lazy_read_lines(+Stream, +Options, -Slice, -Tail) is det.
%  Sources for lazy_list/2, of Count codes, or of chunk(Count) terms or lines: 10 unless given. The
%  other options of lazy_read_terms/4 go to read_term/3. A line is a string, or what
%  as(atom|codes|chars) says.
lazy_get_codes(Stream, Count, Slice, Tail) :- slice(Count, next_code(Stream), Slice, Tail).

lazy_read_terms(Stream, Options, Slice, Tail) :-
    select_option(chunk(Count), Options, Others, 10),
    slice(Count, next_term(Stream, Others), Slice, Tail).

lazy_read_lines(Stream, Options, Slice, Tail) :-
    '$warn_of_options'(lazy_read_lines/4, Options, [chunk, as]),
    option(chunk(Count), Options, 10),
    option(as(Type), Options, string),
    must_be(oneof([atom, string, codes, chars]), Type),
    slice(Count, next_line(Stream, Type), Slice, Tail).

slice(Count, Next, Slice, Tail) :-
    must_be(positive_integer, Count),
    (   call(Next, Element)
    ->  Slice = [Element|Rest],
        ( Count =:= 1 -> Rest = Tail ; Fewer is Count - 1, slice(Fewer, Next, Rest, Tail) )
    ;   Slice-Tail = []-[]
    ).

next_code(Stream, Code) :- get_code(Stream, Code), Code >= 0.

next_term(Stream, Options, Term) :-
    copy_term(Options, Fresh),
    read_term(Stream, Term, Fresh),
    Term \== end_of_file.

next_line(Stream, Type, Line) :-
    read_line_to_string(Stream, String),
    String \== end_of_file,
    Sink =.. [Type, Line],
    format(Sink, '~s', [String]).
