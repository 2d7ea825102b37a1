% Base32, as in RFC 4648.

:- module(base32, [base32/2, base32//1]).

%% base32(?Plain, ?Encoded) is semidet.
%% base32(?Bytes)// is semidet.
%  As base64/2 and base64//1, with the digits A to Z and 2 to 7.
base32(Plain, Encoded) :-
    scheme(Scheme),
    '$radix_text'(Scheme, iso_latin_1, atom, Plain, Encoded).

base32(Bytes) --> { scheme(Scheme) }, '$radix_codes'(Scheme, Bytes).

scheme(scheme(base32, 5, "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", true)).
