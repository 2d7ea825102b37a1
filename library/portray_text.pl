% Printing lists of character codes as text.

:- module(portray_text, [portray_text/1, set_portray_text/2, set_portray_text/3]).

:- multifile((user:portray/1, is_text_code/1)).
:- dynamic((user:portray/1, is_text_code/1, setting/2)).

setting(enabled, true).
setting(min_length, 3).
setting(ellipsis, 30).

%% portray_text(+Enabled) is det.
%  Whether print/1 and the toplevel show a list of printable codes as `text`. Loading this library
%  turns it on. A clause of portray_text:is_text_code(Code) makes more codes count than ASCII.
portray_text(Enabled) :- set_portray_text(enabled, Enabled).

%% set_portray_text(+Key, +New) is det.
%% set_portray_text(+Key, ?Old, +New) is det.
%  Key is `enabled`, min_length (3), or ellipsis (30), the length beyond which only the end is shown.
set_portray_text(Key, New) :- set_portray_text(Key, _, New).

set_portray_text(Key, Old, New) :-
    must_be(oneof([enabled, min_length, ellipsis]), Key),
    setting(Key, Old),
    !,
    ( Key == enabled -> must_be(boolean, New) ; must_be(nonneg, New) ),
    retractall(setting(Key, _)),
    assertz(setting(Key, New)).

user:portray(Codes) :- portray_text:write_text(Codes).

write_text(Codes) :-
    setting(enabled, true),
    is_list(Codes),
    length(Codes, Length),
    setting(min_length, Least),
    Length >= max(1, Least),
    maplist(is_printable, Codes),
    setting(ellipsis, Most),
    (   Length > Most
    ->  length(Shown, Most),
        once(append(_, Shown, Codes)),
        Start = ...
    ;   Shown-Start = Codes-''
    ),
    format('`~w', [Start]),
    maplist(put_escaped, Shown),
    put_char('`').

is_printable(Code) :-
    integer(Code),
    once(( between(32, 126, Code) ; escape(Code, _) ; is_text_code(Code) )).

put_escaped(Code) :- ( escape(Code, Letter) -> format('\\~w', [Letter]) ; put_code(Code) ).

escape(0'\t, t).
escape(0'\n, n).
escape(0'\r, r).
escape(0'\\, \).
escape(0'`, '`').
