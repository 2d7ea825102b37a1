/* wam/memory/pin.c: the table of terms that C code holds. Free entries are chained through their
 * cells. */
#include "wam/memory/pin.h"

#include "wam/memory/allocate.h"

size_t pin_new(machine *m, cell term)
{
    pin_table *pins = &m->pins;
    size_t pin = pins->first_free;
    if (pin) {
        pins->first_free = (size_t)small_int_value(pins->cells[pin]);
    } else {
        if (pins->count == pins->capacity) {
            size_t capacity = 2 * pins->capacity + 16;
            pins->cells = reallocate(m, pins->cells, capacity * sizeof(cell));
            pins->capacity = capacity;
        }
        pin = pins->count++;
    }
    pins->cells[pin] = term;
    return pin;
}

void pin_free(machine *m, size_t pin)
{
    m->pins.cells[pin] = make_small_int((int64_t)m->pins.first_free);
    m->pins.first_free = pin;
}
