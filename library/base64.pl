% Base64, as in RFC 4648.

:- module(base64,
          [base64/2, base64url/2, base64_encoded/3, base64//1, base64url//1, base64_encoded//2]).

%% base64(?Plain, ?Encoded) is semidet.
%% base64url(?Plain, ?Encoded) is semidet.
%  Encoded is Plain in Base64, and the one that was unbound is an atom. For base64/2 the characters
%  of Plain are its bytes; base64url/2 uses UTF-8, the digits for URLs, and no padding.
base64(Plain, Encoded) :- base64_encoded(Plain, Encoded, [as(atom), encoding(iso_latin_1)]).

base64url(Plain, Encoded) :-
    base64_encoded(Plain, Encoded, [as(atom), charset(url), padding(false)]).

%% base64_encoded(?Plain, ?Encoded, +Options) is semidet.
%  As base64/2, with the options encoding(Encoding), which is utf8 unless given,
%  charset(classic|url), padding(Bool) and as(string|atom). A character that is no digit is a syntax
%  error, and text that is cut short fails.
base64_encoded(Plain, Encoded, Options) :-
    scheme(Options, Scheme),
    option(encoding(Encoding), Options, utf8),
    option(as(Type), Options, string),
    must_be(oneof([atom, string]), Type),
    '$radix_text'(Scheme, Encoding, Type, Plain, Encoded).

%% base64(?Bytes)// is semidet.
%% base64url(?Bytes)// is semidet.
%% base64_encoded(?Bytes, +Options)// is semidet.
%  The digits of a list of bytes.
base64(Bytes) --> base64_encoded(Bytes, []).

base64url(Bytes) --> base64_encoded(Bytes, [charset(url), padding(false)]).

base64_encoded(Bytes, Options) --> { scheme(Options, Scheme) }, '$radix_codes'(Scheme, Bytes).

scheme(Options, scheme(base64, 6, Alphabet, Padded)) :-
    '$warn_of_options'(library(base64), Options, [charset, padding, encoding, as]),
    option(charset(Charset), Options, classic),
    must_be(oneof([classic, url]), Charset),
    option(padding(Padded), Options, true),
    must_be(boolean, Padded),
    ( Charset == url -> Last = "-_" ; Last = "+/" ),
    string_concat("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789", Last, Alphabet).
