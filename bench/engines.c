/* bench/engines.c: what embedding costs: an engine, a query, and a call of a predicate in C. */
#include <stdio.h>
#include <time.h>

#include "api/luge.h"

static luge_status succeed(luge_engine *e, const luge_term *args, void *data)
{
    return LUGE_TRUE;
}

static bool make_engines(luge_engine *unused, int count)
{
    bool fine = true;
    for (int i = 0; i < count && fine; i++) {
        luge_engine *e = luge_create(NULL);
        fine = e && luge_run(e, "true", NULL) == LUGE_TRUE;
        luge_destroy(e);
    }
    return fine;
}

static bool run_queries(luge_engine *e, int count)
{
    luge_term goal = luge_parse(e, "loop(0)", NULL);
    bool fine = true;
    for (int i = 0; i < count && fine; i++)
        fine = luge_call(e, goal) == LUGE_TRUE;
    return fine;
}

static bool call_predicates(luge_engine *e, int count)
{
    return luge_run(e, "loop(N)", (luge_binding[]){{"N", luge_integer(e, count)}, {0}}) > 0;
}

static bool measure(luge_engine *e, const char *what, bool (*task)(luge_engine *, int), int count)
{
    clock_t start = clock();
    bool fine = task(e, count);
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    printf("%-34s %10.3f us\n", what, seconds * 1e6 / count);
    return fine;
}

int main(void)
{
    const char *rules = "loop(0) :- !. loop(N) :- in_c(N), M is N - 1, loop(M).";
    luge_engine *e = luge_create(NULL);
    bool fine = e && luge_define(e, NULL, "in_c", 1, succeed, NULL) &&
                luge_consult_text(e, "rules", rules) == LUGE_TRUE &&
                measure(e, "create, use and destroy an engine", make_engines, 1000) &&
                measure(e, "luge_call", run_queries, 1000000) &&
                measure(e, "a call of a luge_define predicate", call_predicates, 1000000);
    luge_destroy(e);
    return fine ? 0 : 1;
}
