% Taking URIs apart and putting them together, as in RFC 3986. A missing part is unbound.

:- module(uri,
          [ uri_components/2, uri_data/3, uri_data/4, uri_authority_components/2,
            uri_authority_data/3, uri_query_components/2, uri_encoded/3, uri_is_global/1,
            uri_resolve/3, uri_file_name/2, '$form_encoded'/2
          ]).

% Splits at the first Mark. If there is none, Before is all of Text and After stays unbound.
split(Text, Mark, Before, After) :-
    (   sub_atom(Text, Start, _, Left, Mark)
    ->  sub_atom(Text, 0, Start, _, Before),
        sub_atom(Text, _, Left, 0, After)
    ;   atom_string(Before, Text)
    ).

% Each of Parts is Prefix-Value-Suffix, and is left out if its Value is unbound.
join(Parts, Atom) :-
    findall(Text, ( member(A-B-C, Parts), nonvar(B), member(Text, [A, B, C]) ), Texts),
    atomic_list_concat(Texts, Atom).

%% uri_components(?URI, ?Components) is det.
%  Components is uri_components(Scheme, Authority, Path, Query, Fragment). Nothing is decoded.
uri_components(URI, Components) :-
    Parts = uri_components(Scheme, Authority, Path, Query, Fragment),
    (   var(URI)
    ->  must_be(nonvar, Components),
        Components = Parts,
        join([''-Scheme-(:), (//)-Authority-'', ''-Path-'', (?)-Query-'', (#)-Fragment-''], URI)
    ;   split(URI, #, Located, Fragment),
        split(Located, ?, Named, Query),
        (   split(Named, :, Scheme, Rest),
            nonvar(Rest),
            Scheme \== '',
            \+ sub_atom(Scheme, _, _, _, /)
        ->  true
        ;   Rest = Named
        ),
        (   atom_concat(//, Hosted, Rest)
        ->  split(Hosted, /, Authority, _),
            atom_concat(Authority, Path, Hosted)
        ;   Path = Rest
        ),
        Components = Parts
    ).

%% uri_data(?Field, +Components, ?Value) is nondet.
%% uri_data(+Field, +Components, +Value, -Changed) is semidet.
%  Gets or changes the scheme, authority, path, search or fragment.
uri_data(Field, Components, Value) :-
    Components = uri_components(_, _, _, _, _),
    field(Field, [scheme, authority, path, search, fragment], Place),
    arg(Place, Components, Value).

uri_data(Field, Components, Value, Changed) :-
    field(Field, [scheme, authority, path, search, fragment], Place),
    Components =.. [uri_components|Old],
    nth1(Place, Old, _, Others),
    nth1(Place, New, Value, Others),
    Changed =.. [uri_components|New].

field(Field, Fields, Place) :-
    ( var(Field) -> nth1(Place, Fields, Field) ; once(nth1(Place, Fields, Field)) ).

%% uri_authority_components(?Authority, ?Components) is det.
%% uri_authority_data(?Field, ?Components, ?Value) is nondet.
%  Components is uri_authority(User, Password, Host, Port), whose fields have those names.
uri_authority_components(Authority, Components) :-
    Parts = uri_authority(User, Password, Host, Port),
    (   var(Authority)
    ->  must_be(nonvar, Components),
        Components = Parts,
        ( nonvar(User) -> join([''-User-'', (:)-Password-''], Login) ; true ),
        join([''-Login-(@), ''-Host-'', (:)-Port-''], Authority)
    ;   split(Authority, @, Login, After),
        ( var(After) -> Place = Login ; Place = After, split(Login, :, User, Password) ),
        (   sub_atom(Place, 0, _, _, '['),
            split(Place, ']', Address, Tail),
            nonvar(Tail)
        ->  atom_concat(Address, ']', Host),
            split(Tail, :, _, Digits)
        ;   split(Place, :, Host, Digits)
        ),
        ( nonvar(Digits), atom_number(Digits, Port) -> true ; Port = Digits ),
        Components = Parts
    ).

uri_authority_data(Field, Components, Value) :-
    Components = uri_authority(_, _, _, _),
    field(Field, [user, password, host, port], Place),
    arg(Place, Components, Value).

%% uri_query_components(?Query, ?Pairs) is det.
%  Pairs has Name = Value for each decoded part of Query. Name-Value and Name(Value) may be given.
uri_query_components(Query, Pairs) :-
    (   var(Query)
    ->  must_be(list(compound), Pairs),
        maplist(encoded_pair, Pairs, Parts),
        atomic_list_concat(Parts, &, Query)
    ;   split_string(Query, "&;", "", Parts),
        ( Parts == [""] -> Pairs = [] ; maplist(decoded_pair, Parts, Pairs) )
    ).

encoded_pair(Pair, Part) :-
    (   ( Pair = (Name = Value) ; Pair = Name-Value ; Pair =.. [Name, Value] )
    ->  maplist(uri_encoded(query_value), [Name, Value], Sides),
        atomic_list_concat(Sides, =, Part)
    ;   type_error(name_value, Pair)
    ).

decoded_pair(Part, Pair) :-
    split(Part, =, Left, Right),
    ( var(Right) -> throw(error(syntax_error(illegal_uri_query), _)) ; true ),
    maplist(uri_encoded(query_value), [Name, Value], [Left, Right]),
    Pair = (Name = Value).

%% uri_encoded(+Component, ?Value, ?Encoded) is det.
%  Encoded is Value with the bytes of its UTF-8 as %XX, where a query_value, fragment, path or
%  segment needs that.
uri_encoded(Component, Value, Encoded) :-
    must_be(oneof([query_value, fragment, path, segment]), Component),
    percent_coded(Component, Value, Encoded).

'$form_encoded'(Value, Encoded) :- percent_coded(form, Value, Encoded).

% The marks that stay as they are, how the others are written, and what a + is read as.
coding(query_value, "!$'()*,/?@", '%~|~`0t~16R~2+', 32).
coding(fragment, "!$&'()*+,/:;=?@", '%~|~`0t~16R~2+', 0'+).
coding(path, "!$&'()*+,/;=@", '%~|~`0t~16R~2+', 0'+).
coding(segment, "!$&'()*+,;=@", '%~|~`0t~16R~2+', 0'+).
coding(form, "", '%~|~`0t~16r~2+', 32).

percent_coded(Component, Value, Encoded) :-
    coding(Component, Marks, Escape, Plus),
    (   nonvar(Value)
    ->  bytes_of(Value, Bytes),
        string_codes(Marks, Kept),
        with_output_to(string(Text), maplist(put_coded([0'-, 0'., 0'_, 0'~|Kept], Escape), Bytes)),
        atom_string(Encoded, Text)
    ;   bytes_of(Encoded, Coded),
        decoded(Coded, Plus, Bytes),
        ( utf8_codes(Codes, Bytes, []) -> true ; Codes = Bytes ),
        atom_codes(Value, Codes)
    ).

bytes_of(Text, Bytes) :-
    atom_string(Text, String),
    string_bytes(String, Bytes, utf8).

put_coded(Kept, Escape, Byte) :-
    (   ( Byte < 0x80, code_type(Byte, alnum) ; memberchk(Byte, Kept) )
    ->  put_code(Byte)
    ;   format(Escape, [Byte])
    ).

decoded([], _, []).
decoded([Code|Codes], Plus, [Byte|Bytes]) :-
    (   [Code|Codes] = [0'%, First, Second|Rest],
        code_type(First, xdigit(High)),
        code_type(Second, xdigit(Low))
    ->  Byte is 16 * High + Low
    ;   Rest = Codes,
        ( Code == 0'+ -> Byte = Plus ; Byte = Code )
    ),
    decoded(Rest, Plus, Bytes).

%% uri_is_global(+URI) is semidet.
%  URI has a scheme of two characters or more.
uri_is_global(URI) :-
    uri_components(URI, uri_components(Scheme, _, _, _, _)),
    nonvar(Scheme),
    atom_codes(Scheme, [_, _|_]).

%% uri_resolve(+Reference, +Base, -URI) is det.
%  URI is what Reference means in the document at Base.
uri_resolve(Reference, Base, URI) :-
    must_be(list(nonvar), [Reference, Base]),
    uri_components(Reference, uri_components(Scheme, Authority, Own, Query, Fragment)),
    uri_components(Base, uri_components(BaseScheme, BaseAuthority, BasePath, BaseQuery, _)),
    (   nonvar(Scheme)
    ->  Merged = Own
    ;   Scheme = BaseScheme,
        (   nonvar(Authority)
        ->  Merged = Own
        ;   Authority = BaseAuthority,
            merged_path(Own, BasePath, Authority, Merged),
            ( Own == '', var(Query) -> Query = BaseQuery ; true )
        )
    ),
    atomic_list_concat(Segments, /, Merged),
    without_dots(Segments, [], Kept),
    atomic_list_concat(Kept, /, Path),
    uri_components(Resolved, uri_components(Scheme, Authority, Path, Query, Fragment)),
    URI = Resolved.

merged_path(Own, Base, Authority, Path) :-
    (   Own == ''
    ->  Path = Base
    ;   sub_atom(Own, 0, _, _, /)
    ->  Path = Own
    ;   Base == '',
        nonvar(Authority)
    ->  atom_concat(/, Own, Path)
    ;   atomic_list_concat(Segments, /, Base),
        once(append(Folders, [_], Segments)),
        append(Folders, [Own], Merged),
        atomic_list_concat(Merged, /, Path)
    ).

% Seen is in reverse. In an absolute path it ends in '', which no `..` removes.
without_dots([], Seen, Segments) :- reverse(Seen, Segments).
without_dots([Segment|Later], Seen, Segments) :-
    (   memberchk(Segment, ['.', '..'])
    ->  ( Segment == '..', Seen \== [''], Seen = [_|Kept] -> true ; Kept = Seen ),
        ( Later == [] -> Rest = [''] ; Rest = Later ),
        without_dots(Rest, Kept, Segments)
    ;   without_dots(Later, [Segment|Seen], Segments)
    ).

%% uri_file_name(?URI, ?File) is semidet.
%  URI is the file:// name of File. Fails for a URI of another scheme or host.
uri_file_name(URI, File) :-
    (   var(URI)
    ->  absolute_file_name(File, Absolute),
        uri_encoded(path, Absolute, Path),
        atom_concat('file://', Path, URI)
    ;   uri_components(URI, uri_components(Scheme, Host, Path, _, _)),
        Scheme == file,
        memberchk(Host, ['', localhost]),
        uri_encoded(path, Decoded, Path),
        File = Decoded
    ).
