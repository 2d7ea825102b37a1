% What `scripts/build pgo` runs to make its profile: each program in training/, for at least a
% second. None of them is one whose speed is published.

train :-
    source_file(user:train, Self),
    file_directory_name(Self, Bench),
    atom_concat(Bench, '/training/*.pl', Pattern),
    expand_file_name(Pattern, Files),
    Files = [_|_],
    maplist(exercise, Files).

% Each file is loaded into a module named after it.
exercise(Module) :-
    consult(Module:Module),
    get_time(Start),
    repeat,
    once(Module:top),
    get_time(Now),
    Now - Start >= 1,
    !.
