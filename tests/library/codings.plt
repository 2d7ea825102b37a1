% Text as other text: utf8, base64, base32, md5, sha, uuid, uri and url.

% From RFC 4648, section 10.
digits('', '', '').
digits(f, 'Zg==', 'MY======').
digits(fo, 'Zm8=', 'MZXQ====').
digits(foo, 'Zm9v', 'MZXW6===').
digits(foob, 'Zm9vYg==', 'MZXW6YQ=').
digits(foobar, 'Zm9vYmFy', 'MZXW6YTBOI======').

% From RFC 3986, section 5.4.
resolved('g:h', 'g:h').
resolved('./g/', 'http://a/b/c/g/').
resolved('//g', 'http://g').
resolved('?y', 'http://a/b/c/d;p?y').
resolved('#s', 'http://a/b/c/d;p?q#s').
resolved('..', 'http://a/b/').
resolved('../../../g', 'http://a/g').

:- set_test_options([choice_points(fail)]).
:- begin_tests(codings).

test(utf8, [forall(member(C, [0, 0x7F, 0x80, 0x7FF, 0x800, 0xFFFF, 0x10000, 0x10FFFF])), Back == [C]]) :-
    phrase(utf8_codes([C]), Bytes), string_codes(S, [C]), string_bytes(S, Bytes, utf8),
    phrase(utf8_codes(Back), Bytes).
test(bad_utf8, [forall(member(B, [[0xC3], [0xC0, 0x80], [0xE0, 0x80, 0x80], [0xED, 0xA0, 0x80]])), fail]) :-
    phrase(utf8_codes(_), B).

test(digits, [forall(digits(Plain, Long, Short)), [A, B, C, D] == [Long, Short, Plain, Plain]]) :-
    base64(Plain, A), base32(Plain, B), base64(C, Long), base32(D, Short).
test(url, A-B == 'YT8-fsOpYQ'-'a?>~éa') :- base64url('a?>~éa', A), base64url(B, A).
test(options, S == "6Q") :- base64_encoded("é", S, [encoding(iso_latin_1), padding(false)]).
test(grammar, Bytes-Rest == `a`-` b`) :- phrase(base64(Bytes), `YQ== b`, Rest).
test(cut_short, fail) :- base64(_, 'Zm9vY').
test(no_digit, error(syntax_error(base64_char(_, 0'*)))) :- base64(_, 'Zm*v').

test(md5, A-B == d41d8cd98f00b204e9800998ecf8427e-'57edf4a22be3c955ac49da2e2107b67a') :-
    md5_hash("", A, []),
    findall("1234567890", between(1, 8, _), Parts), atomics_to_string(Parts, Long), md5_hash(Long, B, []).
test(sha1_of_0, Atom == 'da39a3ee5e6b4b0d3255bfef95601890afd80709') :-
    format(atom(Text), '~*c', [0, 0'a]), sha_hash(Text, Hash, [algorithm(sha1)]), hash_atom(Hash, Atom).
test(sha1_of_56, Atom == 'c2db330f6083854c99d4b5bfb6e8f29f201be699') :-
    format(atom(Text), '~*c', [56, 0'a]), sha_hash(Text, Hash, [algorithm(sha1)]), hash_atom(Hash, Atom).
test(sha224_of_3, Atom == 'ed782653bfec275cf37d027511a68cece08d1e53df1360c762ce043a') :-
    format(atom(Text), '~*c', [3, 0'a]), sha_hash(Text, Hash, [algorithm(sha224)]), hash_atom(Hash, Atom).
test(sha256_of_55, Atom == '9f4390f8d30c2dd92ec9f095b65e2b9ae9b0a925a5258e241c9f1e910f734318') :-
    format(atom(Text), '~*c', [55, 0'a]), sha_hash(Text, Hash, [algorithm(sha256)]), hash_atom(Hash, Atom).
test(sha384_of_111, Atom == '3c37955051cb5c3026f94d551d5b5e2ac38d572ae4e07172085fed81f8466b8f90dc23a8ffcdea0b8d8e58e8fdacc80a') :-
    format(atom(Text), '~*c', [111, 0'a]), sha_hash(Text, Hash, [algorithm(sha384)]), hash_atom(Hash, Atom).
test(sha512_of_112, Atom == 'c01d080efd492776a1c43bd23dd99d0a2e626d481e16782e75d54c2503b5dc32bd05f0f1ba33e568b88fd2d970929b719ecbb152f58f130a407c8830604b70ca') :-
    format(atom(Text), '~*c', [112, 0'a]), sha_hash(Text, Hash, [algorithm(sha512)]), hash_atom(Hash, Atom).
test(no_such_sha, error(type_error(oneof(_), sha3))) :- sha_hash(a, _, [algorithm(sha3)]).
test(uuid, Version == 4) :-
    set_random(seed(1)), uuid(A), set_random(seed(1)), uuid(B), A \== B, uuid_property(A, version(Version)).

test(components, [Parts, Place, Back] == [[http, '/a', 'x=1', f], uri_authority(u, p, '[::1]', 80), URI]) :-
    URI = 'http://u:p@[::1]:80/a?x=1#f',
    uri_components(URI, C),
    findall(V, ( member(F, [scheme, path, search, fragment]), uri_data(F, C, V) ), Parts),
    uri_data(authority, C, Authority), uri_authority_components(Authority, Place),
    uri_authority_components(Again, Place), uri_data(authority, C, Again, D), uri_components(Back, D).
test(query, Q-Pairs == 'a=1&b=%C3%A9%20%26'-[a = '1', b = 'é &']) :-
    uri_query_components(Q, [a = 1, b('é &')]), uri_query_components(Q, Pairs).
test(resolve, [forall(resolved(Reference, Expected)), URI == Expected]) :-
    uri_resolve(Reference, 'http://a/b/c/d;p?q', URI).
test(file, URI-File == 'file:///a%20b'-'/a b') :- uri_file_name(URI, '/a b'), uri_file_name(URI, File).
test(form, A-B == 'a%2f%c3%a9'-'a b') :- www_form_encode('a/é', A), www_form_encode(B, 'a+b').

:- end_tests(codings).
