/* tests/foreign/probe.c: the C functions that the tests of the foreign interface call. */
#include <pthread.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

/* For each type, the value comes back as a result, through a pointer, and through a callback. */
#define ROUND_TRIPS(name, type)                   \
    type same_##name(type value)                  \
    {                                             \
        return value;                             \
    }                                             \
    void out_##name(type value, type *out)        \
    {                                             \
        *out = value;                             \
    }                                             \
    type back_##name(type value, type (*f)(type)) \
    {                                             \
        return f(value);                          \
    }

typedef struct {
    float x, y;
} point;

typedef struct {
    int8_t tag;
    float weight;
    double mass;
} mixed;

typedef struct {
    point corner;
    int16_t sides[3];
    const char *label;
    uint64_t id;
    bool shown;
} shape;

ROUND_TRIPS(s8, int8_t)
ROUND_TRIPS(s16, int16_t)
ROUND_TRIPS(s32, int32_t)
ROUND_TRIPS(s64, int64_t)
ROUND_TRIPS(u8, uint8_t)
ROUND_TRIPS(u16, uint16_t)
ROUND_TRIPS(u32, uint32_t)
ROUND_TRIPS(u64, uint64_t)
ROUND_TRIPS(float, float)
ROUND_TRIPS(double, double)
ROUND_TRIPS(bool, bool)
ROUND_TRIPS(pointer, void *)
ROUND_TRIPS(point, point)
ROUND_TRIPS(mixed, mixed)

double sum_mixed(mixed m)
{
    return m.tag + m.weight + m.mass;
}

shape grow_shape(shape s)
{
    s.corner.x *= 2;
    for (int i = 0; i < 3; i++)
        s.sides[i]++;
    s.label++;
    s.id++;
    s.shown = !s.shown;
    return s;
}

/* Each argument is a digit, so the result shows their order. */
double in_registers(int8_t a, double b, uint16_t c, float d, int e, double f, long g, long h)
{
    return ((((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 + f) * 10 + g) * 10 + h;
}

double words_and_doubles(double a, int8_t b, uint16_t c, double d, int e, long f, double g, long h,
                         double i, long j)
{
    return ((((((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 + f) * 10 + g) * 10 + h) * 10 +
            i) *
               10 +
           j;
}

long beyond_registers(long a, long b, long c, long d, long e, long f, int8_t g, int h, long i)
{
    return (((((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 + f) * 10 + g) * 10 + h) * 10 + i;
}

double sum_points(int count, ...)
{
    va_list points;
    va_start(points, count);
    double sum = 0;
    while (count-- > 0) {
        point p = va_arg(points, point);
        sum += p.x + p.y;
    }
    va_end(points);
    return sum;
}

/* Reads the text only after the callback has had its chance to collect. */
const char *text_after(const char *text, void (*f)(void), int *out)
{
    f();
    *out = 7;
    return text;
}

static int finished_loops;

void call_times(int count, void (*f)(int))
{
    for (int i = 0; i < count; i++)
        f(i);
    finished_loops++;
}

int loops_finished(void)
{
    return finished_loops;
}

static int (*kept)(int);

void keep_callback(int (*f)(int))
{
    kept = f;
}

int call_kept(int value)
{
    return kept(value);
}

static void *call_kept_here(void *value)
{
    *(int *)value = kept(*(int *)value);
    return NULL;
}

int call_kept_on_thread(int value)
{
    pthread_t thread;
    if (pthread_create(&thread, NULL, call_kept_here, &value) != 0)
        return -1;
    pthread_join(thread, NULL);
    return value;
}

static int live_resources;

int *open_resource(int value)
{
    int *resource = value < 0 ? NULL : malloc(sizeof *resource);
    if (resource) {
        *resource = value;
        live_resources++;
    }
    return resource;
}

int open_resource_into(int value, int **resource)
{
    *resource = open_resource(value);
    return 0;
}

void close_resource(int *resource)
{
    live_resources--;
    free(resource);
}

int resources_open(void)
{
    return live_resources;
}

typedef struct {
    long whole;
    double real;
} whole_and_real;

typedef struct {
    int first, second;
    float real;
} wholes_and_single;

typedef struct {
    double parts[3];
} triple;

/* In each of these, the struct takes the last integer register of x86-64. */

double after_five_words(double first, long a, long b, long c, long d, long e, whole_and_real s,
                        double last)
{
    return 1000 * first + 100 * (double)s.whole + 10 * s.real + last + (double)(a + b + c + d + e);
}

triple after_result_and_four_words(double first, long a, long b, long c, long d,
                                   wholes_and_single s)
{
    return (triple){{first, (double)(s.first + s.second + a + b + c + d), s.real}};
}

double among_variadic(double first, int count, ...)
{
    va_list values;
    va_start(values, count);
    while (count-- > 0)
        va_arg(values, long);
    whole_and_real s = va_arg(values, whole_and_real);
    va_end(values);
    return 100 * first + 10 * (double)s.whole + s.real;
}

long call_with_twelve(long (*f)(int, int, int, int, int, int, int, int, int, int, int, double))
{
    return f(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12.0);
}
