% Lays a clause out over several lines, as SWI-Prolog does.
%
% The clause is copied, and each variable of the copy carries its name as an attribute. Every
% predicate that writes is given the column at which its text starts.

:- module(portray_clause, [portray_clause/1, portray_clause/2, portray_clause/3]).

:- meta_predicate portray_clause(+, +, :).

%% portray_clause(+Clause) is det.
%% portray_clause(+Stream, +Clause) is det.
%% portray_clause(+Stream, +Clause, +Options) is det.
%  Writes a term as a clause that reads back, with one goal on a line and a full stop. Variables are
%  named A, B and so on, and `_` if they occur once. Options are variable_names(Bindings),
%  module(Module), and any others of write_term/2.
portray_clause(Clause) :-
    current_output(Stream),
    portray_clause(Stream, Clause).

portray_clause(Stream, Clause) :-
    portray_clause(Stream, Clause, user:[]).

portray_clause(Stream, Clause, QualifiedOptions) :-
    strip_module(QualifiedOptions, Context, Options),
    must_be(list, Options),
    select_option(variable_names(Bindings), Options, Others, []),
    option(module(Module), Others, Context),
    Defaults = [quoted(true), numbervars(true), portray(true), spacing(next_argument)],
    append(Defaults, Others, WriteOptions),
    \+ \+ ( copy_term_nat(Clause-Bindings, Copy-Names),
            name_variables(Copy, Names),
            with_output_to(atom(Text), clause_layout(Copy, style(Module, WriteOptions))),
            write(Stream, Text),
            full_stop(Stream, Text)
          ).

full_stop(Stream, Text) :-
    (   sub_atom(Text, _, 1, 0, Last),
        \+ char_type(Last, csym),
        write_length(Last, 1, [quoted(true)]),
        \+ memberchk(Last, [!, ;])
    ->  write(Stream, ' .\n')
    ;   write(Stream, '.\n')
    ).

% Names

name_variables(Term, Bindings) :-
    must_be(list, Bindings),
    maplist(give_name, Bindings),
    (   acyclic_term(Term)
    ->  term_singletons(Term, Singletons),
        maplist(name_variable('_'), Singletons)
    ;   true
    ),
    term_variables(Term, Variables),
    foldl(name_in_sequence(Bindings), Variables, 0, _).

give_name(Name=Variable) :-
    must_be(atom, Name),
    name_variable(Name, Variable).

name_variable(Name, Variable) :-
    (   var(Variable),
        \+ attvar(Variable)
    ->  put_attr(Variable, portray_clause, Name)
    ;   true
    ).

name_in_sequence(Taken, Variable, Number, Next) :-
    (   attvar(Variable)
    ->  Next = Number
    ;   term_string('$VAR'(Number), Text, [numbervars(true)]),
        atom_string(Name, Text),
        (   memberchk(Name=_, Taken)
        ->  true
        ;   name_variable(Name, Variable)
        ),
        Following is Number + 1,
        name_in_sequence(Taken, Variable, Following, Next)
    ).

% portray/1 may bind a named variable while it tries a subterm.
attr_unify_hook(_, _).

binding(Variable, Name=Variable) :-
    get_attr(Variable, portray_clause, Name).

% Clauses

clause_layout(Term, Style) :-
    (   ( var(Term) ; cyclic_term(Term) )
    ->  plain(Term, 1200, Style)
    ;   rule(Term, Head, Neck, Body)
    ->  plain(Head, 1199, Style),
        (   Neck-Body == (:-)-true
        ->  true
        ;   format(' ~a', [Neck]),
            new_line(4),
            conjunction(Body, 4, Style)
        )
    ;   directive(Term, Neck, Body)
    ->  format('~a ', [Neck]),
        conjunction(Body, 3, Style)
    ;   ( is_control(Term) ; Term = {_} )
    ->  conjunction(Term, 0, Style)
    ;   plain(Term, 1200, Style)
    ).

rule((Head :- Body), Head, :-, Body).
rule((Head --> Body), Head, -->, Body).
rule((Head => Body), Head, =>, Body) :-
    current_op(_, xfx, =>).

directive((:- Body), :-, Body).
directive((?- Body), ?-, Body).

% Bodies

is_control(Goal) :-
    nonvar(Goal),
    (   Goal = (_, _)
    ->  true
    ;   branches(Goal, _, _, _)
    ).

branches((Left ; Right), Left, ';   ', Right).
branches((Left -> Right), Left, '->  ', Right).
branches((Left *-> Right), Left, '*-> ', Right) :-
    current_op(_, xfy, *->).

conjunction(Goal, Column, Style) :-
    (   nonvar(Goal),
        Goal = (First, Rest)
    ->  conjunction(First, Column, Style),
        write(','),
        new_line(Column),
        conjunction(Rest, Column, Style)
    ;   goal(Goal, Column, Style)
    ).

goal(Goal, _, Style) :-
    \+ compound(Goal),
    !,
    operand(Goal, Style).
goal((First, Rest), Column, Style) :-
    !,
    enclosed('( ', (First, Rest), ')', Column, Style).
