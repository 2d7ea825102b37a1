% The interactive loop: read a query, run it, and show its answers one at a time.
%
% A dialogue is `terminal` when a person is typing, and `pipe` otherwise. The program that embeds
% the engine may define '$start_editor'/0, '$edit_line'/2 and '$add_history'/2 to provide line
% editing.
:- module('$toplevel', [prolog/0, break/0, version/0, version/1, '$toplevel'/0, '$banner'/0]).

:- dynamic(typed_ahead/1).  % text that was typed but has not yet been read as a query
:- dynamic(break_level/1).  % innermost first
:- dynamic(welcome/1).      % a message of the program's own for version/0

%% version is det.
%% version(+Message) is det.
%  Prints the banner of the toplevel, or adds to it a message for print_message/2.
version :-
    current_prolog_flag(version_data, Data),
    Data =.. [_, Major, Minor, Patch|_],
    print_message(banner, format('luge ~w.~w.~w. End a query with a dot; try help. Ctrl-D leaves.',
                                 [Major, Minor, Patch])),
    forall(welcome(Message), print_message(banner, Message)).

version(Message) :-
    must_be(nonvar, Message),
    assertz(welcome(Message)).

'$banner' :-
    version,
    current_prolog_flag(stack_limit, Limit),
    (   Limit < 1 << 30
    ->  Megabytes is Limit >> 20,
        print_message(banner, format('The stack limit is ~d MB.', [Megabytes]))
    ;   true
    ),
    nl(user_error).

'$toplevel' :-
    current_prolog_flag(toplevel_goal, Goal),
    ( Goal == default -> prolog ; user:Goal ).

%% prolog is det.
%  Answers queries from user_input until it ends.
prolog :-
    (   stream_property(user_input, tty(true))
    ->  session(terminal, true)
    ;   session(pipe, true)
    ).

%% break is det.
%  Answers queries, as prolog/0 does, from inside a running program, which goes on when the input
%  ends or gives `end_of_file`. The prompt shows how many breaks are open.
break :-
    ( break_level(Outer) -> Level is Outer + 1 ; Level = 1 ),
    current_input(In),
    current_output(Out),
    ( '$tracing' -> Tracing = true ; Tracing = false ),
    print_message(informational, format('Break level ~d', [Level])),
    setup_call_cleanup(( asserta(break_level(Level)), take_standard_streams ),
                       prolog,
                       retract(break_level(Level))),
    print_message(informational, format('Exit break level ~d', [Level])),
    set_input(In),
    set_output(Out),
    '$set_tracing'(Tracing).

take_standard_streams :-
    '$set_tracing'(false),
    set_input(user_input),
    set_output(user_output).

% Even the report of an abort runs under the catch, so that a second Ctrl-C cannot end the session.
session(Dialogue, Report) :-
    catch(( Report, queries(Dialogue), Next = none ),
          unwind(Reason),
          resume(Reason, Dialogue, Next)),
    (   Next == none
    ->  true
    ;   session(Dialogue, Next)
    ).

% The hooks of at_halt/1 run here, where the session can go on if one of them cancels the halt.
resume(Reason, Dialogue, Next) :-
    (   Reason == abort
    ->  Next = report_abort(Dialogue)
    ;   Reason == halt(0),
        '$note'('$at_halt'(_)),
        '$halt_is_cancelled'
    ->  Next = nl(user_output)
    ;   throw(unwind(Reason))
    ).

report_abort(Dialogue) :-
    take_standard_streams,
    retractall(typed_ahead(_)),
    forall(stream_property(Stream, close_on_abort(true)), close(Stream, [force(true)])),
    ( Dialogue == terminal -> nl(user_output) ; format(user_output, "~N", []) ),  % after the ^C
    format(user_error, "% Execution aborted~n", []),
    nl(user_output).

queries(Dialogue) :-
    repeat,
    catch(read_query(Dialogue, Query, Bindings), Ball, broke_in(Ball)),
    (   Query == end_of_file
    ->  !
    ;   run_query(Dialogue, Query, Bindings),
        fail
    ).

% An alarm or a signal may throw while the toplevel waits. Any other error is that of the input.
broke_in(Ball) :-
    (   Ball = error(Formal, _),
        Formal \= signal(_, _)
    ->  throw(Ball)
    ;   report(Ball),
        fail
    ).

% Reading a query. These fail after reporting a syntax error.

read_query(pipe, Query, Bindings) :-
    flush_output(user_output),
    parse(user_input, Query, Bindings),
    skip_line_end.
