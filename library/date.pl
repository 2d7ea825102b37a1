% Time stamps as dates, and as text. A stamp is seconds since the start of 1970 in UTC. A date is
% date(Year, Month, Day, Hour, Minute, Second, SecondsWest, Zone, SummerTime), with - for unknown.
% The calendar is the Gregorian one, in years that begin in March so that the leap day comes last.
:- module(date,
          [ stamp_date_time/3, date_time_stamp/2, date_time_value/3, day_of_the_week/2,
            day_of_the_year/2, format_time/3, format_time/4
          ]).

%% stamp_date_time(+Stamp, -Date, ?Zone) is det.
%  Date is a date/9 term for Stamp in Zone: local, 'UTC', or seconds west of Greenwich.
stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Second, West, Name, Summer), Zone) :-
    must_be(number, Stamp),
    ( var(Zone) -> Zone = local ; true ),
    zone(Zone, Stamp, West, Name, Summer),
    Whole is floor(Stamp),
    Local is Whole - West,
    Days is Local div 86400,
    civil_date(Days, Year, Month, Day),
    Hour is Local mod 86400 // 3600,
    Minute is Local mod 3600 // 60,
    Second is float(Local mod 60 + (Stamp - Whole)).

zone(Zone, Stamp, West, Name, Summer) :-
    (   Zone == local
    ->  '$local_zone'(Stamp, West, Name, Summer)
    ;   Zone == 'UTC'
    ->  West-Name-Summer = 0-'UTC'-(-)
    ;   integer(Zone)
    ->  West-Name-Summer = Zone-(-)-(-)
    ;   domain_error(timezone, Zone)
    ).

% Days since the start of 1970. A month or a day out of range carries over.
day_number(Year, Month, Day, Days) :-
    Y is Year + (Month - 3) div 12,
    Days is 365 * Y + Y div 4 - Y div 100 + Y div 400
          + (153 * ((Month - 3) mod 12) + 2) // 5 + Day - 719469.

civil_date(Days, Year, Month, Day) :-
    Guess is (Days + 719468) * 400 div 146097,
    member(Correction, [1, 0, -1]),
    MarchYear is Guess + Correction,
    day_number(MarchYear, 3, 1, Start),
    Start =< Days,
    !,
    Months is (5 * (Days - Start) + 2) // 153,
    Day is Days - Start - (153 * Months + 2) // 5 + 1,
    Month is (Months + 2) mod 12 + 1,
    Year is MarchYear + (Months + 2) // 12.

%% date_time_stamp(+Date, -Stamp) is det.
%  Stamp is the time of a date/9 term, or the local start of date(Year, Month, Day). Fields out of
%  range carry over. If the offset is unbound, it becomes that of the local zone.
date_time_stamp(Date, Stamp) :-
    full_date(Date, date(Year, Month, Day, Hour, Minute, Second, West, Name, Summer)),
    must_be(integer, Year),
    maplist(field, [Month, Day, Hour, Minute, Second], [1, 1, 0, 0, 0], [Mo, D, H, Mi, S]),
    day_number(Year, Mo, D, Days),
    Local is Days * 86400 + H * 3600 + Mi * 60 + S,
    (   nonvar(West)
    ->  true
    ;   Name == 'UTC'
    ->  West = 0
    ;   '$local_zone'(Local, Nearly, _, _),
        Near is Local + Nearly,
        '$local_zone'(Near, West, LocalName, LocalSummer),
        ignore(Name = LocalName),
        ignore(Summer = LocalSummer)
    ),
    Stamp is float(Local + West).

full_date(Date, Full) :-
    must_be(nonvar, Date),
    (   Date = date(Year, Month, Day)
    ->  Full = date(Year, Month, Day, 0, 0, 0, _, _, _)
    ;   functor(Date, date, 9)
    ->  Full = Date
    ;   type_error(date, Date)
    ).

field(Given, Default, Value) :-
    ( var(Given) -> Value = Default ; must_be(number, Given), Value = Given ).

