/* builtins/native.c: choosing whether machine code is made. */
#include "builtins/native.h"

#include "builtins/flags.h"
#include "native/native.h"
#include "wam/atoms/atom.h"

static const char *const mode_names[] = {
    [NATIVE_OFF] = "false", [NATIVE_WHEN_HOT] = "true", [NATIVE_EAGER] = "eager"};

static cell get_native(machine *m)
{
    return intern(m, mode_names[native_mode(m)]);
}

static bool set_native(machine *m, cell value)
{
    enum native_mode mode = NATIVE_OFF;
    while (!is_named(m, value, mode_names[mode]))
        mode++;
    return set_native_mode(m, mode);
}

void native_builtins_init(machine *m)
{
    static const prolog_flag flags[] = {
        {"native", "|true|false|eager|", .get = get_native, .set = set_native}, {0}};
    register_flags(m, flags);
}
