% Time stamps as dates, and as text. A stamp is seconds since the start of 1970 in UTC. A date is
% date(Year, Month, Day, Hour, Minute, Second, SecondsWest, Zone, SummerTime), with - for unknown.
% The calendar is the Gregorian one, in years that begin in March so that the leap day comes last.
:- module(date,
          [ stamp_date_time/3, date_time_stamp/2, date_time_value/3, day_of_the_week/2,
            day_of_the_year/2, format_time/3, format_time/4, parse_time/2, parse_time/3,
            convert_time/2, convert_time/8, date/1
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
%  range carry over. If the offset is unbound, it becomes that of the local zone. A time that the
%  clocks skipped counts from before the change. Of one that came twice the second is meant, unless
%  the date's summer time or zone says otherwise.
date_time_stamp(Date, Stamp) :-
    full_date(Date, date(Year, Month, Day, Hour, Minute, Second, West, Name, Summer)),
    must_be(integer, Year),
    maplist(field, [Month, Day, Hour, Minute, Second], [1, 1, 0, 0, 0], [Mo, D, H, Mi, S]),
    day_number(Year, Mo, D, Days),
    Local is Days * 86400 + H * 3600 + Mi * 60 + S,
    (   nonvar(West)
    ->  Stamp is float(Local + West)
    ;   Name == 'UTC'
    ->  West = 0,
        Stamp is float(Local)
    ;   local_stamp(Local, Name, Summer, Exact),
        '$local_zone'(Exact, West, LocalName, LocalSummer),
        ignore(Name = LocalName),
        ignore(Summer = LocalSummer),
        Stamp is float(Exact)
    ).

% The offset is that of the day before or that of the day after, whichever proves true.
local_stamp(Local, Name, Summer, Stamp) :-
    findall(Each-(EachName/EachSummer),
            (   member(Shift, [86400, -86400]),
                offset_near(Local + Shift, West),
                Each is Local + West,
                '$local_zone'(Each, West, EachName, EachSummer)
            ),
            Readings),
    (   member(Stamp-Zone, Readings),
        \+ Zone \= Name/Summer
    ->  true
    ;   member(Stamp-(_/Same), Readings),
        Same == Summer
    ->  true
    ;   Readings = [Stamp-_|_]
    ->  true
    ;   offset_near(Local - 86400, Before),
        Stamp is Local + Before
    ).

offset_near(Expression, West) :-
    Time is Expression,
    '$local_zone'(Time, West, _, _).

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
%  of C's strftime, in English, and also %Nf for N digits of the second's
%  fraction and %:z for an offset such as +01:00. As in GNU's, the % may be followed by - for no
%  padding, _ for blanks, 0 for zeros or ^ for capitals, and then by a width. Locale is `posix`.
format_time(Output, Format, Time) :-
    time_as_date(Time, Date),
    text_to_string(Format, String),
    with_output_to(string(Text), write_time(String, Date)),
    format(Output, "~s", [Text]).

format_time(Output, Format, Time, Locale) :-
    must_be(atom, Locale),
    ( Locale == posix -> true ; '$no_effect'(format_time/4, Locale) ),
    format_time(Output, Format, Time).

time_as_date(Time, Date) :-
    (   number(Time)
    ->  stamp_date_time(Time, Date, local)
    ;   full_date(Time, Given),
        copy_term(Given, Full),
        date_time_stamp(Full, Stamp),
        Full = date(_, _, _, _, _, _, West, Name, Summer),
        ignore(Name = (-)),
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
directive(fraction(Digits)) --> width(Digits), [f].
directive(offset(:)) --> [:, z].
directive(offset('')) --> [z].
directive(styled(Flags, Width, Char)) -->
    flags(Flags),
    ( width(Width) -> [] ; { Flags \== [] } ),
    conversion(Char).
directive(Char) --> conversion(Char).

conversion(Char) --> ( ['E'] ; ['O'] ; [] ), [Char].

flags(Flags) -->
    (   [Flag], { memberchk(Flag, [-, '_', '0', ^]) }
    ->  { Flags = [Flag|More] },
        flags(More)
    ;   { Flags = [] }
    ).

width(Width) -->
    digit(First),
    ( digit(Second) -> { Width is 10 * First + Second } ; { Width = First } ).

digit(Weight) --> [Char], { char_type(Char, digit(Weight)) }.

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
write_directive(styled(Flags, Width, Char), Date) :-
    (   numeric(Char, Date, Expression, UsualFill, UsualWidth)
    ->  Text is Expression
    ;   with_output_to(string(Plain), write_directive(Char, Date)),
        ( memberchk(^, Flags) -> string_upper(Plain, Text) ; Text = Plain ),
        UsualFill-UsualWidth = 32-0
    ),
    ignore(Width = UsualWidth),
    (   memberchk(-, Flags)
    ->  write(Text)
    ;   (   member(Flag-Fill, ['_'-32, '0'-0'0]),
            memberchk(Flag, Flags)
        ->  true
        ;   Fill = UsualFill
        ),
        format("~|~*t~w~*+", [Fill, Text, Width])
    ).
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

%% date(-Date) is det.
%  Date is today, as date(Year, Month, Day).
date(Date) :-
    get_time(Now),
    stamp_date_time(Now, Full, local),
    date_time_value(date, Full, Date).

%% convert_time(+Stamp, -String) is det.
%% convert_time(+Stamp, -Year, -Month, -Day, -Hour, -Minute, -Second, -Millisecond) is det.
%  The local time, as text or as integers.
convert_time(Stamp, String) :-
    format_time(string(String), '%c', Stamp).

convert_time(Stamp, Year, Month, Day, Hour, Minute, Second, Millisecond) :-
    stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Seconds, _, _, _), local),
    Second is floor(Seconds),
    Millisecond is min(999, round((Seconds - Second) * 1000)).

%% parse_time(+Text, -Stamp) is semidet.
%% parse_time(+Text, ?Format, -Stamp) is semidet.
%  Text is a time in the Format iso_8601, such as 2006-12-08T17:29:44+02:00, 20061208, 2006-W49-5
%  or 2006-342, or rfc_1123, such as Fri, 08 Dec 2006 15:29:44 GMT. With no offset it is in UTC.
parse_time(Text, Stamp) :-
    parse_time(Text, _, Stamp).

parse_time(Text, Format, Stamp) :-
    text_to_string(Text, String),
    string_chars(String, Chars),
    phrase(written_time(Format, Days, Seconds, West), Chars),
    !,
    Stamp is float(Days * 86400 + Seconds + West).

written_time(iso_8601, Days, Seconds, West) -->
    digits(4, 0, 9999, Year),
    iso_day(Year, Days),
    (   ( ['T'] ; [' '] ),
        clock_time(Seconds),
        ( written_offset(West) ; { West = 0 } )
    ;   { Seconds-West = 0-0 }
    ).
written_time(rfc_1123, Days, Seconds, West) -->
    [_, _, _, ',', ' '],
    ( digits(2, 1, 31, Day) ; digits(1, 1, 9, Day) ),
    [' ', A, B, C, ' '],
    digits(4, 0, 9999, Year),
    {   atom_chars(Name, [A, B, C]),
        between(1, 12, Month),
        word(b, date(Year, Month, Day), Name),
        calendar_day(Year, Month, Day, Days)
    },
    [' '],
    clock_time(Seconds),
    [' '],
    written_offset(West).

iso_day(Year, Days) -->
    optional(-),
    digits(2, 1, 12, Month),
    optional(-),
    digits(2, 1, 31, Day),
    { calendar_day(Year, Month, Day, Days) }.
iso_day(Year, Days) -->
    [-],
    digits(2, 1, 12, Month),
    { day_number(Year, Month, 1, Days) }.
iso_day(Year, Days) -->
    optional(-),
    digits(3, 1, 366, Day),
    { day_number(Year, 1, Day, Days), civil_date(Days, Year, _, _) }.
iso_day(Year, Days) -->  % the fourth of January is in the first week
    optional(-),
    ['W'],
    digits(2, 1, 53, Week),
    optional(-),
    digits(1, 1, 7, Weekday),
    {   day_of_the_week(date(Year, 1, 4), Fourth),
        day_number(Year, 1, 7 * Week + Weekday - Fourth - 3, Days)
    }.

% Fails for a day that the month does not have.
calendar_day(Year, Month, Day, Days) :-
    day_number(Year, Month, Day, Days),
    civil_date(Days, _, Month, _).

clock_time(Seconds) -->
    digits(2, 0, 24, Hour),
    (   optional(:),
        digits(2, 0, 59, Minute),
        ( optional(:), digits(2, 0, 60, Second), decimals(Fraction) ; { Second-Fraction = 0-0 } )
    ;   { Minute-Second-Fraction = 0-0-0 }
    ),
    { Seconds is 3600 * Hour + 60 * Minute + Second + Fraction }.

decimals(Fraction) -->
    ( ( ['.'] ; [','] ), decimal_digits(Fraction) -> [] ; { Fraction = 0 } ).

decimal_digits(Fraction) -->
    digit(First),
    ( decimal_digits(Rest) -> [] ; { Rest = 0 } ),
    { Fraction is (First + Rest) / 10.0 }.

written_offset(0) --> ['Z'] ; ['G', 'M', 'T'] ; ['U', 'T', 'C'].
written_offset(West) -->
    ( [+], { Sign = -1 } ; [-], { Sign = 1 } ),
    digits(2, 0, 23, Hours),
    ( optional(:), digits(2, 0, 59, Minutes) ; { Minutes = 0 } ),
    { West is Sign * (3600 * Hours + 60 * Minutes) }.

optional(Char) --> ( [Char] -> [] ; [] ).

digits(Count, Least, Greatest, Value) -->
    digits_after(Count, 0, Value),
    { between(Least, Greatest, Value) }.

digits_after(0, Value, Value) --> !.
digits_after(Count, Start, Value) -->
    digit(Weight),
    { Left is Count - 1, Next is 10 * Start + Weight },
    digits_after(Left, Next, Value).
