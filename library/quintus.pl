% Names from Quintus and SICStus Prolog.

:- module(quintus,
          [ abs/2, acos/2, asin/2, atan/2, ceiling/2, cos/2, floor/2, log/2, log10/2, round/2,
            sign/2, sin/2, sqrt/2, tan/2, atan2/3, pow/3, genarg/3, simple/1, on_exception/3,
            raise_exception/1, prolog_flag/2, mode/1, compile/1, skip_line/0, skip_line/1,
            no_style_check/1, atom_char/2, midstring/3, midstring/4, midstring/5, midstring/6,
            stream_position/3, unix/1
          ]).

:- meta_predicate((on_exception(?, 0, 0), compile(:))).

%% abs(+X, -Value) is det.
%% acos(+X, -Value) is det.
%% asin(+X, -Value) is det.
%% atan(+X, -Value) is det.
%% ceiling(+X, -Value) is det.
%% cos(+X, -Value) is det.
%% floor(+X, -Value) is det.
%% log(+X, -Value) is det.
%% log10(+X, -Value) is det.
%% round(+X, -Value) is det.
%% sign(+X, -Value) is det.
%% sin(+X, -Value) is det.
%% sqrt(+X, -Value) is det.
%% tan(+X, -Value) is det.
%% atan2(+Y, +X, -Value) is det.
%% pow(+X, +Y, -Value) is det.
%  The arithmetic functions as predicates: sqrt(X, Value) means `Value is sqrt(X)`.
abs(X, Value) :- Value is abs(X).
acos(X, Value) :- Value is acos(X).
asin(X, Value) :- Value is asin(X).
atan(X, Value) :- Value is atan(X).
ceiling(X, Value) :- Value is ceiling(X).
cos(X, Value) :- Value is cos(X).
floor(X, Value) :- Value is floor(X).
log(X, Value) :- Value is log(X).
log10(X, Value) :- Value is log10(X).
round(X, Value) :- Value is round(X).
sign(X, Value) :- Value is sign(X).
sin(X, Value) :- Value is sin(X).
sqrt(X, Value) :- Value is sqrt(X).
tan(X, Value) :- Value is tan(X).
atan2(Y, X, Value) :- Value is atan2(Y, X).
pow(X, Y, Value) :- Value is X ** Y.

%% genarg(?Index, +Term, ?Argument) is nondet.
%  As arg/3, and enumerates the arguments if Index is unbound.
genarg(Index, Term, Argument) :-
    ( var(Index) -> compound_name_arity(Term, _, Arity), between(1, Arity, Index) ; true ),
    arg(Index, Term, Argument).

%% simple(@Term) is semidet.
%  Term is not compound.
simple(Term) :- \+ compound(Term).

%% on_exception(?Ball, :Goal, :Recovery) is nondet.
%% raise_exception(+Ball) is erroneous.
%  Other forms of catch/3 and throw/1.
on_exception(Ball, Goal, Recovery) :- catch(Goal, Ball, Recovery).

raise_exception(Ball) :- throw(Ball).

%% prolog_flag(?Flag, ?Value) is nondet.
%  The same as current_prolog_flag/2.
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).

%% mode(+Declarations) is det.
%  Accepts the mode declarations of older compilers, which luge does not need.
mode(_).

%% compile(:Files) is det.
%  The same as consult/1.
compile(Files) :- consult(Files).

%% skip_line is det.
%% skip_line(+Stream) is det.
%  Reads up to and over the end of the line.
skip_line :- skip(10).

skip_line(Stream) :- skip(Stream, 10).

%% no_style_check(+Check) is det.
%  The same as style_check(-Check), where single_var and all stand for singleton.
no_style_check(Check) :-
    ( memberchk(Check, [single_var, all]) -> style_check(-singleton) ; style_check(-Check) ).

%% atom_char(?Char, ?Code) is det.
%  The same as char_code/2.
atom_char(Char, Code) :- char_code(Char, Code).

%% midstring(?Whole, ?Middle, ?Fringes) is nondet.
%% midstring(?Whole, ?Middle, ?Fringes, ?Before) is nondet.
%% midstring(?Whole, ?Middle, ?Fringes, ?Before, ?Length) is nondet.
%% midstring(?Whole, ?Middle, ?Fringes, ?Before, ?Length, ?After) is nondet.
%  As sub_atom/5, where Fringes is Whole without Middle. Whole, or both of the others, must be
%  given.
midstring(Whole, Middle, Fringes) :- midstring(Whole, Middle, Fringes, _, _, _).

midstring(Whole, Middle, Fringes, Before) :- midstring(Whole, Middle, Fringes, Before, _, _).

midstring(Whole, Middle, Fringes, Before, Length) :-
    midstring(Whole, Middle, Fringes, Before, Length, _).

midstring(Whole, Middle, Fringes, Before, Length, After) :-
    (   var(Whole)
    ->  atom_length(Middle, Length),
        sub_atom(Fringes, 0, Before, After, Front),
        sub_atom(Fringes, Before, After, 0, Back),
        atomic_list_concat([Front, Middle, Back], Whole)
    ;   sub_atom(Whole, Before, Length, After, Middle),
        sub_atom(Whole, 0, Before, _, Front),
        sub_atom(Whole, _, After, 0, Back),
        atom_concat(Front, Back, Fringes)
    ).

%% stream_position(+Stream, -Old, +New) is det.
%  Old is the position of Stream, which then moves to New.
stream_position(Stream, Old, New) :-
    stream_property(Stream, position(Old)),
    set_stream_position(Stream, New).

%% unix(+Request) is semidet.
%  Request is system(Command), shell(Command), shell, cd(Directory), cd, access(File, 0),
%  environ(Name, Value), args(Words), or argv(Words), in which numbers are converted.
unix(Request) :-
    must_be(nonvar, Request),
    ( unix_goal(Request, Goal) -> call(Goal) ; domain_error(unix_request, Request) ).

unix_goal(system(Command), shell(Command)).
unix_goal(shell(Command), shell(Command)).
unix_goal(shell, shell).
unix_goal(cd(Directory), working_directory(_, Directory)).
unix_goal(cd, working_directory(_, ~)).
unix_goal(access(File, 0), access_file(File, exist)).
unix_goal(environ(Name, Value), getenv(Name, Value)).
unix_goal(args(Words), current_prolog_flag(os_argv, Words)).
unix_goal(argv(Words), ( current_prolog_flag(os_argv, Atoms), maplist(converted, Atoms, Words) )).

converted(Atom, Word) :-
    ( atom_number(Atom, Number) -> Word = Number ; Word = Atom ).
