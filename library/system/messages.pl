% Printing messages. The words themselves are in wording.pl.
%
% A message term is first translated to lines: a list of Format-Arguments, plain formats and `nl`.
% An error or a warning then goes out as a compiler's would: `file:line: error: text`.

:- module('$messages',
          [ print_message/2, print_message_lines/3, message_to_string/2, translate_message//1,
            '$message_text'/2
          ]).

:- dynamic(in_hook/0).

%% print_message(+Kind, +Message) is det.
%  Writes a message on user_error. Kind is error, warning, information, informational (which -q
%  suppresses), help, debug(Topic) or silent. Message is an error term, format(Format, Arguments),
%  or a term that the program's prolog:message//1 translates. If user:message_hook(Message, Kind,
%  Lines) succeeds, nothing is written. user:message_property(Kind, Property) may give a kind its
%  own stream(Stream), prefix(Format), tag(Text) or color(Attributes).
print_message(Kind, Message) :-
    ( var(Kind) -> throw(error(instantiation_error, context(system:print_message/2, _))) ; true ),
    \+ \+ show(Kind, Message).

show(Kind, Given) :-
    details(Given, Plain, Backtrace),
    (   subsumes_term(unhandled_exception(error(_, _)), Plain)
    ->  Plain = unhandled_exception(Message)
    ;   Message = Plain
    ),
    translate_message(Message, Own, []),
    ( Backtrace == [] -> Lines = Own ; append(Own, Backtrace, Lines) ),
    (   is_intercepted(Message, Kind, Lines)
    ->  true
    ;   is_quiet(Kind)
    ->  true
    ;   catch(flush_output(user_output), error(_, _), true),
        ( property(Kind, stream(Stream)) -> true ; Stream = user_error ),
        catch(write_message(Stream, Kind, Message, Lines), error(_, _), true),
        count(Kind)
    ).

details(Message, Plain, Lines) :-
    (   subsumes_term('$thrown_by_hook'(_), Message)
    ->  % A ball that is no error is the hook's own way to refuse a term, and needs no backtrace.
        arg(1, Message, Ball),
        '$error_details'(unhandled_exception(Ball), Plain, Backtrace),
        ( subsumes_term(error(_, _), Ball) -> Lines = Backtrace ; Lines = [] )
    ;   nonvar(Message),
        ( Message = unhandled_exception(_) ; Message = error(_, _) )
    ->  '$error_details'(Message, Plain, Lines)
    ;   Plain = Message,
        Lines = []
    ).

count(Kind) :-
    (   ( Kind == error -> Flag = on_error ; Kind == warning -> Flag = on_warning )
    ->  '$count_message'(Kind),
        ( current_prolog_flag(Flag, halt) -> halt(1) ; true )
    ;   true
    ).

property(Kind, Property) :-
    '$has_clauses'(user, message_property, 2),
    once(user:message_property(Kind, Property)).

is_quiet(silent).
is_quiet(informational) :-
    current_prolog_flag(verbose, silent).
is_quiet(banner) :-
    current_prolog_flag(verbose, silent).

% A message that the hook itself prints does not come back to it.
is_intercepted(Message, Kind, Lines) :-
    \+ in_hook,
    ( Hook = thread_message_hook ; Hook = message_hook ),
    '$has_clauses'(user, Hook, 3),
    setup_call_cleanup(assertz(in_hook),
                       catch(once(call(user:Hook, Message, Kind, Lines)),
                             Ball,
                             ( print_message(warning, unhandled_exception(Ball)), fail )),
                       retractall(in_hook)).

%% translate_message(+Message)// is det.
%  The lines for a message term, as print_message_lines/3 takes them.
translate_message(Message) -->
    { nonvar(Message) },
    own_translation(Message),
    !.
translate_message(Message) -->
    { without_backtrace(Message, Plain), copy_term(Plain, Copy, _) },
    '$wording'(Copy).

without_backtrace(Message, Plain) :-
    (   ( Ball = Message ; subsumes_term(unhandled_exception(_), Message), arg(1, Message, Ball) ),
        subsumes_term(error(_, context(prolog_stack(_), _)), Ball)
    ->  details(Message, Plain, _)
    ;   Plain = Message
    ).

own_translation(unhandled_exception(Ball)) -->
    { nonvar(Ball), Ball \= unhandled_exception(_) },
    own_translation(Ball).
own_translation(Message) -->
    ask_program(message, Message).
own_translation(error(Formal, _)) -->
    { nonvar(Formal) },
    ask_program(error_message, Formal).

ask_program(Hook, Term, Lines, Rest) :-
    '$has_clauses'(prolog, Hook, 3),
    catch(call(prolog:Hook, Term, Lines, Rest), error(_, _), fail).

%% message_to_string(+Message, -String) is det.
%  String is the text that print_message/2 would write, without the label and the colours.
message_to_string(Message, String) :-
    translate_message(Message, Lines, []),
    with_output_to(string(String), write_unlabelled(Message, Lines)).

write_unlabelled(Message, Lines) :-
    current_output(Stream),
    ( own_place(Message, _) -> write_place(Stream, Message) ; true ),
    write_lines(Lines, Stream, '').

'$message_text'(Ball, String) :-
    message_to_string(unhandled_exception(Ball), String).

