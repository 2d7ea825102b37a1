/* builtins/os/time.c: the clock, and the local time zone. library/date.pl has the calendar. */
#include <math.h>
#include <time.h>

#include "builtins/io/internal.h"
#include "builtins/os/events.h"
#include "builtins/os/os.h"
#include "wam/emulator/retry.h"
#include "wam/memory/clock.h"
#include "wam/terms/interrupts.h"

static double need_seconds(machine *m, cell t)
{
    if (!is_number(need_nonvar(m, t)))
        type_error(m, "float", t);
    return number_to_double(m, t);
}

/** get_time(-Time) is det.
 * Time is the seconds since the start of 1970 in UTC, as a float. */
static bool bi_get_time(machine *m, cell *args)
{
    return unify(m, args[0], make_float(m, wall_time()));
}

static double monotonic_seconds(void)
{
    return (double)monotonic_ns() / 1e9;
}

/* No goal can run inside a built-in, so for that of an event this returns, to be called again. */
static bool sleep_until(machine *m, double end)
{
    flush_standard_streams(m);
    for (;;) {
        poll_interrupts(m);
        bool queued = queue_due_event(m);
        double left = end - monotonic_seconds();
        if (!(left > 0))
            return true;
        if (queued)
            return continue_with(
                m, make_term(m, intern(m, "$resume_sleep"), make_float(m, wall_time() + left)));
        left = fmin(fmin(left, POLL_MILLISECONDS / 1e3), seconds_to_next_alarm(m));
        nanosleep(&(struct timespec){.tv_nsec = (long)(left * 1e9)}, NULL);
    }
}

/** sleep(+Seconds) is det.
 * Waits. An interrupt or a time limit ends the wait, and alarms go off during it. */
static bool bi_sleep(machine *m, cell *args)
{
    return sleep_until(m, monotonic_seconds() + need_seconds(m, args[0]));
}

/* '$local_zone'(+Time, -SecondsWest, -Name, -SummerTime) describes the local zone at Time. */
static bool bi_local_zone(machine *m, cell *args)
{
    double seconds = floor(need_seconds(m, args[0]));
    time_t time = fabs(seconds) < 1e16 ? (time_t)seconds : 0;
    struct tm local;
    tzset();
    if ((double)time != seconds || !localtime_r(&time, &local))
        representation_error(m, "time");
    return unify(m, args[1], make_small_int(-local.tm_gmtoff)) &&
           unify(m, args[2], intern_system_text(m, local.tm_zone)) &&
           unify(m, args[3], local.tm_isdst > 0 ? ATOM(true) : ATOM(false));
}

const builtin time_builtins[] = {
    {"get_time", 1, bi_get_time, 0},
    {"sleep", 1, bi_sleep, 0},
    {"$local_zone", 4, bi_local_zone, 0},
    {0},
};
