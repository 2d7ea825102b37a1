% What programs ask for that luge leaves out, so that a message can say so.

:- module('$absences', ['$lacking'/2, '$lacking_library'/2, '$absent_operator'/4, '$is_fd_name'/1]).

% '$lacking'(+Indicator, -Feature): the predicate is part of something that luge does not have.
'$lacking'(Name/_, Feature) :-
    feature(Feature, Prefixes, _),
    member(Prefix, Prefixes),
    sub_atom(Name, 0, _, _, Prefix),
    !.

'$lacking_library'(Name, Feature) :-
    feature(Feature, _, Libraries),
    member(Library, Libraries),
    subsumes_term(Library, Name),
    !.

% A feature, how the names of its predicates start, and its libraries.
feature(threads, [thread_, message_queue_], [threadutil, thread_pool]).
feature(engines, [engine_, is_engine, current_engine], []).
feature('library(chr)', [chr_, find_chr_], []).
feature(sockets, [tcp_, udp_], [socket, ssl, streampool, http/http_open, http/thread_httpd]).
feature('constraints over rationals or reals', [], [clpq, clpr, clp/clpq, clp/clpr]).

% The operators of the libraries that are lacking.
'$absent_operator'(clpz, Priority, Type, Name) :-
    '$load_library'(clpfd, Module),
    '$note'('$exported_op'(Module, op(Priority, Type, Name))).
'$absent_operator'(chr, 1200, xfx, @).
'$absent_operator'(chr, 1180, xfx, [==>, <=>]).
'$absent_operator'(chr, 1150, fx, [chr_constraint, chr_type]).
'$absent_operator'(chr, 1100, xfx, \).

% The names that are a sign of a program that has forgotten to import library(clpfd).
'$is_fd_name'(Name) :-
    memberchk(Name,
              [ #=, #\=, #<, #>, #=<, #>=, #<==>, #==>, #\/, #/\, in, ins, label, labeling,
                all_different, all_distinct, transpose
              ]).
