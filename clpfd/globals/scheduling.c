/* clpfd/globals/scheduling.c: disjunctions of precedences, time-tabling, and a check for overload.
 */
#include "clpfd/globals/scheduling.h"

#include "builtins/args.h"
#include "clpfd/core/bindings.h"

/* Two things apart */

typedef struct {
    fd_var *start, *size, *next_start;
} ordering;

/* Orderings 0 and 1 are those of the first dimension. */
INLINE ordering ordering_at(const general *p, size_t i)
{
    return (ordering){variable_at(p, 2 * i), variable_at(p, 2 * i + 1),
                      variable_at(p, 2 * (i ^ 1))};
}

static verdict run_apart(solver *s, propagator *head)
{
    const general *p = (general *)head;
    machine *m = s->m;
    size_t possible = 0, last = 0;
    for (size_t i = 0; i < count_of(head) / 2; i++) {
        ordering o = ordering_at(p, i);
        if (quick_less(o.next_start->max, quick_add(m, o.start->min, o.size->min)))
            continue;
        if (!quick_less(o.next_start->min, quick_add(m, o.start->max, o.size->max)))
            return ENTAILED;
        possible++;
        last = i;
    }
    if (possible != 1)
        return possible > 0;
    ordering o = ordering_at(p, last);
    return raise_min(s, o.next_start, quick_add(m, o.start->min, o.size->min)) &&
           lower_max(s, o.start, quick_subtract(m, o.next_start->max, o.size->min)) &&
           (is_fixed(o.size) ||
            lower_max(s, o.size, bound_subtract(m, o.next_start->max, o.start->min)));
}

bool post_apart(solver *s, scope on, cell unused)
{
    static const propagator_kind kind = {run_apart, IMMEDIATE, NULL};
    post_general(s, &kind, on, ON_BOUNDS, 0);
    return true;
}

/* Tasks, by the bounds of their variables */

typedef struct {
    int64_t earliest_start, latest_start, earliest_end, latest_end, duration, height;
} task;

static bool is_within_horizon(const fd_var *v)
{
    return both_small(v->min, v->max) && small_int_value(v->min) > -SCHEDULE_HORIZON &&
           small_int_value(v->max) < SCHEDULE_HORIZON;
}

/* Whether some stretch of time must hold more work than fits. The stretches run from the earliest
 * start of one task to the latest end of another. This prunes nothing, and so changes no order of
 * solutions. */
static bool is_overloaded(solver *s, const task *tasks, size_t count, int64_t limit)
{
    enum { MOST_TASKS = 256 }; /* the check is quadratic */
    if (count > MOST_TASKS)
        return false;
    keyed_item *by_end = workspace(s, count * sizeof *by_end);
    for (size_t i = 0; i < count; i++)
        by_end[i] = (keyed_item){SMALL(tasks[i].latest_end), i};
    sort_by_key(by_end, count);
    for (const task *first = tasks; first < tasks + count; first++) {
        if (first->earliest_start == first->latest_start)
            continue;
        __int128 work = 0;
        for (size_t i = 0; i < count; i++) {
            const task *t = &tasks[by_end[i].item];
            int64_t inside = t->earliest_end - first->earliest_start;
            if (inside <= 0)
                continue;
            work += (__int128)t->height * (inside < t->duration ? inside : t->duration);
            if (work > (__int128)limit * (t->latest_end - first->earliest_start))
                return true;
        }
    }
    return false;
}

/* serialized/2 */

static verdict run_serialized(solver *s, propagator *head)
{
    const general *p = (general *)head;
    size_t count = 0;
    task *tasks = workspace(s, count_of(head) / 2 * sizeof *tasks);
    for (size_t i = 0; i < count_of(head); i += 2) {
        const fd_var *start = variable_at(p, i), *duration = variable_at(p, i + 1);
        if (!is_within_horizon(start) || !is_within_horizon(duration))
            continue;
        int64_t min = small_int_value(start->min), max = small_int_value(start->max);
        int64_t length = small_int_value(duration->min);
        tasks[count++] = (task){min, max, min + length, max + length, length, 1};
    }
    return is_overloaded(s, tasks, count, 1) ? FAILED : count_open(p) == 0 ? ENTAILED : SETTLED;
}

bool post_serialized(solver *s, scope on, cell unused)
{
    static const propagator_kind kind = {run_serialized, COSTLY, NULL};
    fd_var **v = on.variables;
    for (size_t i = 0; i < on.count; i += 2) {
        if (!raise_min(s, v[i + 1], SMALL(0)))
            return false;
        for (size_t j = 0; j < i; j += 2)
            post_apart(s, (scope){(fd_var *[]){v[j], v[j + 1], v[i], v[i + 1]}, 4, NIL}, unused);
    }
    post_general(s, &kind, on, ON_BOUNDS, 0);
    return true;
}

/* cumulative/2 */

enum { START, DURATION, END, HEIGHT, TASK_FIELDS };

/* A task is sure to run from its latest start to its earliest end. The profile adds up those parts:
 * each step lasts until the next, and the last has no height. */
typedef struct {
    int64_t time, height;
} step;

