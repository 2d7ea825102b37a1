/* wam/database/object.h: the former place of wam/objects/object.h. */
#include "wam/database/database.h"
#include "wam/objects/object.h"
