/* samples/embed.c: a C program that asks Prolog for routes.
 *
 *     cc embed.c $(pkg-config --cflags --libs luge) && ./a.out */
#include <luge.h>
#include <stdio.h>
#include <string.h>

static const char rules[] =
    "rail(geneva, bern, 110).  rail(bern, zurich, 56).  rail(zurich, chur, 75).\n"
    "rail(geneva, brig, 145).  rail(brig, chur, 260).   rail(bern, brig, 66).\n"
    "route(Town, Town, [Town], 0).\n"
    "route(From, To, [From|Stops], Minutes) :-\n"
    "    rail(From, Next, First), \\+ closed(Next),\n"
    "    route(Next, To, Stops, Rest), Minutes is First + Rest.\n";

/* closed(+Town), a predicate in C. */
static luge_status closed(luge_engine *e, const luge_term *args, void *closed_town)
{
    const char *town = luge_get_text(e, args[0], NULL);
    if (!town)
        return LUGE_ERROR;
    return strcmp(town, closed_town) == 0 ? LUGE_TRUE : LUGE_FALSE;
}

/* The names go in as terms, so they could safely come from anyone. */
static void print_routes(luge_engine *e, const char *from, const char *to)
{
    uint64_t mark = luge_mark(e);
    luge_term stops = luge_variable(e), minutes = luge_variable(e);
    luge_term args[] = {luge_atom(e, from), luge_atom(e, to), stops, minutes};
    luge_query q = luge_open(e, luge_compound(e, "route", 4, args));
    int64_t total;
    while (luge_next(e, q) == LUGE_TRUE && luge_get_integer(e, minutes, &total))
        printf("  %s takes %d minutes\n", luge_write(e, stops), (int)total);
    luge_close(e, q);
    luge_release(e, mark);
}

int main(void)
{
    luge_engine *e = luge_create(&(luge_options){.flags = LUGE_SANDBOXED, .stack_limit = 16 << 20});
    if (!e)
        return 1;
    char closed_town[16] = "";
    if (!luge_define(e, NULL, "closed", 1, closed, closed_town) ||
        luge_consult_text(e, "rules", rules) != LUGE_TRUE) {
        fprintf(stderr, "%s\n", luge_exception_text(e));
        luge_destroy(e);
        return 1;
    }

    puts("From geneva to chur:");
    print_routes(e, "geneva", "chur");
    strcpy(closed_town, "brig");
    puts("With brig closed:");
    print_routes(e, "geneva", "chur");

    if (luge_run(e, "X is 1 / 0", NULL) == LUGE_ERROR)
        printf("An error, as text: %s\n", luge_exception_text(e));
    luge_set_time_limit(e, 0.05);
    if (luge_run(e, "repeat, fail", NULL) == LUGE_ERROR)
        printf("An endless loop ends with %s\n", luge_write(e, luge_exception(e)));
    return luge_destroy(e) ? 0 : 1;
}
