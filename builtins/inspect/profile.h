/* builtins/inspect/profile.h: the sampling profiler, for library/system/profile.pl. */
#ifndef LUGE_BUILTINS_INSPECT_PROFILE_H
#define LUGE_BUILTINS_INSPECT_PROFILE_H

#include "wam/database/builtin.h"

/* Ends all the profiles that are being taken, without results. */
void abandon_profiles(machine *m);

extern const builtin profile_builtins[];

#endif
