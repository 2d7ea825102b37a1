/* builtins/numbers/flags.c: the flags of arithmetic. Each setter tells wam/arithmetic/modes.h. */
#include "builtins/args.h"
#include "builtins/numbers/tables.h"
#include "wam/arithmetic/modes.h"
#include "wam/database/compiled.h"

/* Compiled code has its own float operations, which know only the default modes. */
static bool update_compiled_floats(machine *m)
{
    bool careful = modes_of(m)->underflow_raises || modes_of(m)->rounding != TO_NEAREST;
    if (careful != m->flags.careful_floats)
        discard_compiled_code(m, true);
    m->flags.careful_floats = careful;
    return true;
}

static bool set_prefer_rationals(machine *m, cell value)
{
    modes_of(m)->prefer_rationals = value == ATOM(true);
    return true;
}

static bool set_overflow(machine *m, cell value)
{
    modes_of(m)->overflow_continues = value != ATOM(error);
    return true;
}

static bool set_zero_div(machine *m, cell value)
{
    modes_of(m)->zero_div_continues = value != ATOM(error);
    return true;
}

static bool set_undefined(machine *m, cell value)
{
    modes_of(m)->undefined_continues = value != ATOM(error);
    return true;
}

static bool set_underflow(machine *m, cell value)
{
    modes_of(m)->underflow_raises = value == ATOM(error);
    return update_compiled_floats(m);
}

static bool set_rounding(machine *m, cell value)
{
    modes_of(m)->rounding = rounding_named(m, value);
    return update_compiled_floats(m);
}

static bool set_max_rational_size(machine *m, cell value)
{
    bool limited = is_small_int(value) && small_int_value(value) > 0;
    if (!limited && !is_named(m, value, "infinite"))
        return false;
    modes_of(m)->max_fraction_bytes = limited ? (size_t)small_int_value(value) : 0;
    return true;
}

static bool set_max_rational_size_action(machine *m, cell value)
{
    modes_of(m)->large_fractions_become_floats = value == ATOM(float);
    return true;
}

const prolog_flag arithmetic_flags[] = {
    {"prefer_rationals", "boolean", "false", .set = set_prefer_rationals},
    {"max_rational_size", "term", "infinite", .set = set_max_rational_size},
    {"max_rational_size_action", "|error|float|", "error", .set = set_max_rational_size_action},
    {"float_overflow", "|error|infinity|", "error", .set = set_overflow},
    {"float_zero_div", "|error|infinity|", "error", .set = set_zero_div},
    {"float_undefined", "|error|nan|", "error", .set = set_undefined},
    {"float_underflow", "|ignore|error|", "ignore", .set = set_underflow},
    {"float_rounding", "|to_nearest|to_positive|to_negative|to_zero|", "to_nearest",
     .set = set_rounding},
    {"float_max", .initial = "1.7976931348623157e308"},
    {"float_min", .initial = "2.2250738585072014e-308"},
    {"float_max_integer", .initial = "9007199254740992.0"},
    {0},
};