%% print_message_lines(+Stream, +Prefix, +Lines) is det.
%  Writes the lines of a translated message, each after the format Prefix, or as print_message/2
%  would if Prefix is kind(Kind). An element of Lines is Format-Arguments, a Format, `nl`,
%  ansi(Style, Format, Arguments), url(Place), `flush` (last: no newline) or `at_same_line` (first:
%  no prefix). prolog:message_line_element(Stream, Element) may write any of them instead.
print_message_lines(Stream, Prefix, Lines) :-
    must_be(list, Lines),
    (   nonvar(Prefix),
        Prefix = kind(Kind)
    ->  write_message(Stream, Kind, [], Lines)
    ;   ( Lines = [First|_], First == at_same_line -> true ; write_element(Prefix, Stream, '') ),
        write_lines(Lines, Stream, Prefix),
        end_message(Stream, Lines)
    ).

write_message(_, _, _, []) :-
    !.
write_message(Stream, Kind, Message, Lines) :-
    (   property(Kind, prefix(Prefix))
    ->  print_message_lines(Stream, Prefix, Lines)
    ;   label(Kind, Usual)
    ->  ( property(Kind, color(Style)) -> true ; Style = Usual ),
        ( property(Kind, tag(Tag)) -> true ; Tag = Kind ),
        ( line_position(Stream, 0) -> true ; nl(Stream) ),
        write_place(Stream, Message),
        write_styled(Stream, Style, '~w:', [Tag]),
        write(Stream, ' '),
        write_lines(Lines, Stream, '    '),
        end_message(Stream, Lines)
    ;   ( Kind == informational ; Kind == information ; Kind = debug(_) )
    ->  print_message_lines(Stream, '% ', Lines)
    ;   print_message_lines(Stream, '', Lines)
    ).

label(error, [bold, fg(red)]).
label(warning, [bold, fg(magenta)]).

end_message(Stream, Lines) :-
    ( last(Lines, Last), Last == flush -> true ; nl(Stream) ),
    flush_output(Stream).

% Places.

write_place(Stream, Message) :-
    (   ( own_place(Message, Place) ; source_location(File, Line), Place = [File, Line] )
    ->  Place = [Path|Numbers],
        '$short_file_name'(Path, Name),
        atomic_list_concat([Name|Numbers], :, Text),
        write_styled(Stream, [bold], '~w:', [Text]),
        write(Stream, ' ')
    ;   true
    ).

own_place(Message, _) :-
    var(Message),
    !,
    fail.
own_place(unhandled_exception(Ball), Place) :-
    Ball \= unhandled_exception(_),
    own_place(Ball, Place).
own_place(error(_, position(File, Line, Column, _)), [File, Line, Column]) :-
    atom(File),
    File \== [],
    integer(Line),
    integer(Column).
own_place(assumed_encoding(File, How), Place) :-
    atom(File),
    ( nonvar(How), How = data(Line, _, _), integer(Line) -> Place = [File, Line] ; Place = [File] ).
own_place(undefined_export(File, _, _), [File]) :-
    atom(File).

% Lines.

write_lines([], _, _).
write_lines([Element], _, _) :-
    Element == nl,  % end_message/2 writes it
    !.
write_lines([Element|Elements], Stream, Prefix) :-
    catch(write_element(Element, Stream, Prefix),
          error(_, _),
          format(Stream, '[could not format ~W]', [Element, [quoted(true), max_depth(10)]])),
    write_lines(Elements, Stream, Prefix).

write_element(Element, Stream, Prefix) :-
    (   '$has_clauses'(prolog, message_line_element, 2),
        prolog:message_line_element(Stream, Element)
    ->  true
    ;   Element == nl
    ->  nl(Stream),
        write_element(Prefix, Stream, '')
    ;   ( Element == flush ; Element == at_same_line )
    ->  true
    ;   var(Element)
    ->  write(Stream, '_')
    ;   Element = Format-Arguments
    ->  format(Stream, Format, Arguments)
    ;   Element = ansi(Style, Format, Arguments)
    ->  write_styled(Stream, Style, Format, Arguments)
    ;   ( Element = url(Shown) ; Element = url(_, Shown) )
    ->  write(Stream, Shown)
    ;   ( Element = begin(_, _) ; Element = end(_) ; Element == eol )
    ->  true
    ;   Element == full_stop
    ->  write(Stream, '.')
    ;   format(Stream, Element, [])
    ).

% Colour.

write_styled(Stream, Style, Format, Arguments) :-
    (   wants_colour(Stream),
        ( is_list(Style) -> Attributes = Style ; Attributes = [Style] ),
        findall(Code, ( member(Each, Attributes), sgr_code(Each, Code) ), Codes),
        Codes \== []
    ->  atomic_list_concat(Codes, ;, Joined),
        format(Stream, '\e[~wm', [Joined]),
        call_cleanup(format(Stream, Format, Arguments), write(Stream, '\e[0m'))
    ;   format(Stream, Format, Arguments)
    ).

wants_colour(Stream) :-
    stream_property(Stream, tty(true)),
    current_prolog_flag(color_term, Setting),
    (   Setting == auto
    ->  \+ current_prolog_flag(sandboxed, true),
        \+ ( getenv('NO_COLOR', Value), Value \== '' ),
        \+ getenv('TERM', dumb)
    ;   Setting == true
    ).

sgr_code(bold, 1).
sgr_code(code, 1).
sgr_code(underline, 4).
sgr_code(fg(Colour), Code) :-
    nth0(Index, [black, red, green, yellow, blue, magenta, cyan, white], Colour),
    Code is 30 + Index.
