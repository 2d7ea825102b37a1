% Local times where the clocks change, the flags of format_time/3, and parse_time/2,3.

:- begin_tests(local_time).
test(skipped_midnight, Stamp-Text == 1725768000.0-'2024-09-08 01:00') :-
    setenv('TZ', '<-04>4<-03>,M9.1.6/24,M4.1.6/24'),  % Santiago
    date_time_stamp(date(2024, 9, 8), Stamp),
    format_time(atom(Text), '%F %R', date(2024, 9, 8)).
test(around_the_changes,
     [forall(member(Month/Day/Hour/Summer-Expected,
                    [ 3/25/1/_-(1332635400.0/(-3600)), 3/25/2/_-(1332639000.0/(-7200)),
                      3/25/3/_-(1332639000.0/(-7200)), 10/28/1/_-(1351380600.0/(-7200)),
                      10/28/2/_-(1351387800.0/(-3600)), 10/28/2/true-(1351384200.0/(-7200)),
                      10/28/2/false-(1351387800.0/(-3600)) ])),
      Stamp/West == Expected]) :-
    setenv('TZ', 'CET-1CEST,M3.5.0,M10.5.0/3'),
    date_time_stamp(date(2012, Month, Day, Hour, 30, 0, West, _, Summer), Stamp).
test(round_trip, [forall(( member(Zone, ['EST5EDT,M3.2.0,M11.1.0', 'NZST-12NZDT,M9.5.0,M4.1.0/3']),
                           member(Change, [1710054000, 1730613600, 1712412000, 1727532000]),
                           between(-3, 3, Step) )),
                  Back =:= Stamp]) :-
    setenv('TZ', Zone),
    Stamp is Change + 1800 * Step,
    stamp_date_time(Stamp, date(Y, M, D, H, Mn, S, _, Name, _), local),
    date_time_stamp(date(Y, M, D, H, Mn, S, _, Name, _), Back).
test(convert, Parts == [2001, 9, 9, 1, 46, 40, 250]) :-
    setenv('TZ', 'UTC'),
    convert_time(1000000000.25, Y, M, D, H, Mn, S, Ms),
    Parts = [Y, M, D, H, Mn, S, Ms].
test(today) :-
    date(Today),
    date_time_stamp(Today, Start),
    get_time(Now),
    abs(Now - Start) < 90000.
:- end_tests(local_time).

:- begin_tests(text).
test(flags, Text == '2| 2|02|2|FRI|01970|   Jan|0|500') :-
    stamp_date_time(86400.5, Date, 'UTC'),
    format_time(atom(Text), '%-d|%_d|%0e|%-e|%^a|%5Y|%6b|%-H|%3f', Date).
test(parsed, [forall(member(Text-Expected,
                            [ '2006-12-08T17:29:44+02:00'-1165591784.0, '20061208T172944+0200'-1165591784.0,
                              "2006-12-08T15:29Z"-1165591740.0, '2006-12-08 15:29:44.5'-1165591784.5,
                              '2006-12-08'-1165536000.0, '20061208'-1165536000.0, '2006-12'-1164931200.0,
                              '2006-W49-5'-1165536000.0, '2006-342'-1165536000.0,
                              'Fri, 08 Dec 2006 15:29:44 GMT'-1165591784.0,
                              'Fri, 8 Dec 2006 14:29:44 -0100'-1165591784.0 ])),
              Stamp == Expected]) :-
    parse_time(Text, Stamp).
test(which_format, Format == rfc_1123) :- parse_time('Fri, 08 Dec 2006 15:29:44 GMT', Format, _).
test(not_a_time, [forall(member(Text, ['', '2006', '2006-13-08', '2006-02-30', '2006-366', '2006-12-08x'])),
                  fail]) :-
    parse_time(Text, _).
:- end_tests(text).
