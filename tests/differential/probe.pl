% Runs in luge and in swipl alike. Reads goals.txt, a goal a line, and appends a line for each to
% results.txt: its first answers, how it ended and what it printed, with tabs between.

:- module(probe, [probe/0]).

probe :-
    open('goals.txt', read, Goals, [encoding(utf8)]),
    open('results.txt', append, Results, [encoding(utf8)]),
    repeat,
    read_line_to_string(Goals, Line),
    (   Line == end_of_file
    ->  !
    ;   once(report(Line, Results)),
        nl(Results),
        flush_output(Results),
        fail
    ).

report(Line, Results) :-
    catch(term_string(Goal, Line, [variable_names(Names)]), _, fail),
    !,
    (   predicate_property(user:Goal, defined)
    ->  exclude(is_hidden, Names, Shown),
        Log = log([], fails),
        current_input(Input),
        retractall(message(_)),
        with_output_to(string(Printed), run(Goal, Shown, Log)),
        set_input(Input),
        close_others(Input, Results),
        Log = log(Newest, Ending),
        reverse(Newest, Answers),
        atomic_list_concat(Answers, ' ; ', AllAnswers),
        format(Results, '~w\t~w\t~q', [AllAnswers, Ending, Printed])
    ;   write(Results, '\tabsent\t""')
    ).
report(_, Results) :-
    write(Results, '\tunreadable\t""').

is_hidden(Name = _) :- sub_atom(Name, 0, _, _, '_').

close_others(Input, Results) :-
    forall(( stream_property(Stream, file_name(File)),
             \+ memberchk(Stream, [Input, Results]),
             file_base_name(File, Base),
             \+ memberchk(Base, ['goals.txt', 'probe.pl'])
           ),
           close(Stream, [force(true)])).

run(Written, Shown, Log) :-
    reset_program,
    catch(( supply(Written, Goal),
            call_with_inference_limit(collect(Goal, Shown, Log), 400000, Limit),
            ( Limit == inference_limit_exceeded -> nb_setarg(2, Log, loops) ; true )
          ),
          Ball,
          note_ball(Ball, Log)).

% The ending is det if the last answer left no choice point, and more if there may be others.
collect(Goal, Shown, Log) :-
    (   call_cleanup(user:Goal, Exit = det),
        answer_text(Shown, Text),
        arg(1, Log, Earlier),
        nb_setarg(1, Log, [Text|Earlier]),
        ( Exit == det -> Ending = det ; length(Earlier, 7), Ending = more )
    ->  nb_setarg(2, Log, Ending)
    ;   true
    ).

note_ball(Ball, Log) :-
    ( Ball = error(Formal, _) -> text(Formal, Text) ; text(thrown(Ball), Text) ),
    nb_setarg(2, Log, Text).

answer_text([], true) :- !.
answer_text(Shown, Text) :-
    copy_term(Shown, Copy, Residue),
    append(Copy, Residue, Parts),
    text(Parts, Text).

% Writes a term without relying on the writers, which are themselves under test.
text(Term, Text) :-
    copy_term_nat(Term, Copy),
    phrase(shown(Copy, 12, _), Pieces),
    atomic_list_concat(Pieces, Text).

shown(Term, _, Variables) --> { var(Term) }, !, { position(Variables, Term, 0, N) }, ['_', N].
shown(_, 0, _) --> !, ['...'].
shown(Term, _, _) --> { is_handle(Term) }, !, ['<handle>'].
shown(Term, _, _) --> { atomic(Term) }, !, { format(atom(Text), '~q', [Term]) }, [Text].
shown(Term, Depth, Variables) --> { contents(Term, Contents) }, !,
    shown(Contents, Depth, Variables).
shown(Name = Value, Depth, Variables) --> { atom(Name) }, !,
    [Name, =], inner(Value, Depth, Variables).
shown([First|Rest], Depth, Variables) --> !, ['['], items(Rest, First, 40, Depth, Variables), [']'].
shown(Term, Depth, Variables) -->
    { compound_name_arguments(Term, Name, Arguments) },
    shown(Name, Depth, Variables),
    ['('],
    ( { Arguments = [First|Rest] } -> items(Rest, First, 40, Depth, Variables) ; [] ),
    [')'].

is_handle(Term) :- blob(Term, Type), \+ memberchk(Type, [text, ucs_text]), Term \== [].
is_handle(Term) :- memberchk(Term, ['$stream'(_), '$stream'(_, _), '$trie'(_)]).

inner(Term, Depth, Variables) --> { Less is Depth - 1 }, shown(Term, Less, Variables).

items(Rest, First, Room, Depth, Variables) -->
    inner(First, Depth, Variables),
    (   { Rest == [] }
    ->  []
    ;   { Room =:= 0 }
    ->  ['|...']
    ;   { nonvar(Rest), Rest = [Next|Others] }
    ->  { Less is Room - 1 }, [','], items(Others, Next, Less, Depth, Variables)
    ;   ['|'], inner(Rest, Depth, Variables)
    ).

