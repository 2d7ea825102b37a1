% The foreign interface is built in. This library exists for programs that ask for it by name.
:- module(ffi, []).
