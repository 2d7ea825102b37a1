% Files and directories, the environment, commands, and time.
:- include(files).

:- multifile(file_search_path/2).
file_search_path(somewhere, missing).
file_search_path(somewhere, '.').

here(Name, Path) :-
    working_directory(Directory, Directory),
    atom_concat(Directory, Name, Path).

:- begin_tests(names).
test(parts, forall(member(Path-Directory-Base, ['/a/b/'-'/a'-b, a-'.'-a, '/a'-(/)-a, (/)-(/)-(/)]))) :-
    file_directory_name(Path, Directory),
    file_base_name(Path, Base).
test(split_extension, forall(member(Name-Parts, ['a.b.pl'-('a.b'-pl), 'a.b/c'-('a.b/c'-'')]))) :-
    file_name_extension(Base, Extension, Name),
    Base-Extension == Parts.
test(add_extension, [forall(member(Base-Extension, [a-pl, a-'.pl', 'a.pl'-pl])), Name == 'a.pl']) :-
    file_name_extension(Base, Extension, Name).
test(other_extension, fail) :- file_name_extension(_, pl, 'a.c').
test(absolute, Path == '/b/c') :- absolute_file_name('/../a/.././/b'/c, Path).
test(relative, Path == Expected) :- absolute_file_name("a", Path), here(a, Expected).
test(home, Path == '/somewhere/a') :- setenv('HOME', '/somewhere'), absolute_file_name('~/a', Path).
test(search, Path == Expected) :-
    open('found.pl', write, Out),
    close(Out),
    absolute_file_name(somewhere(found), Path, [file_type(prolog), access(read)]),
    here('found.pl', Expected).
test(not_found, fail) :- absolute_file_name(missing, _, [access(read), file_errors(fail)]).
test(join, Paths == ['a/b', 'a/b', '/b']) :-
    maplist(directory_file_path, [a, 'a/', a], [b, b, '/b'], Paths).
test(zero_byte, error(type_error(file_path, _))) :- exists_file('data\0\x').
:- end_tests(names).

:- begin_tests(files).
test(life_of_a_file) :-
    write_bytes([1, 2, 200]),
    copy_file(data, copy),
    rename_file(copy, renamed),
    \+ exists_file(copy),
    size_file(renamed, 3),
    same_file(renamed, './renamed'),
    \+ same_file(renamed, data),
    expand_file_name('ren*', [renamed]),
    delete_file(renamed),
    \+ access_file(renamed, exist),
    access_file(renamed, write).
test(copy_onto_itself, error(permission_error(copy, file, data))) :-
    write_bytes([1]), copy_file(data, './data').
test(directories, Sorted == ['.', '..', b]) :-
    make_directory_path(a/b/c),
    \+ exists_file(a),
    directory_files(a, Names),
    msort(Names, Sorted),
    delete_directory_and_contents(a),
    \+ exists_directory(a).
test(links_are_not_followed) :-
    shell('mkdir outer kept && touch kept/file && ln -s ../kept outer/link'),
    read_link('outer/link', '../kept', _),
    delete_directory_and_contents(outer),
    exists_file('kept/file').
test(time) :- write_bytes([]), time_file(data, Time), get_time(Now), abs(Now - Time) < 600.
test(temporary) :- tmp_file(x, A), tmp_file(x, B), A \== B, \+ exists_file(A).
test(missing, error(existence_error(file, missing))) :- delete_file(missing).
test(name_too_long, error(representation_error(max_path_length))) :-
    format(atom(Name), '~*c', [5000, 0'a]),
    open(Name, write, _).
test(exists, error(permission_error(create, directory, '.'))) :- make_directory('.').
:- end_tests(files).

:- begin_tests(processes).
test(environment) :-
    setenv(luge_test, "é"), getenv(luge_test, é), unsetenv(luge_test), \+ getenv(luge_test, _).
test(bad_name, error(domain_error(variable_name, 'a=b'))) :- setenv('a=b', c).
test(status, Status == 3) :- setenv(luge_test, 3), shell("exit $luge_test", Status).
test(failure, fail) :- shell(false).
test(waits_end, [forall(member(Goal, [sleep(60), shell('exec sleep 60')])), throws(time_limit_exceeded)]) :-
    call_with_time_limit(0.02, Goal).
:- end_tests(processes).

:- begin_tests(dates).
test(epoch, Date == date(1970, 1, 1, 0, 0, 0.0, 0, 'UTC', -)) :- stamp_date_time(0, Date, 'UTC').
test(before_the_epoch, Date == date(1969, 12, 31, 22, 59, 59.5, 3600, -, -)) :-
    stamp_date_time(-0.5, Date, 3600).
test(leap_day, Day == date(2000, 2, 29)) :-
    stamp_date_time(951782400, Date, 0), date_time_value(date, Date, Day).
test(carry, Stamp == 1612137600.0) :- date_time_stamp(date(2020, 14, 1, 0, 0, 0, 0, -, -), Stamp).
test(round_trip, forall(between(-50, 50, N))) :-
    Stamp is N * 987654321.0, stamp_date_time(Stamp, Date, 0), date_time_stamp(Date, Stamp).
test(summer_time, Text-Stamp == '04:40 CEST +02:00'-1500000000.0) :-
    setenv('TZ', 'CET-1CEST,M3.5.0,M10.5.0/3'),
    format_time(atom(Text), '%R %Z %:z', 1500000000),
    date_time_stamp(date(2017, 7, 14, 4, 40, 0, _, _, _), Stamp).
test(directives, Text == "Fri Jul 14 02:40:00 2017|Friday July 195 250 02 AM 28 28 28 1500000000 %") :-
    stamp_date_time(1500000000.25, Date, 'UTC'),
    format_time(string(Text), '%c|%A %B %j %3f %I %p %U %V %W %s %%', Date).
test(week_of_last_year, Text == '2020-53-5') :- format_time(atom(Text), '%G-%V-%u', date(2021, 1, 1)).
test(unknown_directive, error(domain_error(time_format, '%Q'))) :- format_time(atom(_), '%Q', 0).
:- end_tests(dates).
