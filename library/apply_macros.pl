% Programs load this library to make maplist/2 and its kin faster. Here there is nothing to switch
% on, so loading it has no effect.

:- module(apply_macros, []).