goal(Goal, Column, Style) :-
    is_control(Goal),
    !,
    block(Goal, Column, Style).
goal(\+ Goal, Column, Style) :-
    !,
    write('\\+ '),
    Inner is Column + 3,
    goal(Goal, Inner, Style).
goal({Goal}, Column, Style) :-
    !,
    enclosed('{ ', Goal, '}', Column, Style).
goal(Module:Goal, Column, Style) :-
    atom(Module),
    is_control(Goal),
    !,
    operand(Module, Style),
    write(:),
    new_line(Column),
    block(Goal, Column, Style).
goal(Goal, Column, Style) :-
    Style = style(Module, _),
    compound_name_arguments(Goal, _, Arguments),
    nth1(Place, Arguments, Argument),
    is_control(Argument),
    predicate_property(Module:Goal, meta_predicate(Declaration)),
    arg(Place, Declaration, 0),
    !,
    Declaration =.. [_|Modes],
    one_argument_a_line(Goal, Modes, Column, Style).
goal(Goal, Column, Style) :-
    data(Goal, Column, Style).

% Strict syntax has no bare operator next to a neck or a comma.
operand(Term, Style) :-
    (   atom(Term),
        current_op(_, _, Term)
    ->  write('('),
        plain(Term, 999, Style),
        write(')')
    ;   plain(Term, 999, Style)
    ).

enclosed(Open, Goal, Close, Column, Style) :-
    write(Open),
    Inner is Column + 2,
    conjunction(Goal, Inner, Style),
    new_line(Column),
    write(Close).

block(Goal, Column, Style) :-
    write('(   '),
    alternatives(Goal, 1100, Column, Style),
    new_line(Column),
    write(')').

% Operators of priority up to Most go in the margin of the block.
alternatives(Goal, Most, Column, Style) :-
    (   nonvar(Goal),
        branches(Goal, Left, Margin, Right),
        ( Goal = (_ ; _) -> Priority = 1100 ; Priority = 1050 ),
        Priority =< Most
    ->  LeftMost is Priority - 1,
        alternatives(Left, LeftMost, Column, Style),
        new_line(Column),
        write(Margin),
        alternatives(Right, Priority, Column, Style)
    ;   Inner is Column + 4,
        conjunction(Goal, Inner, Style)
    ).

% Data

data(Term, Column, Style) :-
    (   ( \+ compound(Term) ; stays_on_one_line(Term) ; fits(Term, Column) )
    ->  plain(Term, 999, Style)
    ;   Term = [First|Rest]
    ->  write('[ '),
        elements(First, Rest, Column, Style)
    ;   Term = {Goal}
    ->  enclosed('{ ', Goal, '}', Column, Style)
    ;   one_argument_a_line(Term, _, Column, Style)
    ).

stays_on_one_line('$VAR'(_)).
stays_on_one_line('$dot'(_, _)).
stays_on_one_line(Term) :-
    is_dict(Term).
stays_on_one_line(Term) :-
    compound_name_arity(Term, Name, Arity),
    (   Arity =:= 0
    ;   current_op(_, Type, Name),
        atom_length(Type, Length),
        Arity =:= Length - 1
    ).

% The measure that puts line breaks where SWI-Prolog has them: no quotes or spaces, and six columns
% more for each variable. Beyond the margin, a break would gain nothing.
fits(_, Column) :-
    Column > 78,
    !.
fits(Term, Column) :-
    term_variables(Term, Variables),
    maplist(padded_binding, Variables, Bindings),
    write_length(Term, Length, [variable_names(Bindings)]),
    Column + Length =< 78.

padded_binding(Variable, Padded=Variable) :-
    binding(Variable, Name=_),
    atom_concat(Name, '______', Padded).

elements(Element, Rest, Column, Style) :-
    Inner is Column + 2,
    data(Element, Inner, Style),
    (   nonvar(Rest),
        Rest = [Next|More]
    ->  write(','),
        new_line(Inner),
        elements(Next, More, Column, Style)
    ;   (   Rest == []
        ->  true
        ;   new_line(Column),
            write('| '),
            data(Rest, Inner, Style)
        ),
        new_line(Column),
        write(']')
    ).

% An argument whose mode is 0 is laid out as a goal. Modes may be unbound.
one_argument_a_line(Term, Modes, Column, Style) :-
    Term =.. [Name|Arguments],
    format('~q(', [Name]),
    write_length(Name, Length, [quoted(true)]),
    Inner is Column + Length + 1,
    arguments(Arguments, Modes, Inner, Style),
    write(')').

arguments([Argument|Arguments], [Mode|Modes], Column, Style) :-
    (   Mode == 0
    ->  goal(Argument, Column, Style)
    ;   data(Argument, Column, Style)
    ),
    (   Arguments == []
    ->  true
    ;   write(','),
        new_line(Column),
        arguments(Arguments, Modes, Column, Style)
    ).

plain(Term, Priority, style(_, Options)) :-
    term_variables(Term, Variables),
    maplist(binding, Variables, Bindings),
    write_term(Term, [priority(Priority), variable_names(Bindings)|Options]).

new_line(Column) :-
    nl,
    tab(Column).