%% date_time_value(?Key, +Date, ?Value) is nondet.
%  Value is the year, month, day, hour, minute, second, utc_offset, time_zone, daylight_saving,
%  date or time of a date/9 term.
date_time_value(year, date(Year, _, _, _, _, _, _, _, _), Year).
date_time_value(month, date(_, Month, _, _, _, _, _, _, _), Month).
date_time_value(day, date(_, _, Day, _, _, _, _, _, _), Day).
date_time_value(hour, date(_, _, _, Hour, _, _, _, _, _), Hour).
date_time_value(minute, date(_, _, _, _, Minute, _, _, _, _), Minute).
date_time_value(second, date(_, _, _, _, _, Second, _, _, _), Second).
date_time_value(utc_offset, date(_, _, _, _, _, _, West, _, _), West).
date_time_value(time_zone, date(_, _, _, _, _, _, _, Name, _), Name) :- Name \== (-).
date_time_value(daylight_saving, date(_, _, _, _, _, _, _, _, Summer), Summer) :- Summer \== (-).
date_time_value(date, date(Year, Month, Day, _, _, _, _, _, _), date(Year, Month, Day)).
date_time_value(time, date(_, _, _, Hour, Minute, Second, _, _, _), time(Hour, Minute, Second)).

%% day_of_the_week(+Date, -Weekday) is det.
%  Weekday is 1 for a Monday and 7 for a Sunday. Date is date(Year, Month, Day).
day_of_the_week(Date, Weekday) :-
    full_date(Date, date(Year, Month, Day, _, _, _, _, _, _)),
    day_number(Year, Month, Day, Days),
    Weekday is (Days + 3) mod 7 + 1.

%% day_of_the_year(+Date, -Number) is det.
%  Number is 1 for the first of January.
day_of_the_year(Date, Number) :-
    full_date(Date, date(Year, Month, Day, _, _, _, _, _, _)),
    day_number(Year, Month, Day, Days),
    day_number(Year, 1, 1, First),
    Number is Days - First + 1.

%% format_time(+Output, +Format, +Time) is det.
%% format_time(+Output, +Format, +Time, +Locale) is det.
%  Writes a stamp, in local time, or a date. Output is as for format/3. Format has the directives
%  of C's strftime, in English whatever the Locale, and also %Nf for N digits of the second's
%  fraction and %:z for an offset such as +01:00.
format_time(Output, Format, Time) :-
    time_as_date(Time, Date),
    text_to_string(Format, String),
    with_output_to(string(Text), write_time(String, Date)),
    format(Output, "~s", [Text]).

format_time(Output, Format, Time, _Locale) :-
    format_time(Output, Format, Time).

time_as_date(Time, Date) :-
    (   number(Time)
    ->  stamp_date_time(Time, Date, local)
    ;   full_date(Time, Given),
        copy_term(Given, Full),
        date_time_stamp(Full, Stamp),
        Full = date(_, _, _, _, _, _, West, Name, Summer),
        stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Second, _, _, _), West),
        Date = date(Year, Month, Day, Hour, Minute, Second, West, Name, Summer)
    ).

write_time(Format, Date) :-
    string_chars(Format, Chars),
    write_chars(Chars, Date).

write_chars([], _).
write_chars([Char|Chars], Date) :-
    (   Char \== '%'
    ->  put_char(Char),
        Rest = Chars
    ;   directive(Directive, Chars, Rest),
        write_directive(Directive, Date)
    ->  true
    ;   atom_chars(Unknown, [Char|Chars]),
        domain_error(time_format, Unknown)
    ),
    write_chars(Rest, Date).

directive(fraction(6)) --> [f].
directive(fraction(Digits)) --> [Char, f], { char_type(Char, digit(Digits)) }.
directive(offset(:)) --> [:, z].
directive(offset('')) --> [z].
directive(Char) --> ( ['E'] ; ['O'] ; [] ), [Char].