typedef struct {
    step *steps;
    size_t count;
    int64_t limit, peak;
} profile;

/* Returns false if it passes the limit. */
static bool build_profile(solver *s, const task *tasks, size_t count, profile *load)
{
    keyed_item *changes = workspace(s, 2 * count * sizeof *changes);
    size_t change_count = 0;
    for (const task *t = tasks; t < tasks + count; t++)
        if (t->latest_start < t->earliest_end) {
            changes[change_count++] = (keyed_item){SMALL(t->latest_start), (cell)t->height};
            changes[change_count++] = (keyed_item){SMALL(t->earliest_end), (cell)-t->height};
        }
    sort_by_key(changes, change_count);
    load->steps = workspace(s, change_count * sizeof(step));
    __int128 height = 0;
    for (size_t i = 0; i < change_count; i++) {
        height += (int64_t)changes[i].item;
        if (i + 1 < change_count && changes[i + 1].key == changes[i].key)
            continue;
        if (height > load->limit)
            return false;
        load->steps[load->count++] = (step){small_int_value(changes[i].key), (int64_t)height};
        load->peak = height > load->peak ? (int64_t)height : load->peak;
    }
    return true;
}

INLINE bool is_own(const task *t, const step *at)
{
    return at->time >= t->latest_start && at->time < t->earliest_end;
}

INLINE bool blocks(const profile *load, const step *at, const task *t)
{
    return at->height + t->height > load->limit && !is_own(t, at);
}

static int64_t first_start(const profile *load, const task *t)
{
    int64_t start = t->earliest_start, end = t->earliest_end;
    for (const step *at = load->steps; at + 1 < load->steps + load->count && at->time < end; at++)
        if (at[1].time > start && blocks(load, at, t)) {
            start = at[1].time;
            end = start + t->duration > end ? start + t->duration : end;
        }
    return start;
}

static int64_t last_end(const profile *load, const task *t)
{
    int64_t start = t->latest_start, end = t->latest_end;
    for (const step *after = load->steps + load->count - 1;
         after > load->steps && after->time > start; after--)
        if (after[-1].time < end && blocks(load, after - 1, t)) {
            end = after[-1].time;
            start = end - t->duration < start ? end - t->duration : start;
        }
    return end;
}

static int64_t greatest_height(const profile *load, const task *t)
{
    int64_t others = 0;
    for (const step *at = load->steps; at < load->steps + load->count; at++)
        if (is_own(t, at) && at->height - t->height > others)
            others = at->height - t->height;
    return load->limit - others;
}

static bool fit_task(solver *s, const profile *load, const task *t, const cell *fields)
{
    fd_var *height = as_fd_var(fields[HEIGHT]);
    if (!is_fixed(height) && !lower_max(s, height, SMALL(greatest_height(load, t))))
        return false;
    bool is_placed = t->earliest_start == t->latest_start && t->earliest_end == t->latest_end;
    return is_placed || load->peak + t->height <= load->limit ||
           (raise_min(s, as_fd_var(fields[START]), SMALL(first_start(load, t))) &&
            lower_max(s, as_fd_var(fields[END]), SMALL(last_end(load, t))));
}

static verdict run_cumulative(solver *s, propagator *head)
{
    general *p = (general *)head;
    size_t count = count_of(head) / TASK_FIELDS;
    task *tasks = workspace(s, count * sizeof *tasks);
    for (size_t i = 0; i < count; i++) {
        const cell *fields = p->variables + TASK_FIELDS * i;
        const fd_var *start = as_fd_var(fields[START]), *end = as_fd_var(fields[END]);
        tasks[i] = (task){small_int_value(start->min),
                          small_int_value(start->max),
                          small_int_value(end->min),
                          small_int_value(end->max),
                          small_int_value(as_fd_var(fields[DURATION])->min),
                          small_int_value(as_fd_var(fields[HEIGHT])->min)};
    }
    profile load = {.limit = small_int_value(data_of(p)[0])};
    if (!build_profile(s, tasks, count, &load))
        return FAILED;
    if (count_open(p) == 0)
        return ENTAILED;
    for (size_t i = 0; i < count && load.count > 0; i++)
        if (!fit_task(s, &load, &tasks[i], p->variables + TASK_FIELDS * i))
            return FAILED;
    bool will_run_again = s->changed.head != s->changed.tail;
    return will_run_again || !is_overloaded(s, tasks, count, load.limit);
}

bool post_cumulative(solver *s, scope on, cell limit)
{
    static const propagator_kind kind = {run_cumulative, COSTLY, NULL};
    bool fits = is_within_horizon(need_fd_var(s, need_integer(s->m, limit)));
    for (size_t i = 0; i < on.count; i++)
        fits &= is_within_horizon(on.variables[i]);
    if (!fits)
        representation_error(s->m, "schedule_horizon");
    for (size_t i = HEIGHT; i < on.count; i += TASK_FIELDS)
        if (!keep_interval(s, on.variables[i], (interval){SMALL(0), limit}))
            return false;
    data_of(post_general(s, &kind, on, ON_BOUNDS, 1))[0] = limit;
    return true;
}
