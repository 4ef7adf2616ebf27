/* The map's instance for keys of 4 bytes and no values. */
#define KEY_SIZE 4
#define VALUE_SIZE(m) ((size_t)0)
#include "containers/map_short.h"

const struct map_operations map_operations_4_0 = {OPERATIONS};
