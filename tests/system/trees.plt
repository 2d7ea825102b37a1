% Whole directories: nothing outside one is touched, whatever its entries are called.

touch(File) :- open(File, write, Out), close(Out).

% Each test starts in a folder of its own, which has the only home directory that it can reach.
fresh :-
    ( nb_current(top, Top) -> true ; absolute_file_name('.', Top), nb_setval(top, Top) ),
    gensym(case, Name),
    directory_file_path(Top, Name, Folder),
    make_directory(Folder),
    working_directory(_, Folder),
    maplist(make_directory, [home, outside, tree]),
    maplist(touch, ['home/kept', 'outside/kept']),
    absolute_file_name(home, Home),
    setenv('HOME', Home).

untouched :-
    exists_file('home/kept'),
    exists_file('outside/kept').

entries(Directory, Names) :-
    directory_files(Directory, All),
    subtract(All, ['.', '..'], Unsorted),
    sort(Unsorted, Names).

% As a user would write it.
remove(Path) :-
    (   exists_directory(Path)
    ->  entries(Path, Names),
        forall(member(Name, Names), ( atomic_list_concat([Path, /, Name], Entry), remove(Entry) )),
        delete_directory(Path)
    ;   delete_file(Path)
    ).

inside(Directory, Goal) :-
    setup_call_cleanup(working_directory(Old, Directory), once(Goal), working_directory(_, Old)).

members(Options, Paths) :-
    findall(Path, directory_member(tree, Path, Options), Paths).

:- begin_tests(deleting).
test(link_as_the_root, [forall(member(Name, [link, 'link/', 'link//', 'link/.', 'link/./']))]) :-
    fresh,
    link_file(outside, link, symbolic),
    catch(( delete_directory_contents(Name), fail ), error(permission_error(follow, _, _), _), true),
    delete_directory_and_contents(Name),
    \+ read_link(link, _, _),
    untouched.
test(odd_entries, Left == []) :-
    fresh,
    make_directory_path('tree/~/~/$HOME'),
    touch('tree/~$notes.docx'),
    link_file('../../outside', 'tree/~/link', symbolic),
    link_file(nowhere, 'tree/dangling', symbolic),
    inside(tree, delete_directory_contents('.')),
    entries(tree, Left),
    untouched.
test(loop_over_entries, [forall(member(Remove, [remove, delete_directory_and_contents])), Left == []]) :-
    fresh,
    make_directory('tree/~'),
    touch('tree/~/kept'),
    inside(tree, ( entries('.', Names), maplist(Remove, Names), \+ exists_directory(~) )),
    entries(tree, Left),
    untouched.
test(entry_of_another_directory, error(existence_error(_, ~))) :-
    fresh,
    delete_directory_and_contents(~).
test(dots_are_refused_first, [forall(member(Name, ['.', 'tree/..'])), true(untouched)]) :-
    fresh,
    catch(( delete_directory_and_contents(Name), fail ), error(permission_error(_, _, _), _), true).
