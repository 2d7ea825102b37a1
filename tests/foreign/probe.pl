% Finds the library that is built from probe.c.
probe_library(Library) :-
    getenv('LUGE_BUILD', Folder),
    atom_concat(Folder, '/tests/foreign/libprobe.so', Library).

use_probe(Functions) :-
    probe_library(Library),
    use_foreign_module(Library, Functions).