read_query(terminal, Query, Bindings) :-
    ( retract(typed_ahead(Ahead)) -> true ; Ahead = "" ),
    '$discard_input',
    typed_query(Ahead, Text),
    setup_call_cleanup(open_string(Text, Stream), parse(Stream, Query, Bindings), close(Stream)).

% An error that consumed nothing would only come again, so it ends the session.
parse(Stream, Query, Bindings) :-
    character_count(Stream, Before),
    catch(read_term(Stream, Query, [variable_names(Bindings)]),
          error(Formal, Context),
          (   character_count(Stream, Before)
          ->  throw(error(Formal, Context))
          ;   report(error(Formal, Context)),
              nl(user_output),
              fail
          )).

% A query that reads from the pipe starts at the next line.
skip_line_end :-
    skip_any(' \t\r'),
    ( peek_char(user_input, '\n') -> get_char(user_input, _) ; true ).

skip_any(Blanks) :-
    peek_char(user_input, Char),
    (   sub_atom(Blanks, _, 1, _, Char)
    ->  get_char(user_input, _),
        skip_any(Blanks)
    ;   true
    ).

% Text is the first query in Typed and as many more lines as it needs, or "" at the end of input.
typed_query(Typed, Text) :-
    (   Typed == end_of_file
    ->  nl(user_output),
        Text = ""
    ;   is_blank(Typed)
    ->  first_line(Line),
        typed_query(Line, Text)
    ;   '$split_query'(Typed, Text, Rest)
    ->  ( is_blank(Rest) -> true ; assertz(typed_ahead(Rest)) ),
        remember(Text)
    ;   read_line("|    ", Line),
        (   Line == end_of_file
        ->  nl(user_output),
            Text = Typed
        ;   string_concat(Typed, Line, Longer),
            typed_query(Longer, Text)
        )
    ).

% Nothing but layout and line comments.
is_blank(Text) :-
    split_string(Text, "\n", " \t\r", Lines),
    \+ ( member(Line, Lines), Line \== "", \+ sub_string(Line, 0, _, _, "%") ).

first_line(Line) :-
    with_output_to(string(Prompt), write_prompt),
    read_line(Prompt, Line).

% In the flag, ~l stands for the break level, ~d for the debugger's mode and ~m for the module.
write_prompt :-
    current_prolog_flag(toplevel_prompt, Prompt),
    atomic_list_concat([Start|Pieces], ~, Prompt),
    write(Start),
    forall(member(Piece, Pieces),
           (   sub_atom(Piece, 0, 1, _, Letter),
               write_prompt_part(Letter)
           ->  sub_atom(Piece, 1, _, 0, Rest),
               write(Rest)
           ;   format("~~~w", [Piece])
           )).

write_prompt_part(l) :-
    ( break_level(Level) -> format("[~d] ", [Level]) ; true ).
write_prompt_part(d) :-
    ( tracer_loaded, '$debug_mode'(Mode), Mode \== off -> format("[~w] ", [Mode]) ; true ).
write_prompt_part(m) :-
    '$set_source_module'(Module, Module),
    ( Module == user -> true ; format("~q: ", [Module]) ).
write_prompt_part(!).  % the number in a history that luge does not number

% Line has its newline. Ctrl-C abandons the query that is being typed, and so fails.
read_line(Prompt, Line) :-
    (   catch(prompted_line(Prompt, Line), unwind(abort), fail)
    ->  true
    ;   nl(user_output),
        fail
    ).

prompted_line(Prompt, Line) :-
    format(user_output, "~N", []),
    (   has_editor
    ->  flush_output(user_output),
        catch('$edit_line'(Prompt, Line), Ball, ( nl(user_output), report(Ball), fail ))
    ;   prompt1(Prompt),
        read_line_to_string(user_input, Bare),
        ( Bare == end_of_file -> Line = Bare ; string_concat(Bare, "\n", Line) )
    ).

has_editor :-
    '$module_predicates'(system, '$start_editor', [_|_]),
    '$start_editor'.

remember(Text) :-
    (   has_editor
    ->  split_string(Text, "", " \t\n", [Entry]),
        '$add_history'(Entry, true)
    ;   true
    ).

% Running a query.

run_query(Dialogue, Query, Named) :-
    setup_call_cleanup('$gc_stats_begin',
                       catch(answers(Dialogue, Query, Named, Bindings, Last), Ball, report(Ball)),
                       '$gc_stats_end'),
    (   Last == abbreviated
    ->  offer_whole(Bindings)
    ;   nl(user_output)
    ).