write_directive(fraction(Digits), Date) :-
    date_time_value(second, Date, Second),
    Fraction is min(10^Digits - 1, round(float_fractional_part(Second) * 10^Digits)),
    write_padded(Fraction, 0'0, Digits).
write_directive(offset(Separator), Date) :-
    date_time_value(utc_offset, Date, West),
    ( West > 0 -> write(-) ; write(+) ),
    write_padded(abs(West) // 3600, 0'0, 2),
    write(Separator),
    write_padded(abs(West) // 60 mod 60, 0'0, 2).
write_directive(Char, Date) :-
    shorthand(Char, Format),
    write_time(Format, Date).
write_directive(Char, Date) :-
    numeric(Char, Date, Value, Fill, Width),
    write_padded(Value, Fill, Width).
write_directive(Char, Date) :-
    word(Char, Date, Word),
    write(Word).

write_padded(Expression, Fill, Width) :-
    Value is Expression,
    format("~|~*t~d~*+", [Fill, Value, Width]).

shorthand(c, "%a %b %e %T %Y").
shorthand(+, "%c").
shorthand('D', "%m/%d/%y").
shorthand('F', "%Y-%m-%d").
shorthand(h, "%b").
shorthand(n, "\n").
shorthand(r, "%I:%M:%S %p").
shorthand('R', "%H:%M").
shorthand(t, "\t").
shorthand('T', "%H:%M:%S").
shorthand(x, "%D").
shorthand('X', "%T").

% numeric(+Char, +Date, -Expression, -Fill, -Width)
numeric('Y', Date, Year, 0'0, 1) :- arg(1, Date, Year).
numeric(y, Date, Year mod 100, 0'0, 2) :- arg(1, Date, Year).
numeric('C', Date, Year div 100, 0'0, 2) :- arg(1, Date, Year).
numeric(m, Date, Month, 0'0, 2) :- arg(2, Date, Month).
numeric(d, Date, Day, 0'0, 2) :- arg(3, Date, Day).
numeric(e, Date, Day, 32, 2) :- arg(3, Date, Day).
numeric('H', Date, Hour, 0'0, 2) :- arg(4, Date, Hour).
numeric(k, Date, Hour, 32, 2) :- arg(4, Date, Hour).
numeric('I', Date, (Hour + 11) mod 12 + 1, 0'0, 2) :- arg(4, Date, Hour).
numeric(l, Date, (Hour + 11) mod 12 + 1, 32, 2) :- arg(4, Date, Hour).
numeric('M', Date, Minute, 0'0, 2) :- arg(5, Date, Minute).
numeric('S', Date, floor(Second), 0'0, 2) :- arg(6, Date, Second).
numeric(s, Date, floor(Stamp), 0'0, 1) :- date_time_stamp(Date, Stamp).
numeric(u, Date, Weekday, 0'0, 1) :- day_of_the_week(Date, Weekday).
numeric(w, Date, Weekday mod 7, 0'0, 1) :- day_of_the_week(Date, Weekday).
numeric(j, Date, Passed + 1, 0'0, 3) :- days_passed(Date, Passed, _).
numeric('U', Date, (Passed + 7 - Weekday mod 7) // 7, 0'0, 2) :- days_passed(Date, Passed, Weekday).
numeric('W', Date, (Passed + 8 - Weekday) // 7, 0'0, 2) :- days_passed(Date, Passed, Weekday).
numeric('V', Date, Week, 0'0, 2) :- iso_week(Date, _, Week).
numeric('G', Date, Year, 0'0, 1) :- iso_week(Date, Year, _).
numeric(g, Date, Year mod 100, 0'0, 2) :- iso_week(Date, Year, _).

days_passed(Date, Passed, Weekday) :-
    date_time_value(date, Date, date(Year, Month, Day)),
    day_number(Year, Month, Day, Days),
    day_number(Year, 1, 1, Start),
    Passed is Days - Start,
    day_of_the_week(Date, Weekday).

% A week belongs to the year of its Thursday.
iso_week(Date, WeekYear, Week) :-
    days_passed(Date, Passed, Weekday),
    arg(1, Date, Year),
    day_number(Year, 1, Passed + 5 - Weekday, Thursday),
    civil_date(Thursday, WeekYear, _, _),
    day_number(WeekYear, 1, 1, Start),
    Week is (Thursday - Start) // 7 + 1.

word('A', Date, Name) :-
    day_of_the_week(Date, Weekday),
    nth1(Weekday, ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'],
         Name).
word('B', Date, Name) :-
    arg(2, Date, Month),
    nth1(Month, [ 'January', 'February', 'March', 'April', 'May', 'June', 'July', 'August',
                  'September', 'October', 'November', 'December'
                ], Name).
word(a, Date, Short) :-
    word('A', Date, Name),
    sub_atom(Name, 0, 3, _, Short).
word(b, Date, Short) :-
    word('B', Date, Name),
    sub_atom(Name, 0, 3, _, Short).
word(p, Date, Half) :-
    arg(4, Date, Hour),
    ( Hour < 12 -> Half = 'AM' ; Half = 'PM' ).
word('P', Date, Half) :-
    word(p, Date, Upper),
    downcase_atom(Upper, Half).
word('Z', Date, Name) :-
    (   date_time_value(time_zone, Date, Name)
    ->  true
    ;   with_output_to(atom(Name), write_directive(offset(''), Date))
    ).
word('%', _, '%').
