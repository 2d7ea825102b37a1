% Declarations and tuning that other systems need. luge accepts them, so that programs load cleanly.

:- module(dialect,
          [ expects_dialect/1, require/1, license/1, license/2, index/1, compile_predicates/1,
            redefine_system_predicate/1, set_prolog_stack/2, garbage_collect_clauses/0
          ]).

%% expects_dialect(+Dialect) is det.
%% require(+Indicators) is det.
%% license(+Name) is det.
%% license(+Name, +Component) is det.
%% index(+Head) is det.
%% compile_predicates(+Indicators) is det.
%% redefine_system_predicate(+Head) is det.
%% set_prolog_stack(+Stack, +Setting) is det.
%% garbage_collect_clauses is det.
%  These have no effect. luge has one dialect; it loads libraries, indexes, sizes its stacks and
%  frees clauses unasked; and a program may redefine any built-in that is not ISO's.
expects_dialect(_).
require(_).
license(_).
license(_, _).
index(_).
compile_predicates(_).
redefine_system_predicate(_).
set_prolog_stack(_, _).
garbage_collect_clauses.
