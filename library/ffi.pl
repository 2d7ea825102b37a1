% The foreign interface is built in. Once this library is loaded, each foreign function can also
% be called as ffi:Name, as in Scryer Prolog.
:- module(ffi, []).
