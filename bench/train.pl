% What `scripts/build pgo` runs to make its profile: each benchmark program in the folders beside
% this file, for at least a second.

train :-
    source_file(user:train, Self),
    file_directory_name(Self, Bench),
    atom_concat(Bench, '/*/*.pl', Pattern),
    expand_file_name(Pattern, Files),
    include(is_benchmark, Files, Benchmarks),
    Benchmarks = [_|_],
    maplist(exercise, Benchmarks).

% Each file is loaded into a module named after it.
is_benchmark(File) :-
    consult(File:File),
    current_predicate(File:top/0).

exercise(Module) :-
    get_time(Start),
    repeat,
    once(Module:top),
    get_time(Now),
    Now - Start >= 1,
    !.