report(Ball) :-
    '$set_tracing'(false),
    format(user_output, "~N", []),
    print_message(error, unhandled_exception(Ball)).

% Last is `abbreviated` if the final answer was cut short with no chance to ask for all of it.
answers(Dialogue, Query, Named0, Bindings, Last) :-
    without_prompt(Query, Goal0),
    '$expand_query'(Goal0, Goal1, Named0, Named),
    expand_goal(Goal1, Goal),
    '$set_source_module'(Module, Module),
    '$clear_delays',
    (   call_cleanup(solve(Module:Goal), Exhausted = true),
        '$set_tracing'(false),
        '$expand_answer'(Named, Bindings),
        (   Exhausted == true
        ->  last_answer(Dialogue, Bindings, Last)
        ;   \+ wants_more(Dialogue, abbreviated, Bindings)
        )
    ->  true
    ;   '$set_tracing'(false),
        format(user_output, "~Nfalse.~n", [])
    ).

% Queries are often pasted along with their prompt.
without_prompt(Query, Goal) :-
    ( nonvar(Query), Query = (?- Goal0) -> Goal = Goal0 ; Goal = Query ).

solve(Goal) :-
    (   ( tracer_loaded ; subsumes_term(_:(trace, _), Goal) )
    ->  '$trace_query'(Goal)
    ;   call(Goal)
    ).

tracer_loaded :-
    nb_current('$tracer', _).

last_answer(Dialogue, Bindings, Last) :-
    show_answer(Dialogue, abbreviated, Bindings, Text),
    ( sub_string(Text, _, 1, 0, End), is_symbol(End) -> Dot = " ." ; Dot = "." ),
    format(user_output, "~w~n", [Dot]),
    (   Dialogue == terminal,
        '$answer_is_abbreviated'(Bindings)
    ->  Last = abbreviated
    ;   Last = whole
    ).

is_symbol(Char) :-
    sub_string('+-*/\\^<>=~:.?@#&$', _, 1, _, Char),
    !.

% A pipe has no key for seeing more, so its answers are always whole.
show_answer(Dialogue, Form0, Bindings, Text) :-
    ( Dialogue == pipe -> Form = whole ; Form = Form0 ),
    '$answer_text'(Bindings, Form, Text),
    format(user_output, "~N~w", [Text]).

% The next line is read while the bindings still stand, in case it asks for them.
offer_whole(Bindings) :-
    (   typed_ahead(_)
    ->  nl(user_output)
    ;   format(user_output, "% Press w and Enter to see all of it.~n~n", []),
        first_line(Line),
        (   Line == "w\n"
        ->  catch(last_answer(pipe, Bindings, _), Ball, report(Ball)),
            nl(user_output)
        ;   assertz(typed_ahead(Line))
        )
    ).

wants_more(Dialogue, Form, Bindings) :-
    show_answer(Dialogue, Form, Bindings, _),
    put_char(user_output, ' '),
    next_action(Dialogue, Action),
    act(Action, Dialogue, Form, Bindings).

% Anything on a pipe but a semicolon is left there, as the start of the next query.
next_action(pipe, Action) :-
    skip_any(' \t\r\n'),
    (   peek_char(user_input, Char),
        memberchk(Char-Action, [(;)-more, '.'-stop])
    ->  get_char(user_input, _),
        skip_line_end
    ;   Action = stop
    ).
next_action(terminal, Action) :-
    get_single_char(Code),
    (   Code < 0
    ->  Action = stop
    ;   char_code(Key, Code),
        key_action(Keys, Action),
        sub_atom(Keys, _, 1, _, Key)
    ->  true
    ;   Action = help
    ).

key_action('; \tnr', more).
key_action('.\r\nca', stop).
key_action(w, show(whole)).
key_action(p, show(abbreviated)).

act(more, _, _, _) :-
    format(user_output, ";~n", []).
act(stop, _, _, _) :-
    format(user_output, ".~n", []),
    fail.
act(show(Form), Dialogue, _, Bindings) :-
    format(user_output, "[~w]~n", [Form]),
    wants_more(Dialogue, Form, Bindings).
act(help, Dialogue, Form, Bindings) :-
    format(user_output,
           "~n% ; or Space: next answer   Enter: stop   w: whole   p: abbreviated~n", []),
    wants_more(Dialogue, Form, Bindings).
