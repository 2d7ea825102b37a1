% The encoding of web forms. library(uri) takes addresses apart.

:- module(url, [www_form_encode/2, is_absolute_url/1, global_url/3]).

%% www_form_encode(?Value, ?Encoded) is det.
%  Encoded is Value with %xx for each byte of its UTF-8 that is not a letter, a digit or one of -._~
www_form_encode(Value, Encoded) :- '$form_encoded'(Value, Encoded).

%% is_absolute_url(+URL) is semidet.
%% global_url(+URL, +Base, -Global) is det.
%  As uri_is_global/1 and uri_resolve/3.
is_absolute_url(URL) :- uri_is_global(URL).

global_url(URL, Base, Global) :- uri_resolve(URL, Base, Global).