position(Variables, Variable, Here, N) :-
    (   var(Variables)
    ->  Variables = [Variable|_], N = Here
    ;   Variables = [First|Rest],
        ( First == Variable -> N = Here ; Next is Here + 1, position(Rest, Variable, Next, N) )
    ).

% The layout of an opaque structure is each system's own.
contents(Term, Contents) :- catch(opaque(Term, Contents), _, fail).

opaque(Term, rbtree(Pairs)) :-
    Term = t(_, Root), nonvar(Root), is_rbtree(Term), rb_visit(Term, Pairs).
opaque(Term, heap(Pairs)) :- Term = heap(_, Size), integer(Size), heap_to_list(Term, Pairs).
opaque(Term, set(List)) :- compound_name_arity(Term, nb_set, _), nb_set_to_list(Term, List).
opaque(Term, table(Pairs)) :- ht_is_hashtable(Term), ht_pairs(Term, Pairs).
opaque(Term, dict(Tag, Pairs)) :- is_dict(Term), dict_pairs(Term, Tag, Pairs).

% An argument given(Kind) stands for something that has to be made first.
supply(Written, Goal) :-
    (   compound(Written)
    ->  compound_name_arguments(Written, Name, Arguments),
        maplist(argument, Arguments, Supplied),
        compound_name_arguments(Goal, Name, Supplied)
    ;   Goal = Written
    ).

argument(Written, Argument) :-
    ( nonvar(Written), Written = given(Kind) -> given(Kind, Argument) ; Argument = Written ).

given(file, 'data.txt') :- user:file('data.txt', "foo(X, b).\nbar. \n").
given(input, Stream) :- given(file, File), open(File, read, Stream).
given(bytes, Stream) :- given(file, File), open(File, read, Stream, [type(binary)]).
given(output, Stream) :- current_output(Stream).
given(assoc, Assoc) :- list_to_assoc([a-1, b-2, c-3], Assoc).
given(rbtree, Tree) :- list_to_rbtree([a-1, b-2, c-3], Tree).
given(heap, Heap) :- list_to_heap([1-a, 2-b, 3-c], Heap).
given(table, Table) :- ht_pairs(Table, [a-1]).
given(nb_set, Set) :- empty_nb_set(Set), add_nb_set(a, Set).
given(trie, Trie) :- trie_new(Trie), trie_insert(Trie, a, 1).
given(fd_set, Set) :- user:list_to_fdset([1, 2, 5], Set).
given(clause, Reference) :- clause(user:p(2), true, Reference).
given(record, Reference) :- recorded(a, _, Reference), !.
given(memory_file, File) :- new_memory_file(File), insert_memory_file(File, 0, 'ab\ncd').

reset_program :-
    dynamic(user:p/1),
    retractall(user:p(_)),
    forall(between(1, 3, N), assertz(user:p(N))),
    forall(recorded(_, _, Reference), erase(Reference)),
    recordz(a, 1).

% What the goals may call.

user:file(Name, Text) :-
    setup_call_cleanup(open(Name, write, Out, [encoding(utf8)]), write(Out, Text), close(Out)).

user:reading(Text, Options, Stream) :-
    user:file('in.txt', Text),
    open('in.txt', read, Stream, Options).

user:parse(Text, Term, Options) :- open_string(Text, Stream), read_term(Stream, Term, Options).

user:bytes(File, Bytes) :- read_file_to_codes(File, Bytes, [type(binary)]).

% Loads a text under a name of its own, and gives the kinds of the messages that this prints.
user:load(Text, Options, Kinds) :-
    flag(loaded_texts, N, N + 1),
    format(atom(File), 'text~d.pl', [N]),
    user:file(File, Text),
    user:messages(load_files(File, Options), Kinds).

user:load(Text) :- user:load(Text, [], _).

user:messages(Goal, Kinds) :-
    setup_call_cleanup(
        asserta((user:message_hook(_, Kind, _) :- probe:note_message(Kind)), Hook),
        once(user:Goal),
        erase(Hook)),
    findall(Noted, retract(message(Noted)), Kinds).

% Passed says whether a unit with these tests passes.
user:unit(Options, Tests, Passed) :-
    flag(loaded_texts, N, N),
    atom_concat(unit, N, Unit),
    format(string(Text), ':- begin_tests(~q, ~q).~n~w~n:- end_tests(~q).',
           [Unit, Options, Tests, Unit]),
    user:load(Text),
    with_output_to(string(_), ( run_tests(Unit) -> Passed = true ; Passed = false )).

:- dynamic(message/1).

note_message(Kind) :- memberchk(Kind, [warning, error]), assertz(message(Kind)).

user:any(_).
user:any(X, X).
user:any(X, _, X).
user:any(X, _, _, X).
user:any(X, _, _, _, X).
user:any(X, _, _, _, _, X).
user:any(X, _, _, _, _, _, X).

user:word([a|Rest], Rest).
