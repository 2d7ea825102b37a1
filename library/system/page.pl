% What the pages of --gc-report and --profile share. Each is one HTML file with no script.

:- module('$page', ['$page_path'/2, '$save_page'/4, '$legend'/1, '$html'/2]).

:- meta_predicate '$save_page'(+, +, 1, 0).

% A bad file name is reported before the run rather than after it.
'$page_path'(File, Path) :-
    absolute_file_name(File, Path),
    open(Path, append, Stream),
    close(Stream).

% The page is about the Subject of the program. Style gives its own rules, and Body writes the rest.
'$save_page'(File, Subject, Style, Body) :-
    with_output_to(string(Page), page(Subject, Style, Body)),
    setup_call_cleanup(open(File, write, Stream, [encoding(utf8)]),
                       write(Stream, Page),
                       close(Stream)).

page(Subject, Style, Body) :-
    title(Title),
    format("<!DOCTYPE html>~n<html lang=\"en\"><meta charset=\"utf-8\">~n"),
    format("<meta name=\"viewport\" content=\"width=device-width\">~n"),
    '$html'("<title>luge: ~w</title>~n<style>~n", [Title]),
    forall(( style(Rule) ; call(Style, Rule) ), format("~s~n", [Rule])),
    '$html'("</style>~n<h1>The ~w of ~w</h1>~n", [Subject, Title]),
    call(Body),
    format("</html>~n").

title(Title) :-
    current_prolog_flag(argv, Words),
    ( source_file(First) -> file_base_name(First, Name) ; Name = luge ),
    atomic_list_concat([Name|Words], ' ', Title).

style("body{font:15px/1.4 system-ui,sans-serif;max-width:960px;margin:24px auto;padding:0 16px}").
style("body{color:#1d2733;background:#fff}h1{font-size:24px;margin:0}").
style("h1,td{overflow-wrap:anywhere}small,th{color:#566270}body>svg{width:100%;display:block}").
style("h2{font-size:16px;margin:18px 0 0}p{margin:2px 0;color:#566270}").
style("i{display:inline-block;width:10px;height:10px;margin:0 4px 0 12px;background:var(--c)}").
style("span{white-space:nowrap}").
style("table{table-layout:fixed;border-collapse:collapse;width:100%;margin-top:6px}").
style("td,th{padding:3px 12px 3px 0;text-align:left;vertical-align:top;font-weight:400}").
style("td{border-top:1px solid #e1e5ea}.amount{width:64px;text-align:right;white-space:nowrap}").
style(".bar{width:18%}.bar div{height:12px;margin-top:4px;background:var(--c,#2a6fb0)}").

'$legend'(Classes) :-
    must_be(list, Classes),
    forall(member(Class, Classes), '$html'(" <span><i class=\"~w\"></i>~w</span>", [Class, Class])).

% As format/2, but an atom or a string among the arguments stays text in the page.
'$html'(Format, Arguments) :-
    must_be(list, Arguments),
    maplist(escaped, Arguments, Escaped),
    format(Format, Escaped).

escaped(Number, Number) :-
    number(Number),
    !.
escaped(Text, Escaped) :-
    string_codes(Text, Codes),
    foldl(escaped_code, Codes, Safe, []),
    string_codes(Escaped, Safe).

escaped_code(Code) -->
    (   { Code < 32 ; memberchk(Code, `<>&"'`) }
    ->  { number_codes(Code, Digits) }, "&#", Digits, ";"
    ;   [Code]
    ).
