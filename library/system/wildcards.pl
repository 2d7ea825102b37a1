% Patterns for file names. The C library's glob and fnmatch are not used: the first recurses on the
% pattern, and the second depends on the locale.

:- module('$wildcards', [wildcard_match/2, wildcard_match/3, expand_file_name/2]).

%% wildcard_match(+Pattern, +Name) is semidet.
%  Name matches Pattern, in which ? is any character, * is any text, [a-z_] is one character of a
%  set and {a,b} is either of two patterns. A backslash makes the next character plain.
wildcard_match(Pattern, Name) :-
    parse(Pattern, Parts),
    matches(Parts, Name).

%% wildcard_match(+Pattern, +Name, +Options) is semidet.
%  With the option case_sensitive(false), capitals and small letters match each other.
wildcard_match(Pattern, Name, Options) :-
    '$check_options'(wildcard_match/3, Options, [case_sensitive(boolean)]),
    (   option(case_sensitive(false), Options)
    ->  string_lower(Pattern, LowerPattern),
        string_lower(Name, LowerName),
        wildcard_match(LowerPattern, LowerName)
    ;   wildcard_match(Pattern, Name)
    ).

%% expand_file_name(+Pattern, -Files) is det.
%  Files are those that match Pattern, in order. Each part between slashes is matched as by
%  wildcard_match/2, and only one that starts with a dot finds hidden files. A name with no
%  wildcard stands for itself, whether or not it exists. First ~, ~User, $Name and ${Name} are
%  expanded, unless a file has the very name Pattern.
expand_file_name(Pattern, Files) :-
    '$expand_variables'(Pattern, Path),
    atomic_list_concat(Segments, /, Path),
    maplist(parse, Segments, Parsed),
    (   maplist(plain, Parsed, Names)
    ->  atomic_list_concat(Names, /, File),
        Files = [File]
    ;   findall(File, ( descend(Parsed, '', File), access_file(File, exist) ), Found),
        sort(Found, Files)
    ).

plain(Parts, Name) :-
    maplist(integer, Parts),
    atom_codes(Name, Parts).

descend([Parts|Deeper], Prefix, File) :-
    ( plain(Parts, Name) -> true ; entry(Prefix, Parts, Name) ),
    (   Deeper == []
    ->  atom_concat(Prefix, Name, File)
    ;   atomic_list_concat([Prefix, Name, /], Directory),
        exists_directory(Directory),
        descend(Deeper, Directory, File)
    ).

entry(Prefix, Parts, Name) :-
    ( Prefix == '' -> Directory = '.' ; Directory = Prefix ),
    access_file(Directory, read),
    directory_files(Directory, Names),
    member(Name, Names),
    ( sub_atom(Name, 0, _, _, '.') -> Parts = [0'.|_] ; true ),
    matches(Parts, Name).

% A part is a code, `any`, `star`, set(Ranges) or either(Patterns).

parse(Pattern, Parts) :-
    string_codes(Pattern, Codes),
    parts(outside, Parts, Codes, []).

parts(Where, Parts) -->
    (   \+ ( { Where == inside }, [Code], { Code == 0', ; Code == 0'} } ),
        part(Part)
    ->  { Parts = [Part|More] },
        parts(Where, More)
    ;   { Parts = [] }
    ).

part(any) --> "?".
part(star) --> "*".
part(set(Ranges)) --> "[", ranges(Ranges).
part(either(Patterns)) --> "{", alternatives(Patterns).
part(Code) --> character(Code).

character(Code) --> ( "\\", [Code] -> [] ; [Code] ).

ranges(Ranges) -->
    (   "]"
    ->  { Ranges = [] }
    ;   character(Low)
    ->  ( "-", \+ "]", character(High) -> [] ; { High = Low } ),
        { Ranges = [Low-High|More] },
        ranges(More)
    ;   { syntax_error('expected ] in the pattern') }
    ).

alternatives([Parts|More]) -->
    parts(inside, Parts),
    (   ","
    ->  alternatives(More)
    ;   "}"
    ->  { More = [] }
    ;   { syntax_error('expected } in the pattern') }
    ).

% Carries along every offset in the name that the parts so far can reach, so it never backtracks.

matches(Parts, Name) :-
    string_codes(Name, Codes),
    Text =.. [text|Codes],
    length(Codes, Length),
    advance(Parts, Text, [0], Offsets),
    memberchk(Length, Offsets).

advance([], _, Offsets, Offsets).
advance([Part|Parts], Text, Offsets0, Offsets) :-
    findall(Offset, reaches(Part, Text, Offsets0, Offset), Reached),
    sort(Reached, Offsets1),
    Offsets1 \== [],
    advance(Parts, Text, Offsets1, Offsets).

reaches(star, Text, [Least|_], Offset) :-
    !,
    functor(Text, _, Length),
    between(Least, Length, Offset).
reaches(either(Patterns), Text, Offsets0, Offset) :-
    !,
    member(Parts, Patterns),
    advance(Parts, Text, Offsets0, Offsets),
    member(Offset, Offsets).
reaches(Part, Text, Offsets, Offset) :-
    compound(Text),
    member(Before, Offsets),
    Offset is Before + 1,
    arg(Offset, Text, Code),
    accepts(Part, Code).

accepts(Code, Code).
accepts(any, _).
accepts(set(Ranges), Code) :-
    member(Low-High, Ranges),
    between(Low, High, Code).
