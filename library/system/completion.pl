% What the Tab key adds to a query: the rest of a predicate's name, or of a file's.
:- module('$completion', ['$complete'/2]).

% Addition continues the text Before the cursor as far as all candidates agree. If they do not agree
% on anything more, they are listed.
'$complete'(Before, Addition) :-
    string_chars(Before, Chars),
    reverse(Chars, Backwards),
    candidates(Backwards, Stem, Candidates0),
    sort(Candidates0, Candidates),
    (   Candidates = [First|_]
    ->  last(Candidates, Last),
        common_prefix(First, Last, Common),
        atom_concat(Stem, Addition, Common),
        ( Addition == '', First \== Last -> list_candidates(Candidates) ; true )
    ;   Addition = ''
    ).

candidates(Backwards, Stem, Candidates) :-
    (   open_quote(Backwards, Quote)
    ->  take_while(\==(Quote), Backwards, Path, _),
        file_candidates(Path, Stem, Files),
        maplist(close_quote(Quote), Files, Candidates)
    ;   take_while(is_path_char, Backwards, Path, ['['|Earlier]),
        \+ ( member(Char, Earlier), Char \== ' ' )
    ->  file_candidates(Path, Stem, Files),
        convlist(as_source_name, Files, Candidates)
    ;   take_while(is_name_char, Backwards, Stem, _),
        Stem \== '',
        findall(Name, ( predicate_name(Name), sub_atom(Name, 0, _, _, Stem) ), Candidates)
    ->  true
    ;   Candidates = []
    ).

open_quote(Backwards, Quote) :-
    member(Quote, ['\'', '"']),
    include(==(Quote), Backwards, Quotes),
    length(Quotes, Count),
    Count mod 2 =:= 1,
    !.

take_while(Test, Backwards, Word, Rest) :-
    append(Taken, Rest0, Backwards),
    \+ ( Rest0 = [Char|_], call(Test, Char) ),
    !,
    Rest = Rest0,
    reverse(Taken, Chars),
    atom_chars(Word, Chars).

is_name_char(Char) :-
    char_type(Char, csym).

is_path_char(Char) :-
    ( Char == (/) -> true ; is_name_char(Char) ).

predicate_name(Name) :-
    member(Module, [user, system]),
    '$module_predicates'(Module, _, Indicators),
    member(Name/_, Indicators).
predicate_name(Name) :-
    '$library_exports'(Exports),
    member(Name/_-_, Exports).

% Files are the entries that start with Stem, the last part of Path. A directory ends in a slash.
file_candidates(Path, Stem, Files) :-
    atomic_list_concat(Parts, /, Path),
    last(Parts, Stem),
    atom_concat(Directory, Stem, Path),
    atom_concat(Directory, '.', Listed),
    catch(directory_files(Listed, Entries), error(_, _), Entries = []),
    convlist(matching_file(Directory, Stem), Entries, Files).

matching_file(Directory, Stem, Entry, File) :-
    sub_atom(Entry, 0, _, _, Stem),
    \+ ( Stem == '', sub_atom(Entry, 0, _, _, '.') ),
    atom_concat(Directory, Entry, Path),
    ( exists_directory(Path) -> atom_concat(Entry, /, File) ; File = Entry ).

is_directory(File) :-
    sub_atom(File, _, _, 0, /).

close_quote(Quote, File, Closed) :-
    ( is_directory(File) -> Closed = File ; atom_concat(File, Quote, Closed) ).

% Without quotes there can be no extension.
as_source_name(File, Name) :-
    (   is_directory(File)
    ->  Name = File
    ;   file_name_extension(Name, Extension, File),
        memberchk(Extension, [pl, pro, prolog])
    ).

common_prefix(First, Last, Common) :-
    atom_length(First, Length),
    between(0, Length, Dropped),
    sub_atom(First, 0, _, Dropped, Common),
    sub_atom(Last, 0, _, _, Common),
    !.

list_candidates(Candidates) :-
    Most = 100,
    findall(Name, limit(Most, shown_name(Candidates, Name)), Names),
    aggregate_all(max(Length), ( member(Name, Names), atom_length(Name, Length) ), Longest),
    Width is Longest + 2,
    nl(user_output),
    forall(member(Name, Names), list_name(Name, Width)),
    length(Candidates, Count),
    Hidden is Count - Most,
    ( Hidden > 0 -> format(user_output, "~N... and ~d more", [Hidden]) ; true ),
    format(user_output, "~N", []).

shown_name(Candidates, Name) :-
    member(Candidate, Candidates),
    split_string(Candidate, "", "'\"", [Name]).

list_name(Name, Width) :-
    line_position(user_output, Column),
    ( Column + Width > 80 -> nl(user_output) ; true ),
    format(user_output, "~|~w~*+", [Name, Width]).
