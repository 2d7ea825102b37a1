% The interactive loop: read a query, run it, and show its answers one at a time.
%
% A dialogue is `terminal` when a person is typing, and `pipe` otherwise. The program that embeds
% the engine may define '$edit_line'/2 and '$add_history'/1 to provide line editing.
:- module('$toplevel', ['$toplevel'/0]).

:- dynamic(typed_ahead/1).  % text that was typed but has not yet been read as a query

% Succeeds at the end of input.
'$toplevel' :-
    (   stream_property(user_input, tty(true))
    ->  session(terminal, true)
    ;   session(pipe, true)
    ).

% Even the report of an abort runs under the catch, so that a second Ctrl-C cannot end the session.
session(Dialogue, Report) :-
    catch(( Report, queries(Dialogue), Aborted = false ), unwind(abort), Aborted = true),
    (   Aborted == true
    ->  session(Dialogue, report_abort(Dialogue))
    ;   true
    ).

report_abort(Dialogue) :-
    '$set_tracing'(false),
    retractall(typed_ahead(_)),
    set_input(user_input),
    set_output(user_output),
    ( Dialogue == terminal -> nl(user_output) ; format(user_output, "~N", []) ),  % after the ^C
    format(user_error, "% Execution aborted~n", []),
    nl(user_output).

queries(Dialogue) :-
    repeat,
    read_query(Dialogue, Query, Bindings),
    (   Query == end_of_file
    ->  !
    ;   run_query(Dialogue, Query, Bindings),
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

write_prompt :-
    ( tracer_loaded, '$debug_mode'(Mode), Mode \== off -> format("[~w] ", [Mode]) ; true ),
    '$set_source_module'(Module, Module),
    ( Module == user -> true ; format("~q: ", [Module]) ),
    write('?- ').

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
        '$edit_line'(Prompt, Line)
    ;   prompt1(Prompt),
        read_line_to_string(user_input, Bare),
        ( Bare == end_of_file -> Line = Bare ; string_concat(Bare, "\n", Line) )
    ).

has_editor :-
    '$module_predicates'(system, '$edit_line', [_|_]).

remember(Text) :-
    (   has_editor
    ->  split_string(Text, "", " \t\n", [Entry]),
        '$add_history'(Entry)
    ;   true
    ).

% Running a query.

run_query(Dialogue, Query, Bindings) :-
    setup_call_cleanup('$gc_stats_begin',
                       catch(answers(Dialogue, Query, Bindings, Last), Ball, report(Ball)),
                       '$gc_stats_end'),
    (   Last == abbreviated
    ->  offer_whole(Bindings)
    ;   nl(user_output)
    ).

report(Ball) :-
    '$set_tracing'(false),
    format(user_output, "~N", []),
    (   Ball = error(_, _)
    ->  print_message(error, Ball)
    ;   print_message(error, unhandled_exception(Ball))
    ).

% Last is `abbreviated` if the final answer was cut short with no chance to ask for all of it.
answers(Dialogue, Query, Bindings, Last) :-
    without_prompt(Query, Goal0),
    expand_goal(Goal0, Goal),
    '$set_source_module'(Module, Module),
    (   call_cleanup(solve(Module:Goal), Exhausted = true),
        '$set_tracing'(false),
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
