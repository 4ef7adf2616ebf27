/* The map's instance for keys of 8 bytes and no values. */
#define KEY_SIZE 8
#define VALUE_SIZE(m) ((size_t)0)
#include "containers/map_short.h"

const struct map_operations map_operations_8_0 = {OPERATIONS};