test(deeper_than_any_path) :-
    fresh,
    format(atom(Long), '~*c', [200, 0'd]),
    inside(tree, forall(between(1, 30, _), ( make_directory(Long), working_directory(_, Long) ))),
    delete_directory_and_contents(tree),
    \+ exists_directory(tree).
test(not_a_directory, error(existence_error(file, 'home/kept'))) :-
    fresh,
    delete_directory_and_contents('home/kept').
test(leaving_a_deleted_directory) :-
    fresh,
    absolute_file_name(tree, Tree),
    inside(tree, delete_directory(Tree)),
    untouched.
:- end_tests(deleting).

:- begin_tests(names).
test(tilde_is_not_absolute, [forall(member(Name, [~, '~/a', '~$notes'])), fail]) :-
    is_absolute_file_name(Name).
test(joined, Paths == ['a/~', 'a/~/b', './~']) :-
    maplist(directory_file_path, [a, a, '.'], [~, '~/b', ~], Paths).
test(relative_to, Path == Expected) :-
    fresh,
    absolute_file_name(~, Path, [relative_to(tree)]),
    absolute_file_name('tree/~', Expected).
test(home) :-
    fresh,
    exists_file('~/kept'),
    getenv('HOME', Home),
    absolute_file_name(~, Home),
    expand_file_name('~/k*', [Kept]),
    same_file(Kept, 'home/kept'),
    make_directory_path('~/a/b'),
    exists_directory('home/a/b').
test(variables_in_patterns, Files == ['home/kept', 'homely$']) :-
    fresh,
    setenv(where, home),
    expand_file_name('$where/*', [First]),
    expand_file_name('${where}ly$', [Second]),
    Files = [First, Second].
test(pattern_in_an_odd_directory, Name == 'a.pl') :-
    fresh,
    make_directory('[$x]'),
    touch('[$x]/a.pl'),
    absolute_file_name('*.pl', Path, [expand(true), relative_to('[$x]')]),
    file_base_name(Path, Name).
test(unset_variable, error(existence_error(variable, luge_unset))) :-
    expand_file_name('$luge_unset/a', _).
test(variables_by_flag, [cleanup(set_prolog_flag(file_name_variables, false))]) :-
    fresh,
    touch('tree/~$notes'),
    \+ exists_file('$HOME/kept'),
    set_prolog_flag(file_name_variables, true),
    exists_file('$HOME/kept'),
    is_absolute_file_name('$HOME'),
    delete_file('tree/~$notes').
test(not_utf8, Sizes == [1, 2, 3]) :-
    fresh,
    shell("cd tree; printf 1 >\"$(printf 'caf\\351')\"; printf 22 >café; printf 333 >\"$(printf '\\364\\217\\277\\251')\""),
    members([], Paths),
    maplist(size_file, Paths, Unsorted),
    msort(Unsorted, Sizes),
    forall(member(Path, Paths), process_create(path(rm), [file(Path)], [])),
    entries(tree, []).
test(relative, [forall(member(Path-Base-Relative,
                              [ '/a/b/c'-'/a/d/e'-'../b/c', '/a/b/c'-'/a/b/'-c, '/a/b'-'/a/b/'-'.',
                                '/a'-'/a/b/c/d'-'../..' ]))]) :-
    relative_file_name(Path, Base, Relative),
    relative_file_name(Back, Base, Relative),
    Back == Path.
test(same_as_the_system, Name == 'a/b') :- prolog_to_os_filename('a/b', Name).
test(unknown_type, error(domain_error(file_type, odd))) :- absolute_file_name(a, _, [file_type(odd)]).
test(unknown_choice, error(domain_error(solutions, some))) :- absolute_file_name(a, _, [solutions(some)]).
test(on_the_path, Name == sh) :-
    absolute_file_name(path(sh), Path, [access(execute)]),
    file_base_name(Path, Name).
test(embedded_library) :-
    absolute_file_name(library(pairs), Path, [file_type(prolog), access(read)]),
    use_module(Path).
test(any_case) :- wildcard_match('A*[b-c]', aXC, [case_sensitive(false)]).
:- end_tests(names).

:- begin_tests(files).
test(blame, [forall(member(Old-New-Formal,
                           [ none-a-existence_error(file, none),
                             'home/kept'-'none/a'-existence_error(file, 'none/a'),
                             'home/kept'-outside-permission_error(create, file, outside),
                             tree-'home/kept'-permission_error(create, file, 'home/kept') ])),
             Raised == Formal]) :-
    fresh,
    catch(rename_file(Old, New), error(Raised, _), true).
test(members, Found == [All, ['tree/a', 'tree/b.pl'], ['tree/a/c.pl', 'tree/b.pl'], ['tree/a', 'tree/a/up']]) :-
    fresh,
    make_directory('tree/a'),
    maplist(touch, ['tree/.h', 'tree/b.pl', 'tree/a/c.pl']),
    link_file('..', 'tree/a/up', symbolic),
    All = ['tree/.h', 'tree/a', 'tree/a/c.pl', 'tree/a/up', 'tree/b.pl'],
    maplist(members, [ [recursive(true)], [hidden(false)], [recursive(true), extensions([pl])],
                       [recursive(true), file_type(directory)] ], Found).
test(members_of_nothing, error(existence_error(_, none))) :-
    directory_member(none, _, [file_errors(error)]).
test(copy, Link == '../outside') :-
    fresh,
    make_directory_path('tree/~/a'),
    touch('tree/kept'),
    chmod('tree/kept', +ux),
    link_file('../outside', 'tree/link', symbolic),
    make_directory(copy),
    link_file('../outside', 'copy/~', symbolic),
    copy_directory(tree, copy),
    exists_directory('copy/~/a'),
    access_file('copy/kept', execute),
    entries(outside, [kept]),
    read_link('copy/link', Link, _).
test(copy_into_itself, error(permission_error(copy, directory, tree))) :-
    fresh,
    copy_directory(tree, 'tree/a').
test(permissions, [forall(member(Spec-Expected, [0o640-0o640, [urw, gr]-0o640, +x-0o755, -gor-0o600])),
                   Bits == Expected]) :-
    fresh,
    chmod('home/kept', 0o644),
    chmod('home/kept', Spec),
    '$file_status'('home/kept', status(Bits, _, _, _, _)).
test(times, Time-Accessed == 1000.5-2000.0) :-
    fresh,
    set_time_file('home/kept', [], [access(2000)]),
    set_time_file('home/kept', [], [modified(1000.5)]),
    time_file('home/kept', Time),
    set_time_file('home/kept', [access(Accessed)], []).
test(hard_link) :-
    fresh,
    link_file('home/kept', other, hard),
    same_file('home/kept', other).
test(private_temporary, Bits-Extension == 0o600-txt) :-
    tmp_file_stream(File, Out, [extension(txt)]),
    close(Out),
    '$file_status'(File, status(Bits, _, _, _, _)),
    file_name_extension(_, Extension, File).
test(can_open) :-
    fresh,
    can_open_file(new, write),
    \+ can_open_file(new, read).
test(shell_commands, Listing == "a/\nkept\n") :-
    fresh,
    make_directory('tree/a'),
    mv('outside/k*', tree),
    pushd(tree),
    with_output_to(string(Listing), ls),
    popd,
    rm('tree/k*'),
    entries(tree, [a]).
test(readline_history, Text == "one\ntwo\none\ntwo\n") :-
    fresh,
    maplist(rl_add_history, [one, "two"]),
    rl_write_history(history),
    rl_read_history(history),
    rl_write_history(history),
    read_file_to_string(history, Text, []).
:- end_tests(files).
